/* SPDX-License-Identifier: GPL-2.0 */
/* Showing the whole frames of /dev/fb, as a client of our own KMS */

#ifndef SSD13XX_FB_OUTPUT_H
#define SSD13XX_FB_OUTPUT_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/clients/drm_fbdev_helper.h>
#include <drm/drm_rect.h>

#include "compat/ssd13xx_compat_fbdev.h"

/* Who has drawn a frame */
#define SSD13XX_DRAWN_BY_CONSOLE	BIT(0)
#define SSD13XX_DRAWN_BY_WRITE		BIT(1)
#define SSD13XX_DRAWN_BY_MAPPING	BIT(2)

/**
 * struct ssd13xx_fb_output - The way from a whole frame to the glass
 * @helper: Has the DRM client, and the buffer that the plane shows
 * @info: The framebuffer
 * @frame_size: Bytes in one of its frames
 * @work: Sends @frame
 * @frame_lock: Covers the next three
 * @frame: The newest whole frame
 * @drawn_by: SSD13XX_DRAWN_BY_*, or 0 once @frame has been copied to the buffer
 * @cursor_pixels: Size of the console's cursor in it
 * @commit_lock: Covers the buffer and the rest, and is held while a frame goes out
 * @unsent: What has changed in the buffer since the last commit that worked
 * @shown_cursor_pixels: Size of the cursor in the buffer
 * @blanked: The panel is to stay dark
 * @held: Modesets must wait, for the end of the probe or of system sleep
 * @modeset_missed: One is still to be made
 */
struct ssd13xx_fb_output {
	struct drm_fb_helper helper;
	struct fb_info *info;
	size_t frame_size;
	struct work_struct work;

	struct mutex frame_lock;	/* never held for longer than a copy takes */
	u8 *frame;
	unsigned int drawn_by, cursor_pixels;

	struct mutex commit_lock;	/* taken before frame_lock */
	struct drm_rect unsent;
	unsigned int shown_cursor_pixels;
	bool blanked, held, modeset_missed;
};

void ssd13xx_fb_output_init(struct ssd13xx_fb_output *output);
int ssd13xx_fb_output_attach(struct ssd13xx_fb_output *output, struct fb_info *info);
void ssd13xx_fb_output_fini(struct ssd13xx_fb_output *output);

void ssd13xx_fb_output_submit(struct ssd13xx_fb_output *output, const void *frame,
			      unsigned int drawn_by, unsigned int cursor_pixels);
void ssd13xx_fb_output_queue(struct ssd13xx_fb_output *output);
bool ssd13xx_fb_output_send(struct ssd13xx_fb_output *output);
int ssd13xx_fb_output_flip(struct ssd13xx_fb_output *output);
void ssd13xx_fb_output_blank(struct ssd13xx_fb_output *output, bool blank);
void ssd13xx_fb_output_forget_blank(struct ssd13xx_fb_output *output);
int ssd13xx_fb_output_restore(struct ssd13xx_fb_output *output, bool force);
void ssd13xx_fb_output_hold(struct ssd13xx_fb_output *output, bool hold);

#endif
