// SPDX-License-Identifier: GPL-2.0
/* Follows the picture byte by byte, to find stray pixels. */

#include <linux/slab.h>

#include "picture.h"
#include "watch.h"

#define SEVERAL	U32_MAX

struct sim_watched {
	u32 old, now;
	u32 other;	/* the level it has shown apart from @old: @old if none, or SEVERAL */
};

/* Sleeps, so it runs before the glass is locked. */
int sim_watch_alloc(struct sim_glass *g)
{
	struct sim_watched *pixels;

	if (READ_ONCE(g->watch.pixels))
		return 0;
	pixels = kvcalloc(sim_pixels(g), sizeof(*pixels) + sim_channels(g->chip), GFP_KERNEL);
	if (!pixels)
		return -ENOMEM;
	if (cmpxchg(&g->watch.pixels, NULL, pixels))
		kvfree(pixels);
	return 0;
}

void sim_watch_free(void *glass)
{
	struct sim_glass *g = glass;

	kvfree(g->watch.pixels);
}

/* All of a pixel's channels as one number. */
static u32 level_of(const struct sim_glass *g, const u8 *pixel)
{
	u32 level = 0;

	for (unsigned int i = 0; i < sim_channels(g->chip); i++)
		level = level << 8 | pixel[i];
	return level;
}

static u8 *render(struct sim_glass *g)
{
	u8 *picture = (u8 *)(g->watch.pixels + sim_pixels(g));

	g->watch.view = sim_view(g);
	sim_render(g, picture);
	return picture;
}

void sim_watch_start(struct sim_glass *g)
{
	const u8 *picture = render(g);

	for (unsigned int i = 0; i < sim_pixels(g); i++) {
		u32 level = level_of(g, picture + i * sim_channels(g->chip));

		g->watch.pixels[i] = (struct sim_watched){ level, level, level };
	}
	g->watch.on = true;
}

static void note(struct sim_glass *g, unsigned int index, const u8 *shown)
{
	struct sim_watched *pixel = &g->watch.pixels[index];
	u32 level = level_of(g, shown);

	pixel->now = level;
	if (level != pixel->old && level != pixel->other)
		pixel->other = pixel->other == pixel->old ? level : SEVERAL;
}

/* Call after anything but a write to RAM that may have changed the picture. */
void sim_watch_view(struct sim_glass *g)
{
	const u8 *picture;

	if (!g->watch.on || g->watch.view == sim_view(g))
		return;

	picture = render(g);
	for (unsigned int i = 0; i < sim_pixels(g); i++)
		note(g, i, picture + i * sim_channels(g->chip));
}

void sim_watch_cell(struct sim_glass *g, unsigned int row, unsigned int seg)
{
	if (g->watch.on)
		sim_render_cell(g, row, seg, note);
}

bool sim_watch_stray(const struct sim_glass *g, unsigned int index)
{
	const struct sim_watched *pixel;

	if (!g->watch.on)
		return false;
	pixel = &g->watch.pixels[index];
	return pixel->other != pixel->old && pixel->other != pixel->now;
}

unsigned int sim_watch_count(const struct sim_glass *g)
{
	unsigned int count = 0;

	for (unsigned int i = 0; g->watch.on && i < sim_pixels(g); i++)
		count += sim_watch_stray(g, i);
	return count;
}
