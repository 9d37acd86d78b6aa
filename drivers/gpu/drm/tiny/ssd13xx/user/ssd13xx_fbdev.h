/* SPDX-License-Identifier: GPL-2.0 */
/* /dev/fb, which also carries the console */

#ifndef SSD13XX_FBDEV_H
#define SSD13XX_FBDEV_H

#include <linux/fb.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include <drm/drm_client.h>
#include <drm/drm_rect.h>

struct ssd13xx_device;

/* Frames in the framebuffer's memory, for double buffering */
#define SSD13XX_FBDEV_FRAMES	2

/* Who has drawn since the last frame */
#define SSD13XX_DRAWN_BY_CONSOLE	BIT(0)
#define SSD13XX_DRAWN_BY_PROGRAM	BIT(1)

/**
 * struct ssd13xx_fbdev - The framebuffer device, as a client of our own KMS
 * @client: The DRM client
 * @info: The framebuffer; programs and the console draw into its memory
 * @palette: The console's colours
 * @cursor_pixels: Size of the console's cursor, or 0 while it is not drawn
 * @work: Shows what was drawn
 * @pm_notifier: Tells of system sleep
 * @write_lock: Keeps a write() in one frame
 * @commit_lock: Covers all down to @damage_lock, and is held while a frame goes out
 * @buffer: What the plane shows: a copy of one frame of @info
 * @yoffset: The first row of that frame
 * @unsent: What has changed in @buffer since the last commit that worked
 * @shown_cursor_pixels: @cursor_pixels when it was copied
 * @blanked: The panel is to stay dark
 * @asleep: The system is suspending or resuming
 * @commit_missed: A commit was asked for in that time
 * @damage_lock: Covers the rest; the console draws from any context
 * @drawn_by: SSD13XX_DRAWN_BY_*
 * @first_drawn_ns: When the drawing began that is not yet shown
 * @last_drawn_ns: When it last went on
 * @writable_pages: Pages that a mapping can write without a fault
 * @unregistered: The device is gone, though the framebuffer may still be open
 */
struct ssd13xx_fbdev {
	struct drm_client_dev client;
	struct fb_info *info;
	u32 palette[16];
	unsigned int cursor_pixels;
	struct work_struct work;
	struct notifier_block pm_notifier;
	struct mutex write_lock;	/* against copying half a write() */

	struct mutex commit_lock;	/* for what the plane shows */
	struct drm_client_buffer *buffer;
	unsigned int yoffset, shown_cursor_pixels;
	struct drm_rect unsent;
	bool blanked, asleep, commit_missed;

	spinlock_t damage_lock;		/* for what was drawn */
	unsigned int drawn_by;
	u64 first_drawn_ns, last_drawn_ns;
	struct list_head writable_pages;
	bool unregistered;
};

#ifdef CONFIG_DRM_FBDEV_EMULATION
void ssd13xx_fbdev_setup(struct ssd13xx_device *ssd);
#else
static inline void ssd13xx_fbdev_setup(struct ssd13xx_device *ssd)
{
}
#endif

/* ssd13xx_fbdev.c */
void ssd13xx_fbdev_release(struct ssd13xx_fbdev *fbdev);

/* ssd13xx_fbdev_ops.c */
extern const struct fb_ops ssd13xx_fb_ops;
int ssd13xx_fb_describe(struct fb_info *info, unsigned int bpp);

/* ssd13xx_fbdev_damage.c */
void ssd13xx_fbdev_damage(struct ssd13xx_fbdev *fbdev, unsigned int drawn_by);
int ssd13xx_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma);
void ssd13xx_fbdev_gather(struct ssd13xx_fbdev *fbdev);
unsigned int ssd13xx_fbdev_take_damage(struct ssd13xx_fbdev *fbdev);
void ssd13xx_fbdev_stop(struct ssd13xx_fbdev *fbdev);

/* ssd13xx_fbdev_frame.c */
void ssd13xx_fbdev_work(struct work_struct *work);
bool ssd13xx_fbdev_flush(struct ssd13xx_fbdev *fbdev);
int ssd13xx_fbdev_commit(struct ssd13xx_fbdev *fbdev, bool force);

#endif
