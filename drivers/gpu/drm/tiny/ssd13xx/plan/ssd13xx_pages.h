/* SPDX-License-Identifier: GPL-2.0 */
/* Routes by page addressing */

#ifndef SSD13XX_PAGES_H
#define SSD13XX_PAGES_H

#include "ssd13xx_addressing.h"
#include "ssd13xx_diff.h"

struct ssd13xx_route ssd13xx_route_pages(const struct ssd13xx_layout *layout,
					 const struct ssd13xx_cost *cost,
					 const struct ssd13xx_diff *diff,
					 struct ssd13xx_addressing at, struct ssd13xx_box *boxes);

#endif
