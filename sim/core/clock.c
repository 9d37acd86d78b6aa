// SPDX-License-Identifier: GPL-2.0
/* The oscillator and the frame rate. */

#include <linux/math64.h>

#include "clock.h"
#include "registers.h"

/* Oscillator clocks in a row, on most chips. Pulse widths that a chip lacks are 0. */
unsigned int sim_row_clocks(const struct sim_glass *g)
{
	/* With area colours, every row waits for the longest pulse. */
	unsigned int pulse = g->reg[R_AREA_MODE] & 0x30 ? 63 : g->reg[R_PULSE_0];
	unsigned int drive = g->chip->drive_clocks + sim_top_grey(g) + pulse;
	u8 phases = g->reg[R_PHASES];

	return (g->reg[R_CLOCK] % 16 + 1) * (phases / 16 + phases % 16 + drive);
}

static u64 osc_millihertz(const struct sim_glass *g)
{
	const struct sim_chip *chip = g->chip;
	int steps = g->reg[R_CLOCK] / 16 - chip->reset[R_CLOCK] / 16;
	int percent = chip->osc_percent;
	u64 mhz = chip->osc_khz * 1000000ULL;

	if (!chip->osc_compounds)
		return div_u64(mhz * (100 + steps * percent), 100);

	for (; steps > 0; steps--)
		mhz = div_u64(mhz * (100 + percent), 100);
	for (; steps < 0; steps++)
		mhz = div_u64(mhz * 100, 100 + percent);
	return mhz;
}

unsigned int sim_frame_mhz(const struct sim_glass *g)
{
	u32 clocks = g->chip->row_clocks(g) * (g->reg[R_MUX] + 1);

	return clocks ? div_u64(osc_millihertz(g), clocks) : 0;
}
