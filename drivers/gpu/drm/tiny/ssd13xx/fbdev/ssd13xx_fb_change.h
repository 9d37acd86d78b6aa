/* SPDX-License-Identifier: GPL-2.0 */
/* How the picture in /dev/fb differs from the last whole frame */

#ifndef SSD13XX_FB_CHANGE_H
#define SSD13XX_FB_CHANGE_H

#include <linux/types.h>

struct fb_info;

/**
 * struct ssd13xx_fb_change - How a picture differs from an older one
 * @pixels: How many have changed
 * @lost: Edges that only the older one has. An edge is a pixel that stands out from its left one.
 * @gained: Edges that only the newer one has
 * @bare: The newer one has at most half as many edges as were lost
 */
struct ssd13xx_fb_change {
	u32 pixels, lost, gained;
	bool bare;
};

struct ssd13xx_fb_change ssd13xx_fb_change_between(const struct fb_info *info, const u8 *old,
						   const u8 *new);

#endif
