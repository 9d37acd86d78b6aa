// SPDX-License-Identifier: GPL-2.0
/* Each rule is reported when it is broken, alone, and not when it is kept by a hair. */
#include <string.h>

#include "sender.h"
#include "simulator.h"

#define MONO		"ssd130* ssd131? sh1* ch1*"
#define WINDOWED	"ssd130* ssd131?"
#define PAIRS		"ssd132[57]"
#define SLOW_START	"ssd132[27]"
#define PUMPED		"ssd1306* ssd1315"
#define EXTERNAL	"ssd130[579] ssd13[26]* no_pump"

/* Powered, reset and ready for commands, but without the panel voltage. */
#define LOGIC_ONLY	"off; line logic 1; ms 21; line reset 1; ms 300"
#define GREYS(top)	"01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e " top
#define GREYS_AS_DATA(top) "c b8; d " GREYS(top)

_Static_assert(FROM_STACK == 1 && FROM_VMALLOC == 2 && IN_SUSPEND == 1 && AFTER_SUSPEND == 2,
	       "the scripts have these as numbers");

static const struct trial trials[] = {
	{ "opcode", CHIPS, "", "c ff", "c a4", "" },
	{ "opcode", "ssd130[579] sh1*", "", "c 8d", "c e3", "" },
	{ "opcode", "ssd1306", "", "c ad", "c a1", "" },
	{ "opcode", "sh1106", "", "c 22", "c 33", "" },
	{ "opcode", "ssd1315 sh1107", "", "c 18", "c 17", "" },
	{ "opcode", SLOW_START, "", "c e3", "c b9", "" },
	{ "opcode", "ssd1316", "", "c b5", "c b4", "" },
	{ "opcode", "ssd1316", "", "c 67", "c 66", "" },
	{ "opcode", "ssd136?", "", "c e3", "c b9", "" },
	/* After a lost byte this is excused, until what stands for a no-op has run. */
	{ "opcode", "ssd1362", "lose 0 0; spi ae", "c b9", "c ae", "c ff" },
	{ "opcode", "ssd1362", "lose 0 0; spi ae", "c a4", "c a7", "c ff" },
	{ "opcode", "ssd1363", "lose 0 0; spi ae", "c a9", "c ae", "c ff" },
	{ "opcode", "ch1115", "", "c da", "c a3", "" },
	{ "opcode", "ch1116", "", "c a3", "c da 12", "" },

	{ "argument", "ssd130* ssd1315 " PAIRS, "", "c a8 0e", "c a8 0f", "" },
	{ "argument", WINDOWED, "", "c 20 03", "c 20 02", "" },
	{ "argument", WINDOWED, "c 20 00", "c 21 05 04", "c 21 05 05", "" },
	{ "argument", WINDOWED " sh1106", "", "c d9 20", "c d9 11", "" },
	{ "argument", MONO, "", "c d9 02", "c d9 12", "" },
	{ "argument", WINDOWED, "", "c da 10", "c da 32", "" },
	{ "argument", SOLOMON_MONO, "c a3 00 20", "c 60", "c 5f", "" },
	{ "argument", SOLOMON_MONO, "c 60", "c a3 00 20", "c a3 00 21", "" },
	{ "argument", SOLOMON_MONO, "c a8 1f", "c a3 01 20", "c a3 01 1f a3 00 40", "" },
	{ "argument", "ssd1305", "c 20 00", "c 21 00 84", "c 21 00 83", "" },
	{ "argument", "ssd1305", "", "c 91 3f 3f 3f 1e", "c 91 3f 3f 3f 1f", "" },
	{ "argument", "ssd130[59]", "", "c db 35", "c db 3c", "" },
	{ "argument", "ssd1306", "", "c 8d 95", "c 8d 14", "" },
	{ "argument", "ssd1309", "c 20 00", "c 21 00 ff", "c 21 00 7f", "" },
	{ "argument", "ssd1315", "c 20 00", "c 22 00 ff", "c 22 00 07", "" },
	{ "argument", "ssd1315", "", "c 20 10", "c 20 00", "" },
	{ "argument", "ssd1315", "", "c 81 00", "c 81 01", "" },
	{ "argument", "ssd1316", "", "c a8 27", "c a8 26", "" },
	{ "argument", "ssd1316", "", "c a8 07", "c a8 08", "" },
	{ "argument", "ssd1316", "", "c ad 30", "c ad 10", "" },
	{ "argument", "ssd1316", "", "c db 40", "c db 30", "" },
	{ "argument", "ssd1316", "", "c a3 00 28", "c a3 00 27", "" },
	{ "argument", "ssd1362", "", "c a0 60", "c a0 d7", "" },
	{ "argument", "ssd1362", "", "c b3 a9", "c b3 a8", "" },
	{ "argument", "ssd1362", "", "c b8 " GREYS("8c"), "c b8 " GREYS("8d"), "" },
	{ "argument", "ssd1362", "c a3 00 20", "c a1 20", "c a1 1f", "" },
	{ "argument", "ssd1363", "c 15", "d 00 50", "d 00 4f", "" },
	{ "argument", "ssd1363", "c a0", "d 36 00", "d 32 00", "" },
	{ "argument", "sh1106", "", "c da 22", "c da 02", "" },
	{ "argument", PAIRS, "", "c a0 20", "c a0 57", "" },
	{ "argument", "ssd1325", "", "c 75 00 50", "c 75 00 4f", "" },
	{ "argument", "ssd1325", "clear", "c b2 24", "c b2 25", "on" },
	{ "argument", "ssd1327", "", "c be 0f", "c be 07", "" },
	{ "argument", "ssd1327", "", "c b8 " GREYS("0e"), "c b8 " GREYS("0f"), "" },
	{ "argument", "ssd1327", "clear", "c b1 ee", "c b1 ed", "on" },
	{ "argument", "ssd1322", "c 15", "d 00 78", "d 00 77", "" },
	{ "argument", "ssd1322", "c a0", "d 20 11", "d 20 01", "" },
	{ "argument", "ssd1322", "c b1", "d 31", "d 32", "" },
	{ "argument", "ssd1322", "c b3", "d 0b", "d 0a", "" },
	{ "argument", "ssd1322", "c b4", "d a0 ff", "d a0 fd", "" },
	{ "argument", "ssd1322", "c d1", "d a2 00", "d a2 20", "" },
	{ "argument", "ssd1322", "", GREYS_AS_DATA("b5"), GREYS_AS_DATA("b4"), "" },
	{ "argument", "ssd1322", "clear; c a0; d 00 11; c ca", "d 40", "d 3f", "on" },

	{ "short-command", MONO " " PAIRS, "", "c 81", "c 81; c 10", "d 00" },
	{ "short-command", "ssd1327", "c b8 01 02 03 04 05 06 07 08", "",
	  "c 09 0a 0b 0c 0d 0e 0f", "d 00" },
	{ "short-command", "ssd1322", "c 15; d 00", "", "d 01", "c a6" },
	{ "short-command", "ssd1322", "c 5c; d 00", "", "d 00", "c a6" },

	{ "unmodelled", WINDOWED " " PAIRS, "", "c 2f", "c 2e", "" },
	{ "unmodelled", PUMPED, "", "c 23 20", "c 23 00", "" },
	{ "unmodelled", PUMPED, "", "c d6 01", "c d6 00", "" },
	{ "unmodelled", "ssd1305 sh1*", "", "c e0", "c ee", "" },
	{ "unmodelled", "ch1*", "", "c 23 81", "c 23 01", "" },
	{ "unmodelled", "ssd1322", "", "c a8; d 00 10", "c a9", "" },

	{ "wrong-mode", WINDOWED, "", "", "c 20 00", "c 21 00 7f" },
	{ "wrong-mode", WINDOWED, "", "", "c 20 01", "c 22 00 03" },
	{ "wrong-mode", WINDOWED, "", "c 20 00", "", "c b1" },
	{ "wrong-mode", WINDOWED, "", "c 20 01", "", "c 12" },

	{ "pointer", "ssd130[679]* ssd1315", "c 0f 17; d 00", "", "c 00 10", "d 00" },
	{ "pointer", "ssd1305 sh1106", "c 03 18; d 00", "", "c 00 10", "d 00" },
	{ "pointer", "ssd1305 sh1106", "", "c 04 18", "c 03 18", "d 00" },
	{ "pointer", WINDOWED, "c b1 20 00", "", "c 21 00 7f 22 00 03", "d 00" },
	{ "pointer", MONO, "c 0f 10; d 00", "c 05", "c 05 11", "d 00" },

	{ "ram-closed", WINDOWED " " PAIRS, "c 2f; clear-rules", "", "c 2e", "d 00" },
	{ "ram-closed", "ssd1327", "c ab 00", "", "c ab 01", "d 00" },
	{ "ram-closed", "ssd1322", "c 5c a6", "", "c 5c", "d 00 00" },

	{ "snow", CHIPS, "", "", "clear", "on" },
	{ "snow", "ssd1306", "clear", "c 2f 2e; clear-rules", "c 2e", "on" },
	{ "snow", "ssd1362", "clear", "c a0 c0", "c a0 50", "on" },
	{ "snow", "ssd1327", "clear", "c a0 01", "c a0 10", "on" },
	{ "snow", "ssd1306", "clear", "off; line logic 1; high 1", "line reset 0",
	  "ms 100; line reset 1; on" },

	{ "segments", "glass_double", "c 15; d 1c 5b; c 5c", "d 33 45", "d 33 55", "" },
	{ "segments", "glass_double", "c 15", "d 1c 5b", "d 1b 5b", "c 5c; d 12 34" },

	{ "no-power", CHIPS, "", "off", "", "c ae" },
	{ "no-power", "one_rail", "", "off", "", "spi e3" },
	{ "in-reset", CHIPS, "line reset 0; ms 1", "", "line reset 1", "c ae" },
	{ "in-reset", "i2c_400", "line reset 0; ms 1", "fails ENXIO i2c 00 e3",
	  "line reset 1; i2c 00 e3", "" },

	{ "back-power", CHIPS, "off", "", "line logic 1; ms 21", "line reset 1" },
	{ "back-power", CHIPS, "off", "", "line logic 1", "line dc 1" },
	{ "back-power", CHIPS, "high 0; ms 100", "", "line reset 0", "line logic 0" },
	{ "back-power", "one_rail", "line reset 0; line dc 1", "", "line dc 0", "line module 0" },

	{ "reset-pulse", WINDOWED " ssd1325", "line reset 0", "", "us 3", "line reset 1" },
	{ "reset-pulse", "sh1*", "line reset 0", "us 5", "us 10", "line reset 1" },
	{ "reset-pulse", SLOW_START, "line reset 0", "us 90", "us 100", "line reset 1" },
	{ "reset-pulse", SLOW_START, "off; line logic 1", "us 1090", "us 1100", "line reset 1" },
	{ "reset-pulse", "ssd1315", "off; line logic 1", "ms 19", "us 20003", "line reset 1" },

	{ "early-command", SLOW_START, "off; line logic 1; ms 2; line reset 1", "ms 297", "ms 298",
	  "c ae" },
	{ "early-command", "ssd1362", "off; line logic 1; ms 2; line reset 1", "ms 47", "ms 48",
	  "c ae" },

	{ "rail-order", CHIPS, "off", "", "line logic 1; ms 2", "high 1" },
	{ "rail-order", "no_pump_1316", "off; line logic 1; ms 1", "", "line reset 1", "high 1" },
	{ "rail-order", SLOW_START, "off; line logic 1", "us 1090", "us 1100", "high 1" },
	{ "rail-order", CHIPS, "line reset 0", "", "high 0; ms 100", "line logic 0" },

	{ "no-vcc", EXTERNAL " sh1*", LOGIC_ONLY "; clear", "", "high 1; ms 100", "on" },
	{ "no-vcc", PUMPED, LOGIC_ONLY "; clear; c 8d 14", "", "high 1; ms 100", "c af" },
	{ "no-vcc", "ssd1306* no_pump sh1106", LOGIC_ONLY "; clear; high 1", "ms 99", "ms 100",
	  "on" },

	{ "pump", PUMPED, "clear", "", "c 8d 14", "c af" },
	{ "pump", PUMPED, "clear; on", "c 8d 10", "", "c 8d 14" },
	{ "pump", PUMPED, "clear; on; c ae", "", "c 8d 10", "ms 100; high 0" },
	{ "pump", "no_pump", "clear", "c 8d 14", "c 8d 10", "c af" },
	{ "pump", "sh1*", "clear; on", "", "c ae", "c ad 8b" },
	{ "pump", "ssd1325", "clear", "", "c ad 02", "c af" },

	{ "cut-while-on", EXTERNAL " sh1*", "clear; on", "", "c ae", "ms 100; high 0" },
	{ "cut-while-on", PUMPED, "clear; on", "", "c ae 8d 10", "ms 100; high 0" },

	{ "discharge", EXTERNAL, "clear; on; c ae; line reset 0; high 0", "ms 99", "ms 100",
	  "line logic 0" },
	{ "discharge", "ssd1306* sh1*", "clear; on; line reset 0; ms 100; high 0", "ms 99",
	  "ms 100", "line logic 0" },
	{ "discharge", "ssd1315", "clear; on; c ae 8d 10", "ms 99", "ms 100", "high 0" },
	{ "discharge", "ssd1316", "clear; on; c ae 8d 10", "ms 499", "ms 500", "high 0" },
	{ "discharge", "one_rail", "clear; on; line reset 0", "ms 99", "ms 100", "line module 0" },

	{ "framing", "i2c_400", "", "i2c 01 e3", "i2c 80 e3 c0 00 00 e3", "" },
	{ "framing", "ssd1306", "", "dc-after 4000", "dc-after 12000", "spi hz=1000 e3; ms 10" },
	{ "framing", "wire3", "", "spi 5d 80", "spi 5d ae d7 6b b5 da ed 76 bb", "" },
	{ "read", "i2c_400", "", "i2c-read", "i2c 00 e3", "" },
	{ "read", "status_sh1106", "", "i2c 40 00", "i2c 00", "i2c-read" },
	{ "read", "ssd1306", "", "spi read=1 e3", "spi e3", "" },

	{ "spi-clock", "ssd1305 ssd1325 sh1*", "", "spi hz=4000001 ae", "spi hz=4000000 ae", "" },
	{ "spi-clock", "ssd1327", "", "spi hz=6250001 ae", "spi hz=6250000 ae", "" },
	{ "spi-clock", "ssd130[679]* ssd131? ssd1322 ssd136?", "", "spi hz=10000001 ae",
	  "spi hz=10000000 ae", "" },
	{ "spi-clock", "wire3", "", "spi bits=9 hz=10000001 ae", "spi bits=9 hz=10000000 ae", "" },
	{ "spi-mode", "ssd1306", "", "spi mode=1 e3", "spi mode=0 e3", "" },
	{ "spi-mode", "ssd1306", "", "spi mode=2 e3", "spi mode=3 e3", "" },
	{ "too-long", "short_spi", "", "fails EMSGSIZE spi unsplit=1 e3 e3 e3 e3 e3",
	  "spi unsplit=1 e3 e3 e3 e3", "" },
	{ "dma", "ssd1306", "", "spi buffer=1 e3", "spi e3", "" },
	{ "dma", "ssd1306", "", "spi buffer=2 e3", "spi e3", "" },
	{ "asleep", "short_spi", "", "spi moment=2 e3", "spi moment=1 e3",
	  "suspend; expect transfers 1" },
};

/* The names alone, with spaces between them. */
static char *names_in(char *rules)
{
	char *names = text("%s", "");

	while (rules && *rules) {
		char *line = strsep(&rules, "\n");

		names = text("%s%s%s", names, *names ? " " : "", strsep(&line, " "));
	}
	return names;
}

static bool reports(struct panel *p, const struct trial *t, const char *script, const char *want)
{
	char *got;

	context("%s; [%s]; %s", t->before, script, t->after);
	fresh(p);
	play(p, t->before);
	play(p, script);
	play(p, t->after);
	got = names_in(glass_rules(p));
	if (!strcmp(got, want))
		return true;
	note("%s; [%s]; %s: broke \"%s\", not \"%s\"", t->before, script, t->after, got, want);
	return false;
}

void check_trials(struct panel *p, const struct trial *trials, size_t count)
{
	int tried = 0, wrong = 0;

	for (const struct trial *t = trials; t < trials + count; t++) {
		if (!slot_is(p, t->slots))
			continue;
		wrong += !reports(p, t, t->broken, t->rule) + !reports(p, t, t->kept, "");
		tried++;
	}
	fresh(p);
	context("in all");
	check(tried);
	check_eq(wrong, 0);
}

TEST(rules, CHIPS " no_pump* one_rail i2c_400 short_spi wire3 status_sh1106 glass_double")
{
	check_trials(p, trials, ARRAY_SIZE(trials));
}

/* The clock is the board's, so breaking and keeping this one takes two slots. */
TEST(i2c_clock, "i2c_400 i2c_1000")
{
	const struct trial t = { .before = "", .after = "" };

	check(reports(p, &t, "i2c 00 e3", slot_is(p, "i2c_1000") ? "i2c-clock" : ""));
	fresh(p);
}

TEST(record, "ssd1306")
{
	fresh(p);
	play(p, "c ff fe; c a8 03");
	check(!strcmp(glass_rules(p), "opcode 2 FF\nargument 1 A8 03"));
	check_eq(klog_count("ssd1306/glass0: broke opcode: FF$"), 1);
	fresh(p);
}

/* A breach is excused while a fault hides the state behind it, and no longer. */
TEST(excuse, "ssd1306")
{
	char *excused = strdup(text("%s/excused", p->glass));

	fresh(p);
	play(p, "c 20 00; noise-reset; c 21 00 7f");
	check(!strcmp(names_in(file_text(excused)), "wrong-mode"));
	check(!*glass_rules(p));

	play(p, "clear-rules; c 20 02 21 00 7f");
	check(!*file_text(excused));
	check(!strcmp(names_in(glass_rules(p)), "wrong-mode"));
	fresh(p);
}
