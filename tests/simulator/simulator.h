/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The simulator's own tests are tables of scripts. A script is steps between
 * semicolons: the simulator's controls, and these.
 *
 *	c HEX..., d HEX...	short for "command" and "data"
 *	high 0|1		VBAT or VCC, whichever the chip takes
 *	ms N, us N		wait
 *	off			a chip with all its lines low
 *	clear			write 0 to all RAM
 *	on			display on, with the pump if need be, and wait for light
 *	i2c HEX..., i2c-read	a transfer on the bus
 *	i2c-ignore-nak HEX...	likewise, with I2C_M_IGNORE_NAK
 *	status HEX		each way of reading the status byte gives that
 *	gpio LINE 0|1		drive a GPIO line of the slot
 *	spi [NAME=N...] HEX...	a transfer; the names are those of struct sender_order
 *	dc-after US		raise D/C# that much later, while the script goes on
 *	suspend			the system sleeps and wakes
 *	fails ERRNO STEP	a transfer that must return that error, such as EIO
 *	ramp c|d COUNT FIRST STEP	that many rising bytes; all in decimal
 *	pixel X Y HEX		that pixel of the picture; in colour, RRGGBB
 *	expect NAME N...	that line of the state
 */
#ifndef SIMULATOR_H
#define SIMULATOR_H

#include "harness.h"

#define CHIPS		"ch1* sh1* ssd13*"
#define SOLOMON_MONO	"ssd130[569]* ssd1315"

/* Whether the slot matches one of the patterns, which have spaces between them. */
bool slot_is(const struct panel *p, const char *patterns);

/* A chip that has been powered for long and is out of reset, with nothing counted yet. */
void fresh(struct panel *p);
void play(struct panel *p, const char *script);
void send_data(struct panel *p, const __u8 *bytes, int count);

/* A script that must break no rule on those slots. */
struct fact {
	const char *slots, *script;
};

void check_facts(struct panel *p, const struct fact *facts, size_t count);

/* @broken breaks @rule alone and @kept no rule, each between @before and @after. */
struct trial {
	const char *rule, *slots, *before, *broken, *kept, *after;
};

void check_trials(struct panel *p, const struct trial *trials, size_t count);
void check_healing(struct panel *p);

/* bus.c */
void check_status(struct panel *p, int want);
void gpio_set(struct panel *p, int line, bool level);
/* These return 0 or -errno. */
int i2c_write(struct panel *p, bool ignore_nak, char *words);
int i2c_read(struct panel *p);
int spi_send(struct panel *p, char *words);

#endif
