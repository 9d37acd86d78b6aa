// SPDX-License-Identifier: GPL-2.0
/* Transfers that fail part of the way through. */
#include "faults.h"

#define POLL_MS		50
#define TRIALS		125	/* on each of eight slots */
#define OTHER_TRIALS	10

/* More than the longest set-up, and than the commands that share a transfer with data. */
#define SETUP_BYTES	96
#define RIDERS		16

/* Two pictures, and the buffers that hold them. */
struct scene {
	struct picture *from, *to;
	struct buffer *from_buf, *to_buf;
};

/* Brings the panel to its start, acts under the fault and checks. Says whether it struck. */
typedef bool step_fn(struct panel *p, const struct scene *s, const char *fault);

/* The change scrolls and has several islands, so that it takes every kind of command. */
static struct scene scene_new(struct panel *p)
{
	struct scene s;

	s.from = light_without_refresh(p);
	s.to = picture_crop(s.from, whole(s.from));
	picture_scroll(s.to, 3);
	for (int i = 0; i < 4; i++)
		picture_noise(s.to, (struct rect){ i * p->width / 4, i * p->height / 5, 5, 9 });
	s.from_buf = buffer_of(p, s.from);
	s.to_buf = buffer_of(p, s.to);
	return s;
}

static long long arm(struct panel *p, const char *fault)
{
	glass_control(p, "clear-counters");
	glass_control(p, "%s", fault);
	return now_us();
}

static void healed(struct panel *p, const struct picture *pic, long long since)
{
	sleep_until(since + HEAL_MS * 1000);
	check_sound(p, pic);
}

static bool power_up(struct panel *p, const struct scene *s, const char *fault)
{
	long long began;

	must(kms_dpms(p, false));
	glass_control(p, "power-cycle");
	began = arm(p, fault);
	flip_to(p, s->to_buf);
	healed(p, s->to, began);
	return glass_state(p, "faults");
}

static bool frame(struct panel *p, const struct scene *s, const char *fault)
{
	long long began;

	flip_to(p, s->from_buf);
	began = arm(p, fault);
	flip_to(p, s->to_buf);
	healed(p, s->to, began);
	return glass_state(p, "faults");
}

static bool power_down(struct panel *p, const struct scene *s, const char *fault)
{
	flip_to(p, s->to_buf);
	check_sound(p, s->to);
	arm(p, fault);
	must(kms_dpms(p, false));
	check_released(p);
	return glass_state(p, "faults");
}

static bool refresh(struct panel *p, const struct scene *s, const char *fault)
{
	flip_to(p, s->to_buf);
	arm(p, fault);

	/* A refresh that has begun goes on to its end. */
	sleep_ms(1000);
	must(panel_set(p, "refresh_interval_ms", 1000));
	for (int waited = 0; !glass_state(p, "transfers"); waited += POLL_MS) {
		check(waited < HEAL_MS);
		sleep_ms(POLL_MS);
	}
	must(panel_set(p, "refresh_interval_ms", 0));
	healed(p, s->to, now_us());
	return glass_state(p, "faults");
}

static bool strike(struct panel *p, const struct scene *s, step_fn *step, int transfer, int bytes)
{
	bool struck;

	/* A full sweep takes hours on the guest's clock, so the limit is for each cut. */
	alarm(60);
	context("transfer %d cut after %d bytes", transfer, bytes);
	struck = step(p, s, text("cut %d %d", transfer, bytes));
	glass_control(p, "heal");
	return struck;
}

/*
 * Cut each transfer in turn at its end, at its start, and among the commands at its head.
 * The first, which has the long sequences, is cut after each byte up to @head; on the
 * other chips after every fifth. A full sweep closes those gaps, and on plain_* all gaps.
 */
static void sweep(struct panel *p, step_fn *step, int head)
{
	bool every_byte = full_sweep() && named(p, "plain_*");
	int stride = full_sweep() || named(p, "plain_*") || named(p, "main_*") ? 1 : 5;
	struct scene s = scene_new(p);
	int transfer, cuts = 0;

	for (transfer = 0; strike(p, &s, step, transfer, WHOLE); transfer++) {
		long long length = glass_state(p, "bytes");
		int first = 1, last = head;

		/* All that follows a cut is the same, so the difference is the transfer. */
		check(strike(p, &s, step, transfer, 0));
		length -= glass_state(p, "bytes");
		cuts += 2;

		if (every_byte || length <= last)
			last = length - 1;
		if (transfer && !every_byte && last > 0) {
			first = rng_range(1, last < RIDERS ? last : RIDERS);
			last = first;
		}
		for (int bytes = first; bytes <= last; bytes += stride, cuts++)
			check(strike(p, &s, step, transfer, bytes));
	}
	check(transfer);
	note("figure: %d cuts in %d transfers", cuts, transfer);
}

TEST(cut_power_up, ALL_CHIPS)
{
	sweep(p, power_up, SETUP_BYTES);
}

TEST(cut_frame, ALL_CHIPS)
{
	sweep(p, frame, RIDERS);
}

TEST(cut_power_down, BOTH_CHIPS " chip_ssd1322 chip_ssd13[35]1 wire3_mono_8")
{
	sweep(p, power_down, SETUP_BYTES);
}

TEST(cut_refresh, "plain_mono_* plain_grey_spi")
{
	sweep(p, refresh, RIDERS);
}

/* Waits out the faults that are still to strike. The last struck no sooner than the result. */
static long long last_strike(struct panel *p, long long since, int count)
{
	long long looked = since, seen = 0;

	while (seen < count && now_us() < since + HEAL_MS * 1000) {
		long long now = now_us(), faults = glass_state(p, "faults");

		if (faults > seen)
			since = looked;
		seen = faults;
		looked = now;
		if (seen < count)
			sleep_ms(POLL_MS);
	}
	return since;
}

/* One to six transfers in a row are cut, in a power-up, a frame or a change of brightness. */
static void trials(struct panel *p, int wanted)
{
	struct picture *pic;
	struct buffer *buf;

	pic = light_without_refresh(p);
	buf = buffer_of(p, pic);

	for (int trial = 0, struck = 0; struck < wanted; trial++) {
		int kind = rng_range(0, 4), count = rng() % 2 ? 1 : rng_range(2, 6);
		int skip = rng() % 2 ? 0 : rng_range(0, rng() % 4 ? 3 : 35);
		int bytes = rng_range(0, rng() % 4 ? 16 : 300);
		long long began;

		context("trial %d: kind %d, cut %d %d %d", trial, kind, skip, bytes, count);
		check(trial < 10 * wanted);
		if (!kind)
			must(kms_dpms(p, false));
		began = arm(p, text("cut %d %d %d", skip, bytes, count));
		if (kind == 1)
			must(backlight_set(p, "brightness", rng_range(1, 127)));
		scribble(pic);
		buffer_put(buf, pic);
		flip_to(p, buf);

		if (glass_state(p, "faults")) {
			struck++;
			sleep_until(last_strike(p, began, count) + HEAL_MS * 1000);
		}
		check_sound(p, pic);
		glass_control(p, "heal");
	}
}

TEST(cut_trials, BOTH_CHIPS)
{
	trials(p, TRIALS);
}

TEST(cut_trials_others, "chip_* wire3_* rail_*")
{
	trials(p, OTHER_TRIALS);
}

/* With nothing else to darken the glass, the driver has to keep asking. */
TEST(cut_blank, "plain_*")
{
	struct picture *pic = light(p);
	long long transfers;

	glass_control(p, "cut 0 1 -1");
	must(kms_dpms(p, false));
	sleep_ms(5000);
	check_eq(glass_state(p, "lit"), 1);

	glass_control(p, "heal");
	sleep_ms(HEAL_MS);
	check_released(p);
	transfers = glass_state(p, "transfers");
	sleep_ms(REFRESH_MS);
	check_eq(glass_state(p, "transfers"), transfers);

	must(kms_dpms(p, true));
	check_sound(p, pic);
}

/* The panel was lit before the driver came, and the bus fails from the first byte. */
TEST(cut_blank_inherited, "plain_*")
{
	glass_control(p, "leftover inverted");
	glass_control(p, "cut 0 1 -1");
	kms_open(p);
	kms_show(p, picture_random(p->width, p->height));
	must(kms_dpms(p, false));
	check_eq(glass_state(p, "display_on"), 1);

	glass_control(p, "heal");
	sleep_ms(HEAL_MS);
	check_released(p);
}
