/* SPDX-License-Identifier: GPL-2.0 */
/* Stray pixels: those that show a third level on the way from one frame to the next. */
#ifndef SIM_WATCH_H
#define SIM_WATCH_H

#include "state.h"

int sim_watch_alloc(struct sim_glass *g);
void sim_watch_free(void *glass);
void sim_watch_start(struct sim_glass *g);
void sim_watch_view(struct sim_glass *g);
void sim_watch_cell(struct sim_glass *g, unsigned int row, unsigned int seg);
bool sim_watch_stray(const struct sim_glass *g, unsigned int index);
unsigned int sim_watch_count(const struct sim_glass *g);

#endif
