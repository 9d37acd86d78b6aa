/* SPDX-License-Identifier: GPL-2.0 */
/* For writing a command table, and the commands that several families share. */
#ifndef SIM_COMMANDS_H
#define SIM_COMMANDS_H

#include "../core/state.h"

#define OPS(from, to)		.first = (from), .last = (to)
#define OP(op, n)		OP_IN(op, n, 0xff, 0, 0xff)
#define OP_IN(op, n, m, lo, hi)	.first = (op), .args = (n), .mask = (m), .min = (lo), .max = (hi)
#define ONE_OF(...)		.choices = (const u8[]){ __VA_ARGS__ }, \
				.n_choices = sizeof((const u8[]){ __VA_ARGS__ })
#define DOES(fn, regs)		.run = (fn), .sets = (regs)
#define STORES(reg)		DOES(sim_store, R(reg))

#define R_VIEW			(R(ALL_LIT) | R(ALL_DARK) | R(INVERT))

#define SIM_HANDLER(name) \
	void name(struct sim_glass *g, const struct sim_command *c, const u8 *b, u8 value)

SIM_HANDLER(sim_store);
SIM_HANDLER(sim_nop);
SIM_HANDLER(sim_ignore);
SIM_HANDLER(sim_unmodelled);
SIM_HANDLER(sim_lock);
SIM_HANDLER(sim_display);
SIM_HANDLER(sim_display_mode);
SIM_HANDLER(sim_window);
SIM_HANDLER(sim_write_ram);
SIM_HANDLER(sim_start_line);
SIM_HANDLER(sim_scroll_area);
SIM_HANDLER(sim_scroll);
SIM_HANDLER(sim_effect);
SIM_HANDLER(sim_phases);
SIM_HANDLER(sim_long_phases);
SIM_HANDLER(sim_binary_clock);
SIM_HANDLER(sim_iref);
SIM_HANDLER(sim_vdd_regulator);
SIM_HANDLER(sim_linear_greys);
SIM_HANDLER(sim_enable_greys);

void sim_bad_arguments(struct sim_glass *g, const struct sim_command *c, const u8 *b);
void sim_set_layout(struct sim_glass *g, enum sim_reg reg, u8 value);
void sim_stage_greys(struct sim_glass *g, const struct sim_command *c, const u8 *b, int min_step);
unsigned int sim_long_row_clocks(const struct sim_glass *g);

#endif
