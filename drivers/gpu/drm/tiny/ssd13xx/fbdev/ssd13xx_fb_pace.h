/* SPDX-License-Identifier: GPL-2.0 */
/* Judging from a program's pauses and pictures when it has drawn a whole frame */

#ifndef SSD13XX_FB_PACE_H
#define SSD13XX_FB_PACE_H

#include <linux/ktime.h>

#include "ssd13xx_fb_change.h"

/* A mapping that is being drawn in is protected again this often. */
#define SSD13XX_FB_LOOK_US	2000

/**
 * struct ssd13xx_fb_pace - How a program has been drawing; all zero for a new one
 * @frame: The one that is being drawn
 * @frame.began_at: Its first write, or 0 before that
 * @frame.rest: The silence before that write
 * @frame.behind: The frame before it went out only after this one had begun
 * @frame.change: How the held picture differs from the last whole frame
 * @frame.held: There is a held picture, which is a copy of the one that was last compared
 * @frame.stale: The program has written since that copy was made
 * @frame.stood: For how long it did not
 * @frame.continued: Its drawing has gone on after a pause
 * @frame.redrawn: The frame has been seen to come back from a wipe
 * @frame.gaining: It gained detail by that, as it does unless the background is the busier
 * @silent_since: When the mappings were protected, or KTIME_MAX if written since
 * @resumed_at: The last write that ended a pause
 * @rested_at: The last one that ended a pause too long to be an interruption
 * @last_loss: The edges that the last frame lost, if it looked wiped, or 0
 * @last_rest: The silence before that frame
 * @trust: Grows with each frame of an animation that began with no wipe
 * @wipes: The last frame was redrawn, so the next is likely to begin with a wipe
 * @restless: The program does not pause
 */
struct ssd13xx_fb_pace {
	struct {
		ktime_t began_at, rest, stood;
		struct ssd13xx_fb_change change;
		bool behind, held, stale, continued, redrawn, gaining;
	} frame;
	ktime_t silent_since, resumed_at, rested_at;
	int last_loss;
	ktime_t last_rest;
	int trust;
	bool wipes, restless;
};

void ssd13xx_fb_pace_written(struct ssd13xx_fb_pace *pace, ktime_t now);
bool ssd13xx_fb_pace_protected(struct ssd13xx_fb_pace *pace, ktime_t now);
bool ssd13xx_fb_pace_compare(struct ssd13xx_fb_pace *pace, const struct fb_info *info,
			     const void *whole, const void *held, const void *picture);
void ssd13xx_fb_pace_sent(struct ssd13xx_fb_pace *pace);
ktime_t ssd13xx_fb_pace_due(const struct ssd13xx_fb_pace *pace);

#endif
