// SPDX-License-Identifier: GPL-2.0
/* Two panels on one reset line, and on SPI on one D/C line too. */
#include "modules.h"

static void check_undisturbed(struct panel *p, const struct picture *pic)
{
	check_glass(p, pic);
	check_eq(glass_state(p, "went_dark") + glass_state(p, "resets"), 0);
	check_eq(panel_get(p, "errors"), 0);
}

/* The absent one is first, so it requests the line, and has it for its retries. */
TEST(one_of_two_fitted, "either either.1")
{
	struct panel *absent = panel_open(named(p, "*.1") ? "either" : "either.1");
	struct picture *pic;

	glass_control(absent, "unplug");
	kms_show(absent, picture_random(absent->width, absent->height));
	sleep_ms(rng_range(0, 700));

	pic = kms_light(p);
	glass_control(p, "clear-counters");
	glass_control(absent, "clear-counters");
	sleep_ms(5000);
	exercise(p, pic);
	check(glass_state(absent, "transfers") > 5);
	check_undisturbed(p, pic);

	context("blanking, among the retries");
	must(kms_dpms(p, false));
	sleep_ms(HEAL_MS);
	check_eq(glass_state(p, "lit"), 0);
	pic = kms_light(p);

	context("the absent one goes");
	glass_control(p, "clear-counters");
	must(panel_unbind(absent));
	exercise(p, pic);
	check_undisturbed(p, pic);
}

static void draw_at_once(struct panel *p, struct picture *pic, struct panel *other)
{
	for (int i = 0; i < 8; i++) {
		picture_noise(pic, rng_rect(pic));
		buffer_put(p->front, pic);
		must(kms_commit(p, &(struct commit){ .buf = p->front, .flags = NONBLOCKING }));
		kms_light(other);
		must(kms_wait_event(p, HEAL_MS));
		check_glass(p, pic);
	}
}

/* @first requests the lines, and may be the first to go. */
static void share(struct panel *first, struct panel *p, struct panel *other)
{
	struct picture *pic;

	kms_open(first);
	pic = kms_light(p);
	glass_control(p, "clear-counters");

	context("%s lights beside %s", other->name, p->name);
	must(panel_set(p, "max_transfer_bytes", 64));
	draw_at_once(p, pic, other);

	context("%s blanks", other->name);
	must(kms_dpms(other, false));
	check_eq(glass_state(other, "lit"), 0);
	draw_at_once(p, pic, other);

	context("%s recovers", other->name);
	glass_control(other, "cut 0 0 5");
	must(backlight_set(other, "brightness", 1));
	sleep_ms(2 * HEAL_MS);
	kms_light(other);

	context("%s is unbound, and bound again", other->name);
	kms_close(other);
	must(panel_unbind(other));
	check_eq(glass_state(other, "lit"), 0);
	exercise(p, pic);
	draw_at_once(p, pic, other);
	check_undisturbed(p, pic);

	context("both blank");
	must(kms_dpms(p, false));
	must(kms_dpms(other, false));
	check_eq(glass_state(p, "reset"), 1);
	check_eq(glass_state(p, "dc"), 0);
}

TEST(first_stays, "both both.1")
{
	share(p, p, panel_open(named(p, "*.1") ? "both" : "both.1"));
}

TEST(first_goes, "both either")
{
	share(p, panel_open(text("%s.1", p->name)), p);
}

TEST(one_pin_for_two_jobs, "same_pin")
{
	check_eq(panel_bind(p), -EBUSY);
	check_eq(logged(p, "cannot get reset-gpios"), 1);
}
