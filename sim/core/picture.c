// SPDX-License-Identifier: GPL-2.0
/* Renders RAM as the glass shows it. */

#include <linux/string.h>

#include "picture.h"
#include "registers.h"
#include "scan.h"

/* An undefined picture has every third pixel inverted, so that it cannot pass for right. */
#define STRIPE	3

/* How cells become a pixel. */
struct shading {
	unsigned int channels;
	u8 keep, flip;
	bool doubled, red_last;
};

static struct shading get_shading(const struct sim_glass *g)
{
	u8 max = sim_max_level(g->chip);

	return (struct shading){
		.channels = sim_channels(g->chip),
		.keep = g->reg[R_ALL_LIT] || g->reg[R_ALL_DARK] ? 0 : max,
		.flip = g->reg[R_ALL_LIT] || g->reg[R_INVERT] ? max : 0,
		.doubled = g->wiring.double_segments,
		.red_last = g->chip->red_on_a == g->wiring.bgr,
	};
}

static __always_inline void shade(struct shading s, const u8 *row, unsigned int seg, u8 *pixel)
{
	if (s.channels == SIM_COLOURS) {
		for (int i = 0; i < SIM_COLOURS; i++)
			pixel[s.red_last ? SIM_COLOURS - 1 - i : i] =
				(row[seg * SIM_COLOURS + i] & s.keep) ^ s.flip;
	} else if (s.doubled) {
		*pixel = ((row[seg] & s.keep) + (row[seg ^ 1] & s.keep)) / 2 ^ s.flip;
	} else {
		*pixel = (row[seg] & s.keep) ^ s.flip;
	}
}

static void invert(const struct sim_chip *chip, u8 *pixel)
{
	for (unsigned int i = 0; i < sim_channels(chip); i++)
		pixel[i] ^= sim_max_level(chip);
}

static bool is_undefined(const struct sim_glass *g)
{
	const u8 *reg = g->reg;

	if (g->undefined & ~(R_ADDRESSING | R(LOCK) | R(UNGUARDED)))
		return true;
	if (reg[R_START] && sim_ram_rows(g) < g->chip->coms)
		return true;
	return reg[R_SCROLL] || reg[R_FADE] || reg[R_ZOOM] || reg[R_PARTIAL] ||
	       sim_start_outside_area(g);
}

static unsigned int pixel_index(const struct sim_wiring *w, unsigned int line, unsigned int place)
{
	return w->coms_across ? place * w->width + line : line * w->width + place;
}

void sim_render(struct sim_glass *g, u8 *picture)
{
	const struct sim_wiring *w = &g->wiring;
	const struct sim_scan *scan = sim_scan(g);
	struct shading s = get_shading(g);
	unsigned int step = pixel_index(w, 0, 1) * s.channels, places = w->segs.count;

	memset(picture, 0, sim_picture_bytes(g));
	if (!g->power.lit)
		return;

	for (unsigned int line = 0; line < w->coms.count; line++) {
		u8 *out = picture + pixel_index(w, line, 0) * s.channels;
		const u8 *row;

		if (scan->row[line] == SIM_NO_ROW)
			continue;
		row = sim_cell(g, scan->row[line], 0);
		for (unsigned int place = 0; place < places; place++)
			shade(s, row, scan->seg[place], out + place * step);
	}

	if (is_undefined(g))
		for (unsigned int i = 0; i < sim_pixels(g); i += STRIPE)
			invert(g->chip, picture + i * s.channels);
}

/* Calls @show for each pixel of the glass that this part of RAM feeds. */
void sim_render_cell(struct sim_glass *g, unsigned int row, unsigned int seg, sim_pixel_fn *show)
{
	const struct sim_scan *scan = sim_scan(g);
	u8 pixel[SIM_COLOURS];

	if (!g->power.lit || scan->place[seg] == SIM_NO_PLACE)
		return;

	for (u8 line = scan->first_line[row]; line != SIM_NO_LINE; line = scan->next_line[line]) {
		unsigned int index = pixel_index(&g->wiring, line, scan->place[seg]);

		shade(get_shading(g), sim_cell(g, row, 0), seg, pixel);
		if (index % STRIPE == 0 && is_undefined(g))
			invert(g->chip, pixel);
		show(g, index, pixel);
	}
}

/* While this number stays the same, only writes to RAM change the picture. */
u64 sim_view(const struct sim_glass *g)
{
	const u8 *reg = g->reg;

	return (u64)g->scrambles << 40 | (u64)reg[R_START] << 32 | (u64)reg[R_OFFSET] << 24 |
	       reg[R_MUX] << 16 | reg[R_SEG_PINS] << 9 | reg[R_REVERSE] << 8 | reg[R_SPLIT] << 7 |
	       reg[R_SWAP] << 6 | reg[R_DUAL] << 5 | reg[R_ALL_LIT] << 4 | reg[R_ALL_DARK] << 3 |
	       reg[R_INVERT] << 2 | is_undefined(g) << 1 | g->power.lit;
}

/* SIM_UNWRITTEN and SIM_LOST, over all the cells that reach the glass. */
u8 sim_visible_flags(struct sim_glass *g)
{
	const struct sim_scan *scan = sim_scan(g);
	u8 flags = 0;

	for (unsigned int row = 0; row < g->chip->coms; row++) {
		if (scan->first_line[row] == SIM_NO_LINE)
			continue;
		/* A pixel's cells are written together, so one speaks for all. */
		for (unsigned int place = 0; place < g->wiring.segs.count; place++)
			flags |= *sim_cell(g, row, scan->seg[place]);
	}
	return flags & ~SIM_LEVEL;
}
