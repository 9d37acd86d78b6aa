// SPDX-License-Identifier: GPL-2.0
/* How many frames reach the glass, and how soon. The guest's clock is simulated. */
#include "fbdev.h"

#define FRAMES	60

static long long period_us(const struct panel *p)
{
	return 1000000000 / glass_state(p, "frame_mhz");
}

/* Of so many changes at a steady rate, those that are on the glass when the next is due */
static int changes_shown(struct panel *p, struct fb *fb, long long interval_us, bool by_write)
{
	long long due = now_us();
	int shown = 0;

	for (int i = 1; i <= FRAMES; i++) {
		struct picture *pic;

		draw_number(fb, fb->frame, i);
		if (by_write)
			check_eq(pwrite(fb->fd, fb->frame, fb->size, 0), fb->size);
		pic = fb_picture(fb, 0);
		due += interval_us;
		check(due > now_us());
		usleep(due - now_us());
		shown += glass_shows(p, pic);
		free(pic);
	}
	return shown;
}

TEST(sixty_a_second, BOTH_CHIPS)
{
	struct fb *fb = fb_light(p);

	check_range(changes_shown(p, fb, 1000000 / 60, true), 57, FRAMES);
	fb_map(fb);
	note("figure: %lld of %d through mmap",
	     check_range(changes_shown(p, fb, 1000000 / 60, false), 57, FRAMES), FRAMES);
}

TEST(up_to_the_panels_rate, "mod_wea_spi mod_dlc_spi")
{
	struct fb *fb = fb_light(p);

	fb_map(fb);
	check_range(changes_shown(p, fb, period_us(p) * 102 / 100, false), 57, FRAMES);
}

/* Frames that the bus has no time for are dropped, not queued. */
TEST(flood, "mod_dlc_i2c")
{
	struct fb *fb = fb_light(p);
	long long began;

	sleep_ms(FRAME_MS);
	began = now_us();
	glass_control(p, "clear-counters");
	for (int i = 0; i < 50; i++) {
		fb_write_noise(fb, 0, fb->size);
		sleep_ms(2);
	}
	check_range(now_us() - began, 0, 150000);
	wait_glass(p, fb_picture(fb, 0), 400);
	check_range(glass_state(p, "data_bytes"), 1, p->width * p->height);
}

/* A timer of the wheel, set this far ahead, would fire seconds late and hold these up. */
TEST(long_refresh, MONO)
{
	struct fb *fb = fb_light(p);
	long long due;

	must(panel_set(p, "refresh_interval_ms", 400000));
	for (int retry = 0; retry < 2; retry++) {
		context(retry ? "a retry" : "a frame");
		due = now_us() + 400000000;
		sleep_until(due - 1000000);
		glass_control(p, "clear-counters");
		while (!glass_state(p, "transfers")) {
			check(now_us() < due + 100000);
			sleep_ms(5);
		}

		if (retry)
			glass_control(p, "cut 0 0");
		fb_write_noise(fb, 0, fb->size);
		wait_glass(p, fb_picture(fb, 0), 2 * FRAME_MS);
		check_eq(glass_state(p, "faults"), retry);
	}
}

static void wait_for_vsync(struct fb *fb, int frame)
{
	__u32 crtc = 0;

	must(ioctl(fb->fd, FBIO_WAITFORVSYNC, frame % 2 ? &crtc : NULL));
}

static void draw_and_wait(struct fb *fb, int frame)
{
	draw_number(fb, fb->frame, frame);
	wait_for_vsync(fb, frame);
}

/* The drawing takes long enough for the driver to notice it. */
static void draw_hidden(struct fb *fb, int frame)
{
	fb->var.yoffset = frame % 2 * fb->var.yres;
	draw_number(fb, fb->frame + frame % 2 * fb->size, frame);
	sleep_ms(3);
}

static void draw_and_pan(struct fb *fb, int frame)
{
	draw_hidden(fb, frame);
	must(ioctl(fb->fd, FBIOPAN_DISPLAY, &fb->var));
}

static void draw_pan_and_wait(struct fb *fb, int frame)
{
	draw_and_pan(fb, frame);
	wait_for_vsync(fb, frame);
}

static void draw_and_set(struct fb *fb, int frame)
{
	draw_hidden(fb, frame);
	must(ioctl(fb->fd, FBIOPUT_VSCREENINFO, &fb->var));
}

/* Such a loop goes round once for each of the panel's frames. */
static void check_pace(struct fb *fb, long long period, void (*step)(struct fb *fb, int frame))
{
	long long began = 0;

	for (int frame = -3; frame < 20; frame++) {
		if (!frame)
			began = now_us();
		step(fb, frame + 4);
	}
	check_range(now_us() - began, 19 * period, 21 * period);
}

TEST(vsync, BOTH_CHIPS)
{
	struct fb *fb = fb_light(p);
	long long period = period_us(p);
	__u32 crtc = 1;

	fb_map(fb);
	check_pace(fb, period, wait_for_vsync);
	check_pace(fb, period, draw_and_wait);

	/* It returns when what was drawn is on the glass. */
	fb_noise(fb, 0, fb->size);
	wait_for_vsync(fb, 0);
	check_glass(p, fb_picture(fb, 0));

	/* Programs pass a CRTC's number, its address, or rubbish. */
	must(ioctl(fb->fd, FBIO_WAITFORVSYNC, &crtc));
	must(ioctl(fb->fd, FBIO_WAITFORVSYNC, 1));

	must(ioctl(fb->fd, FBIOBLANK, FB_BLANK_NORMAL));
	check_pace(fb, period, wait_for_vsync);
}

TEST(pan_rate, BOTH_CHIPS)
{
	struct fb *fb = fb_light(p);
	long long period = period_us(p);

	double_buffer(fb);
	memcpy(fb->frame + fb->size, fb->frame, fb->size);
	check_pace(fb, period, draw_and_pan);
	check_pace(fb, period, draw_pan_and_wait);
	check_pace(fb, period, draw_and_set);
	check_glass(p, front_picture(fb));

	must(ioctl(fb->fd, FBIOBLANK, FB_BLANK_NORMAL));
	check_pace(fb, period + 3000, draw_and_pan);
}

/* Task switches and interrupts of the whole machine, in 20 s */
static long long wakeups(void)
{
	long long count = 0;

	for (int sign = -1; sign <= 1; sign += 2) {
		char *stat = file_text("/proc/stat");

		count += sign * atoll(strstr(stat, "\nintr ") + strlen("\nintr "));
		count += sign * atoll(strstr(stat, "\nctxt ") + strlen("\nctxt "));
		if (sign < 0)
			sleep_ms(20000);
	}
	return count;
}

TEST(still_panel_sleeps, MONO)
{
	long long unbound, still;
	struct fb *fb;

	sleep_ms(20000);
	unbound = wakeups();

	fb = fb_light(p);
	must(panel_set(p, "refresh_interval_ms", 0));
	fb_map(fb);
	draw_and_wait(fb, 1);
	wait_for_vsync(fb, 0);
	sleep_ms(20000);
	glass_control(p, "clear-counters");
	still = wakeups();

	/* Even one wake-up a second would add 60. */
	note("figure: %lld wake-ups in 20 s, and %lld with no driver", still, unbound);
	check_range(still, 0, unbound + 20);
	check_eq(glass_state(p, "transfers"), 0);
}
