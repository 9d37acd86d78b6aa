// SPDX-License-Identifier: GPL-2.0
/* From RAM, through the scan and the COM and SEG pins, to the glass. */

#include <linux/math64.h>
#include <linux/string.h>

#include "sim.h"

#define NOT_DRIVEN	0xff

static unsigned int com_pin(const struct sim_glass *g, unsigned int position)
{
	unsigned int coms = g->chip->coms, half = (coms + 1) / 2;
	unsigned int pin = g->reg[R_SPLIT] ? position / 2 + position % 2 * half : position;

	return g->reg[R_SWAP] ? (pin + half) % coms : pin;
}

/* The RAM row on each COM pin. */
static void map_coms(const struct sim_glass *g, u8 *rows)
{
	unsigned int coms = g->chip->coms, scanned = min(g->reg[R_MUX] + 1U, coms);
	unsigned int mirror = (g->chip->mirrors_all_coms ? coms : scanned) - 1;

	for (unsigned int c = 0; c < coms; c++) {
		unsigned int r = g->reg[R_REVERSE] ? coms + mirror - c : c;

		r = (r + g->reg[R_OFFSET]) % coms;
		rows[com_pin(g, c)] = r < scanned ? (r + g->reg[R_START]) % coms : NOT_DRIVEN;
	}
	if (g->reg[R_DUAL])
		memcpy(rows + coms / 2, rows, coms / 2);
}

/* The RAM row behind a line of the glass, or NULL if that line is not driven. */
static const u8 *line_ram(const struct sim_glass *g, const u8 *rows, unsigned int line)
{
	const struct sim_wiring *w = &g->wiring;
	unsigned int pin = w->com[line % 2] + w->com[2] * (int)(line / 2);
	unsigned int twin = (pin + g->chip->coms / 2) % g->chip->coms;

	if (rows[pin] == NOT_DRIVEN || (w->dual_com && rows[twin] != rows[pin]))
		return NULL;
	return g->ram + rows[pin] * g->chip->segs;
}

static const struct sim_scan *scan(struct sim_glass *g)
{
	const struct sim_wiring *w = &g->wiring;
	struct sim_scan *s = &g->scan;
	u8 rows[SIM_MAX_COMS];

	if (s->valid)
		return s;

	map_coms(g, rows);
	memset(s->first_line, SIM_NONE, sizeof(s->first_line));
	for (unsigned int line = 0; line < w->size[!w->coms_across]; line++) {
		const u8 *ram = line_ram(g, rows, line);
		unsigned int row;

		if (!ram)
			continue;
		row = (ram - g->ram) / g->chip->segs;
		s->next_line[line] = s->first_line[row];
		s->first_line[row] = line;
	}
	s->valid = true;
	return s;
}

bool sim_row_on_glass(struct sim_glass *g, unsigned int row)
{
	return scan(g)->first_line[row] != SIM_NONE;
}

bool sim_seg_on_glass(const struct sim_glass *g, unsigned int seg)
{
	const struct sim_wiring *w = &g->wiring;

	return ((int)seg - w->seg[0]) * w->seg[1] < w->size[w->coms_across];
}

/* SIM_UNWRITTEN and SIM_LOST, over all the pixels that reach the glass. */
u8 sim_visible_flags(const struct sim_glass *g)
{
	const struct sim_wiring *w = &g->wiring;
	u8 rows[SIM_MAX_COMS], flags = 0;

	map_coms(g, rows);
	for (unsigned int line = 0; line < w->size[!w->coms_across]; line++) {
		const u8 *ram = line_ram(g, rows, line);

		for (int i = 0; ram && i < w->size[w->coms_across]; i++)
			flags |= ram[w->seg[0] + w->seg[1] * i];
	}
	return flags & ~SIM_LEVEL;
}

static bool undefined(const struct sim_glass *g)
{
	if (g->reg[R_START] && sim_ram_rows(g) < g->chip->coms)
		return true;
	return g->unknown & ~(R_ADDRESSING | R(LOCK)) || g->reg[R_SCROLL] ||
	       g->reg[R_FADE] || g->reg[R_ZOOM] || g->reg[R_PARTIAL] || sim_start_outside_area(g);
}

/* While this number stays the same, only writes to RAM change the picture. */
u64 sim_view(const struct sim_glass *g)
{
	const u8 *reg = g->reg;

	return (u64)g->scrambles << 40 | (u64)reg[R_START] << 32 | (u64)reg[R_OFFSET] << 24 |
	       reg[R_MUX] << 16 | reg[R_REVERSE] << 8 | reg[R_SPLIT] << 7 | reg[R_SWAP] << 6 |
	       reg[R_DUAL] << 5 | reg[R_ALL_LIT] << 4 | reg[R_ALL_DARK] << 3 |
	       reg[R_INVERT] << 2 | undefined(g) << 1 | g->power.lit;
}

/* Calls @show for each pixel of the glass that this cell of RAM feeds. */
void sim_render_cell(struct sim_glass *g, unsigned int row, unsigned int seg,
		     void (*show)(struct sim_glass *g, unsigned int index, u32 level))
{
	const struct sim_wiring *w = &g->wiring;
	const struct sim_scan *s = scan(g);
	unsigned int at = ((int)seg - w->seg[0]) * w->seg[1], max = sim_max_level(g);
	u8 keep = g->reg[R_ALL_LIT] || g->reg[R_ALL_DARK] ? 0 : max;
	u8 flip = g->reg[R_ALL_LIT] || g->reg[R_INVERT] ? max : 0;
	u8 level = (g->ram[row * g->chip->segs + seg] & keep) ^ flip;

	if (!g->power.lit || !sim_seg_on_glass(g, seg))
		return;

	for (unsigned int line = s->first_line[row]; line != SIM_NONE; line = s->next_line[line]) {
		unsigned int i = w->coms_across ? at * w->size[0] + line : line * w->size[0] + at;

		show(g, i, i % 3 || !undefined(g) ? level : level ^ max);
	}
}

void sim_render(struct sim_glass *g, u8 *picture)
{
	const struct sim_wiring *w = &g->wiring;
	unsigned int width = w->size[0], max = sim_max_level(g);
	unsigned int step = w->coms_across ? width : 1;
	int segs = w->size[w->coms_across], seg_step = w->seg[1];
	u8 keep = g->reg[R_ALL_LIT] || g->reg[R_ALL_DARK] ? 0 : max;
	u8 flip = g->reg[R_ALL_LIT] || g->reg[R_INVERT] ? max : 0;
	u8 rows[SIM_MAX_COMS];

	memset(picture, 0, sim_pixels(g));
	if (!g->power.lit)
		return;

	map_coms(g, rows);
	for (unsigned int line = 0; line < w->size[!w->coms_across]; line++) {
		u8 *out = picture + line * (w->coms_across ? 1 : width);
		const u8 *ram = line_ram(g, rows, line);

		for (int i = 0, seg = w->seg[0]; ram && i < segs; i++, seg += seg_step)
			out[i * step] = (ram[seg] & keep) ^ flip;
	}

	/* Stripes, so that no test can take a guess for the right picture. */
	if (undefined(g))
		for (unsigned int i = 0; i < sim_pixels(g); i += 3)
			picture[i] ^= max;
}

/* Oscillator clocks a row on most chips; a chip has 0 for the pulse widths that it lacks. */
unsigned int sim_row_clocks(const struct sim_glass *g)
{
	/* With area colours, every row waits for the longest pulse. */
	unsigned int pulse = g->reg[R_AREA_MODE] & 0x30 ? 63 : g->reg[R_PULSE_0];
	unsigned int drive = g->chip->drive_clocks + g->greys[SIM_GREYS - 1] + pulse;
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
