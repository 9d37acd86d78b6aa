/* SPDX-License-Identifier: GPL-2.0 */
/* Display RAM, and how the bytes of a column fill it. */
#ifndef SIM_RAM_H
#define SIM_RAM_H

#include "state.h"

u8 sim_random(struct sim_glass *g);
void sim_ram_scramble(struct sim_glass *g, bool by_fault);
unsigned int sim_column_bytes(const struct sim_glass *g);
void sim_ram_store(struct sim_glass *g, unsigned int col, unsigned int row, u32 bytes);

#endif
