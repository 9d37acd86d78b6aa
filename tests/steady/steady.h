/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A stray pixel shows neither the old frame nor the new while the new one goes out.
 * Pictures are drawn as the glass shows them, however it is mounted.
 */
#ifndef STEADY_H
#define STEADY_H

#include <stdlib.h>
#include <string.h>

#include "harness.h"

/* What one frame did to the glass */
struct passage {
	struct picture *strays;
	int stray_count;
	bool scroll;	/* the whole picture moved up or down, and nothing else changed */
};

/*
 * Shows a frame, and fails on any stray pixel unless it is a scroll, and then on any
 * outside the rows that leave or enter. The result lasts until the next call.
 */
const struct passage *pass(struct panel *p, const struct picture *pic);

int lit_pixels(const struct picture *levels, struct rect r);

/* Ragged lines of made-up letters, to be cropped to the glass */
struct picture *text_roll(int width, int height);
struct picture *roll_at(const struct panel *p, const struct picture *roll, int top);

int rounds(void);	/* $ROUNDS */

#endif
