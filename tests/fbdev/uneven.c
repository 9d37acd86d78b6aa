// SPDX-License-Identifier: GPL-2.0
/* Animations in a mapping that keep no steady beat, and wipes that could pass for frames */
#include "animation.h"
#include "fbdev.h"

#define MS	1000
#define QUICK	"mod_wea_spi"

/* Nine in ten of the frames that the panel has time for are shown, and nothing else is. */
static void check_animations(struct panel *p, const struct animation *list)
{
	struct fb *fb = fb_light(p);
	long long rate = glass_state(p, "frame_mhz") / 1000;

	fb_map(fb);
	for (const struct animation *a = list; a->name; a++) {
		int possible = a->fps > rate ? a->frames * rate / a->fps : a->frames;
		struct reception got = animation_watch(p, fb, a);

		context("%s", a->name);
		check_range(got.shown, (9 * possible + 9) / 10, a->frames);
		check_eq(got.flashes, 0);
	}
}

TEST(animation_everyday, QUICK)
{
	check_animations(p, everyday_animations);
}

/* Some of these frames have less in them than the one before, as a wipe has. */
TEST(animation_loses_detail, QUICK)
{
	static const struct animation list[] = {
		{ "counter", 60, 30, SCENE_COUNTER, .misses = 4 },
		{ "meter", 40, 30, SCENE_METER, .jitter_us = 4 * MS },
		{ "dissolve", 60, 42, SCENE_DISSOLVE, .burst = 6 },
		{ "mark", 60, 24, SCENE_MARK, .wipe = WIPE_NOTHING },
		{ "blink", 30, 24, SCENE_BLINK, .wipe = WIPE_NOTHING },
		{ "strobe", 60, 24, SCENE_STROBE, .wipe = WIPE_NOTHING },
		{}
	};

	check_animations(p, list);
}

TEST(animation_fades, "mod_dlc_spi")
{
	static const struct animation list[] = {
		{ "fade", 30, 30, SCENE_FADE, .misses = 4 },
		{}
	};

	check_animations(p, list);
}

TEST(animation_wipes, MONO)
{
	static const struct animation list[] = {
		{ "white", 12, 6, SCENE_COUNTER, WIPE_ALL, GROUND_WHITE, .redraw = { 0, 28 * MS } },
		{ "photo", 12, 6, SCENE_SPRITE, WIPE_ALL, GROUND_PHOTO, .redraw = { 0, 28 * MS } },
		{ "field", 15, 6, SCENE_METER, WIPE_FIELD, .redraw = { 0, 25 * MS } },
		{ "quick field", 60, 20, SCENE_MARK, WIPE_FIELD, .redraw = { 0, 7 * MS } },
		{ "last line", 30, 10, SCENE_SNOW, WIPE_LATE, .redraw = { 0, 9 * MS } },
		{ "bursts", 60, 18, SCENE_SPRITE, WIPE_ALL, .redraw = { 0, 5 * MS }, .burst = 6 },
		{}
	};

	check_animations(p, list);
}

/* Each of two fields is wiped before its sensor is read, so no pause shows the whole page. */
TEST(wipe_field_by_field, MONO)
{
	struct fb *fb = fb_light(p);
	size_t half = fb->size / 2;
	__u8 *page = fb->frame;

	fb_map(fb);
	glass_control(p, "clear-counters");
	for (int field = 0; field < 6; field++) {
		size_t from = field % 2 * half;

		memset(fb->frame + from, 0, half / 2);
		sleep_ms(12);
		memcpy(fb->frame + from, page + from, half / 2);
		sleep_ms(field % 2 * 100);
	}
	check_eq(glass_state(p, "ram_changes"), 0);
}

/* A wipe that is never drawn over is a picture after all. */
TEST(wipe_at_any_depth, "bpp*")
{
	struct fb *fb = fb_light(p);
	__u8 *page = fb->frame;

	fb_map(fb);
	glass_control(p, "clear-counters");
	fb_redraw(fb, page, (struct redraw){ 0, 30 * MS });
	sleep_ms(200);
	check_eq(glass_state(p, "ram_changes"), 0);

	memset(fb->frame, 0, fb->size);
	sleep_ms(48 + FRAME_MS);
	check_glass(p, fb_picture(fb, 0));
}
