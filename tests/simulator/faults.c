// SPDX-License-Identifier: GPL-2.0
/* Noise and leftovers spoil a chip, and a whole set-up heals it with no rule broken. */
#include <string.h>

#include "simulator.h"

#define SEEDS		3
#define PAGE_SETUP	"81 80 a1 a4 a6 c8 d3 00 d5 80 d9 22 db 20 40 2e 23 00"

/* Each sets every setting that the chip has, after enough of @pad to end any command. */
static const struct setup {
	const char *slots, *pad, *script, *leftovers;
} setups[] = {
	{ "ssd1316", "e3", "c ae " PAGE_SETUP " a8 26 a3 00 27 da 12 ad 00 d6 00 8d 10;"
	  "c 20 00 21 00 7f 22 00 04 20 02", "inverted scrolling mid-command" },
	{ "ch1115", "e3", "c ae " PAGE_SETUP " a8 3f ad 8b 32 82 00 a2 d7",
	  "inverted scrolling mid-command" },
	{ "ch1116", "e3", "c ae " PAGE_SETUP " a8 3f ad 8b 31 82 00 da 12",
	  "inverted scrolling mid-command" },
	{ "ssd1362", "b9", "c fd 12 b9 ae 23 00 81 7f a0 43 a8 3f a3 00 40 a1 00 a2 00 a4 ab 01;"
	  "c ad 8e b1 22 b3 a0 b5 0a b6 04 bc 04 bd 00 be 05 15 00 7f 75 00 3f",
	  "inverted locked mid-command" },
	{ "ssd1363", "a9", "c fd; d 12; c a9 ae a6 b9 a0; d 32 00; c a1; d 00; c a2; d 00;"
	  "c ca; d 9f; c ad; d 90; c b1; d 74; c b3; d 30; c b4; d 32 0c; c b6; d c8; c ba; d 03;"
	  "c bb; d 0c; c be; d 04; c c1; d ff; c 15; d 00 4f; c 75; d 00 9f",
	  "inverted locked mid-command" },
	{ "rgb_1331", "e3", "c fd 12 e3 ae 2e a0 72 a1 00 a2 00 a4 a8 3f ad 8e b0 0b b1 31 b3 f0;"
	  "c 8a 64 8b 78 8c 64 b9 bb 3a be 3e 87 06 81 91 82 50 83 7d 15 00 5f 75 00 3f",
	  "inverted scrolling locked mid-command" },
	{ "rgb_1351", "e3", "c fd; d 12; c e3 fd; d b1; c ae 9e a6 b9 a0; d 74; c a1; d 00;"
	  "c a2; d 00; c ab; d 01; c b1; d 32; c b2; d 00 00 00; c b3; d f1; c b4; d a0 b5 55;"
	  "c b5; d 00; c b6; d 01; c bb; d 17; c be; d 05; c c1; d c8 80 c8; c c7; d 0f;"
	  "c ca; d 7f; c 15; d 00 7f; c 75; d 00 7f", "inverted scrolling locked mid-command" },
};

static bool disturbed(struct panel *p)
{
	return strstr(file_text(text("%s/state", p->glass)), "\ndisturbed ");
}

static void heal(struct panel *p, const struct setup *s, const char *fault)
{
	context("%s", fault);
	fresh(p);
	play(p, fault);
	check(disturbed(p));

	for (int i = 0; i <= 32; i++)
		glass_control(p, "command %s", s->pad);
	play(p, s->script);
	/* An undefined picture has every third pixel inverted. */
	play(p, "clear; on; expect lit 1; pixel 0 0 0; pixel 1 0 0; pixel 7 9 0");
	check(!disturbed(p));
	check(!*glass_rules(p));
}

void check_healing(struct panel *p)
{
	const struct setup *s = setups;

	while (!slot_is(p, s->slots))
		check(++s < setups + ARRAY_SIZE(setups));

	for (int i = 0; i < SEEDS; i++)
		heal(p, s, strdup(text("noise-registers %u; noise-ram 1", rng() % 1000000)));
	for (char *rest = strdupa(s->leftovers); rest;)
		heal(p, s, strdup(text("leftover %s", strsep(&rest, " "))));
}

TEST(healing, "ssd1316 ch111? ssd136?")
{
	check_healing(p);
}
