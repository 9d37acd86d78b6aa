// SPDX-License-Identifier: GPL-2.0
/* Seeded sequences of frames, scrolls and damage: the glass is right after each. */
#include "scenarios.h"

#define STEPS 40

/* Each edit returns a rectangle round all that it changed. */
static struct rect noise(struct picture *pic)
{
	struct rect r = rng_rect(pic);

	picture_noise(pic, r);
	return r;
}

static struct rect block(struct picture *pic)
{
	struct rect r = rng() % 4 ? rng_rect(pic) : whole(pic);

	picture_fill(pic, r, rng() % 2 ? BLACK : rng());
	return r;
}

static struct rect specks(struct picture *pic)
{
	struct rect r = rng_rect(pic);

	for (int i = rng_range(0, 30); i; i--)
		flip_pixel(pic, r.x + rng() % r.w, r.y + rng() % r.h);
	return r;
}

static struct rect line(struct picture *pic)
{
	struct rect r = rng_rect(pic);

	if (rng() % 2)
		r.w = 1;
	else
		r.h = 1;
	picture_noise(pic, r);
	return r;
}

static struct rect scroll(struct picture *pic)
{
	int rows = rng() % 2 ? rng_range(1, 9) : rng_range(1, pic->height - 1);

	picture_scroll(pic, rng() % 3 ? rows : -rows);
	return whole(pic);
}

static struct rect scroll_and_edit(struct picture *pic)
{
	specks(pic);
	return scroll(pic);
}

static struct rect fresh(struct picture *pic)
{
	picture_noise(pic, whole(pic));
	return whole(pic);
}

static struct rect (*const edits[])(struct picture *) = {
	noise, block, specks, specks, line, scroll, scroll, scroll_and_edit, fresh,
};

static void present(struct panel *p, const struct picture *pic, struct rect damage)
{
	struct commit commit = { .buf = p->front, .damage = &damage, .damage_count = 1 };

	if (rng() % 3 == 0) {
		kms_show(p, pic);
		return;
	}
	buffer_put(p->front, pic);
	must(rng() % 2 ? kms_commit(p, &commit) : kms_dirty(p, p->front, &damage, 1));
}

#define GEOMETRIES \
	"mod_* pre_*_i2c pre_ssd132[25]_* pre_sh*_spi bare_ssd13[02][25]_spi " \
	"prop_page prop_com prop_odd prop_noremap rot_com_* rot_96x*_180 rot_sh* wire3_* " \
	"rgb_odd rgb_wire3_8 pre_ssd1351_128x128_spi packed_ssd1362 " COLOUR

TEST(sequence, GEOMETRIES)
{
	int steps = getenv("STEPS") ? atoi(getenv("STEPS")) : STEPS;
	struct picture *pic = kms_light(p);

	for (int i = 0; i < steps; i++) {
		int edit = rng() % ARRAY_SIZE(edits);

		context("step %d, edit %d", i, edit);
		if (rng() % 25 == 0) {
			must(kms_dpms(p, false));
			must(kms_dpms(p, true));
		}
		present(p, pic, edits[edit](pic));
		check_glass(p, pic);
	}
	check_eq(glass_state(p, "off_glass_bytes"), 0);
}
