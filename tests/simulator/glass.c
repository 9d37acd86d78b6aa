// SPDX-License-Identifier: GPL-2.0
/* What the viewer sees: display modes, and the way that a glass is wired. */
#include <stdlib.h>

#include "simulator.h"

/* After the script, the glass has @level at @x, @y, and @rest everywhere else. */
static const struct view {
	const char *slots, *script;
	int x, y;
	unsigned int level, rest;
} views[] = {
	{ "ssd1306 sh1106", "clear; on; d 01", 0, 0, 1, 0 },
	{ "ssd1306 sh1106", "clear; on; d 01; c a7", 0, 0, 0, 1 },
	{ "ssd1306 sh1106", "clear; on; d 01; c a5", 0, 0, 1, 1 },
	{ "ssd1306 sh1106", "clear; on; d 01; c a5 a7 a4", 0, 0, 0, 1 },
	{ "ssd1306 sh1106", "clear; on; d 01; c ae", 0, 0, 0, 0 },
	{ "ssd1306 sh1106", "clear; on; d 01; c ae; on", 0, 0, 1, 0 },
	{ "sh1106", "clear; on; d 01; c a7 a5", 0, 0, 1, 1 },
	{ "ssd132[57]", "clear; on; d 03; c a5", 0, 0, 15, 15 },
	{ "ssd132[57]", "clear; on; d 03; c a6", 0, 0, 0, 0 },
	{ "ssd132[57]", "clear; on; d 03; c a7", 0, 0, 12, 15 },
	{ "ssd132[57]", "clear; on; d 03; c a7 a4", 0, 0, 3, 0 },
	{ "ssd1327", "clear; on; c fd 16 a7; d 05; c fd 12; d 03", 0, 0, 3, 0 },
	{ "ssd1322", "clear; on; c 5c; d 00 03; c a4", 0, 0, 0, 0 },
	{ "ssd1322", "clear; on; c 5c; d 00 03; c a4 a6", 0, 0, 3, 0 },

	/* With its usual set-up, each glass has its first byte at the top left. */
	{ "glass_96x16", "clear; on; c a8 0f da 02 c8 a1; d 02", 0, 1, 1, 0 },
	{ "glass_96x16", "clear; on; c a8 0f da 02 c0 a0 00 12; d 02", 95, 14, 1, 0 },
	{ "glass_72x40", "clear; c ad 30; on; c a8 27 c8 a1 0c 11; d 02", 0, 1, 1, 0 },
	{ "glass_72x40", "clear; on; c a8 27 c8 a1 0c 11; d 02", 0, 1, 0, 0 },
	{ "glass_64x128", "clear; on; c d3 60 01 10; d 04", 1, 2, 1, 0 },
	{ "glass_256x64", "clear; on; c ca; d 3f; c a0; d 14 11; c 15; d 1c 5b; c 5c; d 09 00",
	  1, 0, 9, 0 },
	{ "glass_256x64", "clear; on; c ca; d 3f; c a0; d 14 01; c 15; d 1c 5b; c 5c; d 09 00",
	  1, 0, 0, 0 },
	{ "glass_double", "c ca; d 3f; c a0; d 16 11; clear; on; c 15; d 1c 5b; c 5c; d 00 99",
	  1, 0, 9, 0 },
	{ "glass_double", "c ca; d 3f; c a0; d 04 11; clear; on; c 15; d 1c 5b; c 5c; d 00 99",
	  126, 63, 9, 0 },
	{ "glass_1316", "clear; on; c a8 1f a1 01; d 02", 1, 1, 1, 0 },
	{ "glass_ch1115", "c a1 c8; clear; on; c 01; d 02", 1, 1, 1, 0 },
	{ "glass_ch1116", "c a1 c8; clear; on; c 03; d 02", 1, 1, 1, 0 },
	{ "glass_1362", "c a0 43; clear; on; d 90", 1, 0, 9, 0 },
	{ "glass_1362", "c a0 c3; clear; on; d 90", 0, 0, 9, 0 },
	{ "glass_1362", "c a0 d0; clear; on; d 90", 255, 63, 9, 0 },
	{ "glass_1363", "c a0; d 32 00; c a2; d 20; c ca; d 7f; c ad; d 90; clear; on;"
			"c 15; d 08 47; c 5c; d 00 90", 1, 0, 9, 0 },
	{ "glass_1363", "c a0; d 20 00; c a2; d 80; c ca; d 7f; c ad; d 90; clear; on;"
			"c 15; d 08 47; c 5c; d 00 90", 254, 127, 9, 0 },
};

static int pixels_unlike(const struct picture *glass, const struct view *v)
{
	int wrong = 0;

	for (int i = 0; i < glass->width * glass->height; i++)
		wrong += glass->pixels[i] != (i == v->y * glass->width + v->x ? v->level : v->rest);
	return wrong;
}

TEST(view, "ssd1306 sh1106 ssd132* glass_*")
{
	int tried = 0;

	for (const struct view *v = views; v < views + ARRAY_SIZE(views); v++) {
		if (!slot_is(p, v->slots))
			continue;
		context("%s", v->script);
		fresh(p);
		play(p, v->script);
		check(!*glass_rules(p));
		check_eq(pixels_unlike(glass_read(p, "picture"), v), 0);
		tried++;
	}
	check(tried);
}

TEST(first, "ssd1306")
{
	fresh(p);
	check(!*file_text(text("%s/first", p->glass)));
	play(p, "clear; d 01; on; d 01");
	check_eq(pixels_unlike(glass_read(p, "first"), &(struct view){ .level = 1 }), 0);
}

/* A picture that no manual defines must not pass for the one in RAM. */
TEST(undefined_picture, "ssd1306")
{
	static const char *const scripts[] = { "c d6 01", "c 2f", "c 60 a3 00 20", "c d3; d 00" };

	for (size_t i = 0; i < ARRAY_SIZE(scripts); i++) {
		context("%s", scripts[i]);
		fresh(p);
		play(p, text("clear; on; %s; clear-rules", scripts[i]));
		check(pixels_unlike(glass_read(p, "picture"), &(struct view){}) > 100);
	}
}
