/* SPDX-License-Identifier: GPL-2.0 */
/* What programs and the console can ask of /dev/fb */

#ifndef SSD13XX_FB_OPS_H
#define SSD13XX_FB_OPS_H

#include <linux/notifier.h>

#include "ssd13xx_fb_gather.h"
#include "ssd13xx_fb_output.h"

/**
 * struct ssd13xx_fb - The framebuffer device. It outlives the panel while it is open.
 * @gather: The frame that is being drawn
 * @output: The frames that are whole
 * @pm_notifier: Tells of system sleep
 * @min_rows: The virtual height at the start, which drm_fbdev_overalloc can raise
 * @max_rows: The most that the memory holds
 * @users: Open files; under the lock of &struct fb_info
 * @panned_to: The offset of the last pan
 * @panned_by: The process that chose it, or 0 if no file was open
 * @drops_visible: The mode that was last checked has no room for the visible frame
 */
struct ssd13xx_fb {
	struct ssd13xx_fb_gather gather;
	struct ssd13xx_fb_output output;
	struct notifier_block pm_notifier;
	u32 min_rows, max_rows;
	unsigned int users;
	u32 panned_to;
	pid_t panned_by;
	bool drops_visible;
};

void ssd13xx_fb_init(struct ssd13xx_fb *fb);
int ssd13xx_fb_attach(struct ssd13xx_fb *fb, struct fb_info *info, unsigned int bpp);
void ssd13xx_fb_free(struct ssd13xx_fb *fb);

#endif
