// SPDX-License-Identifier: GPL-2.0
/*
 * Noticing that a picture is already in RAM, further up or down. Trying every
 * start line would cost more than the conversion, so a few short strips of the
 * picture are looked for in RAM, and each find is a vote for a start line.
 */

#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ssd13xx_plan.h"

#define SSD13XX_PROBES	16

/* A vote for each start line at which RAM already has @strip, from byte @x of @row */
static void ssd13xx_vote(const struct ssd13xx_planner *p, u64 strip, unsigned int x,
			 unsigned int row, u8 *votes)
{
	unsigned int lines = p->layout.lines, step = p->layout.pitch / sizeof(u64);
	const u64 *ram = (const u64 *)(p->shadow + x);
	unsigned int line, same;
	u64 differs;

	if (p->layout.bpp == 4) {
#pragma GCC unroll 8
		for (line = 0; line < lines; line++, ram += step)
			if (unlikely(*ram == strip))
				votes[(line + lines - row) % lines]++;
		return;
	}

	/* The eight rows of a page at once */
	for (line = 0; line < lines; line++, ram += step) {
		differs = *ram ^ strip * 0xff;
		differs |= differs >> 32;
		differs |= differs >> 16;
		for (same = (u8)~(differs | differs >> 8); same; same &= same - 1)
			votes[(8 * (line + lines) + __ffs(same) - row) % (8 * lines)]++;
	}
}

/* Let the first strip of @row that has changed cast its votes; a flat one only if @any. */
static bool ssd13xx_probe_row(const struct ssd13xx_planner *p, const u8 *picture,
			      unsigned int row, bool any, u8 *votes)
{
	const struct ssd13xx_layout *layout = &p->layout;
	unsigned int i, x, at = (p->start + row) % ssd13xx_ram_rows(layout);
	u64 strip;

	if (!ssd13xx_diff_has_line(&p->diff, at >> ssd13xx_line_shift(layout)))
		return false;

	for (i = 0; i < layout->pitch; i += 8) {
		/* Each row begins elsewhere, so that the probes spread over the width. */
		x = (i + row * 24) % layout->pitch;
		strip = ssd13xx_image_strip(layout, picture, x, row);
		if ((!any && strip == rol64(strip, 8)) ||
		    strip == ssd13xx_image_strip(layout, p->shadow, x, at))
			continue;

		ssd13xx_vote(p, strip, x, row, votes);
		return true;
	}

	return false;
}

static unsigned int ssd13xx_probe_rows(const struct ssd13xx_planner *p, const u8 *picture,
				       bool any, u8 *votes)
{
	unsigned int i, row, probes = 0;

	/* An odd stride visits every row, and spreads the first few over the glass. */
	for (i = 0; i < SSD13XX_MAX_ROWS && probes < SSD13XX_PROBES; i++) {
		row = i * 49 % SSD13XX_MAX_ROWS;
		if (row < p->layout.height)
			probes += ssd13xx_probe_row(p, picture, row, any, votes);
	}

	return probes;
}

/**
 * ssd13xx_scroll_guess - Suggest start lines at which a picture is cheap
 * @p: The planner, whose diff is that of @picture at the present start line
 * @picture: What the glass is to show
 * @guesses: Gets up to SSD13XX_SCROLL_GUESSES others, the likeliest first
 *
 * Return: How many.
 */
unsigned int ssd13xx_scroll_guess(const struct ssd13xx_planner *p, const u8 *picture, u8 *guesses)
{
	unsigned int ring = ssd13xx_ram_rows(&p->layout), start = p->start;
	unsigned int i, at, best, count, needed, probes;
	u8 votes[SSD13XX_MAX_ROWS] = {};

	/* Flat strips match in many places, but stripes have no others. */
	probes = ssd13xx_probe_rows(p, picture, false, votes) ?:
		 ssd13xx_probe_rows(p, picture, true, votes);

	needed = probes / 4 + 1;
	for (count = 0; count < SSD13XX_SCROLL_GUESSES && memchr_inv(votes, 0, ring); count++) {
		/* Outwards from @start, so that the shorter move wins a tie */
		best = start;
		for (i = 2; i <= ring; i++) {
			at = (i & 1 ? start + ring - i / 2 : start + i / 2) % ring;
			if (votes[at] > votes[best])
				best = at;
		}

		if (votes[best] < needed)
			break;

		guesses[count] = best;
		needed = max(needed, votes[best] * 3U / 4);
		votes[best] = 0;
	}

	return count;
}
