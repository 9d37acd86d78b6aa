/* SPDX-License-Identifier: GPL-2.0 */
/* The framebuffer's memory, and noticing what is written through its mappings */

#ifndef SSD13XX_FB_MAP_H
#define SSD13XX_FB_MAP_H

#include <linux/list.h>
#include <linux/mutex.h>

struct mm_struct;
struct vm_area_struct;

/**
 * struct ssd13xx_fb_map - Memory that programs can map
 * @memory: From vzalloc()
 * @size: Its size
 * @written: Called under @lock for the first write since ssd13xx_fb_map_protect()
 * @ended: Called under @lock when the process that wrote last exits
 * @lock: Covers the rest. While it is held, no protected page can be written.
 * @mappings: One entry for each mmap() call
 * @writer: The process that wrote last; only to compare
 * @first_writable: The first page that may be writable without a fault
 * @end_writable: The page after the last, or 0 if all are protected
 */
struct ssd13xx_fb_map {
	void *memory;
	size_t size;
	void (*written)(struct ssd13xx_fb_map *map);
	void (*ended)(struct ssd13xx_fb_map *map);

	struct mutex lock;	/* nests inside a process's mmap_lock */
	struct list_head mappings;
	const struct mm_struct *writer;
	pgoff_t first_writable, end_writable;
};

int ssd13xx_fb_map_mmap(struct ssd13xx_fb_map *map, struct vm_area_struct *vma);
void ssd13xx_fb_map_protect(struct ssd13xx_fb_map *map);
size_t ssd13xx_fb_map_extent(struct ssd13xx_fb_map *map);

#endif
