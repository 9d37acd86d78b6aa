/* SPDX-License-Identifier: GPL-2.0 */
/* Routes by window addressing */

#ifndef SSD13XX_WINDOWS_H
#define SSD13XX_WINDOWS_H

#include "ssd13xx_cost.h"
#include "ssd13xx_diff.h"

/* Cells of two bytes are mostly on SPI, where a hop is dear and windows are fewer. */
static inline unsigned int ssd13xx_max_windows(const struct ssd13xx_layout *layout)
{
	return SSD13XX_MAX_BOXES / layout->cell;
}

struct ssd13xx_route ssd13xx_route_windows(const struct ssd13xx_layout *layout,
					   const struct ssd13xx_cost *cost,
					   const struct ssd13xx_diff *diff, enum ssd13xx_mode mode,
					   struct ssd13xx_box *boxes);

#endif
