// SPDX-License-Identifier: GPL-2.0
/* The controller's address pointer: the commands that a write needs, and their price */

#include <linux/bitops.h>
#include <linux/math.h>

#include "ssd13xx_compat.h"
#include "ssd13xx_plan.h"

static unsigned int ssd13xx_move_paged(const struct ssd13xx_layout *layout,
				       struct ssd13xx_cursor *cursor, struct ssd13xx_box box)
{
	unsigned int col = layout->first_col + box.x1;
	unsigned int steps = 0, wrong = 0xff;

	/*
	 * The manuals leave open whether a lone nibble joins the running pointer
	 * or the column last set, so one is left out only where both have it.
	 */
	if (cursor->known && cursor->x == box.x1)
		wrong = 0;
	else if (cursor->known)
		wrong = (col ^ (layout->first_col + cursor->x)) |
			(col ^ (layout->first_col + cursor->window.x1));

	if (!cursor->known || cursor->y != box.y1)
		steps |= SSD13XX_SET_PAGE;
	if (wrong & 0x0f)
		steps |= SSD13XX_SET_COL_LOW;
	if (wrong & 0xf0)
		steps |= SSD13XX_SET_COL_HIGH;
	if (wrong)
		cursor->window.x1 = box.x1;

	/* Where the pointer goes from the last column is open too. */
	cursor->known = layout->first_col + box.x2 < layout->ram_cols;
	cursor->x = box.x2;
	cursor->y = box.y1;

	return steps;
}

static unsigned int ssd13xx_move_window(const struct ssd13xx_layout *layout,
					struct ssd13xx_cursor *cursor,
					const struct ssd13xx_route *route, unsigned int i)
{
	struct ssd13xx_box box = route->boxes[i], *window = &cursor->window;
	bool onward = i + 1 < route->count ? route->boxes[i + 1].y1 != box.y1 : route->scrolling;
	bool turned = route->mode == SSD13XX_BY_COLUMNS;
	unsigned int steps = 0;

	if (!cursor->known || window->x1 != box.x1 || window->x2 != box.x2) {
		steps |= turned ? SSD13XX_SET_LINES : SSD13XX_SET_COLS;
		window->x1 = box.x1;
		window->x2 = box.x2;
	}

	/*
	 * A window that ends with the box wraps the pointer back to its top, for a
	 * box beside it or the same box in the next frame. A longer one leaves the
	 * pointer on the line below.
	 */
	if (!cursor->known || cursor->y != box.y1 || window->y2 < box.y2) {
		steps |= turned ? SSD13XX_SET_COLS : SSD13XX_SET_LINES;
		window->y1 = box.y1;
		window->y2 = box.y2;
		if (onward && !layout->plain)
			window->y2 = turned ? layout->bytes : layout->lines;
	}

	cursor->known = !layout->write_command && !box.unsent;
	cursor->y = box.y2 < window->y2 ? box.y2 : window->y1;

	return steps;
}

/**
 * ssd13xx_cursor_move - Work out how to address one box of a route
 * @layout: The glass
 * @cursor: Left as it will be after the box's last byte
 * @route: The route
 * @i: Which of its boxes
 *
 * Return: What to tell the controller before the box's first byte.
 */
struct ssd13xx_move ssd13xx_cursor_move(const struct ssd13xx_layout *layout,
					struct ssd13xx_cursor *cursor,
					const struct ssd13xx_route *route, unsigned int i)
{
	struct ssd13xx_box box = route->boxes[i];
	unsigned int steps = 0;

	/* The manual has page addressing wrap at the window's end, so that is opened up. */
	if (cursor->mode != route->mode) {
		steps = SSD13XX_SET_MODE;
		if (route->mode == SSD13XX_BY_PAGES)
			steps |= SSD13XX_OPEN_WINDOW;
		cursor->mode = route->mode;
		cursor->known = false;
	}

	if (layout->plain)
		cursor->known = false;

	if (route->mode == SSD13XX_BY_PAGES) {
		steps |= ssd13xx_move_paged(layout, cursor, box);
	} else {
		steps |= ssd13xx_move_window(layout, cursor, route, i);
		box.y2 = cursor->window.y2;
	}

	if (route->mode == SSD13XX_BY_COLUMNS)
		box = ssd13xx_box_transpose(box);

	return (struct ssd13xx_move) {
		.steps = steps,
		.mode = route->mode,
		.col1 = layout->first_col + box.x1 / layout->cell,
		.col2 = layout->first_col + box.x2 / layout->cell - 1,
		.line1 = box.y1,
		.line2 = box.y2 - 1,
	};
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_cursor_move);

unsigned int ssd13xx_price_move(const struct ssd13xx_layout *layout,
				const struct ssd13xx_cost *cost, unsigned int steps)
{
	/* Command bytes, in the order of the steps' bits */
	static const u8 lengths[] = { 6, 2, 3, 3, 1, 1, 1 };
	unsigned int bytes = layout->write_command;

	for (; steps; steps &= steps - 1)
		bytes += lengths[__ffs(steps)];

	if (!bytes || ssd13xx_cost_rides(cost, bytes))
		return bytes * cost->rider;

	/* A chip with a write command takes arguments as data: D/C changes at each. */
	return (layout->write_command ? 5 : 1) * cost->transfer + bytes * cost->byte;
}

unsigned int ssd13xx_price_data(const struct ssd13xx_cost *cost, unsigned int bytes)
{
	return DIV_ROUND_UP(bytes, cost->payload) * cost->transfer + bytes * cost->byte;
}

unsigned int ssd13xx_price_route(const struct ssd13xx_layout *layout,
				 const struct ssd13xx_cost *cost, struct ssd13xx_cursor cursor,
				 const struct ssd13xx_route *route)
{
	unsigned int i, price = 0;

	for (i = 0; i < route->count; i++) {
		struct ssd13xx_move move = ssd13xx_cursor_move(layout, &cursor, route, i);

		price += ssd13xx_price_move(layout, cost, move.steps) +
			 ssd13xx_price_data(cost, ssd13xx_box_area(route->boxes[i]));
	}

	return price;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_price_route);
