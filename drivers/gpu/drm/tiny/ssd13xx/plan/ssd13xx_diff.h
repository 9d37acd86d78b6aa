/* SPDX-License-Identifier: GPL-2.0 */
/* Which cells of RAM have to change */

#ifndef SSD13XX_DIFF_H
#define SSD13XX_DIFF_H

#include "image/ssd13xx_layout.h"
#include "ssd13xx_route.h"

/**
 * struct ssd13xx_diff - The cells in which two RAM images differ
 * @map: A bitmap for each line
 * @stride: Longs from one line's bitmap to the next
 * @cols: Bits in one line's bitmap
 * @bounds: The box around them all
 * @cells: How many there are
 * @runs: Roughly how many stretches they form
 */
struct ssd13xx_diff {
	unsigned long *map;
	unsigned int stride, cols;
	struct ssd13xx_box bounds;
	unsigned int cells, runs;
};

int ssd13xx_diff_init(struct ssd13xx_diff *diff, unsigned int cols, unsigned int lines);
void ssd13xx_diff_fini(struct ssd13xx_diff *diff);

void ssd13xx_diff(const struct ssd13xx_layout *layout, struct ssd13xx_diff *diff,
		  const u8 *old, const u8 *new);
void ssd13xx_diff_transpose(const struct ssd13xx_diff *diff, struct ssd13xx_diff *transposed);

static inline bool ssd13xx_diff_has_line(const struct ssd13xx_diff *diff, unsigned int y)
{
	unsigned long any = 0;
	unsigned int i;

	for (i = 0; i < diff->stride; i++)
		any |= diff->map[y * diff->stride + i];

	return any;
}

#endif
