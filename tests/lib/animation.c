// SPDX-License-Identifier: GPL-2.0
/* Draws an animation in a mapping, and counts what the glass makes of it. */
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "animation.h"
#include "harness.h"

#define MS		1000
#define BURST_REST_US	(300 * MS)
#define SETTLE_MS	150

/* The panel shows a picture for at least 9 ms, of which the bus may take some. */
#define WATCH_MS	2

/* The page has lines of writing, and a field for what changes. */
#define LINE		8
#define FIELD_TOP	(2 * LINE)
#define FIELD_ROWS	(2 * LINE)
#define LABEL_WIDTH	24

const struct animation everyday_animations[] = {
	{ "missed-ticks", 60, 54, SCENE_SPRITE, .misses = 4 },
	{ "bursts", 60, 24, SCENE_SPRITE, .burst = 6 },
	{ "jitter", 40, 48, SCENE_SPRITE, .jitter_us = 8 * MS },
	{ "120-hz", 120, 144, SCENE_SPRITE, .wipe = WIPE_NOTHING },
	{ "long-pause", 15, 15, SCENE_SPRITE, WIPE_ALL, .redraw = { 0, 22 * MS },
	  .pause_jitter_us = 6 * MS },
	{ "short-pause", 30, 36, SCENE_SPRITE, WIPE_ALL, .redraw = { MS, 9 * MS } },
	{}
};

/* Frame 0 is on the glass before the animation starts. */
struct film {
	const struct panel *p;
	const struct animation *a;
	struct picture *ground, **frames, **levels;
	atomic_int begun;
	atomic_bool over;
	struct reception reception;
};

/* The same for the same place, whatever else has been drawn */
static __u32 scatter(int x, int y)
{
	__u32 hash = (x + 1000 * y) * 2654435761U;

	return (hash ^ hash >> 15) * 2246822519U >> 16;
}

/* Goes from @top down to 0 and back, a step for each frame. */
static int down_and_up(int n, int top)
{
	return abs(top - n % (2 * top));
}

static bool in_field(int x, int y)
{
	return x >= LABEL_WIDTH && y >= FIELD_TOP && y < FIELD_TOP + FIELD_ROWS;
}

static bool field_has_ink(enum scene scene, int n, int x, int y)
{
	switch (scene) {
	case SCENE_SPRITE:
		return y < 10 && (unsigned int)(x - 1 - down_and_up(n, 80)) < 10;
	case SCENE_COUNTER:
		return y < 8 && x % 8 > 1 && n >> (x / 8) & 1;
	case SCENE_METER:
		return y < 8 && x && x <= 2 * (int)(scatter(n, 0) % 45) + n % 2;
	case SCENE_SNOW:
		return scatter(x + 200 * n, y) % 2;
	case SCENE_MARK:
		return y < 8 && x && x < 8 && n % 2;
	default:
		return false;
	}
}

static bool has_ink(enum scene scene, int n, int x, int y)
{
	if (scene == SCENE_STROBE || (scene == SCENE_BLINK && n % 2))
		return scene == SCENE_STROBE && n % 2;
	if (scene == SCENE_DISSOLVE && (int)scatter(y, x) % 20 >= down_and_up(n, 20))
		return false;
	if (in_field(x, y))
		return field_has_ink(scene, n, x - LABEL_WIDTH, y - FIELD_TOP);
	return y % LINE < 7 && x % 6 < 5 && scatter(x, y) % 5 < 2;
}

static struct picture *ground_of(const struct panel *p, enum ground ground)
{
	struct picture *pic = picture_new(p->width, p->height);

	/* The photograph is dark and grainy, so that hardly two neighbours are the same. */
	for (int y = 0; y < p->height; y++)
		for (int x = 0; x < p->width; x++)
			PIXEL(pic, x, y) = ground == GROUND_PHOTO ? GREY(scatter(y, x) % 100) :
					   (ground == GROUND_WHITE) * WHITE;
	return pic;
}

static struct film *film_new(const struct panel *p, const struct animation *a)
{
	struct film *film = calloc(1, sizeof(*film));
	__u32 ink = a->ground == GROUND_WHITE ? BLACK : WHITE;

	film->p = p;
	film->a = a;
	film->ground = ground_of(p, a->ground);
	film->frames = calloc(a->frames + 1, sizeof(*film->frames));
	film->levels = calloc(a->frames + 1, sizeof(*film->levels));
	for (int n = 0; n <= a->frames; n++) {
		struct picture *pic = picture_crop(film->ground, whole(film->ground));

		if (a->scene == SCENE_FADE)
			ink = GREY(17 * down_and_up(n, 15));
		for (int y = 0; y < p->height; y++)
			for (int x = 0; x < p->width; x++)
				if (has_ink(a->scene, n, x, y))
					PIXEL(pic, x, y) = ink;
		film->frames[n] = pic;
		film->levels[n] = reference(pic, &p->look, p->max);
	}
	return film;
}

static void film_free(struct film *film)
{
	for (int n = 0; n <= film->a->frames; n++) {
		free(film->frames[n]);
		free(film->levels[n]);
	}
	free(film->frames);
	free(film->levels);
	free(film->ground);
	free(film);
}

static void draw_frame(struct fb *fb, const struct film *film, int n)
{
	const struct animation *a = film->a;
	size_t row = sizeof(__u32) * film->p->width, from = 0;
	__u8 *pixels = (__u8 *)film->frames[n]->pixels, *ground = (__u8 *)film->ground->pixels;
	struct redraw redraw = a->redraw;
	struct fb part = *fb;

	if (a->wipe == WIPE_FIELD) {
		from = FIELD_TOP * row;
		part.size = FIELD_ROWS * row;
	} else if (a->wipe == WIPE_LATE) {
		from = fb->size - LINE * row;
		part.size = LINE * row;
		memcpy(fb->frame, pixels, from);
	}

	part.frame += from;
	if (a->wipe != WIPE_NOTHING)
		memcpy(part.frame, ground + from, part.size);
	redraw.pause_us += rng_range(0, a->pause_jitter_us);
	fb_draw(&part, pixels + from, redraw);
}

/* The call of fsync() makes the program a new one to a driver that learns its pace. */
static void show_first(struct fb *fb, const struct film *film)
{
	memcpy(fb->frame, film->frames[0]->pixels, fb->size);
	fsync(fb->fd);
	sleep_ms(SETTLE_MS);
}

static void play(struct fb *fb, struct film *film)
{
	const struct animation *a = film->a;
	long long due = now_us() + a->jitter_us;

	for (int n = 1; n <= a->frames; n++) {
		sleep_until(due + rng_range(-a->jitter_us, a->jitter_us));
		film->begun = n;
		draw_frame(fb, film, n);

		due += 1000000 / a->fps;
		if (a->misses && n % (a->misses - 1) == 0)
			due += 1000000 / a->fps;
		if (a->burst && n % a->burst == 0)
			due += BURST_REST_US;
	}
	sleep_ms(SETTLE_MS);
}

static bool same_levels(const struct picture *a, const struct picture *b)
{
	return !memcmp(a->pixels, b->pixels, sizeof(*a->pixels) * a->width * a->height);
}

/* While the bus is busy, each pixel may show any frame from the last whole one on. */
static bool has_stray(const struct film *film, const struct picture *glass, int first, int last)
{
	for (int i = 0; i < glass->width * glass->height; i++) {
		int n = first;

		while (film->levels[n]->pixels[i] != glass->pixels[i])
			if (++n > last)
				return true;
	}
	return false;
}

static void *watch(void *arg)
{
	struct film *film = arg;
	int shown = 0, flashed = 0;
	long long changes = -1;

	for (; !film->over; sleep_ms(WATCH_MS)) {
		long long before = changes;
		struct picture *glass;
		int begun, n = shown;

		/* Reading the picture takes the processor from the program, so do it seldom. */
		changes = glass_state(film->p, "ram_changes");
		if (changes == before)
			continue;

		glass = glass_read(film->p, "picture");
		begun = film->begun;
		while (n <= begun && !same_levels(glass, film->levels[n]))
			n++;
		if (n <= begun) {
			film->reception.shown += n > shown;
			shown = n;
		} else if (flashed < begun && has_stray(film, glass, shown, begun)) {
			film->reception.flashes++;
			flashed = begun;
		}
		free(glass);
	}
	return NULL;
}

struct reception animation_watch(struct panel *p, struct fb *fb, const struct animation *a)
{
	struct film *film = film_new(p, a);
	struct reception reception;
	pthread_t watcher;

	show_first(fb, film);
	wait_glass(p, film->frames[0], FB_LIGHT_MS);

	check(!pthread_create(&watcher, NULL, watch, film));
	play(fb, film);
	film->over = true;
	pthread_join(watcher, NULL);

	wait_glass(p, film->frames[a->frames], FB_LIGHT_MS);
	reception = film->reception;
	film_free(film);
	return reception;
}

long long animation_cost(struct panel *p, struct fb *fb, const struct animation *a,
			 long long (*counter)(struct panel *p))
{
	struct film *film = film_new(p, a);
	long long cost;

	show_first(fb, film);
	cost = -counter(p);
	play(fb, film);
	cost += counter(p);
	film_free(film);
	return cost;
}
