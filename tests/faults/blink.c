// SPDX-License-Identifier: GPL-2.0
/* Commands that a lit chip is spared, and how much the refresh still mends without them. */
#include "faults.h"

#define READABLE	"chip_sh1107 chip_ch1115 rail_sh1106 read_*"
#define UNREADABLE	"chip_sh1106 chip_ch1116 unread_*"

static void check_not_sent(const struct panel *p, const char *opcode)
{
	if (strstr(glass_state_text(p, "opcodes"), opcode))
		fail("opcode %s was sent", opcode);
}

static void check_steady(struct panel *p, const struct picture *pic)
{
	check_eq(glass_state(p, "went_dark"), 0);
	check_not_sent(p, "af");
	check_not_sent(p, "d9");
	check_not_sent(p, "db");
	check_sound(p, pic);
}

TEST(no_blink, READABLE " " UNREADABLE)
{
	struct picture *pic = light(p);

	glass_control(p, "clear-counters");
	glass_control(p, "noise-ram %u", rng());
	sleep_ms(2 * REFRESH_MS);
	check_steady(p, pic);
	check_eq(panel_get(p, "errors"), 0);
	check_eq(logged(p, "") - logged(p, "\\[drm\\]"), 0);
}

TEST(no_blink_after_glitch, READABLE)
{
	struct picture *pic = light_without_refresh(p);

	glass_control(p, "clear-counters");
	glass_control(p, "cut 0 2");
	picture_noise(pic, whole(pic));
	kms_show(p, pic);
	sleep_ms(HEAL_MS);
	check_eq(panel_get(p, "errors"), 1);
	check_steady(p, pic);
}

TEST(no_blink_after_misread, READABLE)
{
	struct picture *pic = light(p);

	glass_control(p, "clear-counters");
	glass_control(p, "misread");
	sleep_ms(REFRESH_MS);
	check_eq(glass_state(p, "faults"), 1);
	check_steady(p, pic);
}

/* A dip of the supply resets the chip, and costs one transfer. */
static void dip_and_recover(struct panel *p, struct picture *pic)
{
	glass_control(p, "noise-reset");
	glass_control(p, "cut 0 0");
	picture_noise(pic, whole(pic));
	kms_show(p, pic);
	sleep_ms(HEAL_MS);
	check_sound(p, pic);
}

TEST(relit_after_dip, READABLE " " UNREADABLE)
{
	dip_and_recover(p, light_without_refresh(p));
}

TEST(relit_despite_misread, READABLE)
{
	struct picture *pic = light_without_refresh(p);

	glass_control(p, "misread");
	dip_and_recover(p, pic);
}

TEST(relit_by_status, READABLE)
{
	struct picture *pic = light(p);

	context("a chip that has reset itself");
	glass_control(p, "noise-reset");
	sleep_ms(REFRESH_MS);
	check_sound(p, pic);

	context("a chip that is off, and its pump too");
	glass_control(p, "command ae ad 8a");
	sleep_ms(REFRESH_MS);
	check_sound(p, pic);

	context("the refresh after that");
	glass_control(p, "clear-counters");
	sleep_ms(REFRESH_MS);
	check_steady(p, pic);
}

/* The two reads are four transfers. The set-up that follows stops the pump before it starts it. */
TEST(relight_cut, "chip_ch1115")
{
	struct picture *pic = light(p);

	for (int bytes = 0; bytes < 40; bytes += 3) {
		context("after %d bytes", bytes);
		glass_control(p, "noise-reset");
		glass_control(p, "cut 4 %d %d", bytes, 1 + bytes % 2);
		sleep_ms(REFRESH_MS);
		check_sound(p, pic);
	}
}

TEST(relit_on_request, UNREADABLE)
{
	struct picture *pic = light(p);

	glass_control(p, "noise-reset");
	sleep_ms(REFRESH_MS);
	check_eq(glass_state(p, "lit"), 0);

	must(panel_set(p, "refresh_full", 1));
	sleep_ms(REFRESH_MS);
	check_sound(p, pic);

	context("its price");
	glass_control(p, "clear-counters");
	sleep_ms(REFRESH_MS);
	check(glass_state(p, "went_dark"));
}

TEST(status_on_stuck_bus, "chip_sh1107")
{
	struct picture *pic = light(p);

	glass_control(p, "stuck 1");
	sleep_ms(REFRESH_MS + 1000);
	check_eq(glass_state(p, "stuck_ns"), 1000000000);
	check_eq(logged(p, "bus is stuck"), 1);
	glass_control(p, "heal");
	scribble(pic);
	kms_show(p, pic);
	sleep_ms(UNSTUCK_MS);
	check_sound(p, pic);
}

/* The limit that the manual gives. Other chips' pumps are part of noise_registers. */
TEST(sh110x_pump, "chip_[sc]h11?? rail_sh1106")
{
	struct picture *pic = light(p);

	while (glass_state(p, "pump") || !glass_state(p, "display_on"))
		glass_control(p, "noise-registers %u", rng());
	sleep_ms(REFRESH_MS);
	check_eq(glass_state(p, "lit"), 0);
	check(mend_by_blanking(p));
	check_sound(p, pic);
}

/* This chip also wants a wait after 9E, and breaks a rule without it. */
TEST(scroll_stopped_in_the_dark, "early_ssd1351")
{
	struct picture *pic;

	glass_control(p, "leftover scrolling");
	pic = light(p);
	check_eq(glass_state(p, "scrolling"), 0);

	glass_control(p, "clear-counters");
	sleep_ms(REFRESH_MS);
	check(glass_state(p, "data_bytes"));
	glass_control(p, "cut 0 0");
	must(backlight_set(p, "brightness", 1));
	sleep_ms(HEAL_MS);
	check_not_sent(p, "9e");
	check_sound(p, pic);
}
