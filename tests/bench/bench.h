/* SPDX-License-Identifier: GPL-2.0 */
/* What the benchmark's parts share. Its panels are in panels.txt. */
#ifndef BENCH_H
#define BENCH_H

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "console.h"
#include "frames.h"
#include "harness.h"

#define TRACING "/sys/kernel/tracing"

/* One line for figures.py: the driver, the slot, the workload, and a figure. */
void record(const struct panel *p, const char *workload, const char *figure, double value);

struct picture *frame_of(const struct panel *p, const struct workload *w, int n);

/* A frame as a program hands it over. */
struct drawing {
	struct picture *pic;
	const struct rect *damage;	/* for a flip, or NULL */
	char line[64];			/* what the console is given to make that picture */
};

/* A program that shows pictures by one way in: see the table in client.c. */
struct client {
	struct panel *p;
	void (*draw)(struct client *c, const struct drawing *d);
	struct buffer *buffers[2];
	int flips;
	struct console console;
	int fb;
	void *fb_map;
	int to_luma, from_luma;
};

/* Lights the panel. Once a client has used KMS, /dev/fb and the console show nothing. */
struct client client_open_way(struct panel *p, const char *way);
struct client client_open(struct panel *p);	/* by the driver's usual way */

/* For any way but the console. @damage may be NULL. */
void client_show(struct client *c, struct picture *pic, const struct rect *damage);

/* Draws, waits until all is quiet, and returns the kernel's instructions. Needs QEMU. */
long long count_instructions(struct client *c, const struct drawing *d);

/* The RAM of an ideal controller, whose start line and addresses cost nothing. */
struct floor {
	struct picture *ram;
	int start;
};

/* How many of its bytes must change to show @pic. */
int floor_bytes(struct floor *f, const struct panel *p, const struct picture *pic);

#endif
