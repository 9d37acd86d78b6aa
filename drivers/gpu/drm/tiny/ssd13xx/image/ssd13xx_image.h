/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures in the controller's byte layout. Pure: no device, bus or lock. */

#ifndef SSD13XX_IMAGE_H
#define SSD13XX_IMAGE_H

#include "ssd13xx_layout.h"

/* The pixels of one row that lie in the 8 bytes from byte @x on */
static inline u64 ssd13xx_image_strip(const struct ssd13xx_layout *layout, const u8 *image,
				      unsigned int x, unsigned int row)
{
	if (layout->bpp != 1)
		return *(const u64 *)(image + row * layout->pitch + x);

	return *(const u64 *)(image + row / 8 * layout->pitch + x) >> (row % 8) &
	       0x0101010101010101ULL;
}

u8 *ssd13xx_image_alloc(size_t size);
void ssd13xx_image_free(u8 *image, size_t size);

unsigned int ssd13xx_image_pixel(const struct ssd13xx_layout *layout, const u8 *image,
				 unsigned int x, unsigned int row);
bool ssd13xx_image_rows_equal(const struct ssd13xx_layout *layout, const u8 *a,
			      unsigned int row_a, const u8 *b, unsigned int row_b);
void ssd13xx_image_place(const struct ssd13xx_layout *layout, u8 *ram, const u8 *picture,
			 unsigned int start);
void ssd13xx_image_shift(const struct ssd13xx_layout *layout, u8 *dst, const u8 *picture,
			 int dx, int dy);

#endif
