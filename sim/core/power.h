/* SPDX-License-Identifier: GPL-2.0 */
/* Supplies and RES#. */
#ifndef SIM_POWER_H
#define SIM_POWER_H

#include "state.h"

extern const char *const sim_line_names[L_COUNT];

bool sim_has_rail(const struct sim_glass *g, enum sim_line rail);
bool sim_in_reset(const struct sim_glass *g);
bool sim_listens(struct sim_glass *g);
void sim_set_display(struct sim_glass *g, bool on);
void sim_set_line(struct sim_glass *g, enum sim_line line, bool level);
void sim_update_rails(struct sim_glass *g);
void sim_cold_start(struct sim_glass *g);

#endif
