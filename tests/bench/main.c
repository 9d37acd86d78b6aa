// SPDX-License-Identifier: GPL-2.0
/* bench [PATTERN...]: what $DRIVER spends on each workload. Every frame must be right. */
#include <stdio.h>

#include "bench.h"
#include "console.h"
#include "frames.h"

static const char *const counters[] = { "clocks", "transfers", "wire_ns" };

void record(const struct panel *p, const char *workload, const char *figure, double value)
{
	printf("figure %s %s %s %s %.2f\n", driver_name(), p->name, workload, figure, value);
	fflush(stdout);
}

static void record_traffic(const struct panel *p, const char *workload)
{
	for (size_t i = 0; i < ARRAY_SIZE(counters); i++)
		record(p, workload, counters[i], (double)glass_state(p, counters[i]) / FRAME_COUNT);
}

/* It would fall on whichever workload was running. */
static void stop_refresh(const struct panel *p)
{
	if (driver_is("ssd13xx"))
		must(panel_set(p, "refresh_interval_ms", 0));
}

static struct picture *frame_of(const struct panel *p, const struct workload *w, int n)
{
	static unsigned char levels[128 * 128];
	struct picture *pic = picture_new(p->width, p->height);

	frame_draw(&(struct frame){ p->width, p->height, p->max > 1, levels }, w, n);
	for (int i = 0; i < p->width * p->height; i++)
		pic->pixels[i] = GREY(17 * levels[i]);
	return pic;
}

/* Returns the kernel's nanoseconds a frame, less the simulator's. */
static double play(struct client *c, const struct workload *w)
{
	const struct rect damage = { DAMAGE_X, DAMAGE_Y, DAMAGE_SIDE, DAMAGE_SIDE };
	long long ns = 0;

	for (int n = 0; n <= FRAME_COUNT; n++) {
		struct picture *pic = frame_of(c->p, w, n);
		long long own = glass_state(c->p, "own_ns");

		context("%s, frame %d", w->name, n);
		ns += client_show(c, pic, n && !strcmp(w->name, "damage") ? &damage : NULL);
		ns -= glass_state(c->p, "own_ns") - own;
		check_glass(c->p, pic);
		free(pic);
		if (!n) {
			glass_control(c->p, "clear-counters");
			ns = 0;
		}
	}
	return (double)ns / FRAME_COUNT;
}

TEST(flips, "bench_*")
{
	struct client c = client_open(p);

	stop_refresh(p);
	for (const struct workload *w = workloads; w->name; w++) {
		play(&c, w);
		record_traffic(p, w->name);
	}
}

/* For QEMU with -icount, where a nanosecond is an instruction. */
TEST(instructions, "bench_*_i2c")
{
	struct client c = client_open(p);

	stop_refresh(p);
	glass_control(p, "instant 1");
	for (const struct workload *w = workloads; w->name; w++)
		record(p, w->name, "instructions", play(&c, w));
	glass_control(p, "instant 0");
}

TEST(floor, "bench_*_i2c")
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

TEST(fbcon, "bench_*")
{
	struct floor floor = {};
	struct console con;
	char line[64];
	long bytes = 0;

	console_open(p, &con);
	stop_refresh(p);

	/* Fill the screen first. */
	for (int n = -p->height / CELL; n < FRAME_COUNT; n++) {
		if (!n) {
			glass_control(p, "clear-counters");
			bytes = 0;
		}
		context("line %d", n);
		log_line(line, p->width / CELL, n + p->height / CELL);
		console_line(&con, line);
		sleep_ms(1000);
		check_glass(p, con.pic);
		if (driver_is("ssd13xx") && on_i2c(p))
			bytes += floor_bytes(&floor, p, con.pic);
	}

	record_traffic(p, "fbcon");
	if (floor.ram)
		record(p, "fbcon", "floor", (double)bytes / FRAME_COUNT);
}

int main(int argc, char **argv)
{
	return test_main(argc, argv);
}
