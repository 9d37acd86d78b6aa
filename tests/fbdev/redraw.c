// SPDX-License-Identifier: GPL-2.0
/* Programs that clear the mapping and take their time to draw again. No clear may be seen. */
#include "fbdev.h"

#define MS	1000

/* So many frames at 60 Hz may come late while the driver learns the pace. */
#define LEARNING	3

enum ending { NOTHING, VSYNC, FSYNC, PAN };

struct program {
	int fps, frames;
	struct redraw redraw;
	bool varies;	/* each frame takes some part of those times */
	enum ending ending;
};

static void end_frame(struct fb *fb, enum ending ending)
{
	if (ending == VSYNC)
		must(ioctl(fb->fd, FBIO_WAITFORVSYNC, NULL));
	if (ending == FSYNC)
		must(fsync(fb->fd));
	if (ending == PAN)
		must(ioctl(fb->fd, FBIOPAN_DISPLAY, &fb->var));
}

/* Pixels below the number that have shown anything but their own level */
static int flashed(struct panel *p)
{
	struct picture *strays = glass_read(p, "strays");
	int count = 0;

	for (int i = NUMBER_BOTTOM * p->width; i < p->height * p->width; i++)
		count += strays->pixels[i];
	return count;
}

/* Only a number changes. Returns how many of the frames were shown. */
static int play(struct panel *p, const struct program *program)
{
	struct fb *fb = fb_light(p);
	struct picture *last = NULL;
	__u8 *frame = fb->frame;
	long long due;
	int shown = 0;

	fb_map(fb);
	sleep_ms(200);
	glass_control(p, "watch");
	due = now_us();
	for (int i = 0; i < program->frames; i++) {
		struct redraw redraw = program->redraw;
		bool seen = last && glass_shows(p, last);

		if (program->varies) {
			redraw.drawing_us = rng_range(0, redraw.drawing_us);
			redraw.pause_us = rng_range(0, redraw.pause_us);
		}
		draw_number(fb, frame, i + 1);
		fb_redraw(fb, frame, redraw);
		shown += i && (seen || glass_shows(p, last));

		free(last);
		last = fb_picture(fb, 0);
		end_frame(fb, program->ending);
		due += 1000000 / program->fps;
		sleep_until(due);
	}
	wait_glass(p, last, FRAME_MS);
	check_eq(flashed(p), 0);
	return shown + 1;
}

static void play_each(struct panel *p, const struct program *programs, int count, int may_be_late)
{
	for (const struct program *each = programs; each < programs + count; each++) {
		context("%d fps, %d us of drawing, a pause of %d us", each->fps,
			each->redraw.drawing_us, each->redraw.pause_us);
		check_range(play(p, each), each->frames - may_be_late, each->frames);
	}
}

TEST(redraw_slowly, BOTH_CHIPS)
{
	static const struct program programs[] = {
		{ 5, 5, .redraw = { 5 * MS, 0 } },
		{ 5, 5, .redraw = { 0, 5 * MS } },
		{ 1, 3, .redraw = { 25 * MS, 15 * MS } },
		{ 10, 10, .redraw = { 40 * MS, 0 } },
		{ 10, 10, .redraw = { 25 * MS, 15 * MS } },
		{ 10, 20, .redraw = { 25 * MS, 15 * MS }, .varies = true },
		{ 20, 10, .redraw = { 10 * MS, 10 * MS } },
		{ 30, 10, .redraw = { 8 * MS, 0 } },
	};

	play_each(p, programs, ARRAY_SIZE(programs), 0);
}

/* The first release waited 50 ms whatever happened in them. */
TEST(redraw_long_pause, MONO)
{
	play_each(p, &(struct program){ 5, 6, .redraw = { 5 * MS, 35 * MS } }, 1, 0);
}

TEST(redraw_quickly, BOTH_CHIPS)
{
	static const struct program programs[] = {
		{ 60, 60, .redraw = { 1200, 0 } },
		{ 60, 60, .redraw = { 8 * MS, 0 } },
		{ 60, 60, .redraw = { 0, 8 * MS } },
		{ 60, 60, .redraw = { 4 * MS, 4 * MS }, .varies = true },
		{ 60, 60, .redraw = { 11 * MS, 0 } },
	};

	play_each(p, programs, ARRAY_SIZE(programs), LEARNING);
}

/* A program that says when its frames are whole loses none, however little it rests. */
TEST(redraw_and_say_so, MONO)
{
	static const struct program programs[] = {
		{ 60, 20, .redraw = { 3 * MS, 11 * MS }, .ending = VSYNC },
		{ 60, 20, .redraw = { 3 * MS, 11 * MS }, .ending = FSYNC },
		{ 60, 20, .redraw = { 3 * MS, 11 * MS }, .ending = PAN },
	};

	play_each(p, programs, ARRAY_SIZE(programs), 0);
}

/* Frames come faster than the bus takes them, so it is free again at any point of the drawing. */
TEST(redraw_on_busy_bus, MONO)
{
	struct fb *fb = fb_light(p);
	struct picture *first = glass_read(p, "picture");
	int moving = (p->height - 8) * p->width;
	long long due = now_us(), began = 0;
	__u32 *frame = (__u32 *)fb->frame;

	fb_map(fb);
	for (int i = -1; i < 60; i++) {
		if (!i) {
			glass_control(p, "clear-counters");
			began = now_us();
		}
		for (int at = 0; at < moving; at++)
			frame[at] = rng();
		fb_redraw(fb, frame, (struct redraw){ 6 * MS, 0 });
		due += 1000000 / 60;
		sleep_until(due);

		/* The last rows never change. */
		check(!memcmp(glass_read(p, "picture")->pixels + moving, first->pixels + moving,
			      8 * p->width * sizeof(*frame)));
	}
	check_range(glass_state(p, "wire_ns") / 10 / (now_us() - began), 95, 102);
}

TEST(never_pauses, "mod_wea_spi")
{
	struct fb *fb = fb_light(p);
	long long frames = panel_counter(p, "frames");

	fb_map(fb);
	for (long long end = now_us() + 1000000, i = 0; now_us() < end; i++) {
		draw_number(fb, fb->frame, i);
		usleep(300);
	}
	check_range(panel_counter(p, "frames") - frames, 60, 1000);
}

/* Each of these is on the glass long before a pause would have told. */
TEST(said_is_prompt, "mod_wea_spi")
{
	struct fb *fb = fb_light(p);

	fb_map(fb);
	for (int way = 0; way < 4; way++) {
		context("way %d", way);
		sleep_ms(200);
		draw_number(fb, fb->frame, way + 1);
		if (way == NOTHING)
			check_eq(pwrite(fb->fd, fb->frame, 4, 0), 4);
		end_frame(fb, way);
		sleep_ms(3);
		check_glass(p, fb_picture(fb, 0));
	}
}
