/* SPDX-License-Identifier: GPL-2.0 */
/* What the viewer sees: a byte for each pixel, or red, green and blue. */
#ifndef SIM_PICTURE_H
#define SIM_PICTURE_H

#include "state.h"

typedef void sim_pixel_fn(struct sim_glass *g, unsigned int index, const u8 *pixel);

void sim_render(struct sim_glass *g, u8 *picture);
void sim_render_cell(struct sim_glass *g, unsigned int row, unsigned int seg, sim_pixel_fn *show);
u64 sim_view(const struct sim_glass *g);
u8 sim_visible_flags(struct sim_glass *g);

#endif
