// SPDX-License-Identifier: GPL-2.0
/*
 * The planner: pick a start line, draw up a few routes that would make RAM
 * right, and keep the cheapest.
 */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "ssd13xx_compat.h"
#include "ssd13xx_plan.h"

static bool ssd13xx_diff_alloc(struct ssd13xx_diff *diff, unsigned int cols, unsigned int lines)
{
	diff->cols = cols;
	diff->stride = BITS_TO_LONGS(cols);
	diff->map = kcalloc(lines * diff->stride, sizeof(long), GFP_KERNEL);

	return diff->map;
}

struct ssd13xx_planner *ssd13xx_planner_create(const struct ssd13xx_layout *layout)
{
	struct ssd13xx_planner *p = kzalloc(sizeof(*p), GFP_KERNEL);

	if (!p)
		return NULL;

	p->layout = *layout;
	p->start = layout->home;
	p->shadow = kzalloc(ssd13xx_ram_size(layout), GFP_KERNEL);
	p->spare = kzalloc(ssd13xx_ram_size(layout), GFP_KERNEL);
	if (!p->shadow || !p->spare ||
	    !ssd13xx_diff_alloc(&p->diff, layout->bytes, layout->lines) ||
	    (layout->has_columns &&
	     !ssd13xx_diff_alloc(&p->turned, layout->lines, layout->bytes))) {
		ssd13xx_planner_destroy(p);
		return NULL;
	}

	return p;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_planner_create);

void ssd13xx_planner_destroy(struct ssd13xx_planner *p)
{
	if (!p)
		return;

	kfree(p->turned.map);
	kfree(p->diff.map);
	kfree(p->spare);
	kfree(p->shadow);
	kfree(p);
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_planner_destroy);

/* Lay out @picture at @start in the spare image, and roughly price the change. */
static unsigned int ssd13xx_try_start(struct ssd13xx_planner *p, const struct ssd13xx_cost *cost,
				      const u8 *picture, unsigned int start)
{
	if (p->layout.height < ssd13xx_ram_rows(&p->layout))
		memcpy(p->spare, p->shadow, ssd13xx_ram_size(&p->layout));
	ssd13xx_image_place(&p->layout, p->spare, picture, start);
	ssd13xx_diff(&p->layout, &p->diff, p->shadow, p->spare);

	return (p->diff.bytes + p->diff.runs) * cost->byte;
}

/* Leaves the spare image and the diff as they are for the start line that it returns. */
static unsigned int ssd13xx_pick_start(struct ssd13xx_planner *p, const struct ssd13xx_cost *cost,
				       const u8 *picture, unsigned int slack)
{
	/* Moving the start line costs about as much as one short address command. */
	unsigned int scroll_cost = ssd13xx_price_move(&p->layout, cost, SSD13XX_SET_MODE);
	unsigned int staying = ssd13xx_try_start(p, cost, picture, p->start);
	u8 guesses[SSD13XX_SCROLL_GUESSES];
	unsigned int i, count;

	if (!p->layout.scrolls || staying <= 2 * scroll_cost)
		return p->start;

	count = ssd13xx_scroll_guess(p, picture, guesses);
	for (i = 0; i < count; i++) {
		if (ssd13xx_try_start(p, cost, picture, guesses[i]) + scroll_cost >= staying)
			continue;

		p->start_order = ssd13xx_steady_order(p, guesses[i], slack);
		if (p->start_order != SSD13XX_START_STAYS)
			return guesses[i];
	}

	if (count)
		ssd13xx_try_start(p, cost, picture, p->start);

	return p->start;
}

/*
 * After scrolling by single rows, a line of text straddles two pages and costs twice
 * as much to change. A black picture is the chance to move back unseen.
 */
static bool ssd13xx_try_home(struct ssd13xx_planner *p, const u8 *picture)
{
	const struct ssd13xx_layout *layout = &p->layout;

	if (layout->bpp != 1 || memchr_inv(picture, 0, ssd13xx_picture_size(layout)))
		return false;

	memcpy(p->spare, p->shadow, ssd13xx_ram_size(layout));
	ssd13xx_image_place(layout, p->spare, picture, p->start);
	ssd13xx_image_place(layout, p->spare, picture, layout->home);
	ssd13xx_diff(layout, &p->diff, p->shadow, p->spare);
	if (p->start != layout->home)
		p->start_order = SSD13XX_START_LAST;

	return true;
}

/* One box: a window, or else a write to each of its pages. Replaces the last such route. */
static struct ssd13xx_route ssd13xx_route_box(struct ssd13xx_planner *p, struct ssd13xx_box box)
{
	unsigned int i, count = box.y2 - box.y1;

	p->whole[0] = box;
	if (p->layout.has_windows)
		return (struct ssd13xx_route) { p->whole, 1, SSD13XX_BY_LINES };

	for (i = 0; i < count; i++)
		p->whole[i] = (struct ssd13xx_box) { box.x1, box.y1 + i, box.x2, box.y1 + i + 1 };

	return (struct ssd13xx_route) { p->whole, count, SSD13XX_BY_PAGES };
}

/* A route, and its price from where the cursor is */
struct ssd13xx_offer {
	struct ssd13xx_route route;
	unsigned int price;
};

static struct ssd13xx_offer ssd13xx_offer(struct ssd13xx_planner *p,
					  const struct ssd13xx_cost *cost,
					  struct ssd13xx_route route)
{
	return (struct ssd13xx_offer) {
		route, ssd13xx_price_route(&p->layout, cost, p->cursor, &route)
	};
}

static void ssd13xx_weigh(struct ssd13xx_planner *p, const struct ssd13xx_cost *cost,
			  struct ssd13xx_offer *best, struct ssd13xx_route route)
{
	struct ssd13xx_offer offer = ssd13xx_offer(p, cost, route);
	bool to_pages = route.mode == SSD13XX_BY_PAGES && p->cursor.mode != route.mode;

	/* The six bytes that open the window for pages may serve many frames. */
	if (offer.price < best->price + (to_pages ? 6 * cost->byte : 0))
		*best = offer;
}

/* The lines behind the glass, until it scrolls */
static struct ssd13xx_box ssd13xx_home_box(const struct ssd13xx_layout *layout)
{
	return (struct ssd13xx_box) { 0, ssd13xx_lines(layout, layout->home), layout->bytes,
				      ssd13xx_lines(layout, layout->home + layout->height) };
}

static struct ssd13xx_offer ssd13xx_pick_route(struct ssd13xx_planner *p,
					       const struct ssd13xx_cost *cost)
{
	const struct ssd13xx_layout *layout = &p->layout;
	struct ssd13xx_box bounds = p->diff.bounds, habit = p->habit, whole;
	struct ssd13xx_offer best = { };
	unsigned int price;

	if (!p->diff.bytes)
		return best;

	whole = ssd13xx_box_union(bounds, ssd13xx_home_box(layout));
	price = ssd13xx_offer(p, cost, ssd13xx_route_box(p, whole)).price;
	best = ssd13xx_offer(p, cost, ssd13xx_route_box(p, bounds));

	/* Where nearly every byte has changed, more windows cannot gain much. */
	if (layout->has_windows && p->diff.bytes < ssd13xx_box_area(bounds) * 63 / 64)
		ssd13xx_weigh(p, cost, &best, ssd13xx_route_windows(p, cost, SSD13XX_BY_LINES));

	if (layout->has_pages)
		ssd13xx_weigh(p, cost, &best, ssd13xx_route_pages(p, cost));
	else if (layout->has_columns && best.route.count > 2)
		ssd13xx_weigh(p, cost, &best, ssd13xx_route_windows(p, cost, SSD13XX_BY_COLUMNS));

	/* The window may still be open on all of the glass, and then that needs no address. */
	if (price < best.price)
		best = ssd13xx_offer(p, cost, ssd13xx_route_box(p, whole));

	/*
	 * A window that is written whole needs no address the next time. So where
	 * the changes keep to one box, setting it up counts as free.
	 */
	if (layout->has_windows && !layout->write_command && !layout->plain &&
	    ssd13xx_box_area(ssd13xx_box_union(habit, bounds)) == ssd13xx_box_area(habit) &&
	    ssd13xx_price_data(cost, ssd13xx_box_area(habit)) <= best.price)
		return ssd13xx_offer(p, cost, ssd13xx_route_box(p, habit));

	p->habit = bounds;

	return best;
}

/**
 * ssd13xx_plan_lines - Plan to send lines of the shadow as they are
 * @p: The planner
 * @y1: The first line
 * @y2: The line after the last
 *
 * Return: The route, valid until the next plan.
 */
struct ssd13xx_route ssd13xx_plan_lines(struct ssd13xx_planner *p, unsigned int y1,
					unsigned int y2)
{
	return ssd13xx_route_box(p, (struct ssd13xx_box) { 0, y1, p->layout.bytes, y2 });
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_plan_lines);

/**
 * ssd13xx_plan - Plan the cheapest way to show a picture
 * @p: The planner; its shadow and start line become what the controller is to hold
 * @cost: The bus
 * @picture: What the glass is to show
 * @slack: 0, except for the console. That changes its last line and scrolls in one
 *	   frame, which counts as a scroll if fewer lit pixels than this stand still there.
 *
 * Return: The parts of the new shadow to send, valid until the next plan.
 */
struct ssd13xx_route ssd13xx_plan(struct ssd13xx_planner *p, const struct ssd13xx_cost *cost,
				  const u8 *picture, unsigned int slack)
{
	unsigned int start = p->layout.home;
	struct ssd13xx_route route;

	p->start_order = SSD13XX_START_STAYS;
	ssd13xx_steady_watch(p, picture);
	if (!ssd13xx_try_home(p, picture))
		start = ssd13xx_pick_start(p, cost, picture, slack);

	route = ssd13xx_pick_route(p, cost).route;
	route.scrolling = start != p->start && route.mode == SSD13XX_BY_LINES;
	swap(p->shadow, p->spare);
	p->start = start;

	return route;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_plan);
