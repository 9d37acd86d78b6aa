/* SPDX-License-Identifier: GPL-2.0 */
/* The chip's registers, and which of them are undefined or disturbed. */
#ifndef SIM_REGISTERS_H
#define SIM_REGISTERS_H

#include "state.h"

void sim_set(struct sim_glass *g, enum sim_reg reg, u8 value);
void sim_undefine(struct sim_glass *g, u64 regs, bool disturbed);
void sim_default_greys(struct sim_glass *g);
void sim_reset(struct sim_glass *g);

/* The longest pulse; 0 on a one-bit chip. */
static inline unsigned int sim_top_grey(const struct sim_glass *g)
{
	return g->greys[sim_max_level(g->chip) - 1];
}

static inline bool sim_start_outside_area(const struct sim_glass *g)
{
	return g->chip->reset[R_SCROLL_ROWS] && g->reg[R_START] >= g->reg[R_SCROLL_ROWS];
}

#endif
