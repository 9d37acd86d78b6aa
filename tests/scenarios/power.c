// SPDX-License-Identifier: GPL-2.0
/* Supplies, blanking and brightness. The simulator's rules watch the order and the waits. */
#include "scenarios.h"

#define LONG_TIME_MS 70000	/* more than two periodic refreshes */

static void check_dark(struct panel *p)
{
	bool logic = panel_has(p, "vdd-supply") || panel_has(p, "vci-supply");
	bool vbat = panel_has(p, "vbat-supply"), vcc = panel_has(p, "vcc-supply");

	check_eq(glass_state(p, "lit"), 0);
	check_eq(glass_state(p, "display_on"), 0);
	if (vbat)
		check_eq(glass_state(p, "vbat"), 0);
	if (vcc)
		check_eq(glass_state(p, "vcc"), 0);
	if (!logic && !vbat && !vcc)
		return;

	check_eq(glass_state(p, "logic"), 0);
	if (panel_has(p, "reset-gpios"))
		check_eq(glass_state(p, "reset"), 1);
	if (panel_has(p, "dc-gpios"))
		check_eq(glass_state(p, "dc"), 0);
}

TEST(supplies, "sup_*")
{
	struct picture *pic;

	context("probe");
	kms_open(p);
	check_dark(p);
	check_eq(glass_state(p, "transfers"), 0);

	context("first modeset");
	pic = kms_light(p);
	check_first(p, pic);
	check_eq(glass_state(p, "pump"), named(p, "sup_pump_*"));

	context("blank");
	must(kms_dpms(p, false));
	check_dark(p);
	check_eq(COST(p, "transfers", sleep_ms(LONG_TIME_MS)), 0);
	must(kms_dpms(p, true));
	check_glass(p, pic);
	check_first(p, pic);

	context("another picture after a disable");
	must(kms_set_crtc(p, NULL, 0, 0));
	check_dark(p);
	check_first(p, kms_light(p));

	context("unbind");
	must(panel_unbind(p));
	check_dark(p);
	check_eq(COST(p, "transfers", kms_close(p)), 0);
}

#define DIMMED \
	"mod_wea_* mod_dlc_* pre_ssd131[56]_*_i2c pre_ssd132[25]_* pre_ssd136?_*_i2c " \
	"pre_sh1107_64*_i2c"

TEST(backlight, DIMMED)
{
	int max = named(p, "*ssd1325*") ? 127 : 255, min = named(p, "*ssd131[56]*");
	struct picture *pic = kms_light(p);
	int levels[] = { 0, max, 1, 100 };

	check_eq(backlight_get(p, "max_brightness"), max);
	check_eq(backlight_set(p, "brightness", max + 1), -EINVAL);
	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		check_eq(COST(p, "data_bytes", must(backlight_set(p, "brightness", levels[i]))), 0);
		check_eq(glass_state(p, "contrast"), levels[i] ?: min);
	}
	check_glass(p, pic);

	/* The command has not lost the driver its place in RAM. */
	kms_light(p);
}

TEST(backlight_while_off, "mod_wea_i2c sup_pump_both_spi sup_ext_ssd1327_i2c")
{
	kms_open(p);
	for (int level = 33; level < 100; level += 33) {
		check_eq(COST(p, "transfers", must(backlight_set(p, "brightness", level))), 0);
		check_dark(p);
		kms_light(p);
		check_eq(glass_state(p, "contrast"), level);
		check_eq(backlight_get(p, "actual_brightness"), level);
		must(kms_dpms(p, false));
	}
}
