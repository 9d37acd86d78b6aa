// SPDX-License-Identifier: GPL-2.0
/* programs [PATTERN...]: Debian's programs on a panel that nothing has prepared. */
#include "clip.h"
#include "fb.h"
#include "tests/scenarios/scenarios.h"

#define MONO		"mod_wea_i2c"
#define BOTH_CHIPS	MONO " mod_dlc_spi"

static pid_t start_recipe(struct panel *p, const char *name)
{
	if (!panel_bound(p))
		must(panel_bind(p));
	setenv("clip", "clip.y4m", 1);
	return start(text("exec >/out/%s.log 2>&1; %s", name, recipe_text(p, "using", name)), NULL);
}

static void play(struct panel *p, const char *recipe)
{
	struct clip *clip = clip_new(p, 30, 30);
	pid_t pid;

	clip_save_y4m(clip, "/tmp/clip.y4m");
	pid = start_recipe(p, recipe);
	clip_watch(clip, p);
	finish(pid);
}

TEST(ffmpeg, MONO)
{
	play(p, "ffmpeg");
}

TEST(mplayer, MONO)
{
	play(p, "mplayer");
}

TEST(fbdevsink, MONO)
{
	play(p, "fbdevsink");
}

/* On a dark panel it sets the mode and flips. */
TEST(kmssink_dark, MONO)
{
	play(p, "kmssink");
}

/* On a lit one it sets the plane and waits for vblank. */
TEST(kmssink_lit, MONO)
{
	fb_light(p);
	play(p, "kmssink");
}

TEST(kmssink_connector, MONO)
{
	play(p, "connector");
}

TEST(luma, MONO)
{
	struct fb *fb = fb_open(p);
	struct picture *pic;
	int ink = 0;
	pid_t pid;

	/* The letters depend on Pillow's version, and luma clears the panel as it exits. */
	pid = start(text("/usr/bin/python3 /src/tests/programs/luma_framebuffer.py /dev/fb%d",
			 panel_fb(p)), NULL);
	for (int ms = 0; !glass_state(p, "lit"); ms += 100) {
		check(ms < 20000);
		sleep_ms(100);
	}
	sleep_ms(500);
	fb_map(fb);
	pic = fb_picture(fb, 0);
	check_glass(p, pic);

	for (int y = 0; y < p->height; y++) {
		for (int x = 0; x < p->width; x++) {
			bool lit = luminance(PIXEL(pic, x, y), NULL) > 127;

			if (!x || !y || x == p->width - 1 || y == p->height - 1)
				check(lit);
			else
				ink += lit;
		}
	}
	check_range(ink, 20, 200);
	finish(pid);
}

/* Debian's own, not Busybox's. A frame written by @command is the first picture. */
static void copy_frames(struct panel *p, const char *command)
{
	struct clip *clip = clip_new(p, 2, 1);

	must(panel_bind(p));
	for (int i = 0; i < clip->count; i++) {
		clip_save_raw(clip, i, "/tmp/frame");
		finish(start(text("fb=/dev/fb%d; /usr/bin/%s", panel_fb(p), command), NULL));
		wait_glass(p, clip->frames[i], i ? 20 : FB_LIGHT_MS);
	}
	check_first(p, clip->frames[0]);
}

TEST(cat, BOTH_CHIPS)
{
	copy_frames(p, "cat /tmp/frame >$fb");
}

/* Each of its blocks is one row. */
TEST(dd, BOTH_CHIPS)
{
	copy_frames(p, "dd if=/tmp/frame of=$fb status=none");
}

/* A slide show. run-qemu puts the program in /out. */
TEST(fbi, MONO)
{
	struct clip *clip = clip_new(p, 3, 1);

	for (int i = 0; i < clip->count; i++)
		clip_save_ppm(clip, i, text("/tmp/photo%d.ppm", i));
	setenv("PATH", text("/out/fbi/bin:%s", getenv("PATH")), 1);
	setenv("LD_LIBRARY_PATH", "/out/fbi/lib", 1);
	setenv("FONTCONFIG_FILE", "/out/fbi/fonts.conf", 1);

	/* It leaves the shell at once, for a terminal of its own. */
	finish(start_recipe(p, "fbi"));
	clip_watch(clip, p);
}

int main(int argc, char **argv)
{
	return test_main(argc, argv);
}
