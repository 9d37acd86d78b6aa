// SPDX-License-Identifier: GPL-2.0
/* Solomon's one-bit controllers. */

#include "../core/registers.h"
#include "../core/rules.h"
#include "chips.h"
#include "pages.h"

static SIM_HANDLER(ssd_mode)
{
	sim_set_mode(g, min_t(u8, value, SIM_PAGE));
	if (value > SIM_PAGE)
		sim_undefine(g, R(MODE), false);
}

static SIM_HANDLER(ssd_pump)
{
	bool on = value & BIT(2);

	if (on && !g->reg[R_PUMP] && g->reg[R_ON])
		sim_break(g, RULE_PUMP, R(PUMP) | R(ON) | R(PARSER), "8D after display on");
	sim_set(g, R_PUMP, on);
}

static SIM_HANDLER(pulse_table)
{
	for (int i = 0; i < c->args; i++) {
		value = b[1 + i] & c->mask;
		if (value < c->min)
			sim_bad_arguments(g, c, b);
		sim_set(g, R_PULSE_0 + i, value);
	}
}

static SIM_HANDLER(seg_pins)
{
	sim_set_layout(g, R_SEG_PINS, value >> 4 & (SIM_SEG_SPLIT | SIM_SEG_SWAP));
}

/* Hides an opcode of a later table. */
static SIM_HANDLER(unlisted)
{
	g->count.unknown_opcodes++;
	sim_break(g, RULE_OPCODE, R(PARSER), "%02X", b[0]);
}

static const struct sim_command solomon[] = {
	{ OP_IN(0x20, 1, 0x03, 0, 2), DOES(ssd_mode, R(MODE)) },
	{ OP_IN(0x21, 2, 0x7f, 0, 127), DOES(sim_window, R_COLS) },
	{ OP_IN(0x22, 2, 0x07, 0, 7), DOES(sim_window, R_ROWS) },
	{ OPS(0x2e, 0x2f), DOES(sim_scroll, R(SCROLL)) },
	{ OPS(0x40, 0x7f), DOES(sim_start_line, R(START)) },
	{ OP_IN(0xa8, 1, 0x3f, 15, 63), STORES(MUX) },
	{ OP_IN(0xd3, 1, 0x3f, 0, 63), STORES(OFFSET) },
	{ OP(0xda, 1), ONE_OF(0x02, 0x12, 0x22, 0x32), DOES(sim_com_pins, R(SPLIT) | R(SWAP)) },
	{}
};

#define SCROLL_ACROSS(n)	OPS(0x26, 0x27), .args = (n), .run = sim_ignore
#define SCROLL_SLANTED(n)	OPS(0x29, 0x2a), .args = (n), .run = sim_ignore
#define SCROLL_AREA		.sets = R(FIXED_ROWS) | R(SCROLL_ROWS), .run = sim_scroll_area, \
				OP_IN(0xa3, 2, 0x3f, 0, 63)
#define COLUMN_MOVE(n)		OPS(0x2c, 0x2d), .args = (n), .run = sim_unmodelled

static const struct sim_command ssd1305[] = {
	{ OPS(0x10, 0x18), DOES(sim_column_nibble, R(COL_HIGH)) },
	{ OP_IN(0x21, 2, 0xff, 0, 131), DOES(sim_window, R_COLS) },
	{ SCROLL_ACROSS(4) },
	{ SCROLL_SLANTED(5) },
	{ SCROLL_AREA },
	{ OP(0x82, 1), STORES(AREA_BRIGHTNESS) },
	{ OP_IN(0x91, 4, 0x3f, 31, 63), DOES(pulse_table, R_PULSES) },
	{ OP(0x92, 4), .run = sim_ignore },
	{ OP(0x93, 4), .run = sim_ignore },
	{ OP(0xab, 3), .run = sim_ignore },
	{ OP(0xac, 0), .run = sim_unmodelled },
	{ OP(0xad, 1), ONE_OF(0x8e), .run = sim_ignore },
	{ OP(0xd8, 1), ONE_OF(0x00, 0x05, 0x30, 0x35), STORES(AREA_MODE) },
	{ OP_IN(0xdb, 1, 0xff, 0, 0x3c), .reserved = 0x03, STORES(VCOMH) },
	{ OP(0xe0, 0), .run = sim_unmodelled },
	{ OP(0xee, 0), .run = sim_ignore },
	{}
};

/* DB 40 is in no manual, but is what the makers of this glass prescribe. */
static const struct sim_command ssd1306[] = {
	{ OP_IN(0x23, 1, 0x30, 0, 0x30), DOES(sim_effect, R(FADE)) },
	{ SCROLL_ACROSS(6) },
	{ SCROLL_SLANTED(5) },
	{ SCROLL_AREA },
	{ OP(0x8d, 1), ONE_OF(0x10, 0x14), DOES(ssd_pump, R(PUMP)) },
	{ OP_IN(0xd6, 1, 0xff, 0, 1), DOES(sim_effect, R(ZOOM)) },
	{ OP(0xdb, 1), ONE_OF(0x00, 0x20, 0x30, 0x40), STORES(VCOMH) },
	{}
};

static const struct sim_command ssd1306b[] = {
	{ COLUMN_MOVE(6) },
	{ OP(0x8d, 1), ONE_OF(0x10, 0x14, 0x15, 0x94, 0x95), DOES(ssd_pump, R(PUMP)) },
	{ OP(0xad, 1), ONE_OF(0x00, 0x10, 0x20, 0x30), DOES(sim_iref, R(IREF)) },
	{}
};

/* The least that a chip sold as SSD1306 has been reported to do. */
static const struct sim_command ssd1306_clone[] = {
	{ OPS(0x40, 0x7f), STORES(START) },
	{ OP(0x8d, 1), ONE_OF(0x10, 0x14), DOES(ssd_pump, R(PUMP)) },
	{ OP_IN(0xa8, 1, 0x3f, 15, 63), STORES(MUX) },
	{ OP_IN(0xd3, 1, 0x3f, 0, 63), STORES(OFFSET) },
	{ OP(0xda, 1), ONE_OF(0x02, 0x12, 0x22, 0x32), DOES(sim_com_pins, R(SPLIT) | R(SWAP)) },
	{ OP(0xdb, 1), ONE_OF(0x00, 0x20, 0x30, 0x40), STORES(VCOMH) },
	{}
};

/* No manual was found: the SSD1306's commands, less the pump, on 39 rows. */
static const struct sim_command ssd1307[] = {
	{ OP_IN(0x22, 2, 0x07, 0, 4), DOES(sim_window, R_ROWS) },
	{ SCROLL_ACROSS(6) },
	{ SCROLL_SLANTED(5) },
	{ OP(0xa3, 2), .run = sim_ignore },
	{ OP_IN(0xa8, 1, 0x3f, 15, 38), STORES(MUX) },
	{ OP(0xdb, 1), ONE_OF(0x00, 0x20, 0x30), STORES(VCOMH) },
	{}
};

static const struct sim_command ssd1309[] = {
	{ OP_IN(0x21, 2, 0xff, 0, 127), DOES(sim_window, R_COLS) },
	{ SCROLL_ACROSS(7) },
	{ SCROLL_SLANTED(7) },
	{ SCROLL_AREA },
	{ COLUMN_MOVE(7) },
	{ OP_IN(0xdb, 1, 0xff, 0, 0x3c), .reserved = 0x03, STORES(VCOMH) },
	{ OP_IN(0xdc, 1, 0xff, 0, 3), STORES(GPIO) },
	{ OP(0xfd, 1), ONE_OF(0x12, 0x16), DOES(sim_lock, R(LOCK)) },
	{}
};

static const struct sim_command ssd1315[] = {
	{ OP_IN(0x20, 1, 0xff, 0, 2), DOES(ssd_mode, R(MODE)) },
	{ OP_IN(0x22, 2, 0xff, 0, 7), DOES(sim_window, R_ROWS) },
	{ OP_IN(0x23, 1, 0x30, 0, 0x30), DOES(sim_effect, R(FADE)) },
	{ SCROLL_ACROSS(6) },
	{ SCROLL_SLANTED(7) },
	{ SCROLL_AREA },
	{ OP_IN(0x81, 1, 0xff, 1, 0xff), STORES(CONTRAST) },
	{ OP(0x8d, 1), ONE_OF(0x10, 0x14, 0x94, 0x95), DOES(ssd_pump, R(PUMP)) },
	{ OP_IN(0xd6, 1, 0xff, 0, 1), DOES(sim_effect, R(ZOOM)) },
	{ OP(0xdb, 1), ONE_OF(0x00, 0x10, 0x20, 0x30), STORES(VCOMH) },
	{}
};

static const struct sim_command ssd1316[] = {
	{ OP_IN(0x20, 1, 0x03, 0, 2), DOES(ssd_mode, R(MODE)) },
	{ OP_IN(0x21, 2, 0x7f, 0, 127), DOES(sim_window, R_COLS) },
	{ OP_IN(0x22, 2, 0x07, 0, 4), DOES(sim_window, R_ROWS) },
	{ OP_IN(0x23, 1, 0x30, 0, 0x30), DOES(sim_effect, R(FADE)) },
	{ SCROLL_ACROSS(7) },
	{ SCROLL_SLANTED(7) },
	{ SCROLL_AREA },
	{ COLUMN_MOVE(7) },
	{ OPS(0x2e, 0x2f), DOES(sim_scroll, R(SCROLL)) },
	{ OPS(0x40, 0x66), DOES(sim_start_line, R(START)) },
	{ OP_IN(0x81, 1, 0xff, 1, 0xff), STORES(CONTRAST) },
	{ OP_IN(0x8d, 1, 0x3f, 0, 0x3f), ONE_OF(0x10, 0x11, 0x14, 0x15), DOES(ssd_pump, R(PUMP)) },
	{ OP_IN(0xa8, 1, 0x3f, 8, 38), STORES(MUX) },
	{ OP(0xad, 1), ONE_OF(0x00, 0x02, 0x10, 0x12), DOES(sim_iref, R(IREF)) },
	{ OPS(0xb5, 0xb7), .run = unlisted },
	{ OP_IN(0xd3, 1, 0x3f, 0, 38), STORES(OFFSET) },
	{ OP_IN(0xd6, 1, 0xff, 0, 1), DOES(sim_effect, R(ZOOM)) },
	{ OP(0xda, 1), ONE_OF(0x02, 0x12, 0x22, 0x32), DOES(seg_pins, R(SEG_PINS)) },
	{ OP(0xdb, 1), ONE_OF(0x00, 0x20, 0x30), STORES(VCOMH) },
	{}
};

static const struct sim_timing solomon_timing = {
	.reset_us = 3, .live_us = 100000, .discharge_us = 100000,
};

static const struct sim_timing ssd1306_timing = {
	.reset_us = 3, .vcc_settle_us = 100000, .live_us = 100000, .discharge_us = 100000,
};

static const struct sim_timing ssd1315_timing = {
	.reset_after_us = 20000, .reset_us = 3, .live_us = 100000, .discharge_us = 100000,
};

static const struct sim_timing ssd1316_timing = {
	.reset_us = 3, .live_us = 100000, .discharge_us = 500000, .vcc_after_reset = true,
};

#define SOLOMON_RESETS(contrast, clock, vcomh) \
	[R_SPLIT] = 1, [R_SCROLL_ROWS] = 64, RESETS(contrast, clock, vcomh)

const struct sim_chip sim_solomon_chips[] = {
	{
		.name = "ssd1305", CLOCKS(360, 1), .i2c = true,
		.layout = SIM_PAGES, .segs = 132, .coms = 64, .cols = 132, .rows = 8,
		.commands = { ssd1305, solomon, sim_page_commands },
		.reset = { SOLOMON_RESETS(0x80, 0x70, 0x34),
			   [R_AREA_BRIGHTNESS] = 0x80, [R_PULSE_0] = 0x31,
			   [R_PULSE_A] = 0x3f, [R_PULSE_B] = 0x3f, [R_PULSE_C] = 0x3f },
		.timing = &solomon_timing, .spi4_hz = 4000000,
		.remap_on_write = true,
	}, {
		.name = "ssd1306", CLOCKS(370, 50), .i2c = true, .status_id = 3,
		.layout = SIM_PAGES, .segs = 128, .coms = 64, .cols = 128, .rows = 8,
		.commands = { ssd1306, solomon, sim_page_commands },
		.reset = { SOLOMON_RESETS(0x7f, 0x80, 0x20) },
		.timing = &ssd1306_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.remap_on_write = true, .has_pump = true,
	}, {
		/* Winstar's sheet has 105 Hz one step below reset's 107. */
		.name = "ssd1306b", CLOCKS(370, 50), .osc_percent = 2, .i2c = true, .status_id = 6,
		.layout = SIM_PAGES, .segs = 128, .coms = 64, .cols = 128, .rows = 8,
		.commands = { ssd1306b, ssd1306, solomon, sim_page_commands },
		.reset = { SOLOMON_RESETS(0x7f, 0x80, 0x20) },
		.timing = &ssd1306_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.remap_on_write = true, .has_pump = true,
	}, {
		.name = "ssd1306-clone", CLOCKS(370, 50), .i2c = true, .status_id = 3,
		.layout = SIM_PAGES, .segs = 128, .coms = 64, .cols = 128, .rows = 8,
		.commands = { ssd1306_clone, sim_page_commands },
		.reset = { RESETS(0x7f, 0x80, 0x20), [R_SPLIT] = 1 },
		.timing = &ssd1306_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.remap_on_write = true, .has_pump = true,
		.skips_unknown = true, .glass_sized_ram = true,
	}, {
		.name = "ssd1307", CLOCKS(370, 50), .i2c = true,
		.layout = SIM_PAGES, .segs = 128, .coms = 39, .cols = 128, .rows = 5,
		.commands = { ssd1307, solomon, sim_page_commands },
		.reset = { RESETS(0x7f, 0x80, 0x20), [R_SPLIT] = 1 },
		.timing = &solomon_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.remap_on_write = true,
	}, {
		.name = "ssd1309", CLOCKS(450, 65), .i2c = true,
		.layout = SIM_PAGES, .segs = 128, .coms = 64, .cols = 128, .rows = 8,
		.commands = { ssd1309, solomon, sim_page_commands },
		.reset = { SOLOMON_RESETS(0x7f, 0x70, 0x34), [R_GPIO] = 2 },
		.timing = &solomon_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.remap_on_write = true,
	}, {
		.name = "ssd1315", CLOCKS(688, 99), .i2c = true,
		.layout = SIM_PAGES, .segs = 128, .coms = 64, .cols = 128, .rows = 8,
		.commands = { ssd1315, ssd1306b, solomon, sim_page_commands },
		.reset = { SOLOMON_RESETS(0x7f, 0x80, 0x20) },
		.timing = &ssd1315_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.remap_on_write = true, .has_pump = true, .vbat_outlasts_pump = true,
	}, {
		.name = "ssd1316", CLOCKS(425, 50), .i2c = true,
		.layout = SIM_PAGES, .segs = 128, .coms = 39, .cols = 128, .rows = 5,
		.commands = { ssd1316, sim_page_commands },
		.reset = { RESETS(0x7f, 0xc1, 0x20), [R_SEG_PINS] = SIM_SEG_SPLIT,
			   [R_SCROLL_ROWS] = 39 },
		.timing = &ssd1316_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.remap_on_write = true, .has_pump = true, .vbat_outlasts_pump = true,
	},
	{}
};
