// SPDX-License-Identifier: GPL-2.0
/* bench [PATTERN...]: what $DRIVER spends on each workload. Every frame must be right. */
#include <malloc.h>
#include <stdio.h>

#include "bench.h"

static const char *const counters[] = { "clocks", "transfers", "wire_ns" };

/* With plain addressing, this driver counts as another. */
static bool plain;

void record(const struct panel *p, const char *workload, const char *figure, double value)
{
	printf("figure %s %s %s %s=%.2f\n", plain ? "plain" : driver_name(),
	       p->name + strlen("bench_"), workload, figure, value);
	fflush(stdout);
}

static void record_traffic(const struct panel *p, const char *workload)
{
	for (size_t i = 0; i < ARRAY_SIZE(counters); i++)
		record(p, workload, counters[i], (double)glass_state(p, counters[i]) / FRAME_COUNT);
}

static void use_plain_addressing(const struct panel *p)
{
	plain = true;
	must(panel_set(p, "plain_addressing", 1));
	sleep_ms(1000);
}

struct picture *frame_of(const struct panel *p, const struct workload *w, int n)
{
	static unsigned char levels[FRAME_MAX_PIXELS];
	struct picture *pic = picture_new(p->width, p->height);

	check(p->width * p->height <= FRAME_MAX_PIXELS);
	frame_draw(&(struct frame){ p->width, p->height, p->max > 1, levels }, w, n);
	for (int i = 0; i < p->width * p->height; i++)
		pic->pixels[i] = GREY(17 * levels[i]);
	return pic;
}

static void show_uncounted(struct client *c, struct picture *pic)
{
	client_show(c, pic, NULL);
	check_glass(c->p, pic);
	free(pic);
}

/* Returns the instructions a frame, if asked to @count them. */
static double play(struct client *c, const struct workload *w, bool count)
{
	const struct rect damage = { DAMAGE_X, DAMAGE_Y, DAMAGE_SIDE, DAMAGE_SIDE };
	const struct rect *clip = w->clipped ? &damage : NULL;
	struct panel *p = c->p;
	long long instructions = 0;

	context("%s, before its frames", w->name);
	if (w->after_black)
		show_uncounted(c, picture_new(p->width, p->height));
	for (int n = 0; w->after_rows && n <= w->after_rows; n++)
		show_uncounted(c, frame_of(p, workload_named("scroll-1"), n));
	show_uncounted(c, frame_of(p, w, 0));
	glass_control(p, "clear-counters");

	for (int n = 1; n <= FRAME_COUNT; n++) {
		struct drawing d = { .pic = frame_of(p, w, n), .damage = clip };

		context("%s, frame %d", w->name, n);
		if (count)
			instructions += count_instructions(c, &d);
		else
			c->draw(c, &d);
		check_glass(p, d.pic);
		free(d.pic);
	}
	return (double)instructions / FRAME_COUNT;
}

static void count_traffic(struct client *c)
{
	/* Only counts matter here, so the bus need take no time. */
	glass_control(c->p, "instant 1");
	for (const struct workload *w = workloads; w->name; w++) {
		play(c, w, false);
		record_traffic(c->p, w->name);
	}
	glass_control(c->p, "instant 0");
}

TEST(flips, "bench_*")
{
	struct client c = client_open(p);

	count_traffic(&c);
}

TEST(plain_flips, "bench_*")
{
	struct client c = client_open(p);

	use_plain_addressing(p);
	count_traffic(&c);
}

TEST(instructions, "bench_*")
{
	struct client c = client_open(p);

	glass_control(p, "instant 1");
	for (const struct workload *w = workloads; w->name; w++)
		record(p, w->name, "instructions", play(&c, w, true));
	glass_control(p, "instant 0");
}

TEST(floor, "bench_*")
{
	for (const struct workload *w = workloads; w->name; w++) {
		struct floor floor = {};
		long bytes = 0;

		for (int n = 0; n <= FRAME_COUNT; n++) {
			struct picture *pic = frame_of(p, w, n);

			bytes += floor_bytes(&floor, p, pic) * !!n;
			free(pic);
		}
		record(p, w->name, "floor", (double)bytes / FRAME_COUNT);
	}
}

/* @floor may be NULL. */
static void scroll_console(struct client *c, struct floor *floor)
{
	struct panel *p = c->p;
	char line[64];
	long bytes = 0;

	/* Fill the screen first. */
	for (int n = -p->height / CELL; n < FRAME_COUNT; n++) {
		if (!n) {
			glass_control(p, "clear-counters");
			bytes = 0;
		}
		context("line %d", n);
		log_line(line, p->width / CELL, n + p->height / CELL);
		console_line(&c->console, line);
		sleep_ms(1000);
		check_glass(p, c->console.pic);
		if (floor)
			bytes += floor_bytes(floor, p, c->console.pic);
	}

	record_traffic(p, "fbcon");
	if (floor)
		record(p, "fbcon", "floor", (double)bytes / FRAME_COUNT);
}

TEST(fbcon, "bench_*")
{
	struct client c = client_open_way(p, "console");
	struct floor floor = {};

	scroll_console(&c, driver_is("ssd13xx") ? &floor : NULL);
}

TEST(plain_fbcon, "bench_*")
{
	struct client c = client_open_way(p, "console");

	use_plain_addressing(p);
	scroll_console(&c, NULL);
}

int main(int argc, char **argv)
{
	/* Giving memory back after each frame is slow in User Mode Linux. */
	mallopt(M_TRIM_THRESHOLD, -1);
	return test_main(argc, argv);
}
