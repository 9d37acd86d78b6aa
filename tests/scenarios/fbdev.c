// SPDX-License-Identifier: GPL-2.0
/* /dev/fb on each module, with or without a console on it. tests/fbdev has more. */
#include "fb.h"
#include "scenarios.h"

#define FB_SLOTS "mod_* opt_16bpp_* rot_96x16_90"

TEST(fb_write, FB_SLOTS)
{
	struct fb *fb = fb_light(p);

	check_eq(fb->var.bits_per_pixel, panel_property(p, "solomon,fbdev-bpp", 32));
}

TEST(fb_mmap, FB_SLOTS)
{
	struct fb *fb = fb_open(p);

	fb_map(fb);
	for (int i = 0; i < 3; i++) {
		fb_noise(fb, 0, fb->size);
		wait_glass(p, fb_picture(fb, 0), FB_LIGHT_MS);
	}
}
