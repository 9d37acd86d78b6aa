/* SPDX-License-Identifier: GPL-2.0 */
/* The simulated board: see Documentation/simulator.md. */
#ifndef SIM_H
#define SIM_H

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/spinlock.h>

#include "chip.h"

#define SIM_GLASSES	2
#define SIM_LINE_STRIDE	8
#define SIM_LONG_AGO	(-3600LL * NSEC_PER_SEC)

/* A RAM cell is one pixel: its level, and why that may be random. */
#define SIM_LEVEL	0x0f
#define SIM_UNWRITTEN	0x10
#define SIM_LOST	0x20	/* to a fault */

enum sim_line { L_RESET, L_DC, L_LOGIC, L_VBAT, L_VCC, L_MODULE, L_COUNT };

enum sim_rule {
	RULE_OPCODE, RULE_ARGUMENT, RULE_SHORT_COMMAND, RULE_UNMODELLED,
	RULE_WRONG_MODE, RULE_POINTER, RULE_RAM_CLOSED, RULE_SNOW,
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

/* What the device tree says of a glass. */
struct sim_wiring {
	u32 size[2];
	s32 seg[2], com[3];
	bool coms_across, dual_com, no_iref_resistor, external_vcc, three_wire, needs_pwm;
	bool converter_on_gpio, no_ack, answers_status;
	u32 status_id, slow_reset_ms;
	bool wired[L_COUNT];
	bool shared[L_COUNT];	/* on glass0's GPIO line */
};

struct sim_power {
	bool line[L_COUNT];
	bool pwm, unplugged, asleep, cut_in_sleep, shut_down;
	bool logic, high;	/* at the chip; "high" is VCC or VBAT, whichever it takes */
	bool pumping, pumped, driving, lit;
	ktime_t logic_at, high_at, reset_at, discharge_at, driving_at;
	ktime_t deaf_until, display_on_at;
};

struct sim_parser {
	const struct sim_command *command;	/* waiting for arguments */
	u8 bytes[1 + SIM_MAX_ARGS];
	unsigned int have;
	bool cut;		/* a fault left the command or column unfinished */
	bool in_run;		/* data came since the last opcode */
	bool writing;		/* SSD1322: after 5C */
	bool half;		/* SSD1322: @first_half waits for its other half */
	u8 first_half;
};

struct sim_faults {
	unsigned int skip, at;
	int count;		/* negative: for ever */
	bool silent, stuck;
	int line_count[L_COUNT], line_errno[L_COUNT], pwm_count;
};

/* Which lines of the glass show which RAM row. SIM_NONE ends a list. */
#define SIM_NONE	0xff

struct sim_scan {
	bool valid;
	u8 first_line[SIM_MAX_COMS];	/* by RAM row */
	u8 next_line[SIM_MAX_COMS];	/* by line */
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
	u8 greys[SIM_GREYS], staged_greys[SIM_GREYS];
	u64 unknown;		/* registers whose value no manual gives */
	u64 hidden;		/* what a fault changed and the driver has not set since */
	bool meddling;		/* a fault is at work, not the driver */
	u8 *ram;		/* [com][seg] */
	u16 scrambles;		/* times that all of RAM changed at once */
	u64 address;		/* registers set since the last data byte */
	u8 *first;
	bool has_first;

	struct sim_power power;
	struct sim_parser parser;
	struct sim_scan scan;
	struct sim_watch watch;
	struct sim_faults faults;
	struct sim_counters count;
	struct sim_breach broken[RULE_COUNT], excused[RULE_COUNT];
	unsigned int spi_hz, linger_ms;
	bool addressed, instant, dc_moved;
	bool status_selected;	/* the last I2C control byte was 00 */
	bool missed;		/* a transfer came while it was unplugged */
};

struct sim_slot {
	struct device *dev;
	struct sim_glass *glass[SIM_GLASSES];
};

/* One transfer on its way to a glass. */
struct sim_transfer {
	unsigned int len, hz;
	unsigned int byte_clocks, extra_clocks;
	bool acked;		/* the bus notices an absent chip */
	bool stuck;		/* the bus is held low */
	/* Filled in by sim_wire_begin(). */
	unsigned int arrive;	/* bytes that get there */
	int lost;		/* index of one that does not, or -1 */
	int error;
};

/* glass.c */
struct sim_glass *sim_glass_create(struct device *dev, struct device_node *np);
void sim_enter(struct sim_glass *g);
void sim_leave(struct sim_glass *g);
DEFINE_GUARD(glass, struct sim_glass *, sim_enter(_T), sim_leave(_T))
u8 sim_random(struct sim_glass *g);

static inline unsigned int sim_max_level(const struct sim_glass *g)
{
	return g->chip->layout >= SIM_PAIRS ? SIM_GREYS : 1;
}

static inline bool sim_start_outside_area(const struct sim_glass *g)
{
	return g->chip->reset[R_SCROLL_ROWS] && g->reg[R_START] >= g->reg[R_SCROLL_ROWS];
}

static inline unsigned int sim_ram_rows(const struct sim_glass *g)
{
	return g->chip->glass_sized_ram ? g->wiring.size[1] : g->chip->coms;
}

static inline unsigned int sim_pixels(const struct sim_glass *g)
{
	return g->wiring.size[0] * g->wiring.size[1];
}

/* rules.c */
#define SIM_EXCUSED	U64_MAX
extern const char *const sim_rule_names[RULE_COUNT];
__printf(4, 5)
bool sim_break(struct sim_glass *g, enum sim_rule rule, u64 depends, const char *fmt, ...);

/* settings.c */
void sim_set(struct sim_glass *g, enum sim_reg reg, u8 value);
void sim_spoil(struct sim_glass *g, u64 regs, bool hidden);
void sim_set_remap(struct sim_glass *g, bool remap);
void sim_default_greys(struct sim_glass *g);
void sim_reset(struct sim_glass *g);

/* parser.c */
const struct sim_command *sim_next_command(const struct sim_chip *chip,
					   const struct sim_command *after);
void sim_run(struct sim_glass *g, const struct sim_command *c, const u8 *bytes);
void sim_byte(struct sim_glass *g, bool data, u8 byte);

/* ram.c */
void sim_ram_scramble(struct sim_glass *g, bool hidden);
void sim_ram_write(struct sim_glass *g, u8 byte);

/* scan.c */
void sim_render(struct sim_glass *g, u8 *picture);
void sim_render_cell(struct sim_glass *g, unsigned int row, unsigned int seg,
		     void (*show)(struct sim_glass *g, unsigned int index, u32 level));
u64 sim_view(const struct sim_glass *g);
bool sim_row_on_glass(struct sim_glass *g, unsigned int row);
u8 sim_visible_flags(const struct sim_glass *g);
bool sim_seg_on_glass(const struct sim_glass *g, unsigned int seg);
unsigned int sim_row_clocks(const struct sim_glass *g);
unsigned int sim_frame_mhz(const struct sim_glass *g);

/* watch.c */
int sim_watch_alloc(struct sim_glass *g);
void sim_watch_free(void *glass);
void sim_watch_start(struct sim_glass *g);
void sim_watch_view(struct sim_glass *g);
void sim_watch_cell(struct sim_glass *g, unsigned int row, unsigned int seg);
bool sim_watch_stray(const struct sim_glass *g, unsigned int index);
unsigned int sim_watch_count(const struct sim_glass *g);

/* power.c */
bool sim_converter_on(const struct sim_glass *g);
extern const char *const sim_line_names[L_COUNT];
bool sim_has_rail(const struct sim_glass *g, enum sim_line rail);
bool sim_in_reset(const struct sim_glass *g);
bool sim_listens(struct sim_glass *g);
void sim_set_line(struct sim_glass *g, enum sim_line line, bool level);
void sim_update_rails(struct sim_glass *g);
void sim_update_light(struct sim_glass *g);
void sim_cold_start(struct sim_glass *g);

/* wire.c */
void sim_wire_sleep(u64 ns);
void sim_wire_begin(struct sim_glass *g, struct sim_transfer *t);
bool sim_wire_carries(struct sim_glass *g, const struct sim_transfer *t, unsigned int i);
void sim_wire_end(struct sim_glass *g, const struct sim_transfer *t);

/* faults.c */
bool sim_fault_due(struct sim_glass *g, int *count);
void sim_noise_registers(struct sim_glass *g);
void sim_noise_reset(struct sim_glass *g);
void sim_plug(struct sim_glass *g, bool in);
int sim_leftover(struct sim_glass *g, const char *what);

/* control.c */
int sim_control(struct sim_glass *g, char **argv);

/* debugfs.c */
int sim_debugfs_add(struct sim_slot *slot, struct dentry *root);

/* pins.c, i2c.c, spi.c */
int sim_pins_add(struct sim_slot *slot);
int sim_i2c_add(struct sim_slot *slot, struct device_node *np);
int sim_spi_add(struct sim_slot *slot, struct device_node *np);

#endif
