// SPDX-License-Identifier: GPL-2.0
/* Programs that draw in a mapping: some clear it for each frame, and some keep no steady beat. */
#include "animation.h"
#include "bench.h"
#include "fb.h"

/* Frames in which a driver may learn the pace, and frames that are counted */
#define LEAD_IN	6
#define COUNTED	30

/* More bytes than the mark takes, twice over */
#define MARK_BYTES	100

struct program {
	const char *name;
	int fps;
	struct redraw redraw;
};

struct tally {
	int flashes;
	long long instructions;
};

/* All of the page stands still, but for a mark in its corner that blinks. */
static void draw_page(struct fb *fb, struct picture *page, const struct program *program, int n)
{
	picture_fill(page, (struct rect){ 0, 0, 8, 8 }, n % 2 * WHITE);
	fb_redraw(fb, page->pixels, program->redraw);
}

static struct tally play(struct panel *p, struct fb *fb, struct picture *page,
			 const struct program *program)
{
	long long due = now_us(), changes = 0;
	struct tally tally = {};

	for (int n = -LEAD_IN; n < COUNTED; n++) {
		if (!n) {
			glass_control(p, "clear-counters");
			tally.instructions = -kernel_instructions();
		}
		draw_page(fb, page, program, n + LEAD_IN);
		due += 1000000 / program->fps;
		sleep_until(due);
		if (n < 0)
			continue;
		tally.flashes += glass_state(p, "ram_changes") - changes > MARK_BYTES;
		changes = glass_state(p, "ram_changes");
	}
	tally.instructions += kernel_instructions() - glass_state(p, "own_ns");
	return tally;
}

/* From the end of one more frame's drawing until the bus stirs */
static long long delay_us(struct panel *p, struct fb *fb, struct picture *page,
			  const struct program *program)
{
	long long drawn, transfers;

	draw_page(fb, page, program, LEAD_IN + COUNTED);
	drawn = now_us();
	transfers = glass_state(p, "transfers");
	while (glass_state(p, "transfers") == transfers) {
		check_range(now_us() - drawn, 0, 1000000);
		usleep(200);
	}
	return now_us() - drawn;
}

TEST(redraw, "bench_*")
{
	static const struct program programs[] = {
		{ "redraw-5", 5, { 5000, 0 } },
		{ "redraw-10", 10, { 25000, 15000 } },
		{ "redraw-60", 60, { 8000, 0 } },
	};
	struct picture *page = frame_of(p, workload_named("status"), 0);
	struct client c = client_open_way(p, "mmap");
	struct fb fb = { .size = sizeof(*page->pixels) * p->width * p->height };
	void *elsewhere = malloc(fb.size);

	for (size_t i = 0; i < ARRAY_SIZE(programs); i++) {
		const struct program *each = &programs[i];
		struct tally idle, real;

		/* The same drawing in other memory shows what the sleeping and measuring cost. */
		context("%s", each->name);
		fb.frame = elsewhere;
		idle = play(p, &fb, page, each);
		fb.frame = c.fb_map;
		real = play(p, &fb, page, each);

		record(p, each->name, "flashes", (double)real.flashes / COUNTED);
		record(p, each->name, "bytes", (double)glass_state(p, "bytes") / COUNTED);
		record(p, each->name, "instructions",
		       (double)(real.instructions - idle.instructions) / COUNTED);
		record(p, each->name, "delay_ns", 1000.0 * delay_us(p, &fb, page, each));
		wait_glass(p, page, 1000);
	}
}

static long long driver_instructions(struct panel *p)
{
	return kernel_instructions() - glass_state(p, "own_ns");
}

/* Watching the glass takes instructions too, so they are counted in a run of their own. */
TEST(pace, "bench_*")
{
	struct client c = client_open_way(p, "mmap");
	struct fb real = { .fd = c.fb, .size = sizeof(__u32) * p->width * p->height };
	struct fb idle = { .fd = -1, .size = real.size, .frame = malloc(real.size) };

	real.frame = c.fb_map;
	for (const struct animation *a = everyday_animations; a->name; a++) {
		struct reception got;
		long long cost;

		context("%s", a->name);
		got = animation_watch(p, &real, a);
		cost = animation_cost(p, &real, a, driver_instructions) -
		       animation_cost(p, &idle, a, driver_instructions);

		record(p, a->name, "drawn", a->frames);
		record(p, a->name, "shown", got.shown);
		record(p, a->name, "flashes", got.flashes);
		record(p, a->name, "instructions", (double)cost / a->frames);
	}
}
