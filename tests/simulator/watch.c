// SPDX-License-Identifier: GPL-2.0
/* Stray pixels, against pictures that are read after every byte. */
#include <stdlib.h>

#include "simulator.h"

#define STEPS	40

static const struct fact facts[] = {
	{ "ssd1306", "clear; on; d 01; c 00; d 00; expect stray_pixels 0" },
	{ "ssd1306", "clear; on; watch; d 03; expect stray_pixels 0;"
		     "c 00; d 01; expect stray_pixels 1; c 00; d 00; expect stray_pixels 2;"
		     "c 00; d 03; expect stray_pixels 0" },
	{ "ssd1306", "clear; on; d 01; watch; c 41 40; expect stray_pixels 2;"
		     "expect start_line_moves 2; c 40; expect start_line_moves 2;"
		     "watch; expect stray_pixels 0" },
	{ "ssd1306", "clear; on; watch; c a7 a6; expect stray_pixels 8192;"
		     "power-cycle; expect stray_pixels 0" },
	{ "ssd1306", "clear; on; d 07; watch; c ae; on; expect stray_pixels 3" },
	{ "ssd1327", "clear; on; c 15 0 0 75 0 0; watch; d 11 21; expect stray_pixels 1;"
		     "d 11; expect stray_pixels 1" },
	{ "glass_96x16", "clear; on; c a8 0f da 02 b2 00 14; watch; d ff; c 00; d 00;"
			 "expect stray_pixels 0" },
};

TEST(strays, "ssd1306 ssd1327 glass_96x16")
{
	check_facts(p, facts, ARRAY_SIZE(facts));
}

/* Near the top left, so that steps write over each other. */
static char *random_step(struct panel *p)
{
	int start = rng_range(0, 2), at = rng_range(0, 1);

	if (slot_is(p, "glass_256x64"))
		return rng() % 4 ? text("c 15; d 1c 1c; c 75; d %x %x; c 5c; d %x %x",
					at, at, rng() % 256, rng() % 256) :
				   text("c a1; d %x", start);
	if (p->max > 1)
		return rng() % 4 ? text("c 15 0 0 75 %x %x; d %x", at, at, rng() % 256) :
				   text("c a1 %x", start);
	if (rng() % 4)
		return text("c b0 %x 10; d %x", at, rng() % 256);
	return slot_is(p, "glass_64x128") ? text("c dc %x", start) : text("c %x", 0x40 + start);
}

TEST(strays_by_picture, "ssd1306 ssd1327 glass_64x128 glass_256x64")
{
	struct picture *seen[STEPS + 1], *strays;
	int count = 0;

	fresh(p);
	play(p, "clear; on");
	if (slot_is(p, "glass_64x128"))
		play(p, "c d3 60");
	if (slot_is(p, "glass_256x64"))
		play(p, "c ca; d 3f; c a0; d 14 11");
	play(p, "watch");
	for (int i = 0; i <= STEPS; i++) {
		/* The last step changes pixels that have not changed before, and are no strays. */
		if (i)
			play(p, i < STEPS ? random_step(p) : "c a7");
		seen[i] = glass_read(p, "picture");
	}

	strays = glass_read(p, "strays");
	for (int at = 0; at < p->width * p->height; at++) {
		__u32 old = seen[0]->pixels[at], now = seen[STEPS]->pixels[at];
		bool stray = false;

		for (int i = 1; i < STEPS; i++)
			stray |= seen[i]->pixels[at] != old && seen[i]->pixels[at] != now;
		check_eq(strays->pixels[at], stray);
		count += stray;
	}
	check(count);
	check_eq(glass_state(p, "stray_pixels"), count);
}

TEST(display_on_time, "ssd1306")
{
	long long before;

	fresh(p);
	play(p, "clear; c 8d 14; ms 5");
	before = now_ns();
	play(p, "c af; ms 5; c ae");
	check_range(glass_state(p, "display_on_ns") - before, 0, 1000000);
}
