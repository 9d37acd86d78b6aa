/* SPDX-License-Identifier: GPL-2.0 */
/* Programs that draw in a mapping of /dev/fb and never say when a frame is whole */
#ifndef ANIMATION_H
#define ANIMATION_H

#include "fb.h"

/* What changes from frame to frame. Most are on a page of writing that stands still. */
enum scene {
	SCENE_SPRITE,	/* a block moves */
	SCENE_COUNTER,	/* a number counts in binary */
	SCENE_METER,	/* a bar jumps to any length */
	SCENE_SNOW,	/* a band is random */
	SCENE_MARK,	/* a small mark blinks */
	SCENE_DISSOLVE,	/* the page goes pixel by pixel, and comes back */
	SCENE_FADE,	/* the page dims to black and back, which takes grey glass */
	SCENE_BLINK,	/* every other frame is empty */
	SCENE_STROBE,	/* all black and all white by turns */
};

/* What the program removes before each frame */
enum wipe {
	WIPE_NOTHING,
	WIPE_ALL,
	WIPE_FIELD,	/* only the part that changes, with its label */
	WIPE_LATE,	/* everything, but only the last line waits for the pause */
};

enum ground { GROUND_BLACK, GROUND_WHITE, GROUND_PHOTO };

/* What is left out is 0, which means none. */
struct animation {
	const char *name;
	int fps, frames;
	enum scene scene;
	enum wipe wipe;
	enum ground ground;
	struct redraw redraw;
	int pause_jitter_us;	/* the pause is longer by up to this */
	int jitter_us;		/* a frame is early or late by up to this */
	int misses;		/* it misses one tick in so many */
	int burst;		/* it rests for 300 ms after so many frames */
};

struct reception {
	int shown;	/* frames that the glass showed whole */
	int flashes;	/* frames during which a pixel showed what no recent frame had there */
};

/* The programs of the manual's table. The list ends with one that has no name. */
extern const struct animation everyday_animations[];

/* Draws into @fb->frame, which has 32 bits a pixel, and watches the glass meanwhile. */
struct reception animation_watch(struct panel *p, struct fb *fb, const struct animation *a);

/* Only draws. Returns how much @counter grew during that. */
long long animation_cost(struct panel *p, struct fb *fb, const struct animation *a,
			 long long (*counter)(struct panel *p));

#endif
