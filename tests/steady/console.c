// SPDX-License-Identifier: GPL-2.0
/* The console changes its last line, moves its cursor and scrolls, all in one frame. */
#include <unistd.h>

#include "console.h"
#include "steady.h"

#define SLOTS		"full_mono_i2c full_grey_i2c short_mono_spi"
#define LINES		12
#define SETTLE_MS	300

static void type(const struct console *con, const char *s)
{
	check_eq(write(con->fd, s, strlen(s)), strlen(s));
	sleep_ms(SETTLE_MS);
}

static char *random_line(const struct panel *p)
{
	char *line = text("%*s", rng_range(p->width / CELL / 2, p->width / CELL - 1), "");

	for (char *c = line; *c; c++)
		*c = rng_range('!', '~');
	return line;
}

static void scroll_with_cursor(struct panel *p, const char *before, const char *after)
{
	int line_bytes = p->max == 1 ? p->width : p->width / 2 * CELL;
	struct console con;

	console_open(p, &con);
	type(&con, "\033[?25h");
	for (int y = 0; y < p->height; y += CELL)
		type(&con, text("%s%s%s", before, random_line(p), after));

	glass_control(p, "clear-counters");
	for (int i = 0; i < LINES; i++)
		type(&con, text("%s%s%s", before, random_line(p), after));
	check_eq(glass_state(p, "start_line_moves"), LINES);
	note("figure: %s: %lld bytes of pixels for a line of %d", p->name,
	     check_range(glass_state(p, "data_bytes") / LINES, 1, 5 * line_bytes / 2), line_bytes);
}

/* As most programs print */
TEST(console_text_then_newline, SLOTS)
{
	scroll_with_cursor(p, "", "\n");
}

TEST(console_newline_then_text, SLOTS)
{
	scroll_with_cursor(p, "\n", "");
}

/* A status line outside the terminal's scroll region, with no more in it than @status */
static void scroll_beside(struct panel *p, const struct console *con, bool top, const char *status)
{
	struct rect bar = { 0, top ? 0 : p->height - CELL, p->width, CELL };
	int rows = p->height / CELL;

	context("\"%s\" at the %s", status, top ? "top" : "bottom");
	type(con, text("\033[r\033[2J\033[%d;1H%s\033[%d;%dr\033[%d;1H", top ? 1 : rows, status,
		       1 + top, rows - !top, rows - !top));
	check(lit_pixels(glass_read(p, "picture"), bar));

	for (int i = 0; i < rows + 2; i++) {
		glass_control(p, "watch");
		type(con, text("%s\n", random_line(p)));
		check_eq(lit_pixels(glass_read(p, "strays"), bar), 0);
	}
	type(con, "\033[r");
}

TEST(console_status_line, SLOTS)
{
	struct console con;

	console_open(p, &con);
	type(&con, "\033[?25h");
	for (int top = 0; top < 2; top++) {
		scroll_beside(p, &con, top, "12:34 eth0 up");
		scroll_beside(p, &con, top, ".");
	}
}
