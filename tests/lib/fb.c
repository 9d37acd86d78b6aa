// SPDX-License-Identifier: GPL-2.0
/* A program for /dev/fb. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fb.h"
#include "harness.h"

struct fb *fb_open(struct panel *p)
{
	struct fb *fb = calloc(1, sizeof(*fb));

	if (!panel_bound(p))
		must(panel_bind(p));
	fb->fd = must(open(text("/dev/fb%d", panel_fb(p)), O_RDWR | O_CLOEXEC));
	must(ioctl(fb->fd, FBIOGET_FSCREENINFO, &fb->fix));
	must(ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var));
	fb->size = fb->fix.line_length * fb->var.yres;
	fb->frame = malloc(fb->fix.smem_len);
	check_eq(pread(fb->fd, fb->frame, fb->fix.smem_len, 0), fb->fix.smem_len);
	return fb;
}

void fb_map(struct fb *fb)
{
	must(ioctl(fb->fd, FBIOGET_FSCREENINFO, &fb->fix));
	fb->frame = mmap(NULL, fb->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fb->fd, 0);
	check(fb->frame != MAP_FAILED);
}

void fb_noise(struct fb *fb, size_t offset, size_t length)
{
	for (size_t i = offset; i < offset + length; i++)
		fb->frame[i] = rng();
}

void fb_write_noise(struct fb *fb, size_t offset, size_t length)
{
	fb_noise(fb, offset, length);
	check_eq(pwrite(fb->fd, fb->frame + offset, length, offset), length);
}

void fb_draw(struct fb *fb, const void *frame, struct redraw pace)
{
	int pieces = 1 + pace.drawing_us / 600;
	long long began = now_us() + pace.pause_us;

	for (int i = 1; i <= pieces; i++) {
		size_t from = fb->size * (i - 1) / pieces, to = fb->size * i / pieces;

		sleep_until(began + pace.drawing_us * i / pieces);
		memcpy(fb->frame + from, frame + from, to - from);
	}
}

void fb_redraw(struct fb *fb, const void *frame, struct redraw pace)
{
	memset(fb->frame, 0, fb->size);
	fb_draw(fb, frame, pace);
}

struct picture *fb_picture(const struct fb *fb, int top)
{
	static const __u32 formats[] = {
		[8] = DRM_FORMAT_R8, [16] = DRM_FORMAT_RGB565, [32] = DRM_FORMAT_XRGB8888,
	};
	struct buffer buf = {
		.format = formats[fb->var.bits_per_pixel], .pitch = fb->fix.line_length,
		.width = fb->var.xres, .height = fb->var.yres,
		.map = fb->frame + top * fb->fix.line_length,
	};
	struct picture *pic;

	if (buf.format)
		return buffer_get(&buf);

	/* Unlike in R1, the leftmost pixel is the low bit. */
	pic = picture_new(buf.width, buf.height);
	for (int y = 0; y < buf.height; y++)
		for (int x = 0; x < buf.width; x++)
			PIXEL(pic, x, y) = (buf.map[y * buf.pitch + x / 8] >> x % 8 & 1) * WHITE;
	return pic;
}

struct fb *fb_light(struct panel *p)
{
	struct fb *fb = fb_open(p);

	fb_write_noise(fb, 0, fb->size);
	wait_glass(p, fb_picture(fb, 0), FB_LIGHT_MS);
	return fb;
}
