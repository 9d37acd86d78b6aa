/* SPDX-License-Identifier: GPL-2.0 */
/* What the benchmark's parts share. Its slots are in tests/bench/board.dts. */
#ifndef BENCH_H
#define BENCH_H

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness.h"

/* One line for report.py: the driver, the slot, the workload, and a figure. */
void record(const struct panel *p, const char *workload, const char *figure, double value);

/* Pictures to the glass, through whichever driver. */
struct client {
	struct panel *p;
	struct buffer *buffers[2];
	int shown;
	int to_luma, from_luma;
};

struct client client_open(struct panel *p);

/* Returns how long the kernel took, in nanoseconds. @damage may be NULL. */
long long client_show(struct client *c, const struct picture *pic, const struct rect *damage);

/* The RAM of an ideal controller, whose start line and addresses cost nothing. */
struct floor {
	struct picture *ram;
	int start;
};

/* How many of its bytes must change to show @pic. */
int floor_bytes(struct floor *f, const struct panel *p, const struct picture *pic);

#endif
