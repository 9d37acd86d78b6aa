/* SPDX-License-Identifier: GPL-2.0 */
/* A program for /dev/fb. It draws in bytes, and works out what they stand for. */
#ifndef FB_H
#define FB_H

#include <linux/fb.h>
#include <sys/ioctl.h>

#include "panel.h"

/* Time enough to power the slowest panel up, and to send it a whole frame */
#define FB_LIGHT_MS	800

struct fb {
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	size_t size;	/* of one frame */
	__u8 *frame;	/* a copy for write(), or after fb_map() the framebuffer's memory */
};

/* Binds the node if need be. Neither of these lights the panel. */
struct fb *fb_open(struct panel *p);
void fb_map(struct fb *fb);

/* Random bytes in a part of @fb->frame; fb_write_noise() also writes that part. */
void fb_noise(struct fb *fb, size_t offset, size_t length);
void fb_write_noise(struct fb *fb, size_t offset, size_t length);

/* How long a program takes to draw: bit by bit, and with one pause after the clear */
struct redraw {
	int drawing_us, pause_us;
};

/* Draws @frame into the mapping at that pace. fb_redraw() clears it first. */
void fb_draw(struct fb *fb, const void *frame, struct redraw pace);
void fb_redraw(struct fb *fb, const void *frame, struct redraw pace);

/* What @fb->frame stands for from row @top on */
struct picture *fb_picture(const struct fb *fb, int top);

/* Writes a frame of noise, and waits until the glass shows it. */
struct fb *fb_light(struct panel *p);

#endif
