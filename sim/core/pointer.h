/* SPDX-License-Identifier: GPL-2.0 */
/* The RAM pointer: where each data byte goes. */
#ifndef SIM_POINTER_H
#define SIM_POINTER_H

#include "state.h"

void sim_write_data(struct sim_glass *g, u8 byte);

#endif
