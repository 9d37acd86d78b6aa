// SPDX-License-Identifier: GPL-2.0
/* Scrolling text, alone and with things that stand still. */
#include "steady.h"

#define FRAMES		8
#define ROLL_HEIGHT	400

static void begin(struct panel *p, struct picture *pic)
{
	pass(p, pic);
	free(pic);
	glass_control(p, "clear-counters");
}

static int random_step(void)
{
	static const int steps[] = { 1, 1, 2, 2, 3, 8 };

	return steps[rng() % ARRAY_SIZE(steps)] * (rng() % 2 ? 1 : -1);
}

/* Steadiness must not cost plain scrolling its speed. */
TEST(plain_text, "*")
{
	struct picture *roll = text_roll(p->width, ROLL_HEIGHT);
	int top = ROLL_HEIGHT / 3;

	begin(p, roll_at(p, roll, top));
	for (int i = 1; i <= FRAMES * rounds(); i++) {
		int step = i % 2 ? rng_range(2, 8) : -rng_range(2, 8);
		struct picture *pic = roll_at(p, roll, top += step);
		const struct passage *passage;

		context("frame %d, by %d rows", i, step);
		passage = pass(p, pic);
		check(passage->scroll);
		check_eq(glass_state(p, "start_line_moves"), i);
		if (named(p, "short_*"))
			check_eq(passage->stray_count, 0);
		free(pic);
	}
}

static struct picture *list_at(const struct panel *p, const struct picture *roll, int top)
{
	struct picture *pic = roll_at(p, roll, top);
	int title = p->height > 32 ? 12 : 4, status = p->height - title * 2 / 3;

	picture_fill(pic, (struct rect){ 0, 0, p->width, title }, WHITE);
	for (int y = status; y < p->height; y++)
		memcpy(&PIXEL(pic, 0, y), &PIXEL(roll, 0, y - status), sizeof(__u32) * p->width);
	return pic;
}

TEST(list_between_bars, "*")
{
	struct picture *roll = text_roll(p->width, ROLL_HEIGHT);

	begin(p, list_at(p, roll, 0));
	for (int i = 1; i <= FRAMES; i++) {
		context("frame %d", i);
		check_eq(pass(p, list_at(p, roll, 2 * i))->stray_count, 0);
	}
}

/* Edges are where a mark can pass for part of the scroll, so most are put there. */
static struct rect random_mark(const struct panel *p, int size)
{
	struct rect r = { .w = rng_range(1, size), .h = rng_range(1, size) };
	int inset = rng_range(0, rng() % 4 ? 2 : p->height - r.h);

	r.x = rng_range(0, p->width - r.w);
	r.y = rng() % 2 ? inset : p->height - r.h - inset;
	return r;
}

/*
 * Two frames cannot always tell a small mark from the text. But once a frame was no
 * scroll because of the mark, the mark is known to stand still.
 */
static void scroll_under(struct panel *p, struct rect mark, __u32 colour, int step)
{
	struct picture *roll = text_roll(p->width, ROLL_HEIGHT);
	bool seen = false;

	for (int i = 0; i <= FRAMES; i++) {
		struct picture *pic = roll_at(p, roll, ROLL_HEIGHT / 3 + i * step);
		const struct passage *passage;

		context("%s %dx%d mark at %d,%d, frame %d, by %d rows", colour ? "lit" : "dark",
			mark.w, mark.h, mark.x, mark.y, i, step);
		picture_fill(pic, mark, colour);
		passage = pass(p, pic);
		if (seen)
			check_eq(lit_pixels(passage->strays, mark), 0);
		seen |= i && !passage->scroll;
		free(pic);
	}
	free(roll);
}

TEST(mark, "full_* short_mono_i2c_180")
{
	static const int sizes[] = { 1, 1, 2, 2, 3, 16 };

	for (size_t i = 0; i < ARRAY_SIZE(sizes) * rounds(); i++) {
		struct rect mark = random_mark(p, sizes[i % ARRAY_SIZE(sizes)]);
		__u32 colour = rng() % 4 ? WHITE : BLACK;

		scroll_under(p, mark, colour, random_step());
	}
}

/* A picture that slides off the glass is a scroll, but the blank rows behind it stand still. */
TEST(blank_margin, "*")
{
	struct picture *page = text_roll(p->width, p->height - 8);

	for (int i = 0; i < 4; i++) {
		int down = i % 2, step = (down ? -3 : 3) * (i < 2 ? 1 : -1);
		struct rect margin = { 0, down ? 0 : p->height - 4, p->width, 4 };
		int top = (down ? -8 : 0) - (i < 2 ? 0 : 3 * step);

		begin(p, roll_at(p, page, top));
		for (int frame = 1; frame <= 3; frame++) {
			context("margin at row %d, frame %d, by %d rows", margin.y, frame, step);
			check_eq(lit_pixels(pass(p, roll_at(p, page, top += step))->strays, margin),
				 0);
		}
		check_eq(glass_state(p, "start_line_moves"), 3);
	}
}

TEST(between_margins, "full_mono_i2c full_grey_spi_180 full_colour_spi short_mono_spi")
{
	struct picture *roll = text_roll(p->width, ROLL_HEIGHT);

	for (int i = 0; i < FRAMES; i++) {
		struct picture *pic = roll_at(p, roll, 3 * i);

		context("frame %d", i);
		picture_fill(pic, (struct rect){ 0, 0, p->width, 4 }, BLACK);
		picture_fill(pic, (struct rect){ 0, p->height - 4, p->width, 4 }, BLACK);
		check_eq(pass(p, pic)->stray_count, 0);
	}
}

/* Scrolls all rows or a band of them, and then may change a little or clear the picture. */
static void random_edit(struct picture *pic)
{
	int top = rng() % 4 ? 0 : rng() % 8, bottom = rng() % 4 ? 0 : rng() % 8;
	struct rect r = { 0, top, pic->width, pic->height - top - bottom };
	struct picture *band = picture_crop(pic, r);

	picture_scroll(band, rng() % 4 ? random_step() : rng_range(1 - r.h, r.h - 1));
	memcpy(&PIXEL(pic, 0, top), band->pixels, sizeof(__u32) * r.w * r.h);
	free(band);

	switch (rng() % 12) {
	case 0:
		picture_fill(pic, whole(pic), BLACK);
		break;
	case 1:
	case 2:
		picture_noise(pic, rng_rect(pic));
		break;
	case 3:
	case 4:
		PIXEL(pic, rng() % pic->width, rng() % pic->height) ^= WHITE;
		break;
	}
}

TEST(random_frames, "*")
{
	struct picture *pic = picture_random(p->width, p->height);

	for (int i = 0; i < 30 * rounds(); i++) {
		context("frame %d", i);
		pass(p, pic);
		random_edit(pic);
	}
	check(glass_state(p, "start_line_moves"));
}
