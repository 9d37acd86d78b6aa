// SPDX-License-Identifier: GPL-2.0
/* Where each data byte lands: addressing modes, windows and remaps. RAM at power-up. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "simulator.h"

#define MAX_BYTES	(240 * 128)
#define SSD130X		"ssd130[69]* ssd1315"

/*
 * After the script, @count random bytes D0, D1... are written. In @pins, "2,8:5"
 * says that D5 is on SEG2, from COM8 on; "5l" and "5h" are its nibbles, on one
 * pixel; ">" and "<" lay its bits along the SEG pins; "-" is a dark pixel.
 */
static const struct example {
	const char *slots, *script;
	int count;
	const char *pins;
} examples[] = {
	/* SSD1306 figures 10-1 to 10-5, and the remap of table 9-1 */
	{ SOLOMON_MONO " sh1106", "c da 02 b2 03 10", 125,
	  "2,16:- 3,16:0 4,16:1 127,16:124 3,24:-" },
	{ SSD130X, "c da 02 20 00", 1026,
	  "0,0:1024 1,0:1025 2,0:2 127,0:127 0,8:128 127,56:1023" },
	{ SSD130X, "c da 02 20 01", 1026,
	  "0,0:1024 0,8:1025 0,16:2 0,56:7 1,0:8 127,56:1023" },
	{ SOLOMON_MONO, "c da 02 20 00 21 02 7d 22 01 06", 745,
	  "2,8:744 3,8:1 125,8:123 2,16:124 125,48:743 1,8:- 126,8:- 2,7:- 2,56:-" },
	{ SOLOMON_MONO, "c da 02 20 01 21 02 03 22 01 02", 5, "2,8:4 2,16:1 3,8:2 3,16:3 4,8:-" },
	{ SSD130X, "c da 02 a1", 2, "127,0:0 126,0:1 0,0:-" },
	/* 21 and 22 each move one pointer only. */
	{ SOLOMON_MONO, "c da 02 20 00 22 02 07; d 00 00; c 21 09 7f", 1, "9,16:0" },
	{ SOLOMON_MONO, "c da 02 20 00 21 09 7f; d 00 00; c 22 02 07", 1, "11,16:0" },
	/* SSD1305 figure 10-5 and SH1106 table 7 */
	{ "ssd1305", "c da 02 20 00 21 02 81 22 01 06", 769, "2,8:768 129,8:127 2,16:128 130,8:-" },
	{ "ssd1305 sh1106", "c da 02 a1", 132, "131,0:0 130,0:1 0,0:131" },
	/* SH1107 figures 10 and 13 */
	{ "sh1107", "c b2", 129, "16,0:128> 16,1:1> 16,127:127> 24,0:-" },
	{ "sh1107", "c 21 b0 05 10", 17, "0,5:16> 8,5:1> 120,5:15> 0,6:-" },
	{ "sh1107", "c a1", 2, "127,0:0< 127,1:1<" },
	/* SSD1327 tables 7-6, 7-7, 7-8 and 7-10, and figure 9-1 */
	{ "ssd1327", "", 8192,
	  "0,0:0l 1,0:0h 2,0:1l 3,0:1h 127,0:63h 0,1:64l 0,127:8128l 127,127:8191h" },
	{ "ssd1327", "c a0 04", 8192,
	  "0,0:0l 1,0:0h 2,0:128l 124,0:7936l 0,1:1l 0,127:127l 127,127:8191h" },
	{ "ssd1327", "c a0 03", 8192,
	  "0,0:63h 1,0:63l 2,0:62h 126,0:0h 127,0:0l 0,1:127h 0,127:8191h 127,127:8128l" },
	{ "ssd1327", "c 15 01 3e 75 01 7e", 7812,
	  "2,1:0l 3,1:0h 125,1:61h 2,126:7750l 125,126:7811h 1,1:- 126,1:- 2,0:- 2,127:-" },
	{ "ssd1327", "c 15 02 3d 75 01 7e", 7561, "4,1:7560l 5,1:7560h 6,1:1l 4,2:60l" },
	/* Section 9.1.5: each of the two remaps alone */
	{ "ssd132[57]", "c a0 01", 2, "126,0:0l 127,0:0h 124,0:1l 125,0:1h" },
	{ "ssd132[57]", "c a0 02", 2, "0,0:0h 1,0:0l 2,0:1h 3,0:1l" },
	/* SSD1325 tables 11, 12, 13 and 15 */
	{ "ssd1325", "", 5120, "0,0:0l 1,0:0h 0,1:64l 0,78:4992l 127,79:5119h" },
	{ "ssd1325", "c a0 04", 5120, "2,0:80l 124,0:4960l 0,1:1l 0,79:79l 127,79:5119h" },
	{ "ssd1325", "c a0 03", 5120, "0,0:63h 127,0:0l 0,79:5119h 127,79:5056l" },
	{ "ssd1325", "c 15 01 3e 75 01 4e", 4836, "2,1:0l 125,1:61h 2,78:4774l 125,78:4835h" },
	/* SSD1316 table 8-2, SSD1362 tables 7-6 to 7-8 and 9-1, and the CH1115's A3 */
	{ "ssd1316", "c 20 00", 513, "0,0:0 1,0:1 127,24:511" },
	{ "ssd1316", "c da 02", 128, "0,0:0 1,0:64 2,0:1 127,0:127" },
	{ "ssd1316", "c da 32", 128, "0,0:1 1,0:0 127,0:126" },
	{ "ch1115", "c a3", 128, "0,0:1 1,0:0 127,0:126" },
	{ "ch1116", "c da 02 a1", 132, "131,0:0 0,0:131" },
	{ "ssd1362", "", 8192, "0,0:0l 1,0:0h 255,0:127h 0,1:128l 255,63:8191h" },
	{ "ssd1362", "c a0 44", 8192, "2,0:64l 252,0:8064l 0,1:1l 255,63:8191h" },
	{ "ssd1362", "c a0 43", 8192, "0,0:127h 1,0:127l 255,0:0l 0,63:8191h" },
	{ "ssd1362", "c a0 00", 128, "0,0:0l 1,0:64l 2,0:0h" },
	{ "ssd1362", "c a0 c0", 128, "0,0:0h 1,0:0l" },
	/* The SSD1363, as u8g2 and luma.oled fill it */
	{ "ssd1363", "c 5c", 25600, "0,0:1l 1,0:1h 2,0:0l 3,0:0h 0,1:161l 319,159:25598h" },
	/* SSD1322 figures 10-1, 10-4 and 10-5 */
	{ "ssd1322", "c 5c", 30720,
	  "0,0:1l 1,0:1h 2,0:0l 3,0:0h 479,0:238h 0,1:241l 4,127:30483l 479,127:30718h" },
	{ "ssd1322", "c a0; d 02 01; c 5c", 4, "479,0:1l 478,0:1h 477,0:0l 476,0:0h 475,0:3l" },
	{ "ssd1322", "c a0; d 04 01; c 5c", 4, "3,0:1l 2,0:1h 1,0:0l 0,0:0h 7,0:3l" },
	{ "ssd1322", "c a0; d 06 01; c 5c", 4, "476,0:1l 477,0:1h 478,0:0l 479,0:0h 472,0:3l" },
	{ "ssd1322", "c a0; d 01 01; c 5c", 258, "0,0:1l 0,1:3l 0,127:255l 4,0:257l" },
	{ "ssd1322", "c 15; d 01 76; c 75; d 02 7e; c 5c", 29502,
	  "4,2:29501l 8,2:3l 4,3:237l 475,126:29498h 3,2:- 476,2:- 4,1:- 4,127:-" },
};

static int byte_at(const struct picture *glass, int seg, int com, int seg_step, int com_step)
{
	int byte = 0;

	for (int bit = 0; bit < 8; bit++)
		byte |= PIXEL(glass, seg + bit * seg_step, com + bit * com_step) << bit;
	return byte;
}

static void check_pin(const struct picture *glass, const __u8 *data, const char *pin)
{
	int seg, com, index = 0;
	char kind = pin[strlen(pin) - 1];

	if (sscanf(pin, "%d,%d:%d", &seg, &com, &index) != (kind == '-' ? 2 : 3))
		fail("that is no pin");
	if (kind == '-')
		check_eq(PIXEL(glass, seg, com), 0);
	else if (kind == 'l' || kind == 'h')
		check_eq(PIXEL(glass, seg, com), kind == 'l' ? data[index] % 16 : data[index] / 16);
	else if (kind == '>' || kind == '<')
		check_eq(byte_at(glass, seg, com, kind == '>' ? 1 : -1, 0), data[index]);
	else
		check_eq(byte_at(glass, seg, com, 0, 1), data[index]);
}

TEST(addressing, SOLOMON_MONO " ssd1316 sh1* ch1* ssd13[26]*")
{
	static __u8 data[MAX_BYTES];
	int tried = 0;

	/* No byte starts with a dark pixel, so a stray one shows. */
	for (int i = 0; i < MAX_BYTES; i++)
		data[i] = rng_range(1, 15) << 4 | rng_range(1, 15) | (p->max == 1);

	for (const struct example *e = examples; e < examples + ARRAY_SIZE(examples); e++) {
		struct picture *glass;

		if (!slot_is(p, e->slots))
			continue;
		context("%s", e->script);
		fresh(p);
		play(p, "clear; on");
		play(p, e->script);
		send_data(p, data, e->count);
		check(!*glass_rules(p));

		glass = glass_read(p, "picture");
		for (char *rest = strdupa(e->pins); rest;) {
			char *pin = strsep(&rest, " ");

			context("%s, %s", e->script, pin);
			check_pin(glass, data, pin);
		}
		free(glass);
		tried++;
	}
	check(tried);
}

/* Solomon's 1-bit manuals say that the remap leaves RAM as it is. */
TEST(remap_when_written, SOLOMON_MONO)
{
	struct picture *glass;

	fresh(p);
	play(p, "clear; on; c da 02; d 5a; c a1 00 10; d c3");
	glass = glass_read(p, "picture");
	check_eq(byte_at(glass, 0, 0, 0, 1), 0x5a);
	check_eq(byte_at(glass, p->width - 1, 0, 0, 1), 0xc3);
}

static struct picture *snow(struct panel *p)
{
	play(p, "on; clear-rules");
	return glass_read(p, "picture");
}

static int percent_alike(const struct picture *a, const struct picture *b)
{
	int count = a->width * a->height, alike = 0;

	for (int i = 0; i < count; i++)
		alike += a->pixels[i] == b->pixels[i];
	return 100 * alike / count;
}

TEST(random_at_power_up, CHIPS)
{
	struct picture *first, *flat = picture_new(p->width, p->height);
	int chance = 100 / (p->max + 1);

	fresh(p);
	first = snow(p);
	for (int level = 0; level <= p->max; level++) {
		picture_fill(flat, whole(flat), level);
		check_range(percent_alike(first, flat), chance - 4, chance + 4);
	}

	play(p, "c ae; line reset 0; ms 1; line reset 1");
	check_eq(percent_alike(first, snow(p)), 100);

	play(p, "off; line logic 1; ms 21; line reset 1; high 1; ms 300");
	check_range(percent_alike(first, snow(p)), chance - 4, chance + 4);
}
