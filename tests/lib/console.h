/* SPDX-License-Identifier: GPL-2.0 */
/* The Linux console on a panel. Needs fbcon with an 8x8 font, so QEMU. */
#ifndef CONSOLE_H
#define CONSOLE_H

#include "panel.h"

#define CELL		8
#define GLYPH_PITCH	32

/* The terminal, and a picture of what has been typed on it. */
struct console {
	int fd;
	struct picture *pic;
	__u32 ink;	/* light grey, unless a test knows better */
	__u8 font[512][GLYPH_PITCH];
};

/* Binds the panel if need be. The screen is left blank, with the cursor on the last line. */
void console_open(struct panel *p, struct console *con);

/* Scrolls, and types the last line. */
void console_line(struct console *con, const char *line);

/* Types over the last line, from a column on. */
void console_put(struct console *con, int column, const char *s);

#endif
