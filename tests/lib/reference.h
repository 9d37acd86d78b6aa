/* SPDX-License-Identifier: GPL-2.0 */
/* What the manual says the glass shows for a picture, worked out the slow way. */
#ifndef REFERENCE_H
#define REFERENCE_H

#include <xf86drmMode.h>

#include "picture.h"

/* Everything between a picture and the glass. All zero is the default. */
struct look {
	__u32 plane_rotation;			/* DRM_MODE_ROTATE_* | DRM_MODE_REFLECT_* */
	int mounted;				/* the device tree's rotation */
	int shift_x, shift_y;			/* orbit, on the glass */
	const struct drm_color_lut *gamma;	/* 256 entries */
	bool dither;
	bool rgb565;				/* colour glass never dithers that format */
};

int luminance(__u32 pixel, const struct drm_color_lut *gamma);

/* The top level of colour glass. Red and blue have only the even ones. */
#define COLOUR_MAX 63

/*
 * A picture whose pixels are the levels, 0 to @max, that the glass should show.
 * On colour glass a pixel has three, in the places of XRGB8888's channels.
 */
struct picture *reference(const struct picture *source, const struct look *look, int max);

#endif
