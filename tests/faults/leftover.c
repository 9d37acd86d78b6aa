// SPDX-License-Identifier: GPL-2.0
/* No reset line: a chip that is as the last boot left it, and how the driver leaves it. */
#include "faults.h"

#define NO_RESET "plain_* chip_* wire3_*"

static void first_frame(struct panel *p)
{
	struct picture *pic = light(p);

	check_first(p, pic);
	check_sound(p, pic);
	free(pic);
	must(kms_dpms(p, false));
	glass_control(p, "power-cycle");
}

TEST(leftover, NO_RESET)
{
	static const char * const states[] = { "inverted", "scrolling", "locked", "mid-command" };

	first_frame(p);
	for (int set = 1; set < 1 << ARRAY_SIZE(states); set++) {
		context("states %#x", set);
		for (size_t i = 0; i < ARRAY_SIZE(states); i++) {
			int ret = set & 1 << i ? file_write(text("%s/control", p->glass),
							    text("leftover %s", states[i])) : 0;

			/* Not every chip can scroll or lock. */
			check(!ret || ret == -EOPNOTSUPP);
		}
		first_frame(p);
	}

	for (int round = 0; round < 6; round++) {
		context("round %d", round);
		glass_control(p, "noise-registers %u", rng());
		glass_control(p, "leftover mid-command");
		first_frame(p);
	}
}

/* What programs for the bus count on without setting it. Some set nothing at all. */
TEST(left_as_after_reset, NO_RESET)
{
	static const char * const settings[] = {
		"start_line", "offset", "multiplex", "remap", "reversed", "com_split", "com_swap",
	};
	long long left[ARRAY_SIZE(settings)];
	struct picture *pic = light(p);
	/* Programs for grey and colour chips all set the scan. */
	size_t count = panel_get(p, "bits_per_pixel") == 1 ? ARRAY_SIZE(settings) : 1;

	picture_scroll(pic, 8);
	kms_show(p, pic);
	free(pic);
	must(kms_dpms(p, false));
	for (size_t i = 0; i < count; i++)
		left[i] = glass_state(p, settings[i]);

	glass_control(p, "power-cycle");
	for (size_t i = 0; i < count; i++) {
		context("%s", settings[i]);
		check_eq(left[i], glass_state(p, settings[i]));
	}
}
