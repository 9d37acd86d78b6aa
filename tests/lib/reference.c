// SPDX-License-Identifier: GPL-2.0
/* What the manual says the glass shows for a picture, worked out the slow way. */
#include <stdlib.h>

#include "harness.h"

static const int bayer[8][8] = {
	{  0, 32,  8, 40,  2, 34, 10, 42 },
	{ 48, 16, 56, 24, 50, 18, 58, 26 },
	{ 12, 44,  4, 36, 14, 46,  6, 38 },
	{ 60, 28, 52, 20, 62, 30, 54, 22 },
	{  3, 35, 11, 43,  1, 33,  9, 41 },
	{ 51, 19, 59, 27, 49, 17, 57, 25 },
	{ 15, 47,  7, 39, 13, 45,  5, 37 },
	{ 63, 31, 55, 23, 61, 29, 53, 21 },
};

static __u32 with_gamma(__u32 pixel, const struct drm_color_lut *gamma)
{
	if (!gamma)
		return pixel & WHITE;
	return gamma[pixel >> 16 & 0xff].red >> 8 << 16 | gamma[pixel >> 8 & 0xff].green >> 8 << 8 |
	       gamma[pixel & 0xff].blue >> 8;
}

int luminance(__u32 pixel, const struct drm_color_lut *gamma)
{
	pixel = with_gamma(pixel, gamma);
	return (77 * (pixel >> 16) + 150 * (pixel >> 8 & 0xff) + 29 * (pixel & 0xff) + 128) >> 8;
}

/* Without a @threshold, each channel keeps its high bits. */
static __u32 colour_levels(__u32 pixel, int threshold)
{
	__u32 levels = 0;

	for (int shift = 0; shift <= 16; shift += 8) {
		int bits = shift == 8 ? 6 : 5, value = pixel >> shift & 0xff;
		int level = value >> (8 - bits);

		if (threshold)
			level = (value * ((1 << bits) - 1) + threshold) / 255;
		levels |= level << (6 - bits) << shift;
	}
	return levels;
}

static int plane_degrees(__u32 rotation)
{
	if (rotation & DRM_MODE_ROTATE_90)
		return 90;
	if (rotation & DRM_MODE_ROTATE_180)
		return 180;
	return rotation & DRM_MODE_ROTATE_270 ? 270 : 0;
}

struct picture *reference(const struct picture *source, const struct look *look, int max)
{
	int degrees = plane_degrees(look->plane_rotation) + 360 - look->mounted;
	struct picture *mirrored, *turned, *out;
	struct rect view;

	mirrored = picture_mirror(source, look->plane_rotation & DRM_MODE_REFLECT_X,
				  look->plane_rotation & DRM_MODE_REFLECT_Y);
	for (int i = 0; i < mirrored->width * mirrored->height; i++)
		mirrored->pixels[i] = with_gamma(mirrored->pixels[i], look->gamma);

	turned = picture_turn(mirrored, degrees % 360);
	view = (struct rect){ -look->shift_x, -look->shift_y, turned->width, turned->height };
	out = picture_crop(turned, view);

	for (int y = 0; y < out->height; y++) {
		for (int x = 0; x < out->width; x++) {
			int threshold = look->dither ? 4 * bayer[y % 8][x % 8] + 2 : 127;
			__u32 *pixel = &PIXEL(out, x, y);

			if (max != COLOUR_MAX)
				*pixel = (luminance(*pixel, NULL) * max + threshold) / 255;
			else if (look->dither && (!look->rgb565 || look->gamma))
				*pixel = colour_levels(*pixel, threshold);
			else
				*pixel = colour_levels(*pixel, 0);
		}
	}
	free(mirrored);
	free(turned);
	return out;
}
