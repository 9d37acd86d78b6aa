// SPDX-License-Identifier: GPL-2.0
/* Page addressing, and the commands that all one-bit controllers have. */

#include "../core/registers.h"
#include "../core/rules.h"
#include "pages.h"

/*
 * No manual says whether this moves the pointer. That cannot matter while the pointer,
 * the window and the start column are all at 0.
 */
void sim_set_mode(struct sim_glass *g, enum sim_mode mode)
{
	const u8 *reg = g->reg;

	sim_set(g, R_MODE, mode);
	if (reg[R_COL_LOW] | reg[R_COL_HIGH] | reg[R_COL_FIRST] | g->page_col |
	    reg[R_ROW] | reg[R_ROW_FIRST])
		sim_undefine(g, R_POINTER, false);
}

static bool in_page_mode(struct sim_glass *g, const struct sim_command *c, u8 opcode)
{
	if (g->reg[R_MODE] >= SIM_PAGE && !(g->undefined & R(MODE)))
		return true;

	sim_undefine(g, c->sets, sim_break(g, RULE_WRONG_MODE, R(MODE) | R(PARSER),
					   "%02X outside page mode", opcode));
	return false;
}

SIM_HANDLER(sim_page)
{
	if (!in_page_mode(g, c, b[0]))
		return;

	if (!g->injecting && (value < g->reg[R_ROW_FIRST] || value > g->reg[R_ROW_LAST]))
		g->count.pages_outside_window++;
	sim_set(g, R_ROW, value);
}

/*
 * The other nibble comes either from the start-column register or from the
 * running pointer; the manuals do not say which, so the two must agree.
 */
SIM_HANDLER(sim_column_nibble)
{
	bool high = c->sets == R(COL_HIGH);
	enum sim_reg other = high ? R_COL_LOW : R_COL_HIGH;
	u8 kept = high ? g->page_col & 0x0f : g->page_col >> 4;

	if (!in_page_mode(g, c, b[0]))
		return;

	if (g->reg[other] != kept)
		sim_undefine(g, BIT_ULL(other), false);
	g->page_col = high ? value << 4 | kept : kept << 4 | value;
	sim_store(g, c, b, value);
}

static SIM_HANDLER(remap)
{
	sim_set_layout(g, R_REMAP, value);
}

SIM_HANDLER(sim_scan_direction)
{
	sim_set(g, R_REVERSE, !!(b[0] & BIT(3)));
}

SIM_HANDLER(sim_com_pins)
{
	sim_set(g, R_SPLIT, !!(value & BIT(4)));
	if (c->sets & R(SWAP))
		sim_set(g, R_SWAP, !!(value & BIT(5)));
}

const struct sim_command sim_page_commands[] = {
	{ OPS(0x00, 0x0f), DOES(sim_column_nibble, R(COL_LOW)) },
	{ OPS(0x10, 0x17), DOES(sim_column_nibble, R(COL_HIGH)) },
	{ OP(0x81, 1), STORES(CONTRAST) },
	{ OPS(0xa0, 0xa1), DOES(remap, R(REMAP)) },
	{ OPS(0xa4, 0xa5), STORES(ALL_LIT) },
	{ OPS(0xa6, 0xa7), STORES(INVERT) },
	{ OPS(0xae, 0xaf), DOES(sim_display, R(ON)) },
	{ OPS(0xb0, 0xb7), DOES(sim_page, R(ROW)) },
	{ OP(0xc0, 0), DOES(sim_scan_direction, R(REVERSE)) },
	{ OP(0xc8, 0), DOES(sim_scan_direction, R(REVERSE)) },
	{ OP(0xd5, 1), STORES(CLOCK) },
	{ OP(0xd9, 1), DOES(sim_phases, R(PHASES)) },
	{ OP(0xe3, 0), .run = sim_nop },
	{}
};
