/* SPDX-License-Identifier: GPL-2.0 */
/* How a picture lies in a controller's RAM */

#ifndef SSD13XX_LAYOUT_H
#define SSD13XX_LAYOUT_H

#include <linux/types.h>

/**
 * struct ssd13xx_layout - The glass, in RAM's terms
 * @width: Of the glass, in pixels
 * @height: Of the glass, in pixels
 * @bpp: 1: a line is a page, whose bytes each hold 8 rows, the top one in bit 0.
 *	 4: a line is a row, whose bytes each hold 2 pixels, the left one on top.
 *	 8: a line is a row, whose bytes each hold one pixel's 4 bits twice.
 *	 16: a line is a row of RGB565 pixels, the high byte first.
 * @cell: Bytes at one column address of a line: 1 or 2
 * @cols: Column addresses that are behind the glass
 * @pitch: Their bytes, rounded up so that images can be handled 64 bits at a time
 * @lines: Lines in RAM
 * @first_col: Address of the glass's first column
 * @ram_cols: Column addresses in RAM
 * @home: RAM row of the glass's top row, until the picture scrolls
 * @scrolls: The start line turns RAM's rows as a ring
 * @has_pages: The controller has page addressing
 * @has_windows: The controller has window addressing
 * @has_vertical: Its windows can also be filled column by column
 * @write_command: Each write takes a whole window and a command of its own
 * @plain: Each write has its whole address before it, and fills its window
 *
 * An image holds the glass's columns only. A picture is an image that starts at
 * the glass's top row; a RAM image has all @lines.
 */
struct ssd13xx_layout {
	unsigned int width, height, bpp;
	unsigned int cell, cols, pitch, lines;
	unsigned int first_col, ram_cols;
	unsigned int home;
	bool scrolls, has_pages, has_windows, has_vertical, write_command, plain;
};

/* log2 of the rows in a line */
static inline unsigned int ssd13xx_line_shift(const struct ssd13xx_layout *layout)
{
	return layout->bpp == 1 ? 3 : 0;
}

static inline unsigned int ssd13xx_ram_rows(const struct ssd13xx_layout *layout)
{
	return layout->lines << ssd13xx_line_shift(layout);
}

/* The lines that the first @rows rows reach into */
static inline unsigned int ssd13xx_lines(const struct ssd13xx_layout *layout, unsigned int rows)
{
	return layout->bpp == 1 ? (rows + 7) / 8 : rows;
}

static inline size_t ssd13xx_picture_size(const struct ssd13xx_layout *layout)
{
	return ssd13xx_lines(layout, layout->height) * layout->pitch;
}

static inline size_t ssd13xx_ram_size(const struct ssd13xx_layout *layout)
{
	return layout->lines * layout->pitch;
}

#endif
