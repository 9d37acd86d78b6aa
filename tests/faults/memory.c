// SPDX-License-Identifier: GPL-2.0
/* Each allocation fails in turn. KASAN and kmemleak watch. */
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>

#include "faults.h"

#define FAILSLAB	"/sys/kernel/debug/failslab/"

/* The bus module's allocations and drm_dev_init()'s are among this many. */
#define EARLY		90

/* Makes this task's @n-th allocation from now fail. */
static int starve(int n)
{
	int nth = must(open("/proc/self/fail-nth", O_RDWR));

	must(dprintf(nth, "%d", n));
	return nth;
}

/* Ends that, and says whether there was such an allocation. */
static bool starved(int nth)
{
	char left[16] = "";

	must(pread(nth, left, sizeof(left) - 1, 0));
	must(write(nth, "0", 1));
	close(nth);
	return !atoi(left);
}

static bool write_starved(const char *path, const char *value, int n, bool *worked)
{
	int fd = must(open(path, O_WRONLY)), nth = starve(n);
	bool struck;

	*worked = write(fd, value, strlen(value)) > 0;
	struck = starved(nth);
	close(fd);
	return struck;
}

/* Of every cache but kmemleak's, which would double each allocation. */
static void allow_failures(void)
{
	glob_t caches;

	check(!glob("/sys/kernel/slab/*/failslab", 0, NULL, &caches));
	for (size_t i = 0; i < caches.gl_pathc; i++)
		if (!strstr(caches.gl_pathv[i], "kmemleak"))
			must(file_write(caches.gl_pathv[i], "1"));
	globfree(&caches);

	must(file_write(FAILSLAB "cache-filter", "Y"));
	must(file_write(FAILSLAB "ignore-gfp-wait", "N"));
	must(file_write(FAILSLAB "verbose", "0"));
}

static void spare_size(const char *size, bool spare)
{
	must(file_write(text("/sys/kernel/slab/kmalloc-%s/failslab", size), spare ? "0" : "1"));
}

/* Linux 6.12 itself crashes if the card's struct device or its name cannot be allocated. */
static void spare_card_device(bool spare)
{
	spare_size("8", spare);
	spare_size("1k", spare);
	spare_size("2k", spare);
}

/* The kernel can do without some allocations, such as debugfs's. Then the panel must work. */
static void starve_probe(struct panel *p, int limit)
{
	struct picture *pic = picture_random(p->width, p->height);
	char *path = strdup(text("/sys/bus/%s/drivers/ssd13xx-%s/bind", p->bus, p->bus));
	int n = 0, refusals = 0;
	bool bound, struck;

	allow_failures();
	do {
		context("allocation %d", ++n);
		if (n == 1 || n == EARLY + 1)
			spare_card_device(n == 1);
		klog_forget();
		struck = write_starved(path, p->device, n, &bound);
		refusals += !bound;
		if (bound && !access(text("/dev/dri/card%d", panel_card(p)), F_OK)) {
			kms_show(p, pic);
			check_glass(p, pic);
			kms_close(p);
		}
		if (bound)
			must(panel_unbind(p));
		check_unbound(p);
		check_released(p);

		/* And it keeps a lock if it cannot list the connectors for a client. */
		if (klog_count("no framebuffer device"))
			spare_size("8", true);
	} while (struck && n < limit);

	check(refusals);
	note("figure: %d allocations, of which probe needs %d", n, refusals);
	light(p);
}

TEST(probe_no_memory, "main_grey_spi")
{
	starve_probe(p, INT_MAX);
}

/* After the early ones, the buses share their code. */
TEST(probe_i2c_no_memory, "main_mono_i2c")
{
	starve_probe(p, full_sweep() ? INT_MAX : EARLY);
}

/* A setting takes memory too: for the orbit's picture, and on the way to the bus. */
TEST(setting_no_memory, "main_mono_i2c main_grey_spi")
{
	char *path = strdup(text("%s/orbit_pixels", p->path));
	bool worked, struck;
	int n = 0;

	allow_failures();
	do {
		struct picture *pic = light(p);

		context("allocation %d", ++n);
		struck = write_starved(path, "2", n, &worked);
		check_sound(p, pic);
		kms_close(p);
		must(panel_unbind(p));
	} while (struck);
	check(worked && n > 1);
}

/* DRM allocates for each commit, and regmap for each transfer. */
TEST(frame_no_memory, "main_mono_i2c main_grey_spi")
{
	struct picture *pic = light_without_refresh(p);
	int n = 0, refusals = 0;
	bool struck;

	allow_failures();
	do {
		struct picture *next = picture_crop(pic, whole(pic));
		int nth, ret;

		context("allocation %d", ++n);
		picture_noise(next, (struct rect){ 0, 0, 40, 16 });
		buffer_put(p->front, next);
		nth = starve(n);
		ret = kms_dirty(p, p->front, NULL, 0);
		struck = starved(nth);

		check(!ret || ret == -ENOMEM);
		refusals += !!ret;
		sleep_ms(HEAL_MS);
		check_sound(p, ret ? pic : next);
		if (!ret)
			pic = next;
	} while (struck);
	check(refusals);
}
