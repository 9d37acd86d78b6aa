/* SPDX-License-Identifier: GPL-2.0 */
/* The benchmark's frames. They need nothing but libc, and depend on their number alone. */
#ifndef FRAMES_H
#define FRAMES_H

#include <stdbool.h>

/* Frame 0 is the starting point; 1 to FRAME_COUNT are measured. */
#define FRAME_COUNT	60
#define FRAME_MAX_PIXELS (256 * 128)

/* The only area that the "damage" workload changes. */
#define DAMAGE_X	48
#define DAMAGE_Y	24
#define DAMAGE_SIDE	16

struct frame {
	int width, height;
	bool grey;		/* otherwise every level is 0 or 15 */
	unsigned char *levels;	/* width * height of them, 0 to 15 */
};

struct workload {
	const char *name;
	void (*draw)(const struct frame *f, int n);
	bool after_black;	/* a black frame comes first, uncounted */
	int after_rows;		/* then "scroll-1" moves by so many rows, uncounted too */
	bool clipped;		/* flips name the area above in a damage clip */
};

extern const struct workload workloads[];	/* up to a nameless one */

const struct workload *workload_named(const char *name);	/* it must exist */
void frame_draw(const struct frame *f, const struct workload *w, int n);

/* Line @n of an endless log, of at most @columns characters; @line holds one more. */
void log_line(char *line, int columns, int n);

#endif
