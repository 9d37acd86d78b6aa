/* SPDX-License-Identifier: GPL-2.0 */
/* The controller's RAM pointer: the commands that a write needs, and their price */

#ifndef SSD13XX_ADDRESSING_H
#define SSD13XX_ADDRESSING_H

#include "image/ssd13xx_layout.h"
#include "ssd13xx_cost.h"
#include "ssd13xx_route.h"

/**
 * struct ssd13xx_addressing - Where the controller will put the next byte
 * @mode: The addressing mode
 * @known: The rest is valid
 * @x: The pointer's column; in a window it is always at the left edge
 * @y: The pointer's line
 * @window: With page addressing, only the column that was last set, in x1
 */
struct ssd13xx_addressing {
	enum ssd13xx_mode mode;
	bool known;
	u8 x, y;
	struct ssd13xx_box window;
};

struct ssd13xx_move ssd13xx_addressing_move(const struct ssd13xx_layout *layout,
					    struct ssd13xx_addressing *at,
					    const struct ssd13xx_route *route, unsigned int i);

unsigned int ssd13xx_price_move(const struct ssd13xx_layout *layout,
				const struct ssd13xx_cost *cost, unsigned int steps);
unsigned int ssd13xx_price_route(const struct ssd13xx_layout *layout,
				 const struct ssd13xx_cost *cost, struct ssd13xx_addressing at,
				 const struct ssd13xx_route *route);

#endif
