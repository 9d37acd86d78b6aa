/* SPDX-License-Identifier: GPL-2.0 */
/* Gathering what is drawn in /dev/fb into whole frames */

#ifndef SSD13XX_FB_GATHER_H
#define SSD13XX_FB_GATHER_H

#include <linux/hrtimer.h>
#include <linux/spinlock.h>

#include "ssd13xx_fb_map.h"
#include "ssd13xx_fb_output.h"
#include "ssd13xx_fb_pace.h"

/**
 * struct ssd13xx_fb_gather - The frame that is being drawn
 * @output: Takes it once it is whole
 * @map: The memory that it is drawn in
 * @defio: Only so that fsync() and the last close() reach us
 * @timer: Queues @work
 * @work: Looks whether the frame is whole
 * @cursor_pixels: Size of the console's cursor, or 0 while it is not drawn
 * @write_lock: Keeps a write() in one frame, and covers @start and the output's newest frame
 * @start: Where in @map the visible frame starts
 * @covered: What the first frame held before a picture was moved there, or NULL
 * @held: A copy of the picture that @pace is in doubt about
 * @pace: Of the drawing through the mappings. The lock of @map covers these three.
 * @lock: Covers the rest; the console draws from any context
 * @drawn_by: SSD13XX_DRAWN_BY_*
 * @first_call_at: The frame's first drawing by the console or a system call
 * @last_call_at: Its last
 * @mapping_due: When @pace would have the frame go out
 * @timer_for: When @timer fires, or KTIME_MAX
 * @stopped: The device is gone, though the framebuffer may still be open
 */
struct ssd13xx_fb_gather {
	struct ssd13xx_fb_output *output;
	struct ssd13xx_fb_map map;
	struct fb_deferred_io defio;
	struct hrtimer timer;
	struct work_struct work;
	unsigned int cursor_pixels;

	struct mutex write_lock;	/* taken before the map's lock */
	size_t start;

	void *covered, *held;
	struct ssd13xx_fb_pace pace;

	spinlock_t lock;		/* taken last */
	unsigned int drawn_by;
	ktime_t first_call_at, last_call_at, mapping_due;
	ktime_t timer_for;
	bool stopped;
};

void ssd13xx_fb_gather_init(struct ssd13xx_fb_gather *gather, struct ssd13xx_fb_output *output);
int ssd13xx_fb_gather_attach(struct ssd13xx_fb_gather *gather, struct fb_info *info, size_t size);
void ssd13xx_fb_gather_stop(struct ssd13xx_fb_gather *gather);
void ssd13xx_fb_gather_fini(struct ssd13xx_fb_gather *gather);

void ssd13xx_fb_gather_damage(struct ssd13xx_fb_gather *gather, unsigned int drawn_by);
ssize_t ssd13xx_fb_gather_write(struct ssd13xx_fb_gather *gather, const char __user *buf,
				size_t count, loff_t *ppos);
int ssd13xx_fb_gather_mmap(struct ssd13xx_fb_gather *gather, struct vm_area_struct *vma);
void ssd13xx_fb_gather_set_cursor(struct ssd13xx_fb_gather *gather, unsigned int pixels);
void ssd13xx_fb_gather_finish(struct ssd13xx_fb_gather *gather);
void ssd13xx_fb_gather_pan(struct ssd13xx_fb_gather *gather, unsigned int yoffset);
void ssd13xx_fb_gather_move_home(struct ssd13xx_fb_gather *gather);
void ssd13xx_fb_gather_uncover(struct ssd13xx_fb_gather *gather);
void ssd13xx_fb_gather_forget_covered(struct ssd13xx_fb_gather *gather);

#endif
