/* SPDX-License-Identifier: GPL-2.0 */
/* The oscillator and the frame rate. */
#ifndef SIM_CLOCK_H
#define SIM_CLOCK_H

#include "state.h"

unsigned int sim_row_clocks(const struct sim_glass *g);
unsigned int sim_frame_mhz(const struct sim_glass *g);

#endif
