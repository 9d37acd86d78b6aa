// SPDX-License-Identifier: GPL-2.0
/* The chip's registers. */

#include <linux/string.h>

#include "registers.h"

static void note_change(struct sim_glass *g, u64 bit)
{
	if (bit & R_SCAN)
		g->scan.valid = false;
	if (g->injecting || bit & R_ADDRESSING)
		return;
	g->count.setting_changes++;
	if (bit == R(START))
		g->count.start_line_moves++;
}

void sim_set(struct sim_glass *g, enum sim_reg reg, u8 value)
{
	u64 bit = BIT_ULL(reg);

	if (g->reg[reg] != value)
		note_change(g, bit);
	g->reg[reg] = value;
	g->undefined &= ~bit;
	/* With the parser out of step, this may not be a command that the driver meant. */
	if (g->injecting || g->disturbed & R(PARSER))
		g->disturbed |= bit;
	else
		g->disturbed &= ~bit;
}

/* No manual says what @regs hold now. @disturbed: a fault is the reason. */
void sim_undefine(struct sim_glass *g, u64 regs, bool disturbed)
{
	g->undefined |= regs;
	if (disturbed || g->injecting || g->disturbed & R(PARSER))
		g->disturbed |= regs;
}

void sim_default_greys(struct sim_glass *g)
{
	for (int i = 0; i < sim_max_level(g->chip); i++)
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
	g->undefined = 0;
	g->disturbed &= R(AGE);
}
