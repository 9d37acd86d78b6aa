// SPDX-License-Identifier: GPL-2.0
/* Plain addressing, the clones that need it, and the doubtful commands that no mode sends. */
#include "modules.h"

/* Opcodes that everyday drivers do without */
static const struct {
	const char *chip, *opcodes;
} optional[] = {
	{ "ssd1305", "21 22 a3" },
	{ "ssd1306", "21 22 23 a3 d6" },
	{ "ssd1307", "21 22 a3" },
	{ "ssd1309", "21 22 a3 dc" },
	{ "ssd1315", "21 22 23 a3 ad d6" },
	{ "ssd1327", "b5 bb" },
	{ "ssd1316", "21 22 23 a3 ad d6" },
	{ "ssd1351", "9e b2" },
	{ "ssd1362", "23 a3 b5" },
	{ "ch111", "23 2e 82 d7" },
};

static void check_only_plain(const struct panel *p)
{
	check_eq(glass_state(p, "mixed_transfers"), 0);
	check_eq(glass_state(p, "hidden_bytes"), 0);
	check_eq(glass_state(p, "off_glass_bytes"), 0);
	check_eq(glass_state(p, "partial_addresses"), 0);
	check_eq(glass_state(p, "start_line"), 0);

	for (size_t i = 0; i < ARRAY_SIZE(optional); i++) {
		if (!strstr(file_text(text("%s/of_node/compatible", p->path)), optional[i].chip))
			continue;
		for (char *rest = text("%s", optional[i].opcodes); rest;) {
			const char *opcode = strsep(&rest, " ");

			if (strstr(glass_state_text(p, "opcodes"), opcode))
				fail("opcode %s was sent", opcode);
		}
	}
}

/* A whole life, from the first modeset on, in which only plain commands may go out */
static struct picture *live_plainly(struct panel *p)
{
	struct picture *pic = kms_light(p);
	long long before;

	exercise(p, pic);

	context("one pixel");
	before = glass_state(p, "data_bytes");
	PIXEL(pic, 9, 9) = luminance(PIXEL(pic, 9, 9), NULL) > 127 ? BLACK : WHITE;
	kms_show(p, pic);
	check_glass(p, pic);
	check_range(glass_state(p, "data_bytes") - before, 1, 2);

	context("a refresh, and blanking");
	sleep_ms(REFRESH_MS);
	must(kms_dpms(p, false));
	must(kms_dpms(p, true));
	check_glass(p, pic);
	check_only_plain(p);
	check_eq(glass_state(p, "start_line_moves"), 0);
	return pic;
}

TEST(plain_from_property, "plain_* clone_*")
{
	kms_open(p);
	check_eq(panel_get(p, "plain_addressing"), 1);
	live_plainly(p);
	must(panel_unbind(p));
	check_only_plain(p);
}

/* The last power-down also goes to a panel that was never lit. */
TEST(plain_never_lit, "clone_128x32")
{
	must(panel_bind(p));
	must(panel_unbind(p));
	check(glass_state(p, "transfers"));
	check_only_plain(p);
}

static void switch_to(struct panel *p, bool plain, const struct picture *pic)
{
	context("switching to %s addressing", plain ? "plain" : "default");
	must(panel_set(p, "plain_addressing", plain));
	check_glass(p, pic);
	check_first(p, pic);
	glass_control(p, "clear-counters");
}

TEST(plain_switched_live, "chip_*")
{
	struct picture *pic = kms_light(p);

	picture_scroll(pic, 3);
	kms_show(p, pic);
	check_eq(panel_set(p, "plain_addressing", 2), -EINVAL);
	switch_to(p, true, pic);
	pic = live_plainly(p);

	switch_to(p, false, pic);
	exercise(p, pic);
	check_eq(!glass_state(p, "start_line_moves"), named(p, "chip_s*07") || named(p, "*1316"));
}

/* A node that starts plain must have room for all of RAM too. */
TEST(plain_switched_off, "plain_mono plain_grey")
{
	struct picture *pic = kms_light(p);

	switch_to(p, false, pic);
	exercise(p, pic);
	check(glass_state(p, "hidden_bytes"));
}

TEST(plain_heals, "clone_* plain_grey chip_sh1107 chip_ssd1322 chip_ssd1331")
{
	struct picture *pic;

	kms_open(p);
	must(panel_set(p, "plain_addressing", 1));
	pic = kms_light(p);

	for (int bytes = 0; bytes < 4; bytes++) {
		context("a transfer cut after %d bytes", bytes);
		glass_control(p, "cut 0 %d", bytes);
		picture_scroll(pic, 1);
		kms_show(p, pic);
		check(!glass_shows(p, pic));
		wait_glass(p, pic, HEAL_MS);
	}

	context("noise");
	glass_control(p, "noise-ram %u", rng());
	if (!named(p, "*_sh1107"))
		glass_control(p, "noise-registers %u", rng());
	check(!glass_shows(p, pic));
	sleep_ms(REFRESH_MS);
	check_glass(p, pic);
	exercise(p, pic);
}

/* As a user finds out: the picture is wrong, and one write to sysfs cures it. */
TEST(clone_rescued, "clone_*")
{
	struct picture *pic = picture_random(p->width, p->height);

	kms_open(p);
	must(panel_set(p, "plain_addressing", 0));
	for (int i = 0; i < 4; i++) {
		picture_scroll(pic, 5);
		kms_show(p, pic);
	}
	check(!glass_shows(p, pic));
	check(glass_state(p, "unknown_opcodes"));

	switch_to(p, true, pic);
	glass_control(p, "clear-rules");
	live_plainly(p);
}

/* No report from hardware was found for these, and doing without them costs little. */
TEST(default_avoids_unknowns, "chip_ssd130[5679]* chip_ssd1315 chip_ssd1327")
{
	struct picture *pic = kms_light(p);

	for (int i = 0; i < 3; i++)
		exercise(p, pic);
	sleep_ms(REFRESH_MS);
	check_eq(glass_state(p, "pages_outside_window"), 0);
	if (p->max == 1)
		check(strstr(glass_state_text(p, "opcodes"), " b"));	/* it did select pages */
	else
		check(!strstr(glass_state_text(p, "opcodes"), "bb"));

	check_eq(glass_state(p, "mixed_transfers") > 0, named(p, "chip_ssd1306"));
}
