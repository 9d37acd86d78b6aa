// SPDX-License-Identifier: GPL-2.0
/* The registers, and the commands that every family handles alike. */

#include <linux/bitops.h>
#include <linux/string.h>

#include "sim.h"

void sim_set(struct sim_glass *g, enum sim_reg reg, u8 value)
{
	u64 bit = BIT_ULL(reg);

	if (g->reg[reg] != value && !(bit & R_ADDRESSING) && !g->meddling)
		g->count.setting_changes++;
	if (g->reg[reg] != value && reg == R_START && !g->meddling)
		g->count.start_line_moves++;
	if (g->reg[reg] != value && bit & R_SCAN)
		g->scan.valid = false;
	g->reg[reg] = value;
	g->unknown &= ~bit;
	if (g->meddling || g->hidden & R(PARSER))
		g->hidden |= bit;
	else
		g->hidden &= ~bit;
}

/* No manual says what @regs hold now. */
void sim_spoil(struct sim_glass *g, u64 regs, bool hidden)
{
	g->unknown |= regs;
	if (hidden || g->meddling || g->hidden & R(PARSER))
		g->hidden |= regs;
}

void sim_set_remap(struct sim_glass *g, bool remap)
{
	if (!g->chip->remap_on_write && (g->reg[R_REMAP] != remap || g->unknown & R(REMAP)))
		sim_ram_scramble(g, g->hidden & (R(REMAP) | R(PARSER)));
	sim_set(g, R_REMAP, remap);
}

void sim_default_greys(struct sim_glass *g)
{
	for (int i = 0; i < SIM_GREYS; i++)
		g->greys[i] = g->chip->first_grey + i * g->chip->grey_step;
}

void sim_reset(struct sim_glass *g)
{
	const struct sim_chip *chip = g->chip;

	memcpy(g->reg, chip->reset, sizeof(g->reg));
	g->reg[R_COL_LAST] = chip->cols - 1;
	g->reg[R_ROW_LAST] = chip->rows - 1;
	g->reg[R_MUX] = chip->coms - 1;
	g->page_col = 0;
	g->address = 0;
	g->status_selected = false;
	g->scan.valid = false;
	sim_default_greys(g);
	memcpy(g->staged_greys, g->greys, sizeof(g->greys));
	g->parser = (struct sim_parser){};
	g->unknown = 0;
	g->hidden &= R(AGE);
}

SIM_HANDLER(sim_store)
{
	sim_set(g, __ffs64(c->sets), value);
}

/* A driver sends these to get back in step, and one that runs shows that it is. */
SIM_HANDLER(sim_nop)
{
	g->hidden &= ~R(PARSER);
}

/* Legal, and of no effect until a command that is not modelled. */
SIM_HANDLER(sim_ignore)
{
}

SIM_HANDLER(sim_lock)
{
	sim_set(g, R_LOCK, !!(value & BIT(2)));
}

SIM_HANDLER(sim_phases)
{
	if (!(value & 0x0f) || !(value & 0xf0))
		sim_break(g, RULE_ARGUMENT, R(PARSER), "%02X %02X: a phase of 0", b[0], value);
	sim_set(g, R_PHASES, value);
}

/* Fade, zoom and the like: the picture counts as wrong while one is on. */
SIM_HANDLER(sim_effect)
{
	if (value)
		sim_break(g, RULE_UNMODELLED, R(PARSER), "%02X turns an effect on", b[0]);
	sim_store(g, c, b, value);
}

SIM_HANDLER(sim_scroll)
{
	if (g->reg[R_SCROLL] && !value)
		sim_ram_scramble(g, g->hidden & R(SCROLL));
	sim_effect(g, c, b, value);
}

/* Commands that draw or move RAM by themselves. */
SIM_HANDLER(sim_unmodelled)
{
	sim_ram_scramble(g, sim_break(g, RULE_UNMODELLED, R(PARSER), "command %02X", b[0]));
}
