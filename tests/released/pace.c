// SPDX-License-Identifier: GPL-2.0
/* Animations in a mapping, whose frames and flashes are printed instead of judged */
#include <stdio.h>

#include "animation.h"
#include "harness.h"

#define MS		1000
#define RANDOM_PROGRAMS	40

static void report(struct panel *p, struct fb *fb, const struct animation *a)
{
	struct reception got = animation_watch(p, fb, a);

	printf("pace %s:fps=%d,scene=%d,wipe=%d,ground=%d,", a->name, a->fps, a->scene, a->wipe,
	       a->ground);
	printf("drawing=%d,pause=%d+%d,jitter=%d,misses=%d,burst=%d %d %d %d\n",
	       a->redraw.drawing_us, a->redraw.pause_us, a->pause_jitter_us, a->jitter_us,
	       a->misses, a->burst, a->frames, got.shown, got.flashes);
}

/* It draws each frame in one go, at any rate and on an uneven beat. */
static struct animation random_player(void)
{
	static const enum scene scenes[] = {
		SCENE_SPRITE, SCENE_COUNTER, SCENE_METER, SCENE_SNOW, SCENE_DISSOLVE,
	};
	struct animation a = { .name = "player", .frames = 48 };

	a.fps = rng_range(15, 130);
	a.scene = scenes[rng() % ARRAY_SIZE(scenes)];
	a.ground = rng_range(GROUND_BLACK, GROUND_WHITE);
	a.jitter_us = rng() % 2 ? rng_range(0, 1000000 / a.fps / 3) : 0;
	a.misses = rng() % 3 ? 0 : rng_range(3, 8);
	a.burst = rng() % 3 ? 0 : rng_range(6, 16);
	return a;
}

/* It wipes, pauses and draws, in up to 40 ms and less than half of its time. */
static struct animation random_wiper(void)
{
	struct animation a = { .name = "wiper" };
	int longest, busy;

	a.fps = rng_range(8, 60);
	a.frames = 10 + a.fps / 2;
	a.scene = rng_range(SCENE_SPRITE, SCENE_MARK);
	a.wipe = rng_range(WIPE_ALL, WIPE_LATE);
	a.ground = rng_range(GROUND_BLACK, GROUND_WHITE);
	longest = 450 * MS / a.fps;
	busy = rng_range(MS, longest < 40 * MS ? longest : 40 * MS);
	a.redraw.drawing_us = rng() % 2 ? rng_range(0, busy / 2) : 0;
	a.pause_jitter_us = rng_range(0, busy / 4);
	a.redraw.pause_us = busy - a.redraw.drawing_us - a.pause_jitter_us;
	return a;
}

TEST(pace, "oled")
{
	struct fb *fb = fb_open(p);

	must(ioctl(fb->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	fb_map(fb);
	for (const struct animation *a = everyday_animations; a->name; a++)
		report(p, fb, a);

	for (int i = 0; i < RANDOM_PROGRAMS; i++) {
		struct animation a = i % 2 ? random_wiper() : random_player();

		report(p, fb, &a);
	}
}
