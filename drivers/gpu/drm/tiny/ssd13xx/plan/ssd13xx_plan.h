/* SPDX-License-Identifier: GPL-2.0 */
/* Choosing what to send. Pure: no device, bus, lock or opcode. */

#ifndef SSD13XX_PLAN_H
#define SSD13XX_PLAN_H

#include <linux/bits.h>
#include <linux/minmax.h>

#include "ssd13xx_image.h"

/* The largest RAM image */
#define SSD13XX_MAX_BYTES	240
#define SSD13XX_MAX_ROWS	128

#define SSD13XX_MAX_BOXES	256
#define SSD13XX_SCROLL_GUESSES	2

/**
 * struct ssd13xx_cost - What traffic costs, in bus clocks
 * @transfer: Each transfer, before its first useful byte
 * @byte: Each byte
 * @rider: Each command byte that shares the data's transfer; 0 if none can
 * @payload: Data bytes that fit in one transfer
 */
struct ssd13xx_cost {
	unsigned int transfer, byte, rider, payload;
};

/* Whether @count command bytes are cheaper in the data's transfer than in their own */
static inline bool ssd13xx_cost_rides(const struct ssd13xx_cost *cost, unsigned int count)
{
	return cost->rider && 2 * count < cost->payload &&
	       count * cost->rider < cost->transfer + count * cost->byte;
}

/*
 * Bytes @x1 up to @x2 of lines @y1 up to @y2 of a RAM image, the ends left out.
 * Writing it stops @unsent bytes early.
 */
struct ssd13xx_box {
	u8 x1, y1, x2, y2;
	u16 unsent;
};

static inline unsigned int ssd13xx_box_area(struct ssd13xx_box box)
{
	return (box.x2 - box.x1) * (box.y2 - box.y1) - box.unsent;
}

static inline struct ssd13xx_box ssd13xx_box_union(struct ssd13xx_box a, struct ssd13xx_box b)
{
	return (struct ssd13xx_box) {
		min(a.x1, b.x1), min(a.y1, b.y1), max(a.x2, b.x2), max(a.y2, b.y2)
	};
}

static inline struct ssd13xx_box ssd13xx_box_transpose(struct ssd13xx_box box)
{
	return (struct ssd13xx_box) { box.y1, box.x1, box.y2, box.x2 };
}

enum ssd13xx_mode {
	SSD13XX_BY_LINES,	/* windows, filled line by line */
	SSD13XX_BY_COLUMNS,	/* windows, filled column by column; x and y change places */
	SSD13XX_BY_PAGES,	/* page addressing; each box is one line high */
};

/* When the start line moves, relative to a frame's writes */
enum ssd13xx_start_order {
	SSD13XX_START_STAYS,
	SSD13XX_START_FIRST,
	SSD13XX_START_LAST,
};

/* Boxes to write, in order. If it is @scrolling, the next route may begin just below. */
struct ssd13xx_route {
	const struct ssd13xx_box *boxes;
	unsigned int count;
	enum ssd13xx_mode mode;
	bool scrolling;
};

/**
 * struct ssd13xx_cursor - Where the controller will put the next byte
 * @mode: The addressing mode
 * @known: The rest is valid
 * @x: The pointer
 * @y: The pointer
 * @window: With page addressing, only the column that was last set, in x1
 */
struct ssd13xx_cursor {
	enum ssd13xx_mode mode;
	bool known;
	u8 x, y;
	struct ssd13xx_box window;
};

#define SSD13XX_OPEN_WINDOW	BIT(0)
#define SSD13XX_SET_MODE	BIT(1)
#define SSD13XX_SET_COLS	BIT(2)
#define SSD13XX_SET_LINES	BIT(3)
#define SSD13XX_SET_PAGE	BIT(4)
#define SSD13XX_SET_COL_LOW	BIT(5)
#define SSD13XX_SET_COL_HIGH	BIT(6)

/* The @steps that take the pointer to a box, and their RAM addresses, ends included */
struct ssd13xx_move {
	u8 steps, mode;
	u8 col1, col2, line1, line2;
};

struct ssd13xx_move ssd13xx_cursor_move(const struct ssd13xx_layout *layout,
					struct ssd13xx_cursor *cursor,
					const struct ssd13xx_route *route, unsigned int i);

/**
 * struct ssd13xx_diff - The bytes in which two RAM images differ
 * @map: A bitmap for each line
 * @stride: Longs from one line's bitmap to the next
 * @cols: Bits in one line's bitmap
 * @bounds: The box around them all
 * @bytes: How many there are
 * @runs: Roughly how many stretches they form
 */
struct ssd13xx_diff {
	unsigned long *map;
	unsigned int stride, cols;
	struct ssd13xx_box bounds;
	unsigned int bytes, runs;
};

void ssd13xx_diff(const struct ssd13xx_layout *layout, struct ssd13xx_diff *diff,
		  const u8 *old, const u8 *new);
void ssd13xx_diff_transpose(const struct ssd13xx_diff *diff, struct ssd13xx_diff *turned);

static inline bool ssd13xx_diff_has_line(const struct ssd13xx_diff *diff, unsigned int y)
{
	unsigned long any = 0;
	unsigned int i;

	for (i = 0; i < diff->stride; i++)
		any |= diff->map[y * diff->stride + i];

	return any;
}

/* A pixel of the glass that stood still while the rest scrolled */
struct ssd13xx_mark {
	bool found;
	u16 x, y, level;
};

/**
 * struct ssd13xx_planner - What the controller holds, and room to plan in
 * @layout: The glass
 * @shadow: The controller's RAM, once the last route has been written
 * @spare: A second RAM image, free for other use between plans
 * @start: The start line that goes with @shadow
 * @start_order: When the last plan wants it sent
 * @mark: Not to be disturbed by scrolling
 * @cursor: Moved by whoever writes a route
 * @habit: Where the last frames changed
 * @diff: From @shadow to @spare
 * @turned: @diff transposed, if the controller can write by columns
 * @by_lines: Room for a route
 * @other: Room for a route by columns or by pages; no controller uses both
 * @whole: Room for a route that is one box, if need be cut into pages
 */
struct ssd13xx_planner {
	struct ssd13xx_layout layout;
	u8 *shadow, *spare;
	unsigned int start;
	enum ssd13xx_start_order start_order;
	struct ssd13xx_mark mark;
	struct ssd13xx_cursor cursor;
	struct ssd13xx_box habit;
	struct ssd13xx_diff diff, turned;
	struct ssd13xx_box by_lines[SSD13XX_MAX_BOXES], other[SSD13XX_MAX_BOXES];
	struct ssd13xx_box whole[SSD13XX_MAX_ROWS / 8];
};

struct ssd13xx_route ssd13xx_route_windows(struct ssd13xx_planner *planner,
					   const struct ssd13xx_cost *cost, enum ssd13xx_mode mode);
struct ssd13xx_route ssd13xx_route_pages(struct ssd13xx_planner *planner,
					 const struct ssd13xx_cost *cost);

struct ssd13xx_planner *ssd13xx_planner_create(const struct ssd13xx_layout *layout);
void ssd13xx_planner_destroy(struct ssd13xx_planner *planner);

unsigned int ssd13xx_scroll_guess(const struct ssd13xx_planner *planner, const u8 *picture,
				  u8 *guesses);
void ssd13xx_steady_watch(struct ssd13xx_planner *planner, const u8 *picture);
enum ssd13xx_start_order ssd13xx_steady_order(struct ssd13xx_planner *planner, unsigned int start,
					      unsigned int slack);
struct ssd13xx_route ssd13xx_plan(struct ssd13xx_planner *planner,
				  const struct ssd13xx_cost *cost, const u8 *picture,
				  unsigned int slack);
struct ssd13xx_route ssd13xx_plan_lines(struct ssd13xx_planner *planner, unsigned int y1,
					unsigned int y2);

unsigned int ssd13xx_price_move(const struct ssd13xx_layout *layout,
				const struct ssd13xx_cost *cost, unsigned int steps);
unsigned int ssd13xx_price_data(const struct ssd13xx_cost *cost, unsigned int bytes);
unsigned int ssd13xx_price_route(const struct ssd13xx_layout *layout,
				 const struct ssd13xx_cost *cost, struct ssd13xx_cursor cursor,
				 const struct ssd13xx_route *route);

#endif
