/* SPDX-License-Identifier: GPL-2.0 */
/* Scrolling only where nothing would jump */

#ifndef SSD13XX_STEADY_H
#define SSD13XX_STEADY_H

#include "ssd13xx_shadow.h"

/* When the start line moves, relative to a frame's writes */
enum ssd13xx_start_order {
	SSD13XX_START_STAYS,
	SSD13XX_START_FIRST,
	SSD13XX_START_LAST,
};

/* A pixel that stood still while the rest scrolled, and the scrolls still to refuse for it */
struct ssd13xx_mark {
	bool found;
	u16 x, y, level, refusals;
};

void ssd13xx_steady_watch(const struct ssd13xx_layout *layout, struct ssd13xx_mark *mark,
			  const u8 *picture);
enum ssd13xx_start_order ssd13xx_steady_order(const struct ssd13xx_shadow *shadow,
					      struct ssd13xx_mark *mark, unsigned int start,
					      unsigned int slack);

#endif
