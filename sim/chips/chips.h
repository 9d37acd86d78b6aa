/* SPDX-License-Identifier: GPL-2.0 */
/* The controllers, by family. Each list ends with a nameless row. */
#ifndef SIM_CHIPS_H
#define SIM_CHIPS_H

#include "../core/chip.h"

extern const struct sim_chip sim_solomon_chips[];
extern const struct sim_chip sim_sinowealth_chips[];
extern const struct sim_chip sim_grey_chips[];
extern const struct sim_chip sim_colour_chips[];

#endif
