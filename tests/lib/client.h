/* SPDX-License-Identifier: GPL-2.0 */
/* Shows pictures through $DRIVER, which may be one written elsewhere. */
#ifndef CLIENT_H
#define CLIENT_H

#include "console.h"
#include "kms.h"
#include "peer.h"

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
	int luma;
};

/* Lights the panel. Once a client has used KMS, /dev/fb and the console show nothing. */
struct client client_open_way(struct panel *p, const char *way);
struct client client_open(struct panel *p);	/* by the driver's usual way */

/* For any way but the console. @damage may be NULL. */
void client_show(struct client *c, struct picture *pic, const struct rect *damage);

#endif
