/* SPDX-License-Identifier: GPL-2.0 */
/* From a client's pixels to the controller's bytes. Pure: no device, bus or lock. */

#ifndef SSD13XX_CONVERT_H
#define SSD13XX_CONVERT_H

#include "ssd13xx_layout.h"

struct drm_color_lut;
struct drm_rect;

#define SSD13XX_GAMMA_SIZE	256

/**
 * struct ssd13xx_source - A client's pixels, and how to show them
 * @pixels: Start of the buffer
 * @pitch: Bytes from one row to the next
 * @bpp: Names the format: XRGB8888, RGB565, R8, R4 or R1
 * @x: Left edge of the part that is shown
 * @y: Top edge of the part that is shown
 * @rotation: DRM_MODE_ROTATE_* and DRM_MODE_REFLECT_*, from buffer to glass
 * @gamma: SSD13XX_GAMMA_SIZE entries, or NULL
 * @dither: Spread the rounding error in a pattern that is fixed to the glass
 */
struct ssd13xx_source {
	const u8 *pixels;
	unsigned int pitch, bpp;
	unsigned int x, y;
	unsigned int rotation;
	const struct drm_color_lut *gamma;
	bool dither;
};

bool ssd13xx_convert(const struct ssd13xx_layout *layout, u8 *picture,
		     const struct ssd13xx_source *src, const struct drm_rect *damage);

#endif
