// SPDX-License-Identifier: GPL-2.0
/*
 * Comparing two pictures by their edges. Wiping takes edges away, whatever the colour of
 * the ground. Motion gives as many as it takes, and a fade leaves them where they are.
 */

#include <linux/fb.h>
#include <linux/string.h>

#include "ssd13xx_fb_change.h"

static __always_inline u32 ssd13xx_fb_pixel(const u8 *row, unsigned int x, unsigned int bpp)
{
	switch (bpp) {
	case 1:
		return row[x / 8] >> (x % 8) & 1;
	case 8:
		return row[x];
	case 16:
		return ((const u16 *)row)[x];
	default:
		return ((const u32 *)row)[x];
	}
}

/* Only each colour's two high bits count, so a photograph has few edges and writing has many. */
static __always_inline bool ssd13xx_fb_is_edge(u32 left, u32 right, unsigned int bpp)
{
	switch (bpp) {
	case 1:
		return left ^ right;
	case 16:
		return (left ^ right) & 0xc618;
	default:
		return (left ^ right) & 0xc0c0c0;
	}
}

static __always_inline void ssd13xx_fb_compare_row(struct ssd13xx_fb_change *change, const u8 *old,
						   const u8 *new, size_t width, unsigned int bpp)
{
	u32 was = ssd13xx_fb_pixel(old, 0, bpp), is = ssd13xx_fb_pixel(new, 0, bpp);
	u32 left_was, left_is, lost = 0, gained = 0, pixels = was != is;
	bool had_edge, has_edge;
	size_t x = 1;

	while (x < width) {
		/* Most of a row is usually as it was, and this loop is the quicker one. */
		if (was == is) {
			while (ssd13xx_fb_pixel(old, x, bpp) == ssd13xx_fb_pixel(new, x, bpp))
				if (++x == width)
					goto out;

			was = ssd13xx_fb_pixel(old, x - 1, bpp);
			is = was;
		}

		left_was = was;
		left_is = is;
		was = ssd13xx_fb_pixel(old, x, bpp);
		is = ssd13xx_fb_pixel(new, x++, bpp);

		pixels += was != is;
		had_edge = ssd13xx_fb_is_edge(left_was, was, bpp);
		has_edge = ssd13xx_fb_is_edge(left_is, is, bpp);
		lost += had_edge > has_edge;
		gained += has_edge > had_edge;
	}
out:
	change->pixels += pixels;
	change->lost += lost;
	change->gained += gained;
}

static __always_inline struct ssd13xx_fb_change
ssd13xx_fb_compare(const struct fb_info *info, const u8 *old, const u8 *new, unsigned int bpp)
{
	size_t pitch = info->fix.line_length, size = pitch * info->var.yres, at, x;
	struct ssd13xx_fb_change change = {};
	u32 width = info->var.xres, edges = 0;

	for (at = 0; at < size; at += pitch)
		if (memcmp(old + at, new + at, pitch))
			ssd13xx_fb_compare_row(&change, old + at, new + at, width, bpp);

	if (!change.pixels || change.gained > change.lost / 2)
		return change;

	/* A row that equals itself moved by a pixel has no edge, and memcmp() is quick. */
	for (at = 0; at < size && edges <= change.lost / 2; at += pitch) {
		if (bpp > 1 && !memcmp(new + at, new + at + bpp / 8, pitch - bpp / 8))
			continue;

		for (x = 1; x < width; x++)
			edges += ssd13xx_fb_is_edge(ssd13xx_fb_pixel(new + at, x - 1, bpp),
						    ssd13xx_fb_pixel(new + at, x, bpp), bpp);
	}
	change.bare = edges <= change.lost / 2;

	return change;
}

/* Both pictures are frames of @info. Each depth gets a loop of its own, for speed. */
struct ssd13xx_fb_change ssd13xx_fb_change_between(const struct fb_info *info, const u8 *old,
						   const u8 *new)
{
	switch (info->var.bits_per_pixel) {
	case 1:
		return ssd13xx_fb_compare(info, old, new, 1);
	case 8:
		return ssd13xx_fb_compare(info, old, new, 8);
	case 16:
		return ssd13xx_fb_compare(info, old, new, 16);
	default:
		return ssd13xx_fb_compare(info, old, new, 32);
	}
}
