// SPDX-License-Identifier: GPL-2.0
/* A panel that is not there, or a supply that will not start, and how soon all is well again. */
#include "faults.h"

#define I2C_SLOTS	"main_*_i2c plain_*_i2c rail_sh1106 rail_module"
#define ADVICE		"address.*wiring.*reset polarity"
#define MINUTE_MS	60000

/* A client goes on flipping through the outage, and has its events. */
static void outage(struct panel *p, struct picture *pic)
{
	struct buffer *buf = buffer_of(p, pic);
	long long end;

	klog_forget();
	for (int i = 0; i < 10; i++) {
		picture_noise(pic, rng_rect(pic));
		buffer_put(buf, pic);
		flip_to(p, buf);
		sleep_ms(500);
	}

	glass_control(p, "clear-counters");
	for (end = now_us() + MINUTE_MS * 1000LL; now_us() < end; sleep_ms(250))
		flip_to(p, buf);
	check_eq(logged(p, ""), 1);
}

static void comes_back(struct panel *p, struct picture *pic)
{
	outage(p, pic);
	check_eq(logged(p, ADVICE), 1);
	note("figure: %s: %lld transfers and %lld us of the bus in a minute of absence", p->name,
	     check_range(glass_state(p, "transfers"), 30, 220),
	     glass_state(p, "wire_ns") / 1000);

	glass_control(p, "plug");
	sleep_ms(HEAL_MS);
	check_sound(p, pic);
	check_first(p, pic);
}

TEST(absent, I2C_SLOTS)
{
	struct picture *pic = light(p);

	kms_close(p);
	must(panel_unbind(p));
	glass_control(p, "unplug");
	kms_open(p);
	must(panel_set(p, "refresh_interval_ms", 0));
	comes_back(p, pic);
}

TEST(unplugged, I2C_SLOTS)
{
	struct picture *pic = light_without_refresh(p);

	glass_control(p, "unplug");
	comes_back(p, pic);
}

/* SPI has no acknowledge, and under a still picture I2C has nothing to acknowledge. */
TEST(unplugged_unnoticed, "main_*_i2c plain_*_spi")
{
	struct picture *pic = light(p);

	glass_control(p, "unplug");
	if (!on_i2c(p)) {
		scribble(pic);
		kms_show(p, pic);
	}
	sleep_ms(1000);
	glass_control(p, "plug");
	check(!glass_shows(p, pic));
	sleep_ms(REFRESH_MS);
	check_sound(p, pic);
}

TEST(unbind_absent, "main_*_i2c plain_*_i2c")
{
	long long began;

	light(p);
	glass_control(p, "unplug");
	must(backlight_set(p, "brightness", 1));
	began = now_us();
	must(panel_unbind(p));
	check_range(now_us() - began, 0, 1000000);

	glass_control(p, "plug");
	glass_control(p, "clear-counters");
	sleep_ms(REFRESH_MS);
	check_eq(glass_state(p, "transfers"), 0);
	check_released(p);
}

static void will_not_start(struct panel *p, const char *fault, const char *culprit)
{
	struct picture *pic = light_without_refresh(p);

	context("%s", fault);
	must(kms_dpms(p, false));
	glass_control(p, "%s -1", fault);
	outage(p, pic);
	check_eq(logged(p, culprit), 1);
	check_eq(glass_state(p, "went_dark") + glass_state(p, "lit"), 0);

	must(kms_dpms(p, false));
	check_released(p);
	must(kms_dpms(p, true));
	glass_control(p, "heal");
	sleep_ms(HEAL_MS);
	check_sound(p, pic);
	must(kms_dpms(p, false));
	check_released(p);
}

TEST(supply_fails, "main_mono_i2c main_grey_spi")
{
	will_not_start(p, "fail-regulator logic", "logic supply");
	if (p->max == 1)
		will_not_start(p, "fail-regulator vbat", "vbat supply");
	else
		will_not_start(p, "fail-regulator vcc", "vcc supply");
}

TEST(pwm_fails, "chip_ssd1307")
{
	will_not_start(p, "fail-pwm", "PWM");
}

/* The worst moment for the bus to come back is just after a retry. */
static long long heal_ms(struct panel *p, struct picture *pic)
{
	long long began;
	int waited = 0;

	glass_control(p, "cut 0 0 -1");
	picture_noise(pic, whole(pic));
	kms_show(p, pic);
	sleep_ms(10000);
	glass_control(p, "clear-counters");
	do {
		check(waited++ < HEAL_MS / 5);
		began = now_us();
		sleep_ms(5);
	} while (!glass_state(p, "faults"));

	glass_control(p, "heal");
	wait_glass(p, pic, HEAL_MS);
	return check_range((now_us() - began) / 1000, 0, HEAL_MS);
}

TEST(heal_time, "main_* slow_grey")
{
	struct picture *pic = picture_random(p->width, p->height);
	long long in_power_up;

	kms_open(p);
	must(panel_set(p, "refresh_interval_ms", 0));
	in_power_up = heal_ms(p, pic);
	note("figure: %s: heals in %lld ms from a failed power-up, %lld ms from a failed frame",
	     p->name, in_power_up, heal_ms(p, pic));
}
