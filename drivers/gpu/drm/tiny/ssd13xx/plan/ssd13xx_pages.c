// SPDX-License-Identifier: GPL-2.0
/* Routes by page addressing, where a hop can take as little as one command byte */

#include <linux/bitmap.h>
#include <linux/limits.h>

#include "ssd13xx_plan.h"

/* How many runs are weighed for each place in the order */
#define SSD13XX_LOOKAHEAD	16

/* Bridge each gap that costs less than hopping over it. */
static unsigned int ssd13xx_find_runs(const struct ssd13xx_planner *p,
				      const struct ssd13xx_cost *cost, struct ssd13xx_box *runs)
{
	const struct ssd13xx_layout *layout = &p->layout;
	unsigned int near = ssd13xx_price_move(layout, cost, SSD13XX_SET_COL_LOW);
	unsigned int far = ssd13xx_price_move(layout, cost,
					      SSD13XX_SET_COL_LOW | SSD13XX_SET_COL_HIGH);
	unsigned int x1, x2, y, hop, count = 0;
	struct ssd13xx_box *last;

	if (layout->plain) {
		far = ssd13xx_price_move(layout, cost, SSD13XX_SET_PAGE | SSD13XX_SET_COL_LOW |
						       SSD13XX_SET_COL_HIGH);
		near = far;
	}

	for (y = p->diff.bounds.y1; y < p->diff.bounds.y2; y++) {
		last = NULL;
		for_each_set_bitrange(x1, x2, p->diff.map + y * p->diff.stride, layout->bytes) {
			if (last) {
				hop = (layout->first_col + last->x1) / 16 ==
				      (layout->first_col + x1) / 16 ? near : far;

				/* Each later line may still need a box. */
				if ((x1 - last->x2) * cost->byte <= cost->transfer + hop ||
				    count + layout->lines >= SSD13XX_MAX_BOXES) {
					last->x2 = x2;
					continue;
				}
			}

			last = &runs[count++];
			*last = (struct ssd13xx_box) { x1, y, x2, y + 1 };
		}
	}

	return count;
}

/* The price of going on to @run */
static unsigned int ssd13xx_price_hop(const struct ssd13xx_layout *layout,
				      const struct ssd13xx_cost *cost,
				      struct ssd13xx_cursor cursor, struct ssd13xx_box run)
{
	const struct ssd13xx_route route = { &run, 1, SSD13XX_BY_PAGES };

	return ssd13xx_price_move(layout, cost,
				  ssd13xx_cursor_move(layout, &cursor, &route, 0).steps);
}

struct ssd13xx_route ssd13xx_route_pages(struct ssd13xx_planner *p,
					 const struct ssd13xx_cost *cost)
{
	struct ssd13xx_route route = { p->other, ssd13xx_find_runs(p, cost, p->other),
				       SSD13XX_BY_PAGES };
	struct ssd13xx_cursor cursor = p->cursor;
	unsigned int i, j, best, price, least;
	struct ssd13xx_box run, next;

	if (p->layout.plain)
		return route;

	/* Always go on to the run that is cheapest to reach. */
	for (i = 0; i < route.count; i++) {
		least = UINT_MAX;
		for (j = i; j < min(route.count, i + SSD13XX_LOOKAHEAD); j++) {
			/* A spare byte costs less than moving the pointer one column. */
			run = p->other[j];
			run.x1 -= cursor.known && run.x1 == cursor.x + 1;
			price = ssd13xx_price_hop(&p->layout, cost, cursor, run) +
				(p->other[j].x1 - run.x1) * cost->byte;
			if (price < least) {
				least = price;
				best = j;
				next = run;
			}
		}

		memmove(p->other + i + 1, p->other + i, (best - i) * sizeof(run));
		p->other[i] = next;
		ssd13xx_cursor_move(&p->layout, &cursor, &route, i);
	}

	return route;
}
