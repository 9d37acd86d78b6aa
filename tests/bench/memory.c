// SPDX-License-Identifier: GPL-2.0
/* What a lit panel keeps of the kernel's heap, from the allocator's trace events. */
#include <stdio.h>
#include <sys/mount.h>

#include "bench.h"

#define MAX_BLOCKS	65536

static void trace(bool on)
{
	static const char * const events[] = {
		"kfree", "kmem_cache_free", "kmalloc", "kmem_cache_alloc",
	};

	must(file_write(TRACING "/tracing_on", "0"));
	for (size_t i = 0; i < ARRAY_SIZE(events); i++)
		must(file_write(text(TRACING "/events/kmem/%s/enable", events[i]), on ? "1" : "0"));
	must(file_write(TRACING "/tracing_on", on ? "1" : "0"));
}

/* Asked for by the driver's code, or the device structure that DRM makes for it */
static bool is_drivers(const char *event)
{
	return strstr(event, "call_site=ssd13") || strstr(event, "call_site=__devm_drm_dev_alloc");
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
			blocks[count++].size = atol(size + strlen(" bytes_alloc="));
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
	mount("tracefs", TRACING, "tracefs", 0, NULL);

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
	record(p, "panel", "own_memory", check_range(kept_bytes(true), 1024, 1 << 20));
	record(p, "panel", "all_memory", kept_bytes(false));
}
