/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures in the controller's byte layout. Pure: no device, bus or lock. */

#ifndef SSD13XX_IMAGE_H
#define SSD13XX_IMAGE_H

#include <linux/types.h>

struct drm_color_lut;
struct drm_rect;

/**
 * struct ssd13xx_layout - How the glass lies in the controller's RAM
 * @width: Of the glass, in pixels
 * @height: Of the glass, in pixels
 * @bpp: 1: a line is a page, whose bytes each hold 8 rows, the top one in bit 0.
 *	 4: a line is a row, whose bytes each hold 2 pixels, the left one on top.
 * @bytes: Bytes of a line that are behind the glass
 * @pitch: @bytes, rounded up so that images can be handled 64 bits at a time
 * @lines: Lines in RAM
 * @cell: Bytes at one column address
 * @first_col: Address of the glass's first column
 * @ram_cols: Column addresses in RAM
 * @home: RAM row of the glass's top row, until the picture scrolls
 * @scrolls: The start line turns RAM's rows as a ring
 * @has_pages: The controller has page addressing
 * @has_windows: The controller has window addressing
 * @has_columns: Its windows can also be filled column by column
 * @write_command: Each write takes a whole window and a command of its own
 * @plain: Each write has its whole address before it, and fills its window
 *
 * An image holds the glass's columns only. A picture is an image that starts at
 * the glass's top row; a RAM image has all @lines.
 */
struct ssd13xx_layout {
	unsigned int width, height, bpp;
	unsigned int bytes, pitch, lines;
	unsigned int cell, first_col, ram_cols;
	unsigned int home;
	bool scrolls, has_pages, has_windows, has_columns, write_command, plain;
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

/* The pixels of one row that lie in the 8 bytes from byte @x on */
static inline u64 ssd13xx_image_strip(const struct ssd13xx_layout *layout, const u8 *image,
				      unsigned int x, unsigned int row)
{
	if (layout->bpp != 1)
		return *(const u64 *)(image + row * layout->pitch + x);

	return *(const u64 *)(image + row / 8 * layout->pitch + x) >> (row % 8) &
	       0x0101010101010101ULL;
}

#define SSD13XX_GAMMA_SIZE	256

/**
 * struct ssd13xx_source - A client's pixels, and how to show them
 * @pixels: Start of the buffer
 * @pitch: Bytes from one row to the next
 * @bpp: Names the format: XRGB8888, RGB565, R8, R4 or R1
 * @x: Left edge of the part that is shown
 * @y: Top edge of the part that is shown
 * @rotation: DRM_MODE_ROTATE_* and DRM_MODE_REFLECT_*, from buffer to glass
 * @gamma: SSD13XX_GAMMA_SIZE entries, or NULL
 * @dither: Spread the rounding error in a pattern that is fixed to the glass
 */
struct ssd13xx_source {
	const u8 *pixels;
	unsigned int pitch, bpp;
	unsigned int x, y;
	unsigned int rotation;
	const struct drm_color_lut *gamma;
	bool dither;
};

bool ssd13xx_convert(const struct ssd13xx_layout *layout, u8 *picture,
		     const struct ssd13xx_source *src, const struct drm_rect *damage);

unsigned int ssd13xx_image_pixel(const struct ssd13xx_layout *layout, const u8 *image,
				 unsigned int x, unsigned int row);
bool ssd13xx_image_rows_equal(const struct ssd13xx_layout *layout, const u8 *a,
			      unsigned int row_a, const u8 *b, unsigned int row_b);
void ssd13xx_image_place(const struct ssd13xx_layout *layout, u8 *ram, const u8 *picture,
			 unsigned int start);
void ssd13xx_image_shift(const struct ssd13xx_layout *layout, u8 *dst, const u8 *picture,
			 int dx, int dy);

#endif
