/* SPDX-License-Identifier: GPL-2.0 */
/* What the one-bit controllers share. */
#ifndef SIM_PAGES_H
#define SIM_PAGES_H

#include "../core/clock.h"
#include "commands.h"

extern const struct sim_command sim_page_commands[];

void sim_set_mode(struct sim_glass *g, enum sim_mode mode);
SIM_HANDLER(sim_page);
SIM_HANDLER(sim_column_nibble);
SIM_HANDLER(sim_scan_direction);
SIM_HANDLER(sim_com_pins);

#define CLOCKS(khz, k0) \
	.osc_khz = (khz), .drive_clocks = (k0), .row_clocks = sim_row_clocks
#define RESETS(contrast, clock, vcomh) \
	[R_MODE] = SIM_PAGE, [R_PHASES] = 0x22, \
	[R_CONTRAST] = (contrast), [R_CLOCK] = (clock), [R_VCOMH] = (vcomh)

#endif
