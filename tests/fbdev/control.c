// SPDX-License-Identifier: GPL-2.0
/* Blanking, panning, and sharing the panel with KMS clients and system sleep. */
#include "fbdev.h"

static void check_stays_dark(struct panel *p)
{
	glass_control(p, "clear-counters");
	sleep_ms(FB_LIGHT_MS);
	check_eq(glass_state(p, "lit"), 0);
	check_eq(glass_state(p, "transfers"), 0);
}

TEST(blanked_stays_dark, BOTH_CHIPS)
{
	struct fb *fb = fb_light(p);

	must(ioctl(fb->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	fb_write_noise(fb, 0, fb->size);
	check_stays_dark(p);

	fb_map(fb);
	fb_noise(fb, 0, fb->size);
	must(ioctl(fb->fd, FBIOPAN_DISPLAY, &fb->var));
	check_stays_dark(p);

	/* A KMS client may light it, for as long as it runs. */
	kms_light(p);
	kms_close(p);
	check_stays_dark(p);

	must(ioctl(fb->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	wait_glass(p, fb_picture(fb, 0), FB_LIGHT_MS);
	check_first(p, fb_picture(fb, 0));
}

static int pan(struct fb *fb, int x, int y)
{
	struct fb_var_screeninfo var = { .xoffset = x, .yoffset = y };
	int ret = ioctl(fb->fd, FBIOPAN_DISPLAY, &var) ? -errno : 0;

	must(ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var));
	return ret;
}

TEST(double_buffering, BOTH_CHIPS " bpp1_odd bpp16_colour")
{
	struct fb *fb = fb_light(p);
	int height = fb->var.yres;

	check_eq(pan(fb, 0, 1), -EINVAL);
	double_buffer(fb);
	for (int back = 1; back < 5; back++) {
		struct picture *front = front_picture(fb);

		fb_noise(fb, back % 2 * fb->size, fb->size);
		sleep_ms(FRAME_MS);
		check_glass(p, front);
		must(pan(fb, 0, back % 2 * height));
		check_glass(p, fb_picture(fb, back % 2 * height));
	}

	must(pan(fb, 0, 3));
	check_eq(pan(fb, 0, height + 1), -EINVAL);
	check_eq(pan(fb, 1, 0), -EINVAL);
	check_eq(fb->var.yoffset, 3);
	fb_noise(fb, 0, 2 * fb->size);
	check_fb(p, fb);

	fb->var.yres_virtual = height;
	fb->var.yoffset = 0;
	must(ioctl(fb->fd, FBIOPUT_VSCREENINFO, &fb->var));
	check_glass(p, fb_picture(fb, 0));
	check_eq(fb_open(p)->fix.smem_len, fb->size);
}

TEST(wrong_geometry, MONO)
{
	struct fb *fb = fb_light(p);
	struct fb_var_screeninfo var;
	const struct {
		__u32 *field, value;
	} wrong[] = {
		{ &var.xres, 129 }, { &var.yres, 65 }, { &var.bits_per_pixel, 64 },
		{ &var.xres_virtual, 256 }, { &var.yres_virtual, 129 }, { &var.yres_virtual, -1 },
		{ &var.xoffset, 1 }, { &var.yoffset, 1 }, { &var.yoffset, -1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
		context("change %zu", i);
		var = fb->var;
		*wrong[i].field = wrong[i].value;
		check_errno(ioctl(fb->fd, FBIOPUT_VSCREENINFO, &var), EINVAL);
	}

	/* What is too small is rounded up, and the program is told. */
	var = (struct fb_var_screeninfo){ .xres = 64, .yres = 32, .bits_per_pixel = 16 };
	must(ioctl(fb->fd, FBIOPUT_VSCREENINFO, &var));
	check(!memcmp(&var, &fb->var, sizeof(var)));
	check_fb(p, fb);
}

TEST(kms_client_comes_first, MONO)
{
	struct fb *fb = fb_light(p);
	struct picture *pic;

	double_buffer(fb);
	pic = kms_light(p);
	fb_noise(fb, 0, 2 * fb->size);
	check_eq(pan(fb, 0, fb->var.yres), -EBUSY);
	sleep_ms(FRAME_MS);
	check_glass(p, pic);

	/* The pan that failed has left no trace. */
	kms_close(p);
	wait_glass(p, fb_picture(fb, 0), FB_LIGHT_MS);

	/* Nor does a client that only has the card open stand in the way. */
	kms_open(p);
	fb_noise(fb, 0, fb->size);
	check_fb(p, fb);
}

static void suspend(void)
{
	must(file_write("/sys/class/rtc/rtc0/wakealarm", "0"));
	must(file_write("/sys/class/rtc/rtc0/wakealarm", "+10"));
	must(file_write("/sys/power/state", "mem"));
}

/* Traffic during the sleep would break a rule of the simulator. */
TEST(suspend, BOTH_CHIPS)
{
	struct fb *fb = fb_light(p);

	glass_control(p, "suspend-cuts-power 1");
	fb_map(fb);
	fb_noise(fb, 0, fb->size);
	suspend();
	wait_glass(p, fb_picture(fb, 0), FB_LIGHT_MS);
	fb_noise(fb, 0, fb->size);
	check_fb(p, fb);

	must(ioctl(fb->fd, FBIOBLANK, FB_BLANK_NORMAL));
	suspend();
	check_stays_dark(p);
	glass_control(p, "suspend-cuts-power 0");
}

/* The pan waits behind a slow frame until the suspend has begun, and is made up for after it. */
TEST(suspend_during_pan, "mod_dlc_i2c")
{
	struct fb *fb = fb_light(p);
	pid_t pid;

	double_buffer(fb);
	fb_noise(fb, 0, 2 * fb->size);
	pid = must(fork());
	if (!pid) {
		sleep_ms(50);
		must(pan(fb, 0, fb->var.yres));
		_exit(0);
	}
	sleep_ms(20);
	suspend();
	finish(pid);
	wait_glass(p, fb_picture(fb, fb->var.yres), FB_LIGHT_MS);
}
