// SPDX-License-Identifier: GPL-2.0
/* Dumb buffers, and pictures into and out of each pixel format. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "harness.h"

static int bits_of(__u32 format)
{
	switch (format) {
	case DRM_FORMAT_R1:
		return 1;
	case DRM_FORMAT_R4:
		return 4;
	case DRM_FORMAT_R8:
		return 8;
	case DRM_FORMAT_RGB565:
		return 16;
	default:
		return 32;
	}
}

void buffer_register(struct panel *p, struct buffer *buf)
{
	__u32 handles[4] = { buf->handle }, pitches[4] = { buf->pitch }, offsets[4] = {};

	must(drmModeAddFB2(p->fd, buf->width, buf->height, buf->format, handles, pitches, offsets,
			   &buf->fb, 0));
}

void buffer_map(struct panel *p, struct buffer *buf)
{
	struct drm_mode_map_dumb map = { .handle = buf->handle };

	must(drmIoctl(p->fd, DRM_IOCTL_MODE_MAP_DUMB, &map));
	buf->map = mmap(NULL, buf->size, PROT_READ | PROT_WRITE, MAP_SHARED, p->fd, map.offset);
	check(buf->map != MAP_FAILED);
}

struct buffer *buffer_new(struct panel *p, int width, int height, __u32 format, int padding)
{
	struct buffer *buf = calloc(1, sizeof(*buf));
	struct drm_mode_create_dumb create = {
		.width = (width * bits_of(format) + 7) / 8 + padding,
		.height = height,
		.bpp = 8,
	};

	check(buf);
	must(drmIoctl(p->fd, DRM_IOCTL_MODE_CREATE_DUMB, &create));
	*buf = (struct buffer){
		.handle = create.handle, .format = format, .pitch = create.width,
		.width = width, .height = height, .size = create.size,
	};
	buffer_register(p, buf);
	buffer_map(p, buf);

	/* Padding that leaks into the picture should show. */
	if (padding)
		memset(buf->map, 0xff, buf->size);
	return buf;
}

struct buffer *buffer_of(struct panel *p, const struct picture *pic)
{
	struct buffer *buf = buffer_new(p, pic->width, pic->height, DRM_FORMAT_XRGB8888, 0);

	buffer_put(buf, pic);
	return buf;
}

struct buffer *buffer_import(struct panel *p, int dmabuf, int memory)
{
	struct buffer *buf = calloc(1, sizeof(*buf));

	*buf = (struct buffer){
		.format = DRM_FORMAT_XRGB8888, .pitch = 4 * p->width,
		.width = p->width, .height = p->height, .size = 4 * p->width * p->height,
	};
	buf->map = mmap(NULL, buf->size, PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
	check(buf->map != MAP_FAILED);

	kms_open(p);
	must(drmPrimeFDToHandle(p->fd, dmabuf, &buf->handle));
	buffer_register(p, buf);
	return buf;
}

int vgem_export(int vgem, const struct panel *p, __u32 *handle)
{
	struct drm_mode_create_dumb create = { .width = p->width, .height = p->height, .bpp = 32 };
	int dmabuf;

	must(drmIoctl(vgem, DRM_IOCTL_MODE_CREATE_DUMB, &create));
	must(drmPrimeHandleToFD(vgem, create.handle, DRM_RDWR, &dmabuf));
	*handle = create.handle;
	return dmabuf;
}

void buffer_free(struct panel *p, struct buffer *buf)
{
	if (!buf)
		return;
	munmap(buf->map, buf->size);
	drmModeRmFB(p->fd, buf->fb);
	drmCloseBufferHandle(p->fd, buf->handle);
	free(buf);
}

/* The grey formats take the top bits of green. */
static void put_pixel(__u8 *line, int x, int bits, __u32 rgb)
{
	if (bits == 32) {
		memcpy(line + 4 * x, &rgb, 4);
	} else if (bits == 16) {
		__u16 v = (rgb >> 8 & 0xf800) | (rgb >> 5 & 0x07e0) | (rgb >> 3 & 0x001f);

		memcpy(line + 2 * x, &v, 2);
	} else {
		int shift = 8 - bits - x * bits % 8;

		line[x * bits / 8] &= ~(((1 << bits) - 1) << shift);
		line[x * bits / 8] |= (rgb >> 8 & 0xff) >> (8 - bits) << shift;
	}
}

static __u32 get_pixel(const __u8 *line, int x, int bits)
{
	__u32 v = 0, r, g, b;

	if (bits <= 8) {
		int max = (1 << bits) - 1;

		v = line[x * bits / 8] >> (8 - bits - x * bits % 8) & max;
		return GREY(v * 255 / max);
	}

	memcpy(&v, line + x * bits / 8, bits / 8);
	if (bits == 32)
		return v;

	r = v >> 11;
	g = v >> 5 & 0x3f;
	b = v & 0x1f;
	return (r << 3 | r >> 2) << 16 | (g << 2 | g >> 4) << 8 | b << 3 | b >> 2;
}

void buffer_put(struct buffer *buf, const struct picture *pic)
{
	int bits = bits_of(buf->format);

	check(pic->width == buf->width && pic->height == buf->height);
	for (int y = 0; y < buf->height; y++)
		for (int x = 0; x < buf->width; x++)
			put_pixel(buf->map + y * buf->pitch, x, bits, PIXEL(pic, x, y));
}

struct picture *buffer_get(const struct buffer *buf)
{
	struct picture *pic = picture_new(buf->width, buf->height);
	int bits = bits_of(buf->format);

	for (int y = 0; y < buf->height; y++)
		for (int x = 0; x < buf->width; x++)
			PIXEL(pic, x, y) = get_pixel(buf->map + y * buf->pitch, x, bits);
	return pic;
}
