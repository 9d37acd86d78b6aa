// SPDX-License-Identifier: GPL-2.0
/* Which RAM row each COM pin shows: multiplex ratio, start line, offset and pin layouts. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "simulator.h"

#define DARK	(-1)

/* "8-55:47-0": COM8 to COM55 show RAM rows 47 to 0. Pins that are left out are dark. */
static const struct example {
	const char *slots, *script, *pins;
} examples[] = {
	/* SSD1306 table 10-1, which the SSD1305, SSD1309 and SSD1315 manuals repeat */
	{ SOLOMON_MONO " sh1106", "c da 02", "0-63:0-63" },
	{ SOLOMON_MONO " sh1106", "c da 02 d3 08", "0-55:8-63 56-63:0-7" },
	{ SOLOMON_MONO " sh1106", "c da 02 48", "0-55:8-63 56-63:0-7" },
	{ SOLOMON_MONO, "c da 02 a8 37", "0-55:0-55" },
	{ SOLOMON_MONO, "c da 02 a8 37 d3 08", "0-47:8-55 56-63:0-7" },
	{ SOLOMON_MONO, "c da 02 a8 37 48", "0-55:8-63" },
	/* Table 10-2 */
	{ SOLOMON_MONO " sh1106", "c da 02 c8", "0-63:63-0" },
	{ SOLOMON_MONO, "c da 02 c8 d3 08", "0-7:7-0 8-63:63-8" },
	{ SOLOMON_MONO, "c da 02 c8 48", "0-7:7-0 8-63:63-8" },
	{ SOLOMON_MONO, "c da 02 c8 a8 2f", "0-47:47-0" },
	{ SOLOMON_MONO, "c da 02 c8 a8 2f d3 08", "8-55:47-0" },
	{ SOLOMON_MONO, "c da 02 c8 a8 2f 48", "0-47:55-8" },
	{ SOLOMON_MONO, "c da 02 c8 a8 2f d3 08 50", "8-55:63-16" },
	/* Table 10-3, cases 2 and 4 to 8; case 5 is the state after reset */
	{ SOLOMON_MONO, "c da 22", "0-31:32-63 32-63:0-31" },
	{ SOLOMON_MONO, "c da 22 c8", "0-31:31-0 32-63:63-32" },
	{ SOLOMON_MONO " sh1106", "", "0-31:0-62 32-63:1-63" },
	{ SOLOMON_MONO, "c da 32", "0-31:1-63 32-63:0-62" },
	{ SOLOMON_MONO, "c da 12 c8", "0-31:63-1 32-63:62-0" },
	{ SOLOMON_MONO, "c da 32 c8", "0-31:62-0 32-63:63-1" },
	/* SH1107 table 8, and its command 17 */
	{ "sh1107", "", "0-127:0-127" },
	{ "sh1107", "c c8", "0-127:127-0" },
	{ "sh1107", "c dc 10", "0-111:16-127 112-127:0-15" },
	/* SSD1327 figures 9-4 to 9-7, and table 7-9 */
	{ "ssd1327", "", "0-127:0-127" },
	{ "ssd1327", "c a0 40", "0-63:0-126 64-127:1-127" },
	{ "ssd1327", "c a1 28", "0-87:40-127 88-127:0-39" },
	{ "ssd1327", "c a8 59", "0-89:0-89" },
	{ "ssd1327", "c a8 59 a1 28", "0-87:40-127 88-89:0-1" },
	{ "ssd1327", "c a2 28", "0-87:40-127 88-127:0-39" },
	{ "ssd1327", "c a8 59 a2 28", "0-49:40-89 88-127:0-39" },
	{ "ssd1327", "c a0 10 a1 78", "0-119:119-0 120-127:127-120" },
	/* SSD1325 figures 22 to 25, and table 14 */
	{ "ssd1325", "", "0-79:0-79" },
	{ "ssd1325", "c a0 40", "0-39:0-78 40-79:1-79" },
	{ "ssd1325", "c a1 1c", "0-51:28-79 52-79:0-27" },
	{ "ssd1325", "c a8 35 a1 1c", "0-51:28-79 52-53:0-1" },
	{ "ssd1325", "c a8 35 a2 1c", "0-25:28-53 52-79:0-27" },
	{ "ssd1325", "c a0 10 a1 10", "0-15:15-0 16-79:79-16" },
	/* SSD1316 tables 9-1 and 9-2 */
	{ "ssd1316", "c d3 04", "0-34:4-38 35-38:0-3" },
	{ "ssd1316", "c a8 1f 44", "0-31:4-35" },
	{ "ssd1316", "c a8 1f d3 04", "0-27:4-31 35-38:0-3" },
	{ "ssd1316", "c c8 44", "0-3:3-0 4-38:38-4" },
	{ "ssd1316", "c c8 a8 1f d3 04", "4-35:31-0" },
	/* SSD1362 figures 9-4 and 9-5 */
	{ "ssd1362", "c a1 14", "0-43:20-63 44-63:0-19" },
	{ "ssd1362", "c a8 2b a2 14", "0-23:20-43 44-63:0-19" },
	{ "ch1115", "c c8", "0-63:63-0" },
	{ "ch1116", "", "0-31:0-62 32-63:1-63" },
	/* u8g2's two offsets put the SSD1363's picture on the same pins. */
	{ "ssd1363", "c ca; d 7f; c a2; d 80", "32-159:0-127" },
	{ "ssd1363", "c ca; d 7f; c a2; d 20; c a0; d 10 00", "32-159:127-0" },
	/* SSD1322 figures 10-5 to 10-9 */
	{ "ssd1322", "c a0; d 10 01", "0-127:127-0" },
	{ "ssd1322", "c a0; d 20 01", "0-63:0-126 64-127:1-127" },
	{ "ssd1322", "c ca; d 3f; c a0; d 00 11", "0-63:0-63 64-127:0-63" },
	{ "ssd1322", "c ca; d 59; c a1; d 28", "0-87:40-127 88-89:0-1" },
	{ "ssd1322", "c ca; d 59; c a2; d 28", "0-49:40-89 88-127:0-39" },
};

/* Each row gets its number plus one, as bits or as two levels, on the first SEG pins. */
static void number_rows(struct panel *p)
{
	play(p, "clear");
	for (int row = 0; row < p->height; row++) {
		if (slot_is(p, "ssd1322 ssd1363")) {
			play(p, text("c 15; d 0 0; c 75; d %x %x; c 5c; d 0 %x",
				     row, row, row + 1));
		} else if (p->max > 1) {
			play(p, text("c 15 0 0 75 %x %x; d %x", row, row, row + 1));
		} else if (slot_is(p, "sh1107")) {
			play(p, text("c b0 %x %x; d %x", row % 16, 0x10 + row / 16, row + 1));
		} else if (row % 8 == 0) {
			__u8 bytes[8] = {};

			for (int i = 0; i < 64; i++)
				bytes[i / 8] |= ((row + i % 8 + 1) >> i / 8 & 1) << i % 8;
			play(p, text("c %x 00 10", 0xb0 + row / 8));
			send_data(p, bytes, sizeof(bytes));
		}
	}
}

static int row_on(const struct panel *p, const struct picture *glass, int com)
{
	int bits = p->max == 1 ? 1 : 4, number = 0;

	for (int seg = 0; seg < 8 / bits; seg++)
		number |= PIXEL(glass, seg, com) << seg * bits;
	return number - 1;
}

static int row_wanted(const char *pins, int com)
{
	int first, last, from, to, len;

	for (; sscanf(pins, "%d-%d:%d-%d%n", &first, &last, &from, &to, &len) == 4; pins += len)
		if (com >= first && com <= last)
			return from + (com - first) * (to - from) / (last - first);
	check(!*pins);
	return DARK;
}

TEST(scan, SOLOMON_MONO " ssd1316 sh1* ch1* ssd13[26]*")
{
	int tried = 0;

	fresh(p);
	number_rows(p);
	for (const struct example *e = examples; e < examples + ARRAY_SIZE(examples); e++) {
		struct picture *glass;

		if (!slot_is(p, e->slots))
			continue;
		/* RAM outlasts the reset. */
		play(p, "line reset 0; ms 1; line reset 1; on");
		play(p, e->script);
		glass = glass_read(p, "picture");
		for (int com = 0; com < p->height; com++) {
			context("%s, COM%d", e->script, com);
			check_eq(row_on(p, glass, com), row_wanted(e->pins, com));
		}
		free(glass);
		tried++;
	}
	check(tried);
}
