// SPDX-License-Identifier: GPL-2.0
/* What a lit panel keeps of the kernel's heap, from the allocator's trace events. */
#include <stdio.h>
#include <sys/mount.h>

#include "bench.h"

#define MAX_BLOCKS	65536

/* The page allocator's own events name no caller. These have the fields of kmalloc's. */
#define PAGE_PROBES \
	"r:pages/taken alloc_pages_exact_noprof ptr=$retval bytes_alloc=$arg1:u64\n" \
	"p:pages/freed free_pages_exact ptr=$arg1\n"

static void trace(bool on)
{
	static const char * const events[] = {
		"kmem/kfree", "kmem/kmem_cache_free", "kmem/kmalloc", "kmem/kmem_cache_alloc",
		"pages",
	};

	must(file_write(TRACING "/tracing_on", "0"));
	for (size_t i = 0; i < ARRAY_SIZE(events); i++)
		must(file_write(text(TRACING "/events/%s/enable", events[i]), on ? "1" : "0"));
	must(file_write(TRACING "/tracing_on", on ? "1" : "0"));
}

/* Asked for by the driver's code, or the device structure that DRM makes for it */
static bool is_drivers(const char *event)
{
	return strstr(event, "call_site=ssd13") || strstr(event, " taken: (ssd13") ||
	       strstr(event, "call_site=__devm_drm_dev_alloc");
}

static long block_size(const char *event, const char *field)
{
	long size = atol(field + strlen(" bytes_alloc=")), page = getpagesize();

	return strstr(event, " taken: ") ? (size + page - 1) / page * page : size;
}

/* Blocks as the allocator rounds them, that were taken and not given back. */
static long kept_bytes(bool only_drivers)
{
	static struct { unsigned long long at; long size; } blocks[MAX_BLOCKS];
	FILE *events = fopen(TRACING "/trace", "r");
	char line[512];
	long total = 0;
	int count = 0;

	check(events);
	while (fgets(line, sizeof(line), events)) {
		char *ptr = strstr(line, " ptr="), *size = strstr(line, " bytes_alloc=");
		unsigned long long at = ptr ? strtoull(ptr + strlen(" ptr="), NULL, 16) : 0;

		for (int i = 0; at && i < count; i++)
			if (blocks[i].at == at)
				blocks[i] = blocks[--count];
		if (at && size && (!only_drivers || is_drivers(line))) {
			check(count < MAX_BLOCKS);
			blocks[count].at = at;
			blocks[count++].size = block_size(line, size);
		}
	}
	fclose(events);

	while (count--)
		total += blocks[count].size;
	return total;
}

/* The console lights it. */
static void bind_and_settle(struct panel *p)
{
	must(panel_bind(p));
	sleep_ms(2000);
	check_eq(glass_state(p, "lit"), 1);
}

TEST(memory, "bench_*")
{
	int bits = p->max == COLOUR_MAX ? 16 : __builtin_popcount(p->max);
	long image = p->width * p->height * bits / 8;

	mount("tracefs", TRACING, "tracefs", 0, NULL);
	if (access(TRACING "/events/pages", F_OK))
		must(file_write(TRACING "/kprobe_events", PAGE_PROBES));

	/* What only the first panel ever costs is left out. */
	bind_and_settle(p);
	must(panel_unbind(p));
	sleep_ms(2000);

	must(file_write(TRACING "/options/hash-ptr", "0"));
	fclose(fopen(TRACING "/trace", "w"));
	trace(true);
	bind_and_settle(p);
	trace(false);
	check(strstr(file_text(TRACING "/per_cpu/cpu0/stats"), "\noverrun: 0\n"));
	/* Less than two images would mean that this driver's were not seen. */
	record(p, "panel", "own_memory",
	       check_range(kept_bytes(true), driver_is("ssd13xx") ? 2 * image : 1024, 1 << 20));
	record(p, "panel", "all_memory", kept_bytes(false));
}
