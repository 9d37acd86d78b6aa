// SPDX-License-Identifier: GPL-2.0
/* A short film in black and white, and a viewer of it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "clip.h"

#define START_MS	20000

/* The frames that pass while the panel powers up, or the player finds its pace */
#define LEAD_IN(clip)	((clip)->fps * 4 / 10)

struct clip *clip_new(const struct panel *p, int count, int fps)
{
	struct clip *clip = calloc(1, sizeof(*clip));

	check(count <= (int)ARRAY_SIZE(clip->frames));
	*clip = (struct clip){ .count = count, .fps = fps };
	for (int i = 0; i < count; i++) {
		struct picture *pic = picture_new(p->width, p->height);

		/* A border, a mark in one corner, and a block that moves */
		picture_fill(pic, whole(pic), WHITE);
		picture_fill(pic, (struct rect){ 2, 2, p->width - 4, p->height - 4 }, BLACK);
		picture_fill(pic, (struct rect){ 4, 4, 20, 6 }, WHITE);
		picture_fill(pic, (struct rect){ 4 + 3 * i, 16 + i, 16, 12 }, WHITE);
		clip->frames[i] = pic;
	}
	return clip;
}

static FILE *create(const char *path)
{
	FILE *file = fopen(path, "w");

	if (!file)
		fail("cannot write %s: %m", path);
	return file;
}

/* Each pixel as so many bytes of one value or the other */
static void put_pixels(FILE *file, const struct picture *pic, int bytes, int black, int white)
{
	for (int i = 0; i < bytes * pic->width * pic->height; i++)
		putc_unlocked(pic->pixels[i / bytes] ? white : black, file);
}

void clip_save_y4m(const struct clip *clip, const char *path)
{
	const struct picture *first = clip->frames[0];
	FILE *file = create(path);

	fprintf(file, "YUV4MPEG2 W%d H%d F%d:1 Ip A1:1 C420\n", first->width, first->height,
		clip->fps);
	for (int i = 0; i < clip->count; i++) {
		fputs("FRAME\n", file);
		put_pixels(file, clip->frames[i], 1, 16, 235);
		for (int chroma = 0; chroma < first->width * first->height / 2; chroma++)
			putc_unlocked(128, file);
	}
	must(fclose(file));
}

void clip_save_raw(const struct clip *clip, int frame, const char *path)
{
	FILE *file = create(path);

	put_pixels(file, clip->frames[frame], 4, 0, 255);
	must(fclose(file));
}

void clip_save_ppm(const struct clip *clip, int frame, const char *path)
{
	const struct picture *pic = clip->frames[frame];
	FILE *file = create(path);

	fprintf(file, "P6\n%d %d\n255\n", pic->width, pic->height);
	put_pixels(file, pic, 3, 0, 255);
	must(fclose(file));
}

/* The number of the frame whose levels are on the glass, or -1 */
static int frame_shown(const struct panel *p, struct picture *const *levels, int count)
{
	struct picture *glass = glass_read(p, "picture");

	while (count-- && memcmp(glass->pixels, levels[count]->pixels, 4 * p->width * p->height))
		;
	free(glass);
	return count;
}

void clip_watch(const struct clip *clip, const struct panel *p)
{
	long long period = 1000000 / clip->fps, first_at = 0, end = now_us() + START_MS * 1000LL;
	struct picture *levels[ARRAY_SIZE(clip->frames)];
	int first = LEAD_IN(clip), last = clip->count - 1;

	for (int i = 0; i <= last; i++)
		levels[i] = reference(clip->frames[i], &p->look, p->max);

	for (int next = first; next <= last; sleep_ms(period / 8000)) {
		int shown = frame_shown(p, levels, clip->count);

		if (shown > next)
			fail("frame %d never showed", next);
		if (now_us() > end)
			check_glass(p, clip->frames[next]);
		if (shown < next)
			continue;
		if (next++ == first)
			first_at = now_us();
		end = now_us() + 3 * period;
	}
	check_range(now_us() - first_at, (last - first) * period - period / 2,
		    (last - first) * period + period / 2 + period / 8);
}
