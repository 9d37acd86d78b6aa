// SPDX-License-Identifier: GPL-2.0
/* scenarios [PATTERN...]: the driver as its users meet it, judged by the simulated glass. */
#include "scenarios.h"

struct picture *screen_of(const struct panel *p, __u32 colour)
{
	struct picture *pic = picture_new(p->mode.hdisplay, p->mode.vdisplay);

	picture_fill(pic, whole(pic), colour);
	return pic;
}

void show_and_check(struct panel *p, const struct picture *pic)
{
	kms_show(p, pic);
	check_glass(p, pic);
}

void flip_pixel(struct picture *pic, int x, int y)
{
	PIXEL(pic, x, y) = luminance(PIXEL(pic, x, y), NULL) > 127 ? BLACK : WHITE;
}

int ram_bytes(const struct panel *p, int rows)
{
	return p->width * (p->max == 1 ? (rows + 7) / 8 * 8 : rows) * glass_pixel_bits(p) / 8;
}

int main(int argc, char **argv)
{
	return test_main(argc, argv);
}
