// SPDX-License-Identifier: GPL-2.0
/* Noticing that /dev/fb was drawn in, and making a frame of it */

#include <linux/delay.h>
#include <linux/file.h>
#include <linux/mm.h>
#include <linux/pagemap.h>
#include <linux/slab.h>
#include <linux/timekeeping.h>

#include <drm/drm_framebuffer.h>

#include "state/ssd13xx_device.h"
#include "state/ssd13xx_sync.h"
#include "ssd13xx_fbdev.h"
#include "ssd13xx_plane.h"

/*
 * Frames arrive in pieces, and half a scroll looks like a new picture. So a frame
 * goes out when drawing has paused for the first time below, or lasted the second.
 */
#define SSD13XX_PAUSE_NS	(1 * NSEC_PER_MSEC)
#define SSD13XX_GATHER_NS	(4 * NSEC_PER_MSEC)

/* A page that one open file's mappings can write */
struct ssd13xx_writable_page {
	struct list_head list;
	struct file *file;
	pgoff_t index;
};

/* Safe in any context, as the console may be printing from one. */
void ssd13xx_fbdev_damage(struct ssd13xx_fbdev *fbdev, unsigned int drawn_by)
{
	unsigned long flags;

	spin_lock_irqsave(&fbdev->damage_lock, flags);
	fbdev->last_drawn_ns = ktime_get_mono_fast_ns();
	if (!fbdev->drawn_by && !fbdev->unregistered) {
		fbdev->first_drawn_ns = fbdev->last_drawn_ns;
		queue_work(system_freezable_wq, &fbdev->work);
	}
	fbdev->drawn_by |= drawn_by;
	spin_unlock_irqrestore(&fbdev->damage_lock, flags);
}

static struct page *ssd13xx_fbdev_page(struct ssd13xx_fbdev *fbdev, pgoff_t index)
{
	return vmalloc_to_page(fbdev->info->screen_buffer + (index << PAGE_SHIFT));
}

static vm_fault_t ssd13xx_fbdev_fault(struct vm_fault *vmf)
{
	struct ssd13xx_fbdev *fbdev = vmf->vma->vm_private_data;
	struct fb_info *info = fbdev->info;

	if (vmf->pgoff >= PFN_UP(SSD13XX_FBDEV_FRAMES * info->fix.line_length * info->var.yres))
		return VM_FAULT_SIGBUS;

	vmf->page = ssd13xx_fbdev_page(fbdev, vmf->pgoff);
	get_page(vmf->page);

	return 0;
}

static vm_fault_t ssd13xx_fbdev_page_mkwrite(struct vm_fault *vmf)
{
	struct ssd13xx_fbdev *fbdev = vmf->vma->vm_private_data;
	struct ssd13xx_writable_page *writable;

	writable = kmalloc(sizeof(*writable), GFP_KERNEL);
	if (!writable)
		return VM_FAULT_OOM;

	/* The lock is held until the page is mapped, so unmapping cannot come too early. */
	lock_page(vmf->page);

	scoped_guard(spinlock_irqsave, &fbdev->damage_lock) {
		if (fbdev->unregistered) {
			kfree(writable);
			return VM_FAULT_LOCKED;
		}

		writable->file = get_file(vmf->vma->vm_file);
		writable->index = vmf->pgoff;
		list_add(&writable->list, &fbdev->writable_pages);
	}

	ssd13xx_fbdev_damage(fbdev, SSD13XX_DRAWN_BY_PROGRAM);

	return VM_FAULT_LOCKED;
}

static const struct vm_operations_struct ssd13xx_fbdev_vm_ops = {
	.fault = ssd13xx_fbdev_fault,
	.page_mkwrite = ssd13xx_fbdev_page_mkwrite,
};

/* Not fbdev's deferred I/O: it counts in jiffies, and at HZ=100 would lose frames at 60 fps. */
int ssd13xx_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	vma->vm_ops = &ssd13xx_fbdev_vm_ops;
	vma->vm_private_data = info->par;
	vm_flags_set(vma, VM_DONTEXPAND | VM_DONTDUMP);

	return 0;
}

/* Start afresh, so that the next drawing is noticed. Returns who drew until now. */
static unsigned int ssd13xx_fbdev_take_damage(struct ssd13xx_fbdev *fbdev)
{
	struct ssd13xx_writable_page *writable, *next;
	unsigned int drawn_by;
	struct page *page;
	LIST_HEAD(pages);

	scoped_guard(spinlock_irqsave, &fbdev->damage_lock) {
		drawn_by = fbdev->drawn_by;
		fbdev->drawn_by = 0;
		list_splice_init(&fbdev->writable_pages, &pages);
	}

	list_for_each_entry_safe(writable, next, &pages, list) {
		page = ssd13xx_fbdev_page(fbdev, writable->index);
		lock_page(page);
		unmap_mapping_range(writable->file->f_mapping, writable->index << PAGE_SHIFT,
				    PAGE_SIZE, false);
		unlock_page(page);
		fput(writable->file);
		kfree(writable);
	}

	return drawn_by;
}

/*
 * Returns whether the row changed. Older kernels cannot make a client's buffer in
 * a grey format, so greys become XRGB8888.
 */
static bool ssd13xx_fbdev_copy_row(void *dst, const u8 *src, const struct fb_info *info)
{
	u32 *pixels = dst, pixel, changed = 0;
	unsigned int x;

	if (info->var.bits_per_pixel > 8) {
		if (!memcmp(dst, src, info->fix.line_length))
			return false;

		memcpy(dst, src, info->fix.line_length);
		return true;
	}

	for (x = 0; x < info->var.xres; x++) {
		if (info->var.bits_per_pixel == 8)
			pixel = src[x] * 0x010101;
		else
			pixel = src[x / 8] & BIT(x % 8) ? 0xffffff : 0;

		changed |= pixels[x] ^ pixel;
		pixels[x] = pixel;
	}

	return changed;
}

static void ssd13xx_fbdev_copy(struct ssd13xx_fbdev *fbdev)
{
	const struct fb_info *info = fbdev->info;
	const u8 *src = info->screen_buffer + fbdev->yoffset * info->fix.line_length;
	unsigned int pitch = fbdev->buffer->fb->pitches[0];
	struct drm_rect *unsent = &fbdev->unsent;
	int y;

	guard(mutex)(&fbdev->write_lock);

	fbdev->shown_cursor_pixels = READ_ONCE(fbdev->cursor_pixels);
	for (y = 0; y < info->var.yres; y++, src += info->fix.line_length) {
		if (!ssd13xx_fbdev_copy_row(fbdev->buffer->map.vaddr + y * pitch, src, info))
			continue;

		if (!drm_rect_visible(unsent))
			drm_rect_init(unsent, 0, y, info->var.xres, 1);
		unsent->y1 = min(unsent->y1, y);
		unsent->y2 = max(unsent->y2, y + 1);
	}
}

/* Returns @err, the result of a commit. One that a signal cut short is left to the work. */
static int ssd13xx_fbdev_committed(struct ssd13xx_fbdev *fbdev, int err)
{
	if (!err)
		fbdev->unsent = (struct drm_rect) {};
	else if (err == -ERESTARTSYS)
		ssd13xx_fbdev_damage(fbdev, SSD13XX_DRAWN_BY_PROGRAM);

	return err;
}

/**
 * ssd13xx_fbdev_commit - Take the panel, and show the framebuffer or blank it
 * @fbdev: The framebuffer, with its commit lock held
 * @force: Unless it is blanked, take it even from a KMS client that is master
 *
 * Return: 0, -EBUSY while a KMS client is master, or another error.
 */
int ssd13xx_fbdev_commit(struct ssd13xx_fbdev *fbdev, bool force)
{
	struct drm_client_dev *client = &fbdev->client;
	int ret;

	lockdep_assert_held(&fbdev->commit_lock);

	fbdev->commit_missed = fbdev->asleep;
	if (fbdev->asleep)
		return 0;

	ssd13xx_fbdev_take_damage(fbdev);
	ssd13xx_fbdev_copy(fbdev);

	if (fbdev->blanked)
		ret = drm_client_modeset_dpms(client, DRM_MODE_DPMS_OFF);
	else if (force)
		ret = drm_client_modeset_commit_locked(client);
	else
		ret = drm_client_modeset_commit(client);

	return ssd13xx_fbdev_committed(fbdev, ret);
}

static bool ssd13xx_fbdev_on_plane(struct ssd13xx_fbdev *fbdev)
{
	struct drm_framebuffer *fb = ssd13xx_plane_get_fb(to_ssd13xx(fbdev->client.dev));
	bool ours = fb == fbdev->buffer->fb;

	if (fb)
		drm_framebuffer_put(fb);

	return ours;
}

/* Show what was drawn. Returns whether that put a frame on the glass. */
bool ssd13xx_fbdev_flush(struct ssd13xx_fbdev *fbdev)
{
	struct ssd13xx_device *ssd = to_ssd13xx(fbdev->client.dev);
	unsigned int drawn_by, cursor_before;
	int ret;

	guard(mutex)(&fbdev->commit_lock);

	drawn_by = ssd13xx_fbdev_take_damage(fbdev);
	if (!drawn_by || fbdev->blanked)
		return false;

	/* Unlike a program's drawing, a blinking cursor is no reason to take the panel. */
	if (!ssd13xx_fbdev_on_plane(fbdev))
		return drawn_by & SSD13XX_DRAWN_BY_PROGRAM && !ssd13xx_fbdev_commit(fbdev, false);

	cursor_before = fbdev->shown_cursor_pixels;
	ssd13xx_fbdev_copy(fbdev);

	/* Drawing in the hidden frame must not use up the vblank that its pan needs. */
	if (!drm_rect_visible(&fbdev->unsent))
		return false;

	if (drawn_by == SSD13XX_DRAWN_BY_CONSOLE)
		ssd13xx_set_scroll_slack(ssd, 1 + min(cursor_before, fbdev->shown_cursor_pixels));
	ret = drm_client_buffer_flush(fbdev->buffer, &fbdev->unsent);
	ssd13xx_set_scroll_slack(ssd, 0);

	return !ssd13xx_fbdev_committed(fbdev, ret);
}

/* Nanoseconds until the frame that is being drawn should go out */
static s64 ssd13xx_fbdev_time_left(struct ssd13xx_fbdev *fbdev)
{
	u64 due;

	spin_lock_irq(&fbdev->damage_lock);
	due = min(fbdev->last_drawn_ns + SSD13XX_PAUSE_NS,
		  fbdev->first_drawn_ns + SSD13XX_GATHER_NS);
	spin_unlock_irq(&fbdev->damage_lock);

	return due - ktime_get_mono_fast_ns();
}

void ssd13xx_fbdev_work(struct work_struct *work)
{
	struct ssd13xx_fbdev *fbdev = container_of(work, struct ssd13xx_fbdev, work);
	long us;

	while ((us = div_s64(ssd13xx_fbdev_time_left(fbdev), NSEC_PER_USEC)) > 0)
		usleep_range(us, us + 50);

	ssd13xx_fbdev_flush(fbdev);
}

/* Drawing goes on working until the last user has gone, but shows nothing. */
void ssd13xx_fbdev_stop(struct ssd13xx_fbdev *fbdev)
{
	scoped_guard(spinlock_irqsave, &fbdev->damage_lock)
		fbdev->unregistered = true;

	cancel_work_sync(&fbdev->work);
	ssd13xx_fbdev_take_damage(fbdev);
}
