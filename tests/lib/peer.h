/* SPDX-License-Identifier: GPL-2.0 */
/* What the drivers written elsewhere need: DRIVER=ssd130x, fbtft or luma. */
#ifndef PEER_H
#define PEER_H

#include "panel.h"

/* Sets p->look to how that driver is meant to draw. */
void peer_set_look(struct panel *p);

void fbtft_bind(const struct panel *p);

/*
 * Returns a socket to luma_server.py, which must be running. The node's compatible
 * names luma.oled's device class, and its "luma-options" go to the constructor.
 */
int luma_open(const struct panel *p);
void luma_show(int luma, const struct picture *pic);

#endif
