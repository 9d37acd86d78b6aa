// SPDX-License-Identifier: GPL-2.0
/* The one-bit controllers. */

#include "sim.h"

/* No manual says whether this moves the pointer, unless there is nowhere else to go. */
static void set_mode(struct sim_glass *g, enum sim_mode mode)
{
	const u8 *reg = g->reg;

	sim_set(g, R_MODE, mode);
	if (reg[R_COL_LOW] | reg[R_COL_HIGH] | reg[R_COL_FIRST] | g->page_col |
	    reg[R_ROW] | reg[R_ROW_FIRST])
		sim_spoil(g, R_POINTER, false);
}

static SIM_HANDLER(ssd_mode)
{
	set_mode(g, min_t(u8, value, SIM_PAGE));
	if (value > SIM_PAGE)
		sim_spoil(g, R(MODE), false);
}

static SIM_HANDLER(sh1107_mode)
{
	set_mode(g, value ? SIM_COLUMN : SIM_PAGE);
}

static bool in_page_mode(struct sim_glass *g, const struct sim_command *c, u8 opcode)
{
	if (g->reg[R_MODE] >= SIM_PAGE && !(g->unknown & R(MODE)))
		return true;

	sim_spoil(g, c->sets, sim_break(g, RULE_WRONG_MODE, R(MODE) | R(PARSER),
					"%02X outside page mode", opcode));
	return false;
}

static SIM_HANDLER(page)
{
	if (!in_page_mode(g, c, b[0]))
		return;

	if (!g->meddling && (value < g->reg[R_ROW_FIRST] || value > g->reg[R_ROW_LAST]))
		g->count.pages_outside_window++;
	sim_set(g, R_ROW, value);
}

/*
 * The other nibble comes either from the start-column register or from the
 * running pointer; the manuals do not say which, so the two must agree.
 */
static SIM_HANDLER(column_nibble)
{
	bool high = c->sets == R(COL_HIGH);
	enum sim_reg other = high ? R_COL_LOW : R_COL_HIGH;
	u8 kept = high ? g->page_col & 0x0f : g->page_col >> 4;

	if (!in_page_mode(g, c, b[0]))
		return;

	if (g->reg[other] != kept)
		sim_spoil(g, BIT_ULL(other), false);
	g->page_col = high ? value << 4 | kept : kept << 4 | value;
	sim_store(g, c, b, value);
}

static SIM_HANDLER(remap)
{
	sim_set_remap(g, value);
}

static SIM_HANDLER(scan_direction)
{
	sim_set(g, R_REVERSE, !!(b[0] & BIT(3)));
}

static void check_start(struct sim_glass *g)
{
	if (sim_start_outside_area(g))
		sim_break(g, RULE_ARGUMENT, R(START) | R(SCROLL_ROWS) | R(PARSER),
			  "start line %u with a scroll area of %u rows",
			  g->reg[R_START], g->reg[R_SCROLL_ROWS]);
}

static SIM_HANDLER(start_line)
{
	sim_store(g, c, b, value);
	check_start(g);
}

/* The area must fit the multiplex ratio, unless it is the one that reset leaves. */
static SIM_HANDLER(scroll_area)
{
	u8 rows = b[2] & 0x7f;

	if ((value || rows != g->chip->reset[R_SCROLL_ROWS]) && value + rows > g->reg[R_MUX] + 1)
		sim_break(g, RULE_ARGUMENT, R(MUX) | R(PARSER), "%*ph", 3, b);
	sim_set(g, R_FIXED_ROWS, value);
	sim_set(g, R_SCROLL_ROWS, rows);
	check_start(g);
}

static SIM_HANDLER(fine_vcomh)
{
	if (value % 4)
		sim_break(g, RULE_ARGUMENT, R(PARSER), "DB %02X: reserved bits", value);
	sim_store(g, c, b, value);
}

static SIM_HANDLER(com_pins)
{
	sim_set(g, R_SPLIT, !!(value & BIT(4)));
	if (c->sets & R(SWAP))
		sim_set(g, R_SWAP, !!(value & BIT(5)));
}

static SIM_HANDLER(ssd_pump)
{
	bool on = value & BIT(2);

	if (on && !g->reg[R_PUMP] && g->reg[R_ON])
		sim_break(g, RULE_PUMP, R(PUMP) | R(ON) | R(PARSER), "8D after display on");
	sim_set(g, R_PUMP, on);
}

static SIM_HANDLER(sh_converter)
{
	if (g->reg[R_ON])
		sim_break(g, RULE_PUMP, R(ON) | R(PARSER), "AD with the display on");
	sim_set(g, R_PUMP, value & 1);
}

static SIM_HANDLER(iref)
{
	sim_set(g, R_IREF, !!(value & BIT(4)));
}

static SIM_HANDLER(pulse_table)
{
	for (int i = 0; i < c->args; i++) {
		value = b[1 + i] & c->mask;
		if (value < c->min)
			sim_break(g, RULE_ARGUMENT, R(PARSER), "%*ph", 1 + c->args, b);
		sim_set(g, R_PULSE_0 + i, value);
	}
}

static const struct sim_command common[] = {
	{ OPS(0x00, 0x0f), DOES(column_nibble, R(COL_LOW)) },
	{ OPS(0x10, 0x17), DOES(column_nibble, R(COL_HIGH)) },
	{ OP(0x81, 1), STORES(CONTRAST) },
	{ OPS(0xa0, 0xa1), DOES(remap, R(REMAP)) },
	{ OPS(0xa4, 0xa5), STORES(ALL_LIT) },
	{ OPS(0xa6, 0xa7), STORES(INVERT) },
	{ OPS(0xae, 0xaf), DOES(sim_display, R(ON)) },
	{ OPS(0xb0, 0xb7), DOES(page, R(ROW)) },
	{ OP(0xc0, 0), DOES(scan_direction, R(REVERSE)) },
	{ OP(0xc8, 0), DOES(scan_direction, R(REVERSE)) },
	{ OP(0xd5, 1), STORES(CLOCK) },
	{ OP(0xd9, 1), DOES(sim_phases, R(PHASES)) },
	{ OP(0xe3, 0), .run = sim_nop },
	{}
};

static const struct sim_command solomon[] = {
	{ OP_IN(0x20, 1, 0x03, 0, 2), DOES(ssd_mode, R(MODE)) },
	{ OP_IN(0x21, 2, 0x7f, 0, 127), DOES(sim_window, R_COLS) },
	{ OP_IN(0x22, 2, 0x07, 0, 7), DOES(sim_window, R_ROWS) },
	{ OPS(0x2e, 0x2f), DOES(sim_scroll, R(SCROLL)) },
	{ OPS(0x40, 0x7f), DOES(start_line, R(START)) },
	{ OP_IN(0xa8, 1, 0x3f, 15, 63), STORES(MUX) },
	{ OP_IN(0xd3, 1, 0x3f, 0, 63), STORES(OFFSET) },
	{ OP(0xda, 1), ONE_OF(0x02, 0x12, 0x22, 0x32), DOES(com_pins, R(SPLIT) | R(SWAP)) },
	{}
};

#define SCROLL_ACROSS(n)	OPS(0x26, 0x27), .args = (n), .run = sim_ignore
#define SCROLL_SLANTED(n)	OPS(0x29, 0x2a), .args = (n), .run = sim_ignore
#define SCROLL_AREA		.sets = R(FIXED_ROWS) | R(SCROLL_ROWS), .run = scroll_area, \
				OP_IN(0xa3, 2, 0x3f, 0, 63)
#define COLUMN_MOVE(n)		OPS(0x2c, 0x2d), .args = (n), .run = sim_unmodelled

static const struct sim_command ssd1305[] = {
	{ OPS(0x10, 0x18), DOES(column_nibble, R(COL_HIGH)) },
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
	{ OP_IN(0xdb, 1, 0xff, 0, 0x3c), DOES(fine_vcomh, R(VCOMH)) },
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
	{ OP(0xad, 1), ONE_OF(0x00, 0x10, 0x20, 0x30), DOES(iref, R(IREF)) },
	{}
};

/* The least that a chip sold as SSD1306 has been reported to do. */
static const struct sim_command ssd1306_clone[] = {
	{ OPS(0x40, 0x7f), STORES(START) },
	{ OP(0x8d, 1), ONE_OF(0x10, 0x14), DOES(ssd_pump, R(PUMP)) },
	{ OP_IN(0xa8, 1, 0x3f, 15, 63), STORES(MUX) },
	{ OP_IN(0xd3, 1, 0x3f, 0, 63), STORES(OFFSET) },
	{ OP(0xda, 1), ONE_OF(0x02, 0x12, 0x22, 0x32), DOES(com_pins, R(SPLIT) | R(SWAP)) },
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
	{ OP_IN(0xdb, 1, 0xff, 0, 0x3c), DOES(fine_vcomh, R(VCOMH)) },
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

static const struct sim_command sino_wealth[] = {
	{ OPS(0xc0, 0xcf), DOES(scan_direction, R(REVERSE)) },
	{ OP(0xdb, 1), STORES(VCOMH) },
	{ OP(0xe0, 0), .run = sim_unmodelled },
	{ OP(0xee, 0), .run = sim_ignore },
	{}
};

static const struct sim_command sh1106[] = {
	{ OPS(0x10, 0x18), DOES(column_nibble, R(COL_HIGH)) },
	{ OPS(0x30, 0x33), STORES(PUMP_VOLTS) },
	{ OPS(0x40, 0x7f), STORES(START) },
	{ OP_IN(0xa8, 1, 0x3f, 0, 63), STORES(MUX) },
	{ OP_IN(0xad, 1, 0xff, 0x8a, 0x8b), DOES(sh_converter, R(PUMP)) },
	{ OP_IN(0xd3, 1, 0x3f, 0, 63), STORES(OFFSET) },
	{ OP(0xda, 1), ONE_OF(0x02, 0x12), DOES(com_pins, R(SPLIT)) },
	{}
};

static const struct sim_command sh1107[] = {
	{ OPS(0x20, 0x21), DOES(sh1107_mode, R(MODE)) },
	{ OP_IN(0xa8, 1, 0x7f, 0, 127), STORES(MUX) },
	{ OP_IN(0xad, 1, 0xff, 0x80, 0x8f), DOES(sh_converter, R(PUMP)) },
	{ OPS(0xb0, 0xbf), DOES(page, R(ROW)) },
	{ OP_IN(0xd3, 1, 0x7f, 0, 127), STORES(OFFSET) },
	{ OP_IN(0xd9, 1, 0xff, 0x10, 0xff), STORES(PHASES) },
	{ OP_IN(0xdc, 1, 0x7f, 0, 127), STORES(START) },
	{}
};

static const struct sim_timing solomon_timing = {
	.reset_us = 3, .live_us = 100000,
};

static const struct sim_timing ssd1306_timing = {
	.reset_us = 3, .vcc_settle_us = 100000, .live_us = 100000,
};

static const struct sim_timing ssd1315_timing = {
	.reset_after_us = 20000, .reset_us = 3, .live_us = 100000,
};

static const struct sim_timing sh1106_timing = {
	.reset_us = 10, .vcc_settle_us = 100000, .live_us = 150000,
};

static const struct sim_timing sh1107_timing = {
	.reset_us = 10, .live_us = 100000,
};

#define CLOCKS(khz, k0) \
	.osc_khz = (khz), .drive_clocks = (k0), .row_clocks = sim_row_clocks
#define RESETS(contrast, clock, vcomh) \
	[R_MODE] = SIM_PAGE, [R_PHASES] = 0x22, \
	[R_CONTRAST] = (contrast), [R_CLOCK] = (clock), [R_VCOMH] = (vcomh)
#define SOLOMON_RESETS(contrast, clock, vcomh) \
	[R_SPLIT] = 1, [R_SCROLL_ROWS] = 64, RESETS(contrast, clock, vcomh)

const struct sim_chip sim_mono_chips[] = {
	{
		.name = "ssd1305", CLOCKS(360, 1), .i2c = true,
		.layout = SIM_PAGES, .segs = 132, .coms = 64, .cols = 132, .rows = 8,
		.commands = { ssd1305, solomon, common },
		.reset = { SOLOMON_RESETS(0x80, 0x70, 0x34),
			   [R_AREA_BRIGHTNESS] = 0x80, [R_PULSE_0] = 0x31,
			   [R_PULSE_A] = 0x3f, [R_PULSE_B] = 0x3f, [R_PULSE_C] = 0x3f },
		.timing = &solomon_timing, .spi4_hz = 4000000,
		.remap_on_write = true,
	}, {
		.name = "ssd1306", CLOCKS(370, 50), .i2c = true, .status_id = 3,
		.layout = SIM_PAGES, .segs = 128, .coms = 64, .cols = 128, .rows = 8,
		.commands = { ssd1306, solomon, common },
		.reset = { SOLOMON_RESETS(0x7f, 0x80, 0x20) },
		.timing = &ssd1306_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.remap_on_write = true, .has_pump = true,
	}, {
		/* Winstar's sheet has 105 Hz one step below reset's 107. */
		.name = "ssd1306b", CLOCKS(370, 50), .osc_percent = 2, .i2c = true, .status_id = 6,
		.layout = SIM_PAGES, .segs = 128, .coms = 64, .cols = 128, .rows = 8,
		.commands = { ssd1306b, ssd1306, solomon, common },
		.reset = { SOLOMON_RESETS(0x7f, 0x80, 0x20) },
		.timing = &ssd1306_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.remap_on_write = true, .has_pump = true,
	}, {
		.name = "ssd1306-clone", CLOCKS(370, 50), .i2c = true, .status_id = 3,
		.layout = SIM_PAGES, .segs = 128, .coms = 64, .cols = 128, .rows = 8,
		.commands = { ssd1306_clone, common },
		.reset = { RESETS(0x7f, 0x80, 0x20), [R_SPLIT] = 1 },
		.timing = &ssd1306_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.remap_on_write = true, .has_pump = true,
		.skips_unknown = true, .glass_sized_ram = true,
	}, {
		.name = "ssd1307", CLOCKS(370, 50), .i2c = true,
		.layout = SIM_PAGES, .segs = 128, .coms = 39, .cols = 128, .rows = 5,
		.commands = { ssd1307, solomon, common },
		.reset = { RESETS(0x7f, 0x80, 0x20), [R_SPLIT] = 1 },
		.timing = &solomon_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.remap_on_write = true,
	}, {
		.name = "ssd1309", CLOCKS(450, 65), .i2c = true,
		.layout = SIM_PAGES, .segs = 128, .coms = 64, .cols = 128, .rows = 8,
		.commands = { ssd1309, solomon, common },
		.reset = { SOLOMON_RESETS(0x7f, 0x70, 0x34), [R_GPIO] = 2 },
		.timing = &solomon_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.remap_on_write = true,
	}, {
		.name = "ssd1315", CLOCKS(688, 99), .i2c = true,
		.layout = SIM_PAGES, .segs = 128, .coms = 64, .cols = 128, .rows = 8,
		.commands = { ssd1315, ssd1306b, solomon, common },
		.reset = { SOLOMON_RESETS(0x7f, 0x80, 0x20) },
		.timing = &ssd1315_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.remap_on_write = true, .has_pump = true, .vbat_outlasts_pump = true,
	}, {
		.name = "sh1106", CLOCKS(360, 50), .osc_percent = 5, .i2c = true, .status_id = 8,
		.layout = SIM_PAGES, .segs = 132, .coms = 64, .cols = 132, .rows = 8,
		.commands = { sh1106, sino_wealth, common },
		.reset = { RESETS(0x80, 0x50, 0x35), [R_SPLIT] = 1,
			   [R_PUMP] = 1, [R_PUMP_VOLTS] = 2 },
		.timing = &sh1106_timing, .spi4_hz = 4000000, .spi3_hz = 4000000,
		.has_pump = true,
	}, {
		.name = "sh1107", CLOCKS(720, 50), .osc_percent = 5, .i2c = true, .status_id = 7,
		.layout = SIM_PAGES_ACROSS, .segs = 128, .coms = 128, .cols = 128, .rows = 16,
		.commands = { sh1107, sino_wealth, common },
		.reset = { RESETS(0x80, 0x50, 0x35), [R_PUMP] = 1 },
		.timing = &sh1107_timing, .spi4_hz = 4000000, .spi3_hz = 4000000,
		.has_pump = true, .page_wraps = true,
	},
	{}
};
