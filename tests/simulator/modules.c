// SPDX-License-Identifier: GPL-2.0
/* Modules and boards that differ from the manuals' plain case. */
#include <stdlib.h>

#include "simulator.h"

static const struct fact facts[] = {
	{ "clone", "c 21 00 7f; expect start_line 63; expect unknown_opcodes 1" },
	{ "clone", "c 20 22 23 26 27 29 2a 2c 2d 2e 2f a3 d6 ad; expect unknown_opcodes 14;"
		   "expect pending 0; c 8d 14 e3 d5 80 db 40; expect unknown_opcodes 14" },
	{ "clone", "c a8 1f da 02; clear; clear-counters; c b3 00 10; d ff; c b4 00 10; d ff 00;"
		   "expect ram_changes 1; expect hidden_bytes 2" },

	{ "slow_i2c", "line reset 0; ms 1; line reset 1; ms 49; fails ENXIO i2c 00 81 10;"
		      "ms 1; i2c 00 81 10; expect contrast 16" },
	{ "slow_spi", "line reset 0; ms 1; line reset 1; ms 49; spi 20 00 81 10; ms 1;"
		      "expect contrast 127; spi 21 00 7f 81 10; expect contrast 16" },
	{ "slow_spi", "unplug; plug; ms 49; spi 81 10; expect contrast 127;"
		      "ms 1; spi 81 10; expect contrast 16" },

	{ "converter", "clear; on; expect converter 0; expect lit 0; c b5 03; ms 200;"
		       "expect converter 1; expect lit 1; c b5 02; expect lit 0" },

	{ "no_ack_*", "fails ENXIO i2c 00 81 10; expect contrast 127; expect bytes 0" },
	{ "no_ack_mangling", "i2c-ignore-nak 00 81 10; expect contrast 16" },
	{ "no_ack_plain no_ack_reported",
	  "fails ENXIO i2c-ignore-nak 00 81 10; expect contrast 127" },
	{ "no_ack_hidden", "i2c-ignore-nak 00 81 10; expect contrast 127" },

	{ "status_ssd1306*", "status 43; clear; on; status 03" },
	{ "status_sh1106", "status 48" },
	{ "status_sh1106", "misread 2; status 08; status 48" },
	{ "status_sh1107", "status 47" },
	{ "status_refused", "i2c 00; fails ENXIO i2c-read; i2c 00 81 10; expect contrast 16" },
	{ "status_fixed", "status 5a" },
	{ "status_given", "status 46" },
};

TEST(modules, "clone slow_* converter no_ack_* status_*")
{
	check_facts(p, facts, ARRAY_SIZE(facts));
}

TEST(clone_start_line, "clone")
{
	struct picture *glass;
	int lit = 0;

	fresh(p);
	play(p, "c a8 1f da 02 c8; clear; on; c 48");
	glass = glass_read(p, "picture");
	for (int i = 0; i < p->width * p->height; i++)
		lit += glass->pixels[i];
	check(lit > 100);
}

TEST(boot_on, "boot_on")
{
	play(p, "expect logic 1; expect vcc 1; expect reset 1; line reset 1; c e3;"
		"leftover inverted; expect lit 1");
	check(!*glass_rules(p));
}

TEST(stuck, "pair_i2c")
{
	struct panel *other = panel_open("pair_i2c.1");
	long long began;

	fresh(p);
	play(other, "stuck 1");
	began = now_us();
	play(p, "fails ETIMEDOUT i2c 00 81 10; expect contrast 127; expect stuck_ns 1000000000");
	check_range(now_us() - began, 1000000, 1001000);
	play(other, "stuck 0; expect stuck_ns 1000000000");
	play(p, "i2c 00 81 10; expect contrast 16");

	/* The display stays on, but that is no fault of the driver's. */
	play(p, "clear; on; stuck 1; fails ETIMEDOUT i2c 00 ae; heal; line vbat 0; i2c 00 e3");
	check(!*glass_rules(p));
}

TEST(shared_lines, "pair_spi.1 lone.1")
{
	fresh(p);
	play(p, "gpio 0 0; expect reset 1; ms 1; gpio 0 1; expect reset 0; gpio 1 1; expect dc 1");
	check(!*glass_rules(p));
}

TEST(shared_dc, "pair_spi")
{
	struct panel *other = panel_open("pair_spi.1");

	fresh(p);
	fresh(other);
	play(p, "gpio 1 1; expect dc 1; spi 00; gpio 1 0; spi 81 10; expect contrast 16");
	play(other, "expect dc_changes 2; spi 81 20; expect contrast 32; expect data_bytes 0");
	check(!*glass_rules(p));
	check(!*glass_rules(other));
}
