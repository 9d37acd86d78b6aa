// SPDX-License-Identifier: GPL-2.0
/*
 * The framebuffer's mappings. Only the first write to a page faults, so silence
 * means nothing until the pages have been protected again. fbdev's deferred I/O
 * does that too, but it counts in jiffies, which may be 10 ms long.
 */

#include <linux/mm.h>
#include <linux/pagemap.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "ssd13xx_fb_map.h"

/**
 * struct ssd13xx_fb_mapping - What one call of mmap() made
 * @list: In &ssd13xx_fb_map.mappings, whose lock covers this
 * @map: What is mapped
 * @space: That of the device node that was opened
 * @vmas: Into how many it has been split or copied
 */
struct ssd13xx_fb_mapping {
	struct list_head list;
	struct ssd13xx_fb_map *map;
	struct address_space *space;
	unsigned int vmas;
};

static struct page *ssd13xx_fb_map_page(struct ssd13xx_fb_map *map, pgoff_t index)
{
	return vmalloc_to_page(map->memory + (index << PAGE_SHIFT));
}

static void ssd13xx_fb_vm_open(struct vm_area_struct *vma)
{
	struct ssd13xx_fb_mapping *mapping = vma->vm_private_data;

	guard(mutex)(&mapping->map->lock);

	mapping->vmas++;
}

static void ssd13xx_fb_vm_close(struct vm_area_struct *vma)
{
	struct ssd13xx_fb_mapping *mapping = vma->vm_private_data;
	struct ssd13xx_fb_map *map = mapping->map;

	guard(mutex)(&map->lock);

	if (current->flags & PF_EXITING && map->writer == vma->vm_mm)
		map->ended(map);

	if (--mapping->vmas)
		return;

	list_del(&mapping->list);
	kfree(mapping);
}

static vm_fault_t ssd13xx_fb_vm_fault(struct vm_fault *vmf)
{
	struct ssd13xx_fb_mapping *mapping = vmf->vma->vm_private_data;

	if (vmf->pgoff >= PFN_UP(mapping->map->size))
		return VM_FAULT_SIGBUS;

	vmf->page = ssd13xx_fb_map_page(mapping->map, vmf->pgoff);
	get_page(vmf->page);

	return 0;
}

static vm_fault_t ssd13xx_fb_vm_page_mkwrite(struct vm_fault *vmf)
{
	struct ssd13xx_fb_mapping *mapping = vmf->vma->vm_private_data;
	struct ssd13xx_fb_map *map = mapping->map;

	file_update_time(vmf->vma->vm_file);

	guard(mutex)(&map->lock);

	map->writer = vmf->vma->vm_mm;
	if (!map->end_writable) {
		map->first_writable = vmf->pgoff;
		map->written(map);
	}
	map->first_writable = min(map->first_writable, vmf->pgoff);
	map->end_writable = max(map->end_writable, vmf->pgoff + 1);

	/* The page stays locked until it is writable. ssd13xx_fb_map_protect() waits for that. */
	lock_page(vmf->page);

	return VM_FAULT_LOCKED;
}

static const struct vm_operations_struct ssd13xx_fb_vm_ops = {
	.open = ssd13xx_fb_vm_open,
	.close = ssd13xx_fb_vm_close,
	.fault = ssd13xx_fb_vm_fault,
	.page_mkwrite = ssd13xx_fb_vm_page_mkwrite,
};

int ssd13xx_fb_map_mmap(struct ssd13xx_fb_map *map, struct vm_area_struct *vma)
{
	struct ssd13xx_fb_mapping *mapping;

	mapping = kmalloc(sizeof(*mapping), GFP_KERNEL);
	if (!mapping)
		return -ENOMEM;

	*mapping = (struct ssd13xx_fb_mapping) {
		.map = map,
		.space = vma->vm_file->f_mapping,
		.vmas = 1,
	};

	vma->vm_ops = &ssd13xx_fb_vm_ops;
	vma->vm_private_data = mapping;
	vm_flags_set(vma, VM_DONTEXPAND | VM_DONTDUMP);

	guard(mutex)(&map->lock);

	list_add(&mapping->list, &map->mappings);

	return 0;
}

/* Have the next write noticed. */
void ssd13xx_fb_map_protect(struct ssd13xx_fb_map *map)
{
	pgoff_t first = map->first_writable, end = map->end_writable, index;
	struct ssd13xx_fb_mapping *mapping;

	lockdep_assert_held(&map->lock);

	if (!end)
		return;

	for (index = first; index < end; index++)
		folio_wait_locked(page_folio(ssd13xx_fb_map_page(map, index)));

	list_for_each_entry(mapping, &map->mappings, list)
		unmap_mapping_range(mapping->space, first << PAGE_SHIFT,
				    (end - first) << PAGE_SHIFT, false);

	map->end_writable = 0;
}

/* How far into the memory the calling process's own mappings reach; 0 if it has none */
size_t ssd13xx_fb_map_extent(struct ssd13xx_fb_map *map)
{
	struct mm_struct *mm = current->mm;
	struct ssd13xx_fb_mapping *mapping;
	struct vm_area_struct *vma;
	struct vma_iterator vmi;
	pgoff_t end = 0;

	if (!mm)
		return 0;

	mmap_read_lock(mm);
	vma_iter_init(&vmi, mm, 0);
	for_each_vma(vmi, vma) {
		mapping = vma->vm_private_data;
		if (vma->vm_ops == &ssd13xx_fb_vm_ops && mapping->map == map)
			end = max(end, vma->vm_pgoff + vma_pages(vma));
	}
	mmap_read_unlock(mm);

	return end << PAGE_SHIFT;
}
