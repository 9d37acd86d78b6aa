// SPDX-License-Identifier: GPL-2.0
/* The simulator's side of a panel: its state, its controls and its picture. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness.h"

#define POLL_MS 10

char *glass_state_text(const struct panel *p, const char *name)
{
	char state[4096] = "\n", *line;

	must(pread(p->state_fd, state + 1, sizeof(state) - 2, 0));
	line = strstr(state, text("\n%s ", name));
	if (!line)
		fail("the glass has no state %s", name);
	line += strlen(name) + 2;
	return text("%.*s", (int)strcspn(line, "\n"), line);
}

long long glass_state(const struct panel *p, const char *name)
{
	return atoll(glass_state_text(p, name));
}

int glass_brightness(const struct panel *p)
{
	int highest = 0;

	if (p->max != COLOUR_MAX)
		return glass_state(p, "contrast");

	for (char pins = 'a'; pins <= 'c'; pins++) {
		int contrast = glass_state(p, text("contrast_%c", pins));

		if (contrast > highest)
			highest = contrast;
	}
	return highest;
}

int glass_pixel_bits(const struct panel *p)
{
	if (p->max == 1)
		return 1;
	if (p->max == COLOUR_MAX)
		return 16;
	return panel_has(p, text("../..%s/double-segments", strrchr(p->glass, '/'))) ? 8 : 4;
}

void glass_control(const struct panel *p, const char *format, ...)
{
	char command[1024];
	va_list args;
	int ret;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);
	ret = file_write(text("%s/control", p->glass), command);
	if (ret)
		fail("the simulator refuses \"%s\": %s", command, strerror(-ret));
}

char *glass_rules(const struct panel *p)
{
	return file_text(text("%s/rules", p->glass));
}

static int channels_of(const struct panel *p)
{
	return p->max == COLOUR_MAX ? 3 : 1;
}

struct picture *glass_read(const struct panel *p, const char *file)
{
	struct picture *levels = picture_new(p->width, p->height);
	int channels = strcmp(file, "strays") ? channels_of(p) : 1;
	int size = p->width * p->height * channels, len;
	__u8 pnm[size + 32];

	if (!strcmp(file, "picture"))
		len = must(pread(p->picture_fd, pnm, sizeof(pnm), 0));
	else
		len = file_read(text("%s/%s", p->glass, file), pnm, sizeof(pnm));
	if (len < size)
		fail("%s/%s holds no picture", p->glass, file);
	for (int i = 0, at = len - size; at < len; i++)
		for (int c = 0; c < channels; c++)
			levels->pixels[i] = levels->pixels[i] << 8 | pnm[at++];
	return levels;
}

void glass_save(const struct panel *p, const struct picture *levels, const char *path)
{
	int channels = channels_of(p);
	FILE *file = fopen(path, "w");

	if (!file)
		fail("cannot write %s: %m", path);
	fprintf(file, "P%d\n%d %d\n%d\n", channels == 3 ? 6 : 5, levels->width, levels->height,
		p->max);
	for (int i = 0; i < levels->width * levels->height; i++)
		for (int c = channels - 1; c >= 0; c--)
			fputc(levels->pixels[i] >> 8 * c & 0xff, file);
	fclose(file);
}

static struct picture *expected(const struct panel *p, const struct picture *source)
{
	struct picture *want = reference(source, &p->look, p->max);

	if (want->width != p->width || want->height != p->height)
		fail("a %dx%d picture on %dx%d glass", want->width, want->height, p->width,
		     p->height);
	return want;
}

static bool same(const struct picture *a, const struct picture *b)
{
	return !memcmp(a->pixels, b->pixels, sizeof(*a->pixels) * a->width * a->height);
}

bool glass_shows(const struct panel *p, const struct picture *source)
{
	struct picture *want = expected(p, source), *got = glass_read(p, "picture");
	bool right = same(want, got);

	free(want);
	free(got);
	return right;
}

static void explain(const struct panel *p, const struct picture *want, const struct picture *got)
{
	char *stem = text("%s/%s-%d", getenv("RESULTS") ?: "/tmp", p->name, getpid());
	int wrong = 0;

	for (int y = 0; y < p->height; y++)
		for (int x = 0; x < p->width; x++)
			if (PIXEL(want, x, y) != PIXEL(got, x, y) && !wrong++)
				note("pixel %d,%d is %#x, not %#x", x, y, PIXEL(got, x, y),
				     PIXEL(want, x, y));
	note("%d of %d pixels differ, lit %lld: see %s-{want,got}.pgm", wrong,
	     p->width * p->height, glass_state(p, "lit"), stem);
	glass_save(p, want, text("%s-want.pgm", stem));
	glass_save(p, got, text("%s-got.pgm", stem));
}

void glass_expect_at(const struct place *at, const struct panel *p, const char *which,
		     const struct picture *source, int timeout_ms)
{
	struct picture *want = expected(p, source), *got;
	long long end = now_us() + timeout_ms * 1000LL;

	while (got = glass_read(p, which), !same(want, got)) {
		if (now_us() >= end) {
			explain(p, want, got);
			fail_at(at, "wrong picture on %s", p->name);
		}
		free(got);
		sleep_ms(POLL_MS);
	}
	free(got);
	free(want);
}
