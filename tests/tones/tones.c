// SPDX-License-Identifier: GPL-2.0
/* Shows a shaded ball with each tone option, and saves the glass as an eye would see it. */
#include <math.h>
#include <stdlib.h>

#include "harness.h"

#define GAMMA 2.2

static const struct {
	const char *slot;
	bool dither, gamma;
} views[] = {
	{ "mod_wea_i2c", false, false },
	{ "mod_wea_i2c", true, false },
	{ "mod_wea_i2c", true, true },
	{ "mod_dlc_spi", false, false },
	{ "opt_grey_table", false, false },
	{ "opt_grey_table", true, false },
};

/* A ball above a ramp, in the top 64 rows. */
static struct picture *scene(int width, int height)
{
	struct picture *pic = picture_new(width, height);

	for (int y = 0; y < 64; y++) {
		for (int x = 0; x < width; x++) {
			double u = (x - 64) / 25.0, v = (y - 26) / 25.0, w = 1 - u * u - v * v;
			double grey = 0.3 * y / 52;

			if (y >= 54)
				grey = x / (width - 1.0);
			else if (w > 0)
				grey = fmax(0.05, -0.5 * u - 0.5 * v + 0.7 * sqrt(w));
			PIXEL(pic, x, y) = GREY((int)(255 * grey));
		}
	}
	return pic;
}

/* Light is taken to be proportional to the pulse's width. */
static void save_light(struct panel *p, const char *path)
{
	struct picture *glass = glass_read(p, "picture");
	char *table = glass_state_text(p, "grey_table");
	double width[16] = { 0, 1 };

	for (int level = 1; p->max > 1 && level <= p->max; level++)
		width[level] = strtod(table, &table);
	for (int i = 0; i < p->width * p->height; i++)
		glass->pixels[i] = 255 * pow(width[glass->pixels[i]] / width[p->max], 1 / GAMMA);
	glass_save(&(struct panel){ .max = 255 }, glass, path);
}

int main(void)
{
	struct drm_color_lut lut[256] = {};

	for (int i = 0; i < 256; i++) {
		__u16 value = 0xffff * pow(i / 255.0, GAMMA);

		lut[i] = (struct drm_color_lut){ .red = value, .green = value, .blue = value };
	}

	for (size_t i = 0; i < ARRAY_SIZE(views); i++) {
		struct panel *p = panel_open(views[i].slot);

		kms_open(p);
		must(panel_set(p, "dither", views[i].dither));
		kms_show(p, scene(p->width, p->height));
		must(kms_set_gamma(p, views[i].gamma ? lut : NULL, ARRAY_SIZE(lut)));
		save_light(p, text("/out/tone%zu.pgm", i));
		panel_close(p);
	}
	return 0;
}
