// SPDX-License-Identifier: GPL-2.0
/* Noticing that /dev/fb was drawn in, and making a frame of it */

#include <linux/delay.h>
#include <linux/file.h>
#include <linux/mm.h>
#include <linux/pagemap.h>
#include <linux/slab.h>
#include <linux/timekeeping.h>

#include <drm/drm_framebuffer.h>

#include "ssd13xx.h"
#include "ssd13xx_fbdev.h"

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
	guard(spinlock_irqsave)(&fbdev->damage_lock);

	fbdev->last_drawn_ns = ktime_get_mono_fast_ns();
	if (!fbdev->drawn_by && !fbdev->unregistered) {
		fbdev->first_drawn_ns = fbdev->last_drawn_ns;
		queue_work(system_freezable_wq, &fbdev->work);
	}
	fbdev->drawn_by |= drawn_by;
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
		unmap_mapping_range(writable->file->f_mapping, PFN_PHYS(writable->index),
				    PAGE_SIZE, false);
		unlock_page(page);
		fput(writable->file);
		kfree(writable);
	}

	return drawn_by;
}

/* Older kernels cannot make a client's buffer in a grey format, so greys become XRGB8888. */
static void ssd13xx_fbdev_copy_row(void *dst, const u8 *src, const struct fb_info *info)
{
	u32 *pixels = dst;
	unsigned int x;

	switch (info->var.bits_per_pixel) {
	case 1:
		for (x = 0; x < info->var.xres; x++)
			pixels[x] = src[x / 8] & BIT(x % 8) ? U32_MAX : 0;
		break;
	case 8:
		for (x = 0; x < info->var.xres; x++)
			pixels[x] = src[x] * 0x01010101U;
		break;
	default:
		memcpy(dst, src, info->fix.line_length);
	}
}

static void ssd13xx_fbdev_copy(struct ssd13xx_fbdev *fbdev)
{
	const struct drm_client_buffer *buffer = fbdev->buffer;
	const struct fb_info *info = fbdev->info;
	const u8 *src = info->screen_buffer + fbdev->yoffset * info->fix.line_length;
	unsigned int y;

	guard(mutex)(&fbdev->write_lock);

	fbdev->shown_cursor_pixels = READ_ONCE(fbdev->cursor_pixels);
	for (y = 0; y < info->var.yres; y++, src += info->fix.line_length)
		ssd13xx_fbdev_copy_row(buffer->map.vaddr + y * buffer->fb->pitches[0], src, info);
}

static int ssd13xx_fbdev_show(struct ssd13xx_fbdev *fbdev)
{
	ssd13xx_fbdev_copy(fbdev);

	return drm_client_modeset_dpms(&fbdev->client,
				       fbdev->blanked ? DRM_MODE_DPMS_OFF : DRM_MODE_DPMS_ON);
}

/**
 * ssd13xx_fbdev_commit - Take the panel, and show the framebuffer or blank it
 * @fbdev: The framebuffer, with its commit lock held
 *
 * Return: 0, -EBUSY while a KMS client is master, or another error.
 */
int ssd13xx_fbdev_commit(struct ssd13xx_fbdev *fbdev)
{
	lockdep_assert_held(&fbdev->commit_lock);

	ssd13xx_fbdev_take_damage(fbdev);

	return ssd13xx_fbdev_show(fbdev);
}

/* Unlike a program's drawing, a blinking cursor is no reason to take the panel. */
static void ssd13xx_fbdev_show_console(struct ssd13xx_fbdev *fbdev)
{
	struct ssd13xx_device *ssd = to_ssd13xx(fbdev->client.dev);
	unsigned int cursor_before = fbdev->shown_cursor_pixels;
	struct drm_framebuffer *shown = ssd13xx_plane_get_fb(ssd);

	if (!shown)
		return;

	if (shown == fbdev->buffer->fb) {
		ssd13xx_fbdev_copy(fbdev);
		ssd13xx_set_scroll_slack(ssd, 1 + min(cursor_before, fbdev->shown_cursor_pixels));
		drm_client_buffer_flush(fbdev->buffer, NULL);
		ssd13xx_set_scroll_slack(ssd, 0);
	}

	drm_framebuffer_put(shown);
}

/* Show what was drawn. Returns whether that put a program's frame on the glass. */
bool ssd13xx_fbdev_flush(struct ssd13xx_fbdev *fbdev)
{
	unsigned int drawn_by;

	guard(mutex)(&fbdev->commit_lock);

	drawn_by = ssd13xx_fbdev_take_damage(fbdev);
	if (!drawn_by || fbdev->blanked)
		return false;

	if (drawn_by & SSD13XX_DRAWN_BY_PROGRAM)
		return !ssd13xx_fbdev_show(fbdev);

	ssd13xx_fbdev_show_console(fbdev);

	return false;
}

/* Nanoseconds until the frame that is being drawn should go out */
static s64 ssd13xx_fbdev_time_left(struct ssd13xx_fbdev *fbdev)
{
	guard(spinlock_irqsave)(&fbdev->damage_lock);

	return min(fbdev->last_drawn_ns + SSD13XX_PAUSE_NS,
		   fbdev->first_drawn_ns + SSD13XX_GATHER_NS) - ktime_get_mono_fast_ns();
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
