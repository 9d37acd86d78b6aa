/* SPDX-License-Identifier: GPL-2.0 */
/* From RAM, through the scan settings and the COM and SEG pins, to the glass. */
#ifndef SIM_SCAN_H
#define SIM_SCAN_H

#include "state.h"

void sim_scan_update(struct sim_glass *g);

static inline const struct sim_scan *sim_scan(struct sim_glass *g)
{
	if (!g->scan.valid)
		sim_scan_update(g);
	return &g->scan;
}

#endif
