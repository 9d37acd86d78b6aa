/* SPDX-License-Identifier: GPL-2.0 */
/* What the drivers written elsewhere need: DRIVER=ssd130x, fbtft or luma. */
#ifndef PEER_H
#define PEER_H

#include "panel.h"

/* Sets p->look to how that driver is meant to draw. */
void peer_set_look(struct panel *p);

void fbtft_bind(const struct panel *p);

/*
 * A process that shows pictures with luma.oled, and ends with its parent. The node's
 * compatible names the device class, and its "luma-options" go to the constructor.
 */
struct luma {
	int to, from;
};

struct luma luma_start(const struct panel *p);
void luma_show(const struct luma *luma, const struct picture *pic);

#endif
