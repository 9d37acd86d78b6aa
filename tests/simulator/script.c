// SPDX-License-Identifier: GPL-2.0
/* Plays the scripts that simulator.h describes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "simulator.h"

#define BYTES_A_WRITE	256

bool slot_is(const struct panel *p, const char *patterns)
{
	for (char *rest = strdupa(patterns); rest;)
		if (named(p, strsep(&rest, " ")))
			return true;
	return false;
}

void fresh(struct panel *p)
{
	play(p, "line module 1; line logic 1; high 1; line reset 1; line dc 0;"
		"power-cycle; clear-rules; clear-counters");
}

void send_data(struct panel *p, const __u8 *bytes, int count)
{
	while (count) {
		char words[3 * BYTES_A_WRITE + 1], *end = words;

		for (int i = 0; i < BYTES_A_WRITE && count; i++, count--)
			end += sprintf(end, " %02x", *bytes++);
		glass_control(p, "data%s", words);
	}
}

/* With the addressing that reset leaves, which this restores. */
static void clear(struct panel *p)
{
	static const struct {
		const char *slots;
		int width, lines;
		bool needs_5c;
	} sizes[] = {
		{ "sh1106 ssd1305 *ch1116", 132, 8, false },
		{ "sh1107 glass_64x128", 128, 16, false },
		{ "ssd1307 *1316", 128, 5, false },
		{ "ssd1322 glass_256x64 glass_double", 240, 128, true },
		{ "*1362", 128, 64, false },
		{ "*1363", 160, 160, true },
		{ "rgb_1331 rgb_bgr", 192, 64, false },
		{ "rgb_1351 rgb_short", 256, 128, true },
		{ "ssd1325", 64, 80, false },
		{ "ssd1327 wire3 converter", 64, 128, false },
		{ "*", 128, 8, false },
	}, *size = sizes;
	static const __u8 zeros[256];

	while (!slot_is(p, size->slots))
		size++;
	if (size->needs_5c)
		play(p, "c 5c");
	for (int line = 0; line < size->lines; line++) {
		if (p->max == 1)
			glass_control(p, "command %x 00 10", 0xb0 + line);
		send_data(p, zeros, size->width);
	}
	if (p->max == 1)
		play(p, "c b0 00 10");
}

static void switch_on(struct panel *p)
{
	if (slot_is(p, "ssd1325"))
		play(p, "c ad 02");
	else if (slot_is(p, "rgb_1331 rgb_bgr"))
		play(p, "c ad 8e");
	else if (glass_state(p, "vbat") && !glass_state(p, "pump"))
		play(p, "c 8d 14");
	play(p, "c af; ms 200");
}

static void raise_dc_later(struct panel *p, int us)
{
	if (must(fork()))
		return;
	usleep(us);
	play(p, "line dc 1");
	_exit(0);
}

/* The test mode goes through every device's callbacks, and needs nothing to wake it. */
static void suspend(void)
{
	must(file_write("/sys/power/pm_test", "platform"));
	must(file_write("/sys/power/state", "freeze"));
}

static void expect(struct panel *p, char *words)
{
	char *name = strsep(&words, " "), *value = glass_state_text(p, name);

	if (strcmp(value, words))
		fail("%s is %s, not %s", name, value, words);
}

static void ramp(struct panel *p, const char *words)
{
	int count, byte, step;
	char kind;

	if (sscanf(words, "%c %d %d %d", &kind, &count, &byte, &step) != 4)
		fail("cannot read \"%s\"", words);
	for (; count--; byte += step)
		play(p, text("%c %x", kind, byte));
}

static void expect_pixel(struct panel *p, const char *words)
{
	static char file[1 << 16];
	int x, y, kind, width, header, channels;
	unsigned int want, got = 0;

	if (sscanf(words, "%d %d %x", &x, &y, &want) != 3)
		fail("that is no pixel");
	file_read(text("%s/picture", p->glass), file, sizeof(file) - 1);
	if (sscanf(file, "P%d %d %*d %*d%n", &kind, &width, &header) != 2)
		fail("the picture has no header");
	channels = kind == 6 ? 3 : 1;
	for (int i = 0; i < channels; i++)
		got = got << 8 | file[header + 1 + (y * width + x) * channels + i];
	if (got != want)
		fail("pixel %d,%d is %x, not %x", x, y, got, want);
}

static int transfer(struct panel *p, const char *verb, char *words)
{
	if (!strcmp(verb, "i2c-read"))
		return i2c_read(p);
	if (!strcmp(verb, "spi"))
		return spi_send(p, words);
	return i2c_write(p, !strcmp(verb, "i2c-ignore-nak"), words);
}

static void must_fail(struct panel *p, char *words)
{
	char *want = strsep(&words, " "), *verb = strsep(&words, " ");
	int ret = transfer(p, verb, words);

	if (ret >= 0 || strcmp(strerrorname_np(-ret), want))
		fail("the transfer returned %d, not %s", ret, want);
}

static void step(struct panel *p, char *words)
{
	char *verb = strsep(&words, " ");

	if (!strcmp(verb, "c") || !strcmp(verb, "d")) {
		glass_control(p, "%s %s", *verb == 'c' ? "command" : "data", words);
	} else if (!strcmp(verb, "high")) {
		glass_control(p, "line vbat %s", words);
		glass_control(p, "line vcc %s", words);
	} else if (!strcmp(verb, "ms") || !strcmp(verb, "us")) {
		usleep(atoi(words) * (*verb == 'm' ? 1000 : 1));
	} else if (!strcmp(verb, "off")) {
		play(p, "line reset 0; high 0; line logic 0; line module 0; clear-rules");
	} else if (!strcmp(verb, "clear")) {
		clear(p);
	} else if (!strcmp(verb, "on")) {
		switch_on(p);
	} else if (!strncmp(verb, "i2c", 3) || !strcmp(verb, "spi")) {
		must(transfer(p, verb, words));
	} else if (!strcmp(verb, "fails")) {
		must_fail(p, words);
	} else if (!strcmp(verb, "status")) {
		check_status(p, strtol(words, NULL, 16));
	} else if (!strcmp(verb, "gpio")) {
		gpio_set(p, atoi(words), atoi(strchr(words, ' ')));
	} else if (!strcmp(verb, "dc-after")) {
		raise_dc_later(p, atoi(words));
	} else if (!strcmp(verb, "suspend")) {
		suspend();
	} else if (!strcmp(verb, "ramp")) {
		ramp(p, words);
	} else if (!strcmp(verb, "pixel")) {
		expect_pixel(p, words);
	} else if (!strcmp(verb, "expect")) {
		expect(p, words);
	} else if (*verb) {
		glass_control(p, "%s %s", verb, words ? words : "");
	}
}

void play(struct panel *p, const char *script)
{
	for (char *rest = strdupa(script); rest;) {
		rest += strspn(rest, " ");
		step(p, strsep(&rest, ";"));
	}
}

void check_facts(struct panel *p, const struct fact *facts, size_t count)
{
	int tried = 0;

	for (size_t i = 0; i < count; i++) {
		if (!slot_is(p, facts[i].slots))
			continue;
		context("%s", facts[i].script);
		fresh(p);
		play(p, facts[i].script);
		check(!*glass_rules(p));
		tried++;
	}
	check(tried);
}
