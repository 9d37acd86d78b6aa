/* SPDX-License-Identifier: GPL-2.0 */
/* A short film in black and white, and a viewer of it. */
#ifndef CLIP_H
#define CLIP_H

#include "harness.h"

struct clip {
	int count, fps;
	struct picture *frames[30];
};

/* No two frames are alike, and none is like itself turned or mirrored. */
struct clip *clip_new(const struct panel *p, int count, int fps);

void clip_save_y4m(const struct clip *clip, const char *path);
void clip_save_raw(const struct clip *clip, int frame, const char *path);	/* XRGB8888 */
void clip_save_ppm(const struct clip *clip, int frame, const char *path);

/*
 * Waits for the first frame. Each of the others must then show whole, in its turn, and
 * the film must take as long as its rate says.
 */
void clip_watch(const struct clip *clip, const struct panel *p);

#endif
