// SPDX-License-Identifier: GPL-2.0
/* Noticing that /dev/fb was drawn in, through a mapping too */

#include <linux/delay.h>
#include <linux/file.h>
#include <linux/mm.h>
#include <linux/pagemap.h>
#include <linux/slab.h>
#include <linux/timekeeping.h>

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
unsigned int ssd13xx_fbdev_take_damage(struct ssd13xx_fbdev *fbdev)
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

/* Sleep until the frame that is being drawn is likely to be whole. */
void ssd13xx_fbdev_gather(struct ssd13xx_fbdev *fbdev)
{
	long us;

	while ((us = div_s64(ssd13xx_fbdev_time_left(fbdev), NSEC_PER_USEC)) > 0)
		usleep_range(us, us + 50);
}

/* Drawing goes on working until the last user has gone, but shows nothing. */
void ssd13xx_fbdev_stop(struct ssd13xx_fbdev *fbdev)
{
	scoped_guard(spinlock_irqsave, &fbdev->damage_lock)
		fbdev->unregistered = true;

	cancel_work_sync(&fbdev->work);
	ssd13xx_fbdev_take_damage(fbdev);
}
