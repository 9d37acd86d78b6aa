/* SPDX-License-Identifier: GPL-2.0 */
/* Boxes of RAM, and the order in which to write them */

#ifndef SSD13XX_ROUTE_H
#define SSD13XX_ROUTE_H

#include <linux/minmax.h>

#include "ssd13xx_move.h"

/* No controller has more columns, or more rows. */
#define SSD13XX_MAX_SIDE	160

#define SSD13XX_MAX_BOXES	256

/*
 * Columns @x1 up to @x2 of lines @y1 up to @y2 of a RAM image, the ends left out.
 * Its last @unsent cells are already right, so the write stops before them.
 */
struct ssd13xx_box {
	u8 x1, y1, x2, y2;
	u16 unsent;
};

/* The cells that writing it takes */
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

/**
 * struct ssd13xx_route - The writes of one frame
 * @boxes: In order. They are transposed for SSD13XX_VERTICAL, so that both window
 *	   modes share their code, and one line high for SSD13XX_PAGED.
 * @count: How many
 * @mode: How they are addressed
 * @scrolling: The next frame's first write is likely to begin just below the last
 */
struct ssd13xx_route {
	const struct ssd13xx_box *boxes;
	unsigned int count;
	enum ssd13xx_mode mode;
	bool scrolling;
};

#endif
