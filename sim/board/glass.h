/* SPDX-License-Identifier: GPL-2.0 */
/* A glass as a device of the board: its making, and its lock. */
#ifndef SIM_GLASS_H
#define SIM_GLASS_H

#include <linux/cleanup.h>
#include <linux/device.h>

#include "../core/state.h"

struct sim_glass *sim_glass_create(struct device *dev, struct device_node *np);

void sim_enter(struct sim_glass *g);
void sim_leave(struct sim_glass *g);
DEFINE_GUARD(glass, struct sim_glass *, sim_enter(_T), sim_leave(_T))

#endif
