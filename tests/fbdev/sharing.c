// SPDX-License-Identifier: GPL-2.0
/* What one program does or leaves behind must not cost another its picture. */
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "fbdev.h"

static int ask_for_rows(struct fb *fb, int rows)
{
	struct fb_var_screeninfo var = fb->var;

	var.yres_virtual = rows;
	return ioctl(fb->fd, FBIOPUT_VSCREENINFO, &var) ? -errno : 0;
}

/* As SDL 1.2 does */
TEST(no_frame_beyond_mapping, MONO)
{
	struct fb *fb = fb_light(p);
	pid_t pid;

	fb_map(fb);
	check_eq(ask_for_rows(fb, 2 * p->height), -EINVAL);
	check_eq(fb_open(p)->fix.smem_len, fb->size);

	pid = must(fork());
	if (!pid)
		_exit(ask_for_rows(fb, 2 * p->height) != -EINVAL);
	finish(pid);

	must(munmap(fb->frame, fb->size));
	double_buffer(fb);
}

/* It is a daemon that has forked, so two processes have its mapping of one frame. */
TEST(mapping_of_another_program, MONO)
{
	struct fb *fb = fb_light(p);
	pid_t pid = must(fork());

	if (!pid) {
		fb_map(fb_open(p));
		must(setpgid(0, 0));
		must(fork());
		pause();
	}
	sleep_ms(100);
	double_buffer(fb);
	must(kill(-pid, SIGKILL));
	must(waitpid(pid, NULL, 0));
}

static void end_on_second_frame(struct panel *p, bool killed)
{
	struct picture *pic;
	struct fb *fb;
	pid_t pid;

	pid = must(fork());
	if (!pid) {
		fb = fb_open(p);
		double_buffer(fb);
		fb_noise(fb, 0, 2 * fb->size);
		fb->var.yoffset = p->height;
		must(ioctl(fb->fd, FBIOPAN_DISPLAY, &fb->var));
		memset(fb->frame, 0, fb->size);
		if (killed)
			raise(SIGKILL);
		_exit(0);
	}
	must(waitpid(pid, NULL, 0));
	pic = glass_read(p, "picture");
	sleep_ms(FRAME_MS);
	check(!memcmp(pic->pixels, glass_read(p, "picture")->pixels, 4 * p->width * p->height));

	/* A reader finds that picture too, and the height is as it was asked for. */
	fb = fb_open(p);
	check_eq(fb->var.yoffset, 0);
	check_eq(fb->var.yres_virtual, 2 * p->height);
	check_glass(p, fb_picture(fb, 0));

	fb_write_noise(fb, 0, fb->size);
	wait_glass(p, fb_picture(fb, 0), FRAME_MS);
	close(fb->fd);
}

TEST(ends_on_second_frame, MONO)
{
	must(panel_bind(p));
	end_on_second_frame(p, false);
	end_on_second_frame(p, true);

	/* The same beside a program that never closes it, such as the status screen */
	fb_open(p);
	end_on_second_frame(p, false);
	end_on_second_frame(p, true);
}

TEST(visitor_leaves_the_pan, MONO)
{
	struct fb *fb = fb_light(p);
	pid_t pid;

	double_buffer(fb);
	fb_noise(fb, 0, 2 * fb->size);
	fb->var.yoffset = p->height;
	must(ioctl(fb->fd, FBIOPAN_DISPLAY, &fb->var));
	finish(start(text("cat /dev/fb%d >/dev/null", panel_fb(p)), NULL));
	close(fb_open(p)->fd);

	pid = must(fork());
	if (!pid) {
		fb->var.activate = FB_ACTIVATE_FORCE;
		_exit(ioctl(fb_open(p)->fd, FBIOPUT_VSCREENINFO, &fb->var));
	}
	finish(pid);

	fb_noise(fb, fb->size, fb->size);
	check_fb(p, fb);
}

/* With no mapping, only its other file shows that the program goes on. */
TEST(second_file_leaves_the_pan, MONO)
{
	struct fb *fb = fb_open(p);

	must(ask_for_rows(fb, 2 * p->height));
	close(fb->fd);
	fb = fb_light(p);
	fb->var.yoffset = p->height;
	must(ioctl(fb->fd, FBIOPAN_DISPLAY, &fb->var));
	close(fb_open(p)->fd);

	fb_write_noise(fb, fb->size, fb->size);
	check_fb(p, fb);
}

static void pan_and_close(struct panel *p, int frame)
{
	struct fb *fb = fb_open(p);

	fb->var.yoffset = frame * p->height;
	must(ioctl(fb->fd, FBIOPAN_DISPLAY, &fb->var));
	close(fb->fd);
	sleep_ms(FRAME_MS);
}

/* Two pages are drawn once. A script then runs a small program for each turn of the page. */
TEST(pan_by_short_programs, MONO)
{
	struct fb *fb = fb_open(p), *other;

	must(ask_for_rows(fb, 2 * p->height));
	close(fb->fd);
	fb = fb_light(p);
	fb_write_noise(fb, fb->size, fb->size);
	close(fb->fd);
	for (int turn = 1; turn <= 5; turn++) {
		pan_and_close(p, turn % 2);
		check_glass(p, fb_picture(fb, turn % 2 * p->height));
	}

	/* A change of mode does not turn the page. */
	other = fb_open(p);
	other->var.activate = FB_ACTIVATE_FORCE;
	must(ioctl(other->fd, FBIOPUT_VSCREENINFO, &other->var));
	check_glass(p, fb_picture(fb, p->height));
	close(other->fd);

	/* What is drawn in the first frame meanwhile is not taken back. */
	for (int by_mapping = 0; by_mapping < 2; by_mapping++) {
		struct picture *drawn;

		pan_and_close(p, 1);
		other = fb_open(p);
		if (by_mapping) {
			fb_map(other);
			fb_noise(other, 0, other->size);
		} else {
			fb_write_noise(other, 0, other->size);
		}
		drawn = fb_picture(other, 0);
		if (by_mapping)
			must(munmap(other->frame, 2 * other->size));
		close(other->fd);
		pan_and_close(p, 0);
		check_glass(p, drawn);
	}
}

/* As MPlayer ends: with the height that it found, and the offset that it has now */
TEST(one_frame_again_keeps_the_picture, MONO)
{
	struct fb *fb = fb_light(p);
	struct picture *last;

	double_buffer(fb);
	fb_noise(fb, 0, 2 * fb->size);
	fb->var.yoffset = p->height;
	must(ioctl(fb->fd, FBIOPAN_DISPLAY, &fb->var));
	last = front_picture(fb);

	fb->var.yres_virtual = p->height;
	must(ioctl(fb->fd, FBIOPUT_VSCREENINFO, &fb->var));
	check_eq(fb->var.yres_virtual, p->height);
	check_eq(fb->var.yoffset, 0);
	must(ioctl(fb->fd, FBIOPAN_DISPLAY, &fb->var));
	check_glass(p, last);
	check_glass(p, fb_picture(fb, 0));
}

/* Whoever opens the card becomes its master. */
TEST(card_merely_open, MONO)
{
	struct fb *fb;

	kms_open(p);
	fb = fb_light(p);
	double_buffer(fb);
	for (int frame = 0; frame < 3; frame++) {
		fb->var.yoffset = frame / 2 * p->height;
		fb_noise(fb, frame / 2 * fb->size, fb->size);
		must(ioctl(fb->fd, FBIOPAN_DISPLAY, &fb->var));
		check_glass(p, front_picture(fb));
	}
}

TEST(refused_blank, MONO)
{
	struct fb *fb = fb_light(p);
	struct picture *pic;

	kms_open(p);
	fb_write_noise(fb, 0, fb->size);
	must(ioctl(fb->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	check_fb(p, fb);
	fb_write_noise(fb, 0, fb->size);
	check_fb(p, fb);

	pic = kms_light(p);
	must(ioctl(fb->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	check_glass(p, pic);
	kms_close(p);
	wait_glass(p, fb_picture(fb, 0), FB_LIGHT_MS);
}

TEST(unblank_with_card_open, MONO)
{
	struct fb *fb = fb_light(p);

	must(ioctl(fb->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	kms_open(p);
	fb_write_noise(fb, 0, fb->size);
	must(ioctl(fb->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	check_glass(p, fb_picture(fb, 0));
}

/* As a desktop does for its screen saver */
TEST(master_keeps_it_dark, MONO)
{
	struct fb *fb = fb_light(p);

	kms_light(p);
	must(drmModeSetCrtc(p->fd, p->crtc, 0, 0, 0, NULL, 0, NULL));
	fb_write_noise(fb, 0, fb->size);
	check_errno(ioctl(fb->fd, FBIOPAN_DISPLAY, &fb->var), EBUSY);
	must(ioctl(fb->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	sleep_ms(FB_LIGHT_MS);
	check_eq(glass_state(p, "lit"), 0);
}
