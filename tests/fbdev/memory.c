// SPDX-License-Identifier: GPL-2.0
/* The framebuffer's layout, and each way to reach its bytes. */
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "fbdev.h"

#define ALL_DEPTHS	BOTH_CHIPS " bpp*"

TEST(layout, ALL_DEPTHS)
{
	static const struct fb_bitfield colours[][3] = {
		[1] = { { 0, 1, 0 }, { 0, 1, 0 }, { 0, 1, 0 } },
		[8] = { { 0, 8, 0 }, { 0, 8, 0 }, { 0, 8, 0 } },
		[16] = { { 11, 5, 0 }, { 5, 6, 0 }, { 0, 5, 0 } },
		[32] = { { 16, 8, 0 }, { 8, 8, 0 }, { 0, 8, 0 } },
	};
	int bits = panel_property(p, "solomon,fbdev-bpp", 32);
	struct fb *fb = fb_open(p);

	check(!strcmp(fb->fix.id, "ssd13xxdrmfb"));
	check_eq(fb->var.bits_per_pixel, bits);
	check(!memcmp(&fb->var.red, colours[bits], sizeof(colours[bits])));
	check_eq(fb->var.transp.length, 0);
	check_eq(fb->var.grayscale, bits == 8);
	check_eq(fb->fix.visual, bits == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR);

	check(fb->var.xres == (__u32)p->width && fb->var.xres_virtual == fb->var.xres);
	check(fb->var.yres == (__u32)p->height && fb->var.yres_virtual == fb->var.yres);
	check_eq(fb->fix.line_length, (p->width * bits + 7) / 8);
	check_eq(fb->fix.smem_len, fb->size);

	/* Looking is no reason to light it. */
	fb_map(fb);
	check_eq(fb->frame[0] | fb->frame[fb->size - 1], 0);
	sleep_ms(FB_LIGHT_MS);
	check_eq(glass_state(p, "transfers"), 0);
}

TEST(ssd1307fb_program, "bpp1_mono")
{
	struct picture *pic = picture_new(128, 64);
	struct fb *fb = fb_open(p);

	picture_fill(pic, whole(pic), WHITE);
	check_eq(write(fb->fd, memset(fb->frame, 0xff, 1024), 1024), 1024);
	wait_glass(p, pic, FB_LIGHT_MS);

	PIXEL(pic, 8, 1) = BLACK;
	check_eq(pwrite(fb->fd, "\xfe", 1, 17), 1);
	wait_glass(p, pic, FRAME_MS);
}

/* One row, parts of one and two, single bytes at both ends, and then anything. */
static void each_part(struct panel *p, struct fb *fb,
		      void (*draw)(struct fb *fb, size_t offset, size_t length))
{
	size_t row = fb->fix.line_length, size = fb->size;
	size_t parts[12][2] = {
		{ 0, row }, { 5 * row, row }, { size - row, row }, { 9 * row + 1, row - 2 },
		{ 3 * row - 3, 6 }, { 1, 1 }, { size - 3, 3 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		size_t offset = parts[i][1] ? parts[i][0] : rng() % size;
		size_t length = parts[i][1] ? parts[i][1] : 1 + rng() % (size - offset);

		context("%zu bytes at %zu", length, offset);
		draw(fb, offset, length);
		check_fb(p, fb);
	}
}

TEST(any_part, ALL_DEPTHS)
{
	struct fb *fb = fb_light(p);

	check_first(p, fb_picture(fb, 0));
	each_part(p, fb, fb_write_noise);
	fb_map(fb);
	each_part(p, fb, fb_noise);
}

TEST(mmap_lights, MONO)
{
	struct fb *fb = fb_open(p);

	fb_map(fb);
	fb_noise(fb, 0, fb->size);
	wait_glass(p, fb_picture(fb, 0), FB_LIGHT_MS);
	check_first(p, fb_picture(fb, 0));
}

TEST(mappings_agree, MONO)
{
	struct fb *one = fb_light(p), *other = fb_open(p);
	__u8 *copy = one->frame;
	pid_t pid;

	fb_map(one);
	fb_map(other);
	check(!memcmp(one->frame, copy, one->size));
	for (int i = 0; i < 4; i++) {
		fb_noise(i % 2 ? one : other, 0, one->size);
		check_fb(p, one);
	}

	/* A program that exits at once */
	pid = must(fork());
	if (!pid) {
		memset(one->frame, 0xff, one->size / 2);
		_exit(0);
	}
	finish(pid);
	check_eq(other->frame[0], 0xff);
	check_fb(p, other);

	/* The kernel's own stores, from and to the mapping */
	check_eq(pread(one->fd, one->frame + 20000, 3000, 14000), 3000);
	check_fb(p, one);
	check_eq(pwrite(one->fd, one->frame + 25000, 3000, 100), 3000);
	check_fb(p, one);
	check_eq(pread(one->fd, copy, one->size, 0), one->size);
	check(!memcmp(one->frame, copy, one->size));
}

TEST(end_of_memory, MONO " bpp1_odd")
{
	struct fb *fb = fb_light(p);
	size_t size = fb->size, far = 1 << 20;
	__u8 *longer = malloc(2 * size), *beyond;
	void *forbidden = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	int status;

	/* What fits is written, and shown. */
	fb_noise(fb, 0, size);
	check_eq(pwrite(fb->fd, memcpy(longer, fb->frame, size), 2 * size, 0), size);
	check_fb(p, fb);

	check_eq(pwrite(fb->fd, longer, 2, size - 1), 1);
	check_errno(pwrite(fb->fd, longer, 1, size), ENOSPC);
	check_errno(pwrite(fb->fd, longer, 1, size + 1), EFBIG);
	check_eq(pread(fb->fd, longer, 2, size - 1), 1);
	check_eq(pread(fb->fd, longer, 1, size), 0);
	check_errno(pread(fb->fd, forbidden, size, 0), EFAULT);
	check_errno(pwrite(fb->fd, forbidden, size, 0), EFAULT);

	beyond = mmap(NULL, far, PROT_READ | PROT_WRITE, MAP_SHARED, fb->fd, 0);
	check(beyond != MAP_FAILED);
	if (!must(fork())) {
		beyond[far - 1] = 1;
		_exit(0);
	}
	must(wait(&status));
	check(WIFSIGNALED(status) && WTERMSIG(status) == SIGBUS);
}
