// SPDX-License-Identifier: GPL-2.0
/* What only colour glass has: three channels, their bits and their balance. */
#include "scenarios.h"

#define BOTH_CHIPS COLOUR " pre_ssd1351_128x96_spi"

enum { RED, GREEN, BLUE, CHANNELS };

/* The glass gives 5-bit colours doubled. */
static __u16 as_rgb565(__u32 levels)
{
	return (levels >> 17) << 11 | (levels >> 8 & 0xff) << 5 | (levels & 0xff) >> 1;
}

static void show_every_colour(struct panel *p)
{
	struct buffer *buf = buffer_new(p, p->width, p->height, DRM_FORMAT_RGB565, 0);
	__u16 *pixels = (__u16 *)buf->map;
	int count = p->width * p->height;

	for (int first = 0; first <= 0xffff; first += count) {
		struct picture *levels;

		for (int i = 0; i < count; i++)
			pixels[i] = first + i;
		must(kms_commit(p, &(struct commit){ .buf = buf }));
		levels = glass_read(p, "picture");
		for (int i = 0; i < count; i++)
			check_eq(as_rgb565(levels->pixels[i]), pixels[i]);
		free(levels);
	}
}

TEST(rgb565_exact, BOTH_CHIPS)
{
	kms_open(p);
	show_every_colour(p);

	context("with dithering");
	must(panel_set(p, "dither", 1));
	show_every_colour(p);
}

TEST(high_bits, BOTH_CHIPS)
{
	static const __u32 lowest_kept[] = { 0x080000, 0x000400, 0x000008 };
	struct picture *pic = kms_light(p);

	for (int i = 0; i < p->width * p->height; i++)
		pic->pixels[i] ^= rng() & 0xff070307;
	check_eq(COST(p, "transfers", show_and_check(p, pic)), 0);

	for (int c = 0; c < CHANNELS; c++) {
		PIXEL(pic, rng() % p->width, rng() % p->height) ^= lowest_kept[c];
		check_eq(COST(p, "data_bytes", show_and_check(p, pic)), 2);
	}
}

/* Contrasts belong to the chip's pins, and the glass decides which colour is on which. */
static int contrast_of(const struct panel *p, int channel)
{
	bool red_on_a = named(p, "*ssd1351*") != named(p, "*_bgr");

	return glass_state(p, text("contrast_%c", red_on_a ? 'a' + channel : 'c' - channel));
}

TEST(white_balance, BOTH_CHIPS " rgb_*_bgr")
{
	/* As in Adafruit's libraries */
	static const int ssd1331[] = { 0x7d, 0x50, 0x91 }, ssd1351[] = { 0xc8, 0x80, 0xc8 };
	static const int levels[] = { 255, 0, 1, 2, 20, 99, 254 };
	const int *usual = named(p, "*ssd1351*") ? ssd1351 : ssd1331;
	struct picture *pic = kms_light(p);
	int current = glass_state(p, "current");

	check_eq(backlight_get(p, "brightness"), usual[BLUE]);
	for (int c = 0; c < CHANNELS; c++)
		check_eq(contrast_of(p, c), usual[c]);

	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		context("brightness %d", levels[i]);
		check_eq(COST(p, "data_bytes", must(backlight_set(p, "brightness", levels[i]))), 0);

		/* Each is within half a step of its share. */
		for (int c = 0; c < CHANNELS; c++)
			check_range(contrast_of(p, c) * usual[BLUE] - levels[i] * usual[c],
				    -usual[BLUE] / 2, usual[BLUE] / 2);
		check_eq(glass_state(p, "current"), current);
	}
	check_glass(p, pic);
	kms_light(p);
}

/* Without dithering, a channel can be off by 7 in 255. */
TEST(dither_keeps_colour, COLOUR)
{
	int count = p->width * p->height;

	kms_open(p);
	must(panel_set(p, "dither", 1));
	for (int round = 0; round < 8; round++) {
		int want[CHANNELS] = { rng() % 256, rng() % 256, rng() % 256 };
		struct picture *levels;

		kms_show(p, screen_of(p, want[RED] << 16 | want[GREEN] << 8 | want[BLUE]));
		levels = glass_read(p, "picture");
		for (int c = 0; c < CHANNELS; c++) {
			int top = c == GREEN ? COLOUR_MAX : COLOUR_MAX - 1, sum = 0;

			for (int i = 0; i < count; i++)
				sum += levels->pixels[i] >> 8 * (BLUE - c) & 0xff;
			check_range(sum * 255 / (count * top), want[c] - 1, want[c]);
		}
		free(levels);
	}
}
