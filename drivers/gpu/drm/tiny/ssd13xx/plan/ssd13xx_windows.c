// SPDX-License-Identifier: GPL-2.0
/*
 * Covering the changed bytes with windows.
 *
 * A window needs only a column command if it is beside the last one, on the same
 * lines, or begins on the line where that one ended. So the lines are cut into
 * bands, by dynamic programming, and within a band each gap is bridged or skipped,
 * whichever is cheaper. Prices here are in bytes: a @window costs so many before
 * its data, and one that needs only its columns set costs @beside.
 */

#include <linux/bitmap.h>
#include <linux/limits.h>
#include <linux/math.h>

#include "ssd13xx_plan.h"

/* Trying every height gains under 1%; taller windows come from joining bands. */
static const u8 ssd13xx_band_heights[] = { 1, 2, 3, 4, 6, 8, 12, 16 };

/* Add the changes in lines @y1 up to @y2 to the bitmap @cols. */
static void ssd13xx_band_add(const struct ssd13xx_diff *diff, unsigned long *cols,
			     unsigned int y1, unsigned int y2)
{
	unsigned int i, y;

	for (i = 0; i < diff->stride; i++)
		for (y = y1; y < y2; y++)
			cols[i] |= diff->map[y * diff->stride + i];
}

static unsigned int ssd13xx_band_price(const unsigned long *cols, unsigned int longs,
				       unsigned int height, unsigned int window,
				       unsigned int beside)
{
	unsigned int i, first, last, gap, end = -beside - 1, price = 0, windows = 0;
	unsigned long firsts, lasts;

	for (i = 0; i < longs; i++) {
		firsts = cols[i] & ~(cols[i] << 1);
		lasts = cols[i] & ~(cols[i] >> 1);

		for (; firsts; firsts &= firsts - 1, lasts &= lasts - 1) {
			first = i * BITS_PER_LONG + __ffs(firsts);
			last = i * BITS_PER_LONG + __ffs(lasts);
			gap = (first - end) * height;
			windows += gap > beside;
			price += min(gap, beside) + (last + 1 - first) * height;
			end = last + 1;
		}
	}

	return price + (windows > 1 ? window - beside : 0);
}

/* For each line, the height of the band that should start there, if one does */
static void ssd13xx_cut_bands(const struct ssd13xx_diff *diff, unsigned int window,
			      unsigned int beside, u8 *heights)
{
	unsigned int i, price, end, next, y = diff->bounds.y2;
	DECLARE_BITMAP(cols, SSD13XX_MAX_BYTES);
	u16 rest[SSD13XX_MAX_ROWS + 1];

	for (rest[y] = 0; y-- > diff->bounds.y1;) {
		heights[y] = 1;
		rest[y] = rest[y + 1];
		if (!ssd13xx_diff_has_line(diff, y)) {
			rest[y] += ssd13xx_diff_has_line(diff, y + 1) ? window - beside : 0;
			continue;
		}

		bitmap_zero(cols, SSD13XX_MAX_BYTES);
		rest[y] = U16_MAX;
		for (i = 0, end = y; i < ARRAY_SIZE(ssd13xx_band_heights); i++, end = next) {
			next = min_t(unsigned int, y + ssd13xx_band_heights[i], diff->bounds.y2);
			ssd13xx_band_add(diff, cols, end, next);
			price = ssd13xx_band_price(cols, diff->stride, next - y, window, beside) +
				rest[next];
			if (price <= rest[y]) {
				rest[y] = price;
				heights[y] = next - y;
			} else if (price > rest[y] + window) {
				break;
			}
		}
	}
}

/* Grow one of the last few of @count boxes over @box, if that wastes less than @limit. */
static bool ssd13xx_join(struct ssd13xx_box *boxes, unsigned int count, struct ssd13xx_box box,
			 int limit)
{
	struct ssd13xx_box *best = NULL, *old;
	int waste;

	for (old = boxes + count - min(count, 8U); old < boxes + count; old++) {
		waste = ssd13xx_box_area(ssd13xx_box_union(*old, box)) -
			ssd13xx_box_area(*old) - ssd13xx_box_area(box);
		if (waste < limit) {
			limit = waste;
			best = old;
		}
	}

	if (best)
		*best = ssd13xx_box_union(*best, box);

	return best;
}

static unsigned int ssd13xx_cover(const struct ssd13xx_diff *diff, unsigned int cell,
				  unsigned int window, unsigned int beside,
				  struct ssd13xx_box *boxes)
{
	unsigned int x, end, y, count = 0;
	DECLARE_BITMAP(cols, SSD13XX_MAX_BYTES);
	u8 heights[SSD13XX_MAX_ROWS];
	struct ssd13xx_box box = { };

	ssd13xx_cut_bands(diff, window, beside, heights);

	for (y = diff->bounds.y1; y < diff->bounds.y2; y += heights[y]) {
		bitmap_zero(cols, SSD13XX_MAX_BYTES);
		ssd13xx_band_add(diff, cols, y, y + heights[y]);

		for (x = find_first_bit(cols, diff->cols); x < diff->cols;) {
			box.x1 = round_down(x, cell);
			do {
				end = find_next_zero_bit(cols, diff->cols, x);
				x = find_next_bit(cols, diff->cols, end);
			} while (x < diff->cols && (x - end) * heights[y] <= beside);
			box.x2 = round_up(end, cell);
			box.y1 = y;
			box.y2 = y + heights[y];

			if (!ssd13xx_join(boxes, count, box,
					  count < SSD13XX_MAX_BOXES ? beside : INT_MAX))
				boxes[count++] = box;
		}
	}

	return count;
}

/* The bytes at the end of @box that have not changed */
static unsigned int ssd13xx_clean_tail(const struct ssd13xx_diff *diff, struct ssd13xx_box box)
{
	unsigned int last, tail = 0, y = box.y2;

	while (y-- > box.y1) {
		last = find_last_bit(diff->map + y * diff->stride, box.x2);
		if (last >= box.x1 && last < box.x2)
			return tail + box.x2 - 1 - last;
		tail += box.x2 - box.x1;
	}

	return 0;
}

/* A write that stops early loses the pointer, which costs @loss if the next could use it. */
static void ssd13xx_trim(const struct ssd13xx_diff *diff, unsigned int cell, unsigned int loss,
			 struct ssd13xx_box *boxes, unsigned int count)
{
	struct ssd13xx_box *box, *end = boxes + count;
	unsigned int tail;

	for (box = boxes; box < end; box++) {
		tail = round_down(ssd13xx_clean_tail(diff, *box), cell);
		if (tail > loss || box + 1 == end ||
		    (box[1].y1 != box->y1 && box[1].y1 != box->y2))
			box->unsent = tail;
	}
}

struct ssd13xx_route ssd13xx_route_windows(struct ssd13xx_planner *p,
					   const struct ssd13xx_cost *cost, enum ssd13xx_mode mode)
{
	const struct ssd13xx_layout *layout = &p->layout;
	unsigned int both = SSD13XX_SET_COLS | SSD13XX_SET_LINES;
	unsigned int one = layout->write_command || layout->plain ? both : SSD13XX_SET_COLS;
	unsigned int window = cost->transfer + ssd13xx_price_move(layout, cost, both);
	unsigned int beside = cost->transfer + ssd13xx_price_move(layout, cost, one);
	bool turned = mode == SSD13XX_BY_COLUMNS;
	struct ssd13xx_box *boxes = turned ? p->other : p->by_lines;
	const struct ssd13xx_diff *diff = turned ? &p->turned : &p->diff;
	unsigned int count;

	if (turned)
		ssd13xx_diff_transpose(&p->diff, &p->turned);

	count = ssd13xx_cover(diff, layout->cell, window / cost->byte, beside / cost->byte, boxes);
	if (!layout->plain)
		ssd13xx_trim(diff, layout->cell, (window - beside) / cost->byte, boxes, count);

	return (struct ssd13xx_route) { boxes, count, mode };
}
