/* SPDX-License-Identifier: GPL-2.0 */
/* A copy of the controller's RAM, and a draft of what it is to hold next */

#ifndef SSD13XX_SHADOW_H
#define SSD13XX_SHADOW_H

#include "ssd13xx_diff.h"

/**
 * struct ssd13xx_shadow - RAM before and after a frame
 * @layout: The glass
 * @ram: What the controller holds, once the last route has been written
 * @start: The start line that goes with @ram
 * @draft: RAM with the new picture in it. Between frames it is free for other use.
 * @diff: From @ram to @draft
 */
struct ssd13xx_shadow {
	struct ssd13xx_layout layout;
	u8 *ram;
	unsigned int start;
	u8 *draft;
	struct ssd13xx_diff diff;
};

#endif
