// SPDX-License-Identifier: GPL-2.0
/* The ways in which a program can show a picture. Each hands over the whole frame. */
#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "client.h"
#include "harness.h"

static ssize_t frame_size(const struct client *c)
{
	return sizeof(__u32) * c->p->width * c->p->height;
}

static void open_kms(struct client *c)
{
	struct panel *p = c->p;

	kms_open(p);
	for (int i = 0; i < 2; i++) {
		c->buffers[i] = buffer_new(p, p->width, p->height, DRM_FORMAT_XRGB8888, 0);
		memset(c->buffers[i]->map, 0, frame_size(c));
	}
	must(kms_set_crtc(p, c->buffers[0], 0, 0));
	/* Mainline returns before the outputs are live. */
	sleep_ms(500);
}

static void flip(struct client *c, const struct drawing *d)
{
	struct buffer *buf = c->buffers[++c->flips % 2];
	const struct commit clipped = {
		.buf = buf, .damage = d->damage, .damage_count = 1, .flags = NONBLOCKING,
	};

	memcpy(buf->map, d->pic->pixels, frame_size(c));
	if (d->damage)
		must(kms_commit(c->p, &clipped));
	else
		must(kms_flip(c->p, buf));
	must(kms_wait_event(c->p, 5000));
}

static void dirty(struct client *c, const struct drawing *d)
{
	memcpy(c->buffers[0]->map, d->pic->pixels, frame_size(c));
	must(kms_dirty(c->p, c->buffers[0], NULL, 0));
}

static void open_console(struct client *c)
{
	console_open(c->p, &c->console);
}

static void type_line(struct client *c, const struct drawing *d)
{
	char *line = text("\n%s", d->line);

	check_eq(write(c->console.fd, line, strlen(line)), strlen(line));
}

/* The console lights the panel, and with its cursor hidden draws nothing more. */
static void open_fb(struct client *c)
{
	struct fb_fix_screeninfo fix;

	if (!panel_bound(c->p))
		open_console(c);
	c->fb = must(open(text("/dev/fb%d", panel_fb(c->p)), O_RDWR));
	must(ioctl(c->fb, FBIOGET_FSCREENINFO, &fix));
	check_eq(fix.line_length * c->p->height, frame_size(c));
	c->fb_map = mmap(NULL, frame_size(c), PROT_WRITE, MAP_SHARED, c->fb, 0);
	check(c->fb_map != MAP_FAILED);

	/*
	 * Unbinding mainline's driver never ends once its framebuffer has been drawn in through
	 * a mapping. A process that keeps the file open stops that buffer from being freed.
	 */
	if (driver_is("ssd130x") && !must(fork()))
		for (;;)
			pause();
}

static void write_fb(struct client *c, const struct drawing *d)
{
	check_eq(pwrite(c->fb, d->pic->pixels, frame_size(c), 0), frame_size(c));
}

static void copy_to_map(struct client *c, const struct drawing *d)
{
	memcpy(c->fb_map, d->pic->pixels, frame_size(c));
}

static void open_fbtft(struct client *c)
{
	fbtft_bind(c->p);
	/* The console, where there is one, must not blink its cursor in the picture. */
	if (!access("/sys/class/graphics/fbcon", F_OK))
		must(file_write("/dev/tty1", "\033[?25l"));
	c->fb = must(open(text("/dev/fb%d", panel_fb(c->p)), O_RDWR));
	c->fb_map = mmap(NULL, frame_size(c) / 2, PROT_WRITE, MAP_SHARED, c->fb, 0);
	check(c->fb_map != MAP_FAILED);
	sleep_ms(500);
}

static __u16 rgb565(__u32 pixel)
{
	return (pixel >> 8 & 0xf800) | (pixel >> 5 & 0x07e0) | (pixel >> 3 & 0x001f);
}

/* fbtft sends the pages that were touched through the map, or all after a write(). */
static void draw_fbtft(struct client *c, const struct drawing *d)
{
	struct rect r = d->damage ? *d->damage : whole(d->pic);
	__u16 frame[r.w * r.h], *out = d->damage ? c->fb_map : frame;

	for (int y = r.y; y < r.y + r.h; y++)
		for (int x = r.x; x < r.x + r.w; x++)
			out[y * d->pic->width + x] = rgb565(PIXEL(d->pic, x, y));
	if (!d->damage)
		check_eq(pwrite(c->fb, frame, sizeof(frame), 0), sizeof(frame));
	must(fsync(c->fb));
}

static void open_luma(struct client *c)
{
	c->luma = luma_open(c->p);
}

static void hand_to_luma(struct client *c, const struct drawing *d)
{
	luma_show(c->luma, d->pic);
}

static const struct way {
	const char *name;
	void (*open)(struct client *c);
	void (*draw)(struct client *c, const struct drawing *d);
} ways[] = {
	{ "flip", open_kms, flip },
	{ "DIRTYFB", open_kms, dirty },
	{ "write", open_fb, write_fb },
	{ "mmap", open_fb, copy_to_map },
	{ "console", open_console, type_line },
	{ "fbtft", open_fbtft, draw_fbtft },
	{ "luma", open_luma, hand_to_luma },
};

struct client client_open_way(struct panel *p, const char *way)
{
	for (size_t i = 0; i < ARRAY_SIZE(ways); i++) {
		struct client c = { .p = p, .draw = ways[i].draw };

		if (strcmp(ways[i].name, way))
			continue;
		peer_set_look(p);
		ways[i].open(&c);
		/* The periodic refresh would fall on whichever workload was running. */
		if (driver_is("ssd13xx"))
			must(panel_set(p, "refresh_interval_ms", 0));
		return c;
	}
	fail("no way in is named %s", way);
}

struct client client_open(struct panel *p)
{
	return client_open_way(p, driver_is("luma") || driver_is("fbtft") ? driver_name() : "flip");
}

void client_show(struct client *c, struct picture *pic, const struct rect *damage)
{
	c->draw(c, &(struct drawing){ .pic = pic, .damage = damage });
}
