// SPDX-License-Identifier: GPL-2.0
/* The four-bit controllers. */

#include "../core/clock.h"
#include "../core/registers.h"
#include "../core/rules.h"
#include "chips.h"
#include "commands.h"

#define R_REMAPS	(R(REMAP) | R(NIBBLE) | R(MODE) | R(REVERSE))

/* The bits of A0 that chips with two pixels to a column share. */
static void remap_pairs(struct sim_glass *g, u8 value)
{
	sim_set_layout(g, R_REMAP, value & BIT(0));
	sim_set(g, R_NIBBLE, !!(value & BIT(1)));
	sim_set(g, R_MODE, value & BIT(2) ? SIM_VERTICAL : SIM_HORIZONTAL);
	sim_set(g, R_REVERSE, !!(value & BIT(4)));
}

static SIM_HANDLER(remap)
{
	remap_pairs(g, value);
	sim_set(g, R_SPLIT, !!(value & BIT(6)));
}

static SIM_HANDLER(ssd1362_remap)
{
	remap_pairs(g, value);
	sim_set_layout(g, R_SEG_PINS, value >> 6);
}

/* Likewise for those with four. */
static void remap_quads(struct sim_glass *g, const struct sim_command *c, const u8 *b)
{
	bool split = b[1] & BIT(5), dual = b[2] & BIT(4);

	if (split && dual)
		sim_bad_arguments(g, c, b);
	sim_set(g, R_MODE, b[1] & BIT(0) ? SIM_VERTICAL : SIM_HORIZONTAL);
	sim_set_layout(g, R_REMAP, !!(b[1] & BIT(1)));
	sim_set(g, R_REVERSE, !!(b[1] & BIT(4)));
	sim_set(g, R_SPLIT, split);
	sim_set(g, R_DUAL, dual);
}

static SIM_HANDLER(ssd1322_remap)
{
	if ((b[2] & 0x2f) != 1)
		sim_bad_arguments(g, c, b);
	remap_quads(g, c, b);
	sim_set(g, R_NIBBLE, !!(value & BIT(2)));
}

static SIM_HANDLER(ssd1363_remap)
{
	if (b[2] & ~BIT(4))
		sim_bad_arguments(g, c, b);
	remap_quads(g, c, b);
}

static SIM_HANDLER(ssd1322_greys)
{
	sim_stage_greys(g, c, b, 1);
}

static SIM_HANDLER(ssd1327_greys)
{
	sim_stage_greys(g, c, b, 1);
	sim_enable_greys(g, c, b, value);
}

static SIM_HANDLER(ssd1362_greys)
{
	ssd1327_greys(g, c, b, value);
	if (sim_top_grey(g) <= 140)
		sim_bad_arguments(g, c, b);
}

/* Level 1's width, then two 3-bit steps to a byte. A step of n adds n + 1 clocks. */
static SIM_HANDLER(ssd1325_greys)
{
	g->staged_greys[0] = b[1] & 7;
	for (int i = 1; i < sim_max_level(g->chip); i++)
		g->staged_greys[i] = g->staged_greys[i - 1] + 1 +
				     (b[1 + (i + 1) / 2] >> (i % 2 ? 0 : 4) & 7);
	sim_enable_greys(g, c, b, value);
}

static SIM_HANDLER(ssd1325_supply)
{
	sim_set(g, R_PUMP, value & 1);
}

/* B4 and D1, whose second argument has few legal values too. */
static SIM_HANDLER(ssd1322_enhance)
{
	if (b[0] == 0xb4 ? b[2] != 0xb5 && b[2] != 0xfd : b[2] != 0x20)
		sim_bad_arguments(g, c, b);
	sim_store(g, c, b, value);
}

/* These chips have no no-op, so a driver pads with A9, which leaves partial mode. */
static SIM_HANDLER(ssd1322_partial)
{
	if (!c->args)
		sim_nop(g, c, b, value);
	sim_effect(g, c, b, !!c->args);
}

/* The SSD1362 has no no-op. A4 and B9 take no argument, so a driver can pad with them. */
static SIM_HANDLER(ssd1362_display_mode)
{
	if (!value && !g->injecting)
		sim_nop(g, c, b, value);
	sim_display_mode(g, c, b, value);
}

static SIM_HANDLER(ssd1362_linear_greys)
{
	if (!g->injecting)
		sim_nop(g, c, b, value);
	sim_linear_greys(g, c, b, value);
}

static const struct sim_command common[] = {
	{ OP_IN(0x15, 2, 0x3f, 0, 63), DOES(sim_window, R_COLS) },
	{ OP_IN(0x75, 2, 0x7f, 0, 127), DOES(sim_window, R_ROWS) },
	{ OP(0xa0, 1), .reserved = 0xa8, DOES(remap, R_REMAPS | R(SPLIT)) },
	{ OP_IN(0xa1, 1, 0x7f, 0, 127), STORES(START) },
	{ OP_IN(0xa2, 1, 0x7f, 0, 127), STORES(OFFSET) },
	{ OPS(0xa4, 0xa7), DOES(sim_display_mode, R_VIEW) },
	{ OPS(0xae, 0xaf), DOES(sim_display, R(ON)) },
	{ OP(0xb1, 1), DOES(sim_phases, R(PHASES)) },
	{ OP(0xb3, 1), STORES(CLOCK) },
	{}
};

static const struct sim_command ssd1322[] = {
	{ OP_IN(0x15, 2, 0x7f, 0, 119), DOES(sim_window, R_COLS) },
	{ OP(0x5c, 0), .run = sim_write_ram },
	{ OP(0xa0, 2), .reserved = 0xc8, DOES(ssd1322_remap, R_REMAPS | R(SPLIT) | R(DUAL)) },
	{ OP(0xa9, 0), DOES(ssd1322_partial, R(PARTIAL)) },
	{ OP(0xa8, 2), DOES(ssd1322_partial, R(PARTIAL)) },
	{ OP_IN(0xab, 1, 0xff, 0, 1), DOES(sim_vdd_regulator, R(VDD)) },
	{ OP(0xb1, 1), DOES(sim_long_phases, R(PHASES)) },
	{ OP(0xb3, 1), DOES(sim_binary_clock, R(CLOCK)) },
	{ OP(0xb4, 2), ONE_OF(0xa0, 0xa2), DOES(ssd1322_enhance, R(VSL)) },
	{ OP_IN(0xb5, 1, 0x0f, 0, 15), STORES(GPIO) },
	{ OP_IN(0xb6, 1, 0x0f, 0, 15), STORES(PRECHARGE2) },
	{ OP(0xb9, 0), DOES(sim_linear_greys, R(GREYS)) },
	{ OP_IN(0xb8, 15, 0xff, 0, 180), DOES(ssd1322_greys, R(GREYS)) },
	{ OP(0x00, 0), DOES(sim_enable_greys, R(GREYS)) },
	{ OP_IN(0xbb, 1, 0x1f, 0, 31), STORES(PRECHARGE_VOLTS) },
	{ OP_IN(0xbe, 1, 0x0f, 0, 7), STORES(VCOMH) },
	{ OP(0xc1, 1), STORES(CONTRAST) },
	{ OP_IN(0xc7, 1, 0x0f, 0, 15), STORES(CURRENT) },
	{ OP_IN(0xca, 1, 0x7f, 15, 127), STORES(MUX) },
	{ OP(0xd1, 2), ONE_OF(0xa2), DOES(ssd1322_enhance, R(ENHANCE)) },
	{ OP(0xfd, 1), ONE_OF(0x12, 0x16), DOES(sim_lock, R(LOCK)) },
	{}
};

static const struct sim_command ssd1325[] = {
	{ OP(0x23, 1), .run = sim_ignore },
	{ OP(0x24, 5), .run = sim_unmodelled },
	{ OP(0x25, 6), .run = sim_unmodelled },
	{ OP(0x26, 3), .run = sim_ignore },
	{ OPS(0x2e, 0x2f), DOES(sim_scroll, R(SCROLL)) },
	{ OP_IN(0x75, 2, 0x7f, 0, 79), DOES(sim_window, R_ROWS) },
	{ OP_IN(0x81, 1, 0xff, 0, 127), STORES(CONTRAST) },
	{ OPS(0x84, 0x86), STORES(CURRENT) },
	{ OP_IN(0xa1, 1, 0x7f, 0, 79), STORES(START) },
	{ OP_IN(0xa2, 1, 0x7f, 0, 79), STORES(OFFSET) },
	{ OP_IN(0xa8, 1, 0x7f, 15, 79), STORES(MUX) },
	{ OP_IN(0xad, 1, 0x03, 2, 2), DOES(ssd1325_supply, R(PUMP)) },
	{ OP_IN(0xb0, 1, 0x3f, 0, 0x3f), ONE_OF(0x08, 0x28), STORES(COMPENSATE) },
	{ OP_IN(0xb2, 1, 0xff, 2, 158), STORES(ROW_PERIOD) },
	{ OP_IN(0xb4, 1, 0x07, 0, 7), STORES(COMPENSATION) },
	{ OP(0xb8, 8), DOES(ssd1325_greys, R(GREYS)) },
	{ OP(0xbc, 1), STORES(PRECHARGE_VOLTS) },
	{ OP_IN(0xbe, 1, 0x1f, 0, 31), STORES(VCOMH) },
	{ OP_IN(0xbf, 1, 0x0f, 0, 15), ONE_OF(0x02, 0x0e), STORES(VSL) },
	{ OP(0xe3, 0), .run = sim_nop },
	{}
};

static const struct sim_command ssd1327[] = {
	{ OP(0x26, 7), .run = sim_ignore },
	{ OP(0x27, 7), .run = sim_ignore },
	{ OPS(0x2e, 0x2f), DOES(sim_scroll, R(SCROLL)) },
	{ OP(0x81, 1), STORES(CONTRAST) },
	{ OPS(0x84, 0x86), .run = sim_nop },
	{ OP_IN(0xa8, 1, 0x7f, 15, 127), STORES(MUX) },
	{ OP_IN(0xab, 1, 0xff, 0, 1), DOES(sim_vdd_regulator, R(VDD)) },
	{ OP(0xb2, 0), .run = sim_nop },
	{ OP_IN(0xb5, 1, 0xff, 0, 3), STORES(GPIO) },
	{ OP_IN(0xb6, 1, 0x0f, 1, 15), STORES(PRECHARGE2) },
	{ OP(0xb9, 0), DOES(sim_linear_greys, R(GREYS)) },
	{ OP_IN(0xb8, 15, 0x3f, 1, 63), DOES(ssd1327_greys, R(GREYS)) },
	{ OP(0xbb, 0), .run = sim_nop },
	{ OP_IN(0xbc, 1, 0xff, 0, 15), STORES(PRECHARGE_VOLTS) },
	{ OP_IN(0xbe, 1, 0xff, 0, 7), STORES(VCOMH) },
	{ OP_IN(0xd5, 1, 0xff, 0x60, 0x63), STORES(VSL) },
	{ OP(0xfd, 1), ONE_OF(0x12, 0x16), DOES(sim_lock, R(LOCK)) },
	{}
};

static const struct sim_command ssd1362[] = {
	{ OP_IN(0x15, 2, 0x7f, 0, 127), DOES(sim_window, R_COLS) },
	{ OP_IN(0x23, 1, 0x30, 0, 0x30), DOES(sim_effect, R(FADE)) },
	{ OP_IN(0x75, 2, 0x3f, 0, 63), DOES(sim_window, R_ROWS) },
	{ OP(0x81, 1), STORES(CONTRAST) },
	{ OP(0xa0, 1), .reserved = 0x28, DOES(ssd1362_remap, R_REMAPS | R(SEG_PINS)) },
	{ OP_IN(0xa1, 1, 0x3f, 0, 63), DOES(sim_start_line, R(START)) },
	{ OP_IN(0xa2, 1, 0x3f, 0, 63), STORES(OFFSET) },
	{ OP_IN(0xa3, 2, 0x3f, 0, 63), DOES(sim_scroll_area, R(FIXED_ROWS) | R(SCROLL_ROWS)) },
	{ OPS(0xa4, 0xa7), DOES(ssd1362_display_mode, R_VIEW) },
	{ OP_IN(0xa8, 1, 0x3f, 3, 63), STORES(MUX) },
	{ OP_IN(0xab, 1, 0xff, 0, 1), DOES(sim_vdd_regulator, R(VDD)) },
	{ OP(0xad, 1), ONE_OF(0x8e, 0x9e), DOES(sim_iref, R(IREF)) },
	{ OPS(0xae, 0xaf), DOES(sim_display, R(ON)) },
	{ OP(0xb1, 1), DOES(sim_phases, R(PHASES)) },
	{ OP(0xb3, 1), DOES(sim_binary_clock, R(CLOCK)) },
	{ OP_IN(0xb5, 1, 0xff, 0, 15), STORES(GPIO) },
	{ OP_IN(0xb6, 1, 0x0f, 1, 15), STORES(PRECHARGE2) },
	{ OP(0xb9, 0), DOES(ssd1362_linear_greys, R(GREYS)) },
	{ OP_IN(0xb8, 15, 0xff, 1, 255), DOES(ssd1362_greys, R(GREYS)) },
	{ OP_IN(0xbc, 1, 0xff, 0, 31), STORES(PRECHARGE_VOLTS) },
	{ OP_IN(0xbd, 1, 0xff, 0, 1), STORES(VP_CAPACITOR) },
	{ OP_IN(0xbe, 1, 0xff, 0, 7), STORES(VCOMH) },
	{ OP(0xfd, 1), ONE_OF(0x12, 0x16), DOES(sim_lock, R(LOCK)) },
	{}
};

/* No manual was found: this is what u8g2 and luma.oled send, read as on the SSD1322. */
static const struct sim_command ssd1363[] = {
	{ OP_IN(0x15, 2, 0xff, 0, 79), DOES(sim_window, R_COLS) },
	{ OP(0x5c, 0), .run = sim_write_ram },
	{ OP_IN(0x75, 2, 0xff, 0, 159), DOES(sim_window, R_ROWS) },
	{ OP(0xa0, 2), .reserved = 0xcc,
	  DOES(ssd1363_remap, R(MODE) | R(REMAP) | R(REVERSE) | R(SPLIT) | R(DUAL)) },
	{ OP_IN(0xa1, 1, 0xff, 0, 159), STORES(START) },
	{ OP_IN(0xa2, 1, 0xff, 0, 159), STORES(OFFSET) },
	{ OPS(0xa4, 0xa7), DOES(sim_display_mode, R_VIEW) },
	{ OP(0xa9, 0), DOES(ssd1322_partial, R(PARTIAL)) },
	{ OP(0xad, 1), ONE_OF(0x80, 0x90), DOES(sim_iref, R(IREF)) },
	{ OPS(0xae, 0xaf), DOES(sim_display, R(ON)) },
	{ OP(0xb1, 1), DOES(sim_phases, R(PHASES)) },
	{ OP(0xb3, 1), STORES(CLOCK) },
	{ OP(0xb4, 2), STORES(ENHANCE) },
	{ OP(0xb6, 1), STORES(PRECHARGE2) },
	{ OP(0xb9, 0), DOES(sim_linear_greys, R(GREYS)) },
	{ OP(0xba, 1), STORES(VP_CAPACITOR) },
	{ OP(0xbb, 1), STORES(PRECHARGE_VOLTS) },
	{ OP(0xbe, 1), STORES(VCOMH) },
	{ OP(0xc1, 1), STORES(CONTRAST) },
	{ OP_IN(0xca, 1, 0xff, 3, 159), STORES(MUX) },
	{ OP(0xfd, 1), ONE_OF(0x12, 0x16), DOES(sim_lock, R(LOCK)) },
	{}
};

static unsigned int ssd1325_row_clocks(const struct sim_glass *g)
{
	return (g->reg[R_CLOCK] % 16 + 1) * g->reg[R_ROW_PERIOD];
}

static unsigned int both_phases(const struct sim_glass *g)
{
	return g->reg[R_PHASES] / 16 + g->reg[R_PHASES] % 16;
}

static unsigned int ssd1362_row_clocks(const struct sim_glass *g)
{
	return (2 * both_phases(g) + sim_top_grey(g) + g->chip->drive_clocks) <<
	       g->reg[R_CLOCK] % 16;
}

static void check_dual_com(struct sim_glass *g)
{
	if (g->reg[R_DUAL] && g->reg[R_MUX] >= g->chip->coms / 2)
		sim_break(g, RULE_ARGUMENT, R(DUAL) | R(MUX), "dual COM with over half the rows");
}

static void ssd1325_check(struct sim_glass *g)
{
	if (g->reg[R_ROW_PERIOD] < both_phases(g) + sim_top_grey(g))
		sim_break(g, RULE_ARGUMENT, R(ROW_PERIOD) | R(GREYS) | R(PHASES),
			  "the row period cuts the top grey pulse short");
}

static void ssd1327_check(struct sim_glass *g)
{
	if (sim_top_grey(g) <= both_phases(g))
		sim_break(g, RULE_ARGUMENT, R(GREYS) | R(PHASES),
			  "the top grey pulse is within phases 1 and 2");
}

static const struct sim_timing ssd1325_timing = {
	.reset_us = 3, .live_us = 100000, .discharge_us = 100000,
};

static const struct sim_timing ssd1327_timing = {
	.reset_after_us = 1000, .reset_us = 100, .command_after_us = 300000, .live_us = 200000,
	.discharge_us = 100000,
};

static const struct sim_timing ssd1362_timing = {
	.reset_after_us = 1000, .reset_us = 100, .command_after_us = 50000, .live_us = 200000,
	.discharge_us = 100000,
};

const struct sim_chip sim_grey_chips[] = {
	{
		.name = "ssd1322",
		.layout = SIM_QUADS, .segs = 480, .coms = 128, .cols = 120, .rows = 128,
		.commands = { ssd1322, common },
		.reset = { [R_CONTRAST] = 0x7f, [R_CURRENT] = 15, [R_CLOCK] = 0x50,
			   [R_PHASES] = 0x74, [R_VDD] = 1, [R_VCOMH] = 4, [R_VSL] = 0xa2,
			   [R_GPIO] = 10, [R_PRECHARGE_VOLTS] = 0x17, [R_PRECHARGE2] = 8,
			   [R_ENHANCE] = 0xa2 },
		.grey_step = 8,
		.osc_khz = 1940, .drive_clocks = 10, .row_clocks = sim_long_row_clocks,
		.max_divider_shift = 10,
		.timing = &ssd1327_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.check = check_dual_com, .args_are_data = true,
	}, {
		.name = "ssd1325",
		.layout = SIM_PAIRS, .segs = 128, .coms = 80, .cols = 64, .rows = 80,
		.commands = { ssd1325, common },
		.reset = { [R_CONTRAST] = 0x40, [R_CLOCK] = 0x41, [R_PHASES] = 0x53,
			   [R_ROW_PERIOD] = 37, [R_PUMP] = 1, [R_VCOMH] = 0x11, [R_VSL] = 0x0e,
			   [R_PRECHARGE_VOLTS] = 0x18, [R_COMPENSATE] = 0x08 },
		.first_grey = 1, .grey_step = 2,
		.osc_khz = 630, .osc_percent = 5, .osc_compounds = true,
		.row_clocks = ssd1325_row_clocks,
		.timing = &ssd1325_timing, .spi4_hz = 4000000,
		.check = ssd1325_check, .mirrors_all_coms = true,
	}, {
		.name = "ssd1327",
		.layout = SIM_PAIRS, .segs = 128, .coms = 128, .cols = 64, .rows = 128,
		.commands = { ssd1327, common },
		.reset = { [R_CONTRAST] = 0x7f, [R_PHASES] = 0x74, [R_VDD] = 1, [R_VCOMH] = 5,
			   [R_VSL] = 0x60, [R_GPIO] = 2, [R_PRECHARGE_VOLTS] = 5,
			   [R_PRECHARGE2] = 4 },
		.grey_step = 2,
		.osc_khz = 595, .drive_clocks = 2, .row_clocks = sim_row_clocks,
		.timing = &ssd1327_timing, .spi4_hz = 6250000, .spi3_hz = 10000000,
		.check = ssd1327_check, .i2c = true,
	}, {
		.name = "ssd1362",
		.layout = SIM_PAIRS, .segs = 256, .coms = 64, .cols = 128, .rows = 64,
		.commands = { ssd1362 },
		.reset = { [R_CONTRAST] = 0x7f, [R_SEG_PINS] = SIM_SEG_SPLIT, [R_SCROLL_ROWS] = 64,
			   [R_PHASES] = 0x82, [R_CLOCK] = 0xa1, [R_VDD] = 1, [R_VCOMH] = 5,
			   [R_GPIO] = 10, [R_PRECHARGE_VOLTS] = 4, [R_PRECHARGE2] = 4 },
		.first_grey = 12, .grey_step = 12,
		.osc_khz = 1400, .drive_clocks = 15, .row_clocks = ssd1362_row_clocks,
		.max_divider_shift = 8,
		.timing = &ssd1362_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.i2c = true,
	}, {
		/* Its oscillator is not known. The waits and reset values are the SSD1322's. */
		.name = "ssd1363",
		.layout = SIM_QUADS, .segs = 320, .coms = 160, .cols = 80, .rows = 160,
		.commands = { ssd1363 },
		.reset = { [R_CONTRAST] = 0x7f, [R_CLOCK] = 0x50, [R_PHASES] = 0x74 },
		.grey_step = 8, .row_clocks = sim_long_row_clocks,
		.timing = &ssd1327_timing, .spi4_hz = 10000000, .spi3_hz = 10000000,
		.check = check_dual_com, .args_are_data = true, .i2c = true,
	},
	{}
};
