// SPDX-License-Identifier: GPL-2.0
/* What a panel is like when all is well: lit, or released. */
#include <sys/param.h>

#include "faults.h"

#define STATE_SIZE 4096

/* For each panel of the case, its chip's settings before any fault. */
static struct reference {
	const char *name, *settings;
} references[2];

static struct reference *reference_of(const struct panel *p)
{
	for (size_t i = 0; i < ARRAY_SIZE(references); i++)
		if (!references[i].name || references[i].name == p->name)
			return &references[i];
	fail("too many panels");
}

/* Removes a line from the state, and returns its value. */
static int take(char *state, const char *name)
{
	char *line = strstr(state, name), *next;
	int value;

	check(line);
	value = strtol(line + strlen(name), &next, 10);
	memmove(line, next, strlen(next) + 1);
	return value;
}

/* If either of the other two were wrong, "disturbed" would name it. */
static int take_highest_contrast(char *state)
{
	int a = take(state, "\ncontrast_a "), b = take(state, "\ncontrast_b ");
	int c = take(state, "\ncontrast_c ");

	return MAX(a, MAX(b, c));
}

/*
 * Returns the settings that never change in use, from "locked" up to "opcodes".
 * One read does for all, as the sweeps come here thousands of times.
 */
static char *read_settings(const struct panel *p, char *state, int *contrast, int *pending)
{
	state[must(pread(p->state_fd, state, STATE_SIZE - 1, 0))] = '\0';
	*contrast = take(state, "\ncontrast ");
	if (p->max == COLOUR_MAX)
		*contrast = take_highest_contrast(state);
	*pending = take(state, "\npending ");
	take(state, "\nstart_line ");
	check(strstr(state, "\nlocked ") && strstr(state, "\nopcodes"));
	*strstr(state, "\nopcodes") = '\0';
	return strstr(state, "\nlocked ");
}

struct picture *light(struct panel *p)
{
	struct reference *ref = reference_of(p);
	struct picture *pic = kms_light(p);
	char state[STATE_SIZE];
	int unused;

	if (!ref->name)
		ref->settings = strdup(read_settings(p, state, &unused, &unused));
	ref->name = p->name;
	return pic;
}

struct picture *light_without_refresh(struct panel *p)
{
	kms_open(p);
	must(panel_set(p, "refresh_interval_ms", 0));
	return light(p);
}

void sound_at(const struct place *at, const struct panel *p, const struct picture *pic)
{
	const char *want = reference_of(p)->settings, *got;
	char state[STATE_SIZE];
	int contrast, pending;

	glass_expect_at(at, p, "picture", pic, 0);
	got = read_settings(p, state, &contrast, &pending);
	range_at(at, "the number of pending arguments", pending, 0, 0);
	range_at(at, "contrast less brightness", contrast - backlight_get(p, "brightness"), 0, 0);

	for (int len; *got; got += len, want += len) {
		len = 1 + strcspn(got + 1, "\n");
		if (strncmp(got, want, len) || (want[len] && want[len] != '\n'))
			fail_at(at, "the chip has %.*s, not %.*s", len - 1, got + 1,
				(int)strcspn(want + 1, "\n"), want + 1);
	}
}

void released_at(const struct place *at, const struct panel *p)
{
	static const char * const rails[][2] = {
		{ "vdd-supply", "logic" }, { "vci-supply", "logic" },
		{ "vbat-supply", "vbat" }, { "vcc-supply", "vcc" }, { "pwms", "pwm" },
	};

	range_at(at, "display_on", glass_state(p, "display_on"), 0, 0);
	for (size_t i = 0; i < ARRAY_SIZE(rails); i++)
		if (panel_has(p, rails[i][0]))
			range_at(at, rails[i][1], glass_state(p, rails[i][1]), 0, 0);
}
