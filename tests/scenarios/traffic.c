// SPDX-License-Identifier: GPL-2.0
/* What a frame costs on the bus. */
#include "scenarios.h"

/* Bytes of addressing and framing that one window may take. */
#define WINDOW 24

TEST(unchanged, "mod_* pre_sh1107_64x128_i2c rot_96x16_90 wire3_ssd1306_8")
{
	struct picture *pic = kms_light(p);

	check_eq(COST(p, "transfers", kms_show(p, pic)), 0);
	check_eq(COST(p, "transfers", must(kms_dirty(p, p->front, NULL, 0))), 0);

	/* Other colours of the same level are no change either. */
	show_and_check(p, screen_of(p, BLACK));
	check_eq(COST(p, "transfers", show_and_check(p, screen_of(p, GREY(8)))), 0);
}

TEST(one_pixel, "mod_* pre_sh110?_128x*_i2c pre_ssd132[25]_* pre_ssd13[356]?_*_spi")
{
	struct picture *pic = kms_light(p);

	for (int i = 0; i < 4; i++) {
		flip_pixel(pic, rng() % pic->width, rng() % pic->height);
		check_range(COST(p, "bytes", show_and_check(p, pic)), 1, WINDOW);
	}
}

/* Far enough for the start line to wrap, up and down. */
static void scroll_round(struct panel *p, struct picture *pic, int rows, int steps)
{
	for (int i = 0; i < 2 * steps; i++) {
		context("step %d by %d rows", i, rows);
		picture_scroll(pic, i < steps ? rows : -rows);
		check_range(COST(p, "bytes", show_and_check(p, pic)), 1,
			    ram_bytes(p, rows) + 2 * WINDOW);
	}
}

#define SCROLLERS \
	"mod_blg_i2c mod_mcot_spi mod_wea_i2c mod_dlc_i2c pre_ssd1306_72x40_i2c " \
	"pre_ssd1327_96x96_i2c pre_ssd13[01][59]_128x64_i2c pre_ssd1322_* pre_sh1106_*_i2c " \
	"prop_page prop_com rot_96x16_180 rot_128x*_180 pre_ch1115_*_i2c " \
	"pre_ssd136?_*_spi rgb_ssd1351_180 " COLOUR

TEST(scroll, SCROLLERS)
{
	struct picture *pic = kms_light(p);

	scroll_round(p, pic, 8, p->max == 1 ? 9 : 17);
	scroll_round(p, pic, 1, 9);
}

/* No picture costs more than sending all of RAM did. */
TEST(worst_case, "mod_* pre_sh110?_128x*_i2c " COLOUR)
{
	struct picture *pic = kms_light(p);
	long long full;

	show_and_check(p, screen_of(p, BLACK));
	full = COST(p, "clocks", show_and_check(p, screen_of(p, WHITE)));
	check_range(full, ram_bytes(p, p->height) * 8, ram_bytes(p, p->height) * 10);

	for (int step = 2; step < 40; step += 1 + step / 2) {
		context("every pixel in %d", step);
		for (int i = 0; i < pic->width * pic->height; i += step)
			flip_pixel(pic, i % pic->width, i / pic->width);
		check_range(COST(p, "clocks", show_and_check(p, pic)), 1, full + 9 * WINDOW);
	}
}

TEST(transfer_limit, "mod_wea_* mod_dlc_* pre_sh1106_*_i2c pre_ssd1322_*")
{
	static const int limits[] = { 8, 9, 100, 1000 };

	kms_light(p);
	if (on_i2c(p))
		check_range(glass_state(p, "longest"), 129, 256);

	for (size_t i = 0; i < ARRAY_SIZE(limits); i++) {
		must(panel_set(p, "max_transfer_bytes", limits[i]));
		glass_control(p, "clear-counters");
		kms_light(p);
		check_range(glass_state(p, "longest"), limits[i] < 128 ? limits[i] - 1 : 128,
			    limits[i]);
	}
}

TEST(counters, "mod_wea_* mod_dlc_i2c")
{
	long long frames;

	kms_light(p);
	frames = panel_counter(p, "frames");
	for (int i = 0; i < 3; i++)
		kms_light(p);
	check_eq(panel_counter(p, "frames"), frames + 3);
	check_eq(panel_counter(p, "bytes"), glass_state(p, "bytes"));
	check_eq(panel_counter(p, "transfers"), glass_state(p, "transfers"));
	check_eq(panel_counter(p, "errors"), 0);

	glass_control(p, "cut 0 0");
	kms_show(p, screen_of(p, WHITE));
	check_eq(panel_counter(p, "errors"), 1);
}
