// SPDX-License-Identifier: GPL-2.0
/* Types on the Linux console, and draws what should appear in the kernel's own font. */
#include <fcntl.h>
#include <linux/kd.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "console.h"
#include "harness.h"

static void type(struct console *con, const char *s)
{
	check_eq(write(con->fd, s, strlen(s)), strlen(s));
}

void console_open(struct panel *p, struct console *con)
{
	struct console_font_op op = {
		.op = KD_FONT_OP_GET, .width = CELL, .height = GLYPH_PITCH,
		.charcount = ARRAY_SIZE(con->font), .data = con->font[0],
	};

	if (!panel_bound(p))
		must(panel_bind(p));
	con->ink = GREY(0xaa);
	con->fd = must(open("/dev/tty1", O_RDWR | O_NOCTTY));
	must(ioctl(con->fd, KDFONTOP, &op));
	check_eq(op.height, CELL);

	con->pic = picture_new(p->width, p->height);
	type(con, "\033[?25l\033[2J\033[99;1H");
	sleep_ms(1000);
	check_glass(p, con->pic);
	check_eq(glass_state(p, "lit"), 1);
}

static int last_line(const struct console *con)
{
	return (con->pic->height / CELL - 1) * CELL;
}

static void draw(struct console *con, int column, const char *s)
{
	for (int x = 0; x < (int)strlen(s) * CELL; x++)
		for (int y = 0; y < CELL; y++)
			PIXEL(con->pic, column * CELL + x, last_line(con) + y) =
				con->font[(__u8)s[x / CELL]][y] & 0x80 >> x % CELL ? con->ink : 0;
}

void console_line(struct console *con, const char *line)
{
	struct picture *pic = con->pic;
	int top = last_line(con);

	picture_scroll(pic, CELL);
	picture_fill(pic, (struct rect){ 0, top, pic->width, pic->height - top }, BLACK);
	draw(con, 0, line);
	type(con, text("\n%s", line));
}

void console_put(struct console *con, int column, const char *s)
{
	draw(con, column, s);
	type(con, text("\033[99;%dH%s", column + 1, s));
}
