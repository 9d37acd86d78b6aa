// SPDX-License-Identifier: GPL-2.0
/* Works out which RAM the glass shows where. */

#include <linux/string.h>

#include "scan.h"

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
		rows[com_pin(g, c)] = r < scanned ? (r + g->reg[R_START]) % coms : SIM_NO_ROW;
	}
	if (g->reg[R_DUAL])
		memcpy(rows + coms / 2, rows, coms / 2);
}

static void map_lines(const struct sim_glass *g, struct sim_scan *s)
{
	const struct sim_wiring *w = &g->wiring;
	unsigned int coms = g->chip->coms;
	u8 rows[SIM_MAX_COMS];

	map_coms(g, rows);
	memset(s->first_line, SIM_NO_LINE, sizeof(s->first_line));
	for (unsigned int line = 0; line < w->coms.count; line++) {
		unsigned int pin = sim_pin(&w->coms, line);
		u8 row = rows[pin];

		/* A line on two COM pins is dark unless they agree. */
		if (w->dual_com && rows[(pin + coms / 2) % coms] != row)
			row = SIM_NO_ROW;
		s->row[line] = row;
		if (row == SIM_NO_ROW)
			continue;
		s->next_line[line] = s->first_line[row];
		s->first_line[row] = line;
	}
}

/* The position in a RAM row that feeds this SEG pin. */
static unsigned int seg_on_pin(const struct sim_glass *g, unsigned int pin)
{
	unsigned int half = g->chip->segs / 2;

	if (g->reg[R_SEG_PINS] & SIM_SEG_SWAP)
		pin = (pin + half) % g->chip->segs;
	return g->reg[R_SEG_PINS] & SIM_SEG_SPLIT ? pin % half * 2 + pin / half : pin;
}

static void map_places(const struct sim_glass *g, struct sim_scan *s)
{
	const struct sim_wiring *w = &g->wiring;

	memset16(s->place, SIM_NO_PLACE, g->chip->segs);
	for (unsigned int place = 0; place < w->segs.count; place++) {
		unsigned int seg = seg_on_pin(g, sim_pin(&w->segs, place));

		s->seg[place] = seg;
		s->place[seg] = place;
		if (w->double_segments)
			s->place[seg ^ 1] = place;
	}
}

void sim_scan_update(struct sim_glass *g)
{
	map_lines(g, &g->scan);
	map_places(g, &g->scan);
	g->scan.valid = true;
}
