// SPDX-License-Identifier: GPL-2.0
/* From a modeset to the display-on command. The simulator's rules watch for haste. */
#include "modules.h"

/* What the driver may take beyond the picture's time on the bus and the waits that are due */
#define SLACK_MS	25
#define SLOW_RESET_MS	100

/* From the supply to the first command */
static int supply_wait_ms(const struct panel *p)
{
	return p->max == 1 ? SLOW_RESET_MS : 300;
}

/* The glass's own bytes, at 9 clocks each on 400 kHz I2C or 8 on 4 MHz SPI */
static int picture_ms(const struct panel *p)
{
	int bytes = p->width * p->height / (p->max == 1 ? 8 : 2);

	return on_i2c(p) ? bytes * 9 / 400 : bytes * 8 / 4000;
}

static int check_woke(struct panel *p, long long since_ns, int wait_ms)
{
	int ms = (glass_state(p, "display_on_ns") - since_ns) / 1000000;

	return check_range(ms, wait_ms + picture_ms(p), wait_ms + picture_ms(p) + SLACK_MS);
}

static int wake(struct panel *p, int wait_ms)
{
	long long began = now_ns();

	check_first(p, kms_light(p));
	return check_woke(p, began, wait_ms);
}

TEST(wake, "wake_*")
{
	int wait_ms = named(p, "*_switched_*") ? supply_wait_ms(p) :
		      named(p, "*_reset_*") ? SLOW_RESET_MS : 0;

	/* A supply that was on at the probe may have been for no longer than that. */
	kms_open(p);
	if (named(p, "*_always_on_*"))
		sleep_ms(supply_wait_ms(p));

	context("the first modeset");
	wake(p, wait_ms);

	context("after blanking");
	must(kms_dpms(p, false));
	note("figure: %s: display on after %d ms", p->name, wake(p, wait_ms));
}

/* Sleep may have cut supplies that the node does not name. */
TEST(wake_after_resume, "wake_unswitched_mono wake_unswitched_grey wake_always_on_grey")
{
	struct picture *pic = kms_light(p);

	context("lit");
	glass_control(p, "clear-counters");
	sleep_unpowered(p);
	check_glass(p, pic);

	context("blanked, and lit at once");
	must(kms_dpms(p, false));
	sleep_unpowered(p);
	check_first(p, kms_light(p));
	check_eq(glass_state(p, "power_ups"), 2);

	context("blanked, and lit later");
	must(kms_dpms(p, false));
	sleep_unpowered(p);
	sleep_ms(supply_wait_ms(p));
	wake(p, 0);
}

TEST(wake_on_shared_supply, "one_supply")
{
	struct panel *neighbour = panel_open("one_supply_neighbour");
	long long began;

	kms_open(p);
	kms_open(neighbour);
	sleep_ms(1000);

	context("just after the neighbour");
	began = now_ns();
	kms_light(neighbour);
	check_range((now_ns() - began) / 1000000, 100, supply_wait_ms(p) - 2 * SLACK_MS);
	kms_light(p);
	check_woke(p, began, supply_wait_ms(p));

	context("long after the neighbour");
	must(kms_dpms(p, false));
	wake(p, 0);
	check_eq(glass_state(p, "power_ups"), 1);

	context("both off");
	must(kms_dpms(neighbour, false));
	must(kms_dpms(p, false));
	check_eq(glass_state(p, "logic"), 0);
}
