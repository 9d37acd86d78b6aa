/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The state of one glass and its chip. Documentation/developers/simulator.md has the user's view.
 *
 * Two sets of registers keep the model both strict and fair. A register is
 * "undefined" when no manual says what it holds, and relying on it breaks a
 * rule. It is "disturbed" when an injected fault changed it, which the driver
 * cannot know; a rule that depends on it is then excused. Setting a register
 * takes it out of both sets.
 */
#ifndef SIM_STATE_H
#define SIM_STATE_H

#include <linux/bitmap.h>
#include <linux/ktime.h>
#include <linux/spinlock.h>

#include "wiring.h"

#define SIM_LONG_AGO	(-3600LL * NSEC_PER_SEC)

/* A RAM cell has one level, and flags that say why that level is random. */
#define SIM_LEVEL	0x3f
#define SIM_UNWRITTEN	0x40
#define SIM_LOST	0x80	/* to a fault */

enum sim_rule {
	RULE_OPCODE, RULE_ARGUMENT, RULE_SHORT_COMMAND, RULE_UNMODELLED, RULE_GUARDED,
	RULE_WRONG_MODE, RULE_POINTER, RULE_RAM_CLOSED, RULE_SNOW, RULE_SEGMENTS,
	RULE_NO_POWER, RULE_IN_RESET, RULE_BACK_POWER, RULE_RESET_PULSE, RULE_EARLY_COMMAND,
	RULE_RAIL_ORDER, RULE_NO_VCC, RULE_PUMP, RULE_CUT_WHILE_ON, RULE_DISCHARGE,
	RULE_FRAMING, RULE_READ, RULE_I2C_CLOCK, RULE_SPI_CLOCK, RULE_SPI_MODE,
	RULE_TOO_LONG, RULE_DMA, RULE_ASLEEP, RULE_AFTER_SHUTDOWN,
	RULE_COUNT
};

struct sim_breach {
	unsigned int count;
	char detail[72];
};

struct sim_counters {
	u64 transfers, bytes, longest, clocks, wire_ns, dc_changes;
	u64 data_bytes, off_glass_bytes, ram_changes, setting_changes;
	u64 went_dark, resets, power_ups, faults, own_ns, stuck_ns;
	u64 start_line_moves, unknown_opcodes, mixed_transfers, hidden_bytes;
	u64 partial_addresses, pages_outside_window;
	DECLARE_BITMAP(opcodes, 256);
};

struct sim_power {
	bool line[L_COUNT];
	bool pwm, unplugged, asleep, cut_in_sleep, shut_down;
	bool logic, high;	/* at the chip; "high" is VCC or VBAT, whichever it takes */
	bool pumping;		/* the charge pump runs */
	bool pumped;		/* it has run since logic power came */
	bool driving;		/* all that light needs is there */
	bool lit;		/* and the outputs' delay is over */
	ktime_t logic_at, high_at, reset_at, discharge_at, driving_at;
	ktime_t deaf_until, display_on_at, ram_busy_until;
};

/* Each opcode starts this afresh. */
struct sim_parser {
	const struct sim_command *command;	/* waiting for arguments */
	u8 bytes[1 + SIM_MAX_ARGS];
	unsigned int have;
	bool cut;		/* a fault left the command or column unfinished */
	bool in_run;		/* data has come */
	bool writing;		/* the opcode was 5C, on a chip that needs it */
	u32 column;		/* the bytes so far of a column that takes several */
	unsigned int column_bytes;
};

struct sim_faults {
	unsigned int skip, at;
	int count;		/* negative: for ever */
	bool silent, stuck;
	int bus_errno;		/* of a cut or a stuck bus; 0 for the usual one */
	int line_count[L_COUNT], line_errno[L_COUNT], pwm_count, misread_count;
};

#define SIM_NO_ROW	U8_MAX
#define SIM_NO_LINE	U8_MAX
#define SIM_NO_PLACE	U16_MAX

/*
 * Which RAM the glass shows where. A line of the glass runs along one COM pin,
 * and a place is a position in that line.
 */
struct sim_scan {
	bool valid;
	u8 row[SIM_MAX_COMS];		/* by line */
	u16 seg[SIM_MAX_SEGS];		/* by place */
	/* The reverse. Several lines can show one row, so they form a list. */
	u8 first_line[SIM_MAX_COMS];	/* by row */
	u8 next_line[SIM_MAX_COMS];	/* by line */
	u16 place[SIM_MAX_SEGS];	/* by seg */
};

struct sim_watch {
	bool on;
	u64 view;			/* sim_view() when the picture was last rendered */
	struct sim_watched *pixels;	/* followed by room for a picture */
};

struct sim_glass {
	char name[48];
	const struct sim_chip *chip;
	struct sim_wiring wiring;

	spinlock_t lock;	/* everything below; take it with guard(glass) */
	ktime_t now;
	u32 seed;

	u8 reg[R_COUNT];
	u8 page_col;		/* page mode's start column, beside the running pointer */
	u8 greys[SIM_MAX_LEVEL], staged_greys[SIM_MAX_LEVEL];	/* from level 1 */
	u64 undefined, disturbed;
	u64 address;		/* registers set since the last run of data began */
	bool injecting;		/* a fault is at work, not the driver */

	u8 *ram;		/* [row][seg][channel] */
	u16 scrambles;		/* times that all of RAM changed at once */
	u8 *first;		/* the picture when the glass last became lit */
	bool has_first;

	struct sim_power power;
	struct sim_parser parser;
	struct sim_scan scan;
	struct sim_watch watch;
	struct sim_faults faults;
	struct sim_counters count;
	struct sim_breach broken[RULE_COUNT], excused[RULE_COUNT];

	unsigned int spi_hz, linger_ms;
	unsigned int decode_ns;	/* what the model takes for a byte */
	bool instant;
	bool addressed;		/* ever */
	bool dc_moved;		/* since this glass's last transfer began */
	bool status_selected;	/* the last I2C control byte was 00 */
	bool missed;		/* a transfer came while it was unplugged */
};

static inline unsigned int sim_pixels(const struct sim_glass *g)
{
	return g->wiring.width * g->wiring.height;
}

static inline unsigned int sim_picture_bytes(const struct sim_glass *g)
{
	return sim_pixels(g) * sim_channels(g->chip);
}

static inline unsigned int sim_ram_rows(const struct sim_glass *g)
{
	return g->chip->glass_sized_ram ? g->wiring.height : g->chip->coms;
}

static inline u8 *sim_cell(const struct sim_glass *g, unsigned int row, unsigned int seg)
{
	return g->ram + (row * g->chip->segs + seg) * sim_channels(g->chip);
}

#endif
