/* SPDX-License-Identifier: GPL-2.0 */
/* The commands that a test writes to a glass's "control" file. */
#ifndef SIM_CONTROL_H
#define SIM_CONTROL_H

#include "../core/state.h"

int sim_control(struct sim_glass *g, char **argv);

#endif
