// SPDX-License-Identifier: GPL-2.0
/* What small panels are used to show. Never adjust these to a result. */
#include <stdio.h>
#include <string.h>

#include "frames.h"

#define BRIGHT		15
#define DIM		9
#define CELL_WIDTH	6
#define CELL_HEIGHT	8
#define BALL		14
#define STARS		256
#define STAR_DEPTH	256
#define COUNT(a)	((int)(sizeof(a) / sizeof(*(a))))

/* Seven rows of five pixels. */
static const char *const font[128] = {
	['0'] = ".###. #...# #..## #.#.# ##..# #...# .###.",
	['1'] = "..#.. .##.. ..#.. ..#.. ..#.. ..#.. .###.",
	['2'] = ".###. #...# ....# ...#. ..#.. .#... #####",
	['3'] = "####. ....# ....# .###. ....# ....# ####.",
	['4'] = "...#. ..##. .#.#. #..#. ##### ...#. ...#.",
	['5'] = "##### #.... ####. ....# ....# #...# .###.",
	['6'] = ".###. #.... #.... ####. #...# #...# .###.",
	['7'] = "##### ....# ...#. ..#.. ..#.. .#... .#...",
	['8'] = ".###. #...# #...# .###. #...# #...# .###.",
	['9'] = ".###. #...# #...# .#### ....# ....# .###.",
	[':'] = "..... ..#.. ..#.. ..... ..#.. ..#.. .....",
	['.'] = "..... ..... ..... ..... ..... .##.. .##..",
	['%'] = "##..# ##..# ...#. ..#.. .#... #..## #..##",
	['a'] = "..... ..... .###. ....# .#### #...# .####",
	['b'] = "#.... #.... ####. #...# #...# #...# ####.",
	['c'] = "..... ..... .#### #.... #.... #.... .####",
	['d'] = "....# ....# .#### #...# #...# #...# .####",
	['e'] = "..... ..... .###. #...# ##### #.... .####",
	['f'] = "..### .#... ####. .#... .#... .#... .#...",
	['g'] = "..... .#### #...# #...# .#### ....# ####.",
	['h'] = "#.... #.... ####. #...# #...# #...# #...#",
	['i'] = "..#.. ..... .##.. ..#.. ..#.. ..#.. .###.",
	['j'] = "...#. ..... ..##. ...#. ...#. #..#. .##..",
	['k'] = "#.... #.... #..#. #.#.. ###.. #..#. #...#",
	['l'] = ".##.. ..#.. ..#.. ..#.. ..#.. ..#.. ..###",
	['m'] = "..... ..... ####. #.#.# #.#.# #.#.# #.#.#",
	['n'] = "..... ..... ####. #...# #...# #...# #...#",
	['o'] = "..... ..... .###. #...# #...# #...# .###.",
	['p'] = "..... ####. #...# #...# ####. #.... #....",
	['q'] = "..... .#### #...# #...# .#### ....# ....#",
	['r'] = "..... ..... #.### ##... #.... #.... #....",
	['s'] = "..... ..... .#### #.... .###. ....# ####.",
	['t'] = ".#... .#... ####. .#... .#... .#... ..###",
	['u'] = "..... ..... #...# #...# #...# #...# .####",
	['v'] = "..... ..... #...# #...# .#.#. .#.#. ..#..",
	['w'] = "..... ..... #...# #.#.# #.#.# #.#.# .#.#.",
	['x'] = "..... ..... #...# .#.#. ..#.. .#.#. #...#",
	['y'] = "..... #...# #...# #...# .#### ....# ####.",
	['z'] = "..... ..... ##### ...#. ..#.. .#... #####",
};

/* The @n-th number, from 0 to @range - 1, of a fixed random series. */
static int pick(int series, int n, int range)
{
	unsigned int x = (n + 1) * 0x9e3779b9U + series * 0x7f4a7c15U;

	x = (x ^ x >> 16) * 0x85ebca6bU;
	x = (x ^ x >> 13) * 0xc2b2ae35U;
	return (x ^ x >> 16) % range;
}

static void box(const struct frame *f, int x, int y, int w, int h, int level)
{
	if (!f->grey)
		level = level > BRIGHT / 2 ? BRIGHT : 0;
	for (int j = y; j < y + h; j++)
		for (int i = x; i < x + w; i++)
			if (i >= 0 && i < f->width && j >= 0 && j < f->height)
				f->levels[j * f->width + i] = level;
}

static void glyph(const struct frame *f, int x, int y, int c, int sx, int sy, int level)
{
	for (int i = 0; font[c] && font[c][i]; i++)
		if (font[c][i] == '#')
			box(f, x + i % 6 * sx, y + i / 6 * sy, sx, sy, level);
}

static void print(const struct frame *f, int x, int y, const char *s, int level)
{
	for (; *s; s++, x += CELL_WIDTH)
		glyph(f, x, y, *s, 1, 1, level);
}

/* Hours, minutes and seconds across the whole width; a second a frame. */
static void clock_face(const struct frame *f, int n)
{
	int t = (12 * 60 + 34) * 60 + 25 + n;
	int dot = f->width < 128 ? 2 : 3, x = (f->width - 41 * dot) / 2;
	char digits[32];

	snprintf(digits, sizeof(digits), "%02d:%02d:%02d", t / 3600, t / 60 % 60, t % 60);
	for (const char *c = digits; *c; x += *c++ == ':' ? 3 * dot : 6 * dot)
		glyph(f, *c == ':' ? x + 1 - 2 * dot : x, (f->height - 28) / 2, *c, dot, 4, BRIGHT);
}

static void dashboard(const struct frame *f, int n)
{
	static const char *const labels[] = {
		"cpu", "temp", "mem", "ip", "disk", "net", "fan", "users", "mode", "jobs",
	};
	char values[][32] = {
		"", "", "", "192.168.1.42", "61% of 32g", "eth0 up", "auto", "2", "normal", "none",
	};
	int load = 20 + pick(1, n / 8, 45) + pick(2, n, 15), heat = 470 + load / 2;
	int bar_y = f->height - 10, inside = f->width - 4;

	snprintf(values[0], sizeof(*values), "%d%%", load);
	snprintf(values[1], sizeof(*values), "%d.%d c", heat / 10, heat % 10);
	snprintf(values[2], sizeof(*values), "%d mb", 310 + n / 4 + pick(3, n, 3));

	print(f, 0, 0, "system status", BRIGHT);
	box(f, 0, 9, f->width, 1, DIM);
	for (int i = 0, y = 12; i < COUNT(labels) && y + 10 <= bar_y; i++, y += 10) {
		print(f, 0, y, labels[i], DIM);
		print(f, 42, y, values[i], BRIGHT);
	}
	box(f, 0, bar_y, f->width, 10, DIM);
	box(f, 1, bar_y + 1, f->width - 2, 8, 0);
	box(f, 2, bar_y + 2, inside * load / 100, 6, BRIGHT);
}

static void unchanged(const struct frame *f, int n)
{
	(void)n;
	dashboard(f, 0);
}

void log_line(char *line, int columns, int n)
{
	static const char *const words[] = {
		"link", "up", "down", "sensor", "read", "ok", "retry", "started", "job", "queue",
		"empty", "packet", "from", "host", "saved", "backup", "fan", "on", "off", "sync",
		"done", "waiting", "for", "value", "user", "login", "exit", "zone", "3.3v", "87%",
	};
	int len = snprintf(line, columns + 1, "%d", 100 + n);

	for (int i = 0; i < 2 + pick(4, n, 4); i++) {
		const char *word = words[pick(5, n * 8 + i, COUNT(words))];

		if (len + 1 + (int)strlen(word) <= columns)
			len += sprintf(line + len, " %s", word);
	}
}

static void scrolled_log(const struct frame *f, int top)
{
	char line[f->width / CELL_WIDTH + 1];

	for (int i = top / CELL_HEIGHT; i * CELL_HEIGHT < top + f->height; i++) {
		log_line(line, sizeof(line) - 1, i);
		print(f, 0, i * CELL_HEIGHT - top, line, BRIGHT);
	}
}

static void scroll_8(const struct frame *f, int n)
{
	scrolled_log(f, n * CELL_HEIGHT);
}

static void scroll_1(const struct frame *f, int n)
{
	scrolled_log(f, n);
}

static int bounce(int travelled, int room)
{
	travelled %= 2 * room;
	return travelled > room ? 2 * room - travelled : travelled;
}

static void balls(const struct frame *f, int n)
{
	static const struct { int x, y, dx, dy, level; } set[] = {
		{ 5, 9, 2, 1, 15 }, { 70, 30, 3, 2, 12 }, { 150, 61, 1, 3, 9 },
	};

	for (int b = 0; b < COUNT(set); b++) {
		int x = bounce(set[b].x + set[b].dx * n, f->width - BALL);
		int y = bounce(set[b].y + set[b].dy * n, f->height - BALL);

		for (int i = 0; i < BALL * BALL; i++) {
			int u = 2 * (i % BALL) + 1 - BALL, v = 2 * (i / BALL) + 1 - BALL;

			if (u * u + v * v <= BALL * BALL)
				box(f, x + i % BALL, y + i / BALL, 1, 1, set[b].level);
		}
	}
}

/* Random values @period samples apart, eased into each other; 0 to @range - 1. */
static int wave(int series, int t, int period, int range)
{
	int from = pick(series, t / period, range), to = pick(series, t / period + 1, range);
	int k = t % period;

	return from + (to - from) * k * k * (3 * period - 2 * k) / (period * period * period);
}

/* A sensor's reading: a slow swing, a ripple and a little noise, over the plot's height. */
static int chart_y(const struct frame *f, int t)
{
	int permille = wave(6, t, 24, 800) + wave(7, t, 7, 170) + pick(8, t, 30);

	return f->height - 2 - permille * (f->height - 12) / 1000;
}

/* One new sample a frame. */
static void chart(const struct frame *f, int n)
{
	print(f, 3, 0, "pressure", DIM);
	box(f, 0, 0, 1, f->height, DIM);
	box(f, 0, f->height - 1, f->width, 1, DIM);
	for (int x = 1; x < f->width; x++) {
		int from = chart_y(f, n + x - 1), to = chart_y(f, n + x);

		do {
			from += (to > from) - (to < from);
			box(f, x, from, 1, 1, BRIGHT);
		} while (from != to);
	}
}

static void speckle(const struct frame *f, int x, int y, int w, int h, int n)
{
	for (int i = 0; i < w * h; i++)
		box(f, x + i % w, y + i / w, 1, 1, pick(9, n * w * h + i, BRIGHT + 1));
}

static void noise(const struct frame *f, int n)
{
	speckle(f, 0, 0, f->width, f->height, n);
}

static void damage(const struct frame *f, int n)
{
	dashboard(f, 0);
	speckle(f, DAMAGE_X, DAMAGE_Y, DAMAGE_SIDE, DAMAGE_SIDE, n);
}

/* A log that moves up by two rows, between a title bar and a status line that stand still. */
static void list(const struct frame *f, int n)
{
	scrolled_log(f, 2 * n);
	box(f, 0, 0, f->width, 12, BRIGHT);
	print(f, 3, 2, "messages", 0);
	box(f, 0, f->height - 10, f->width, 10, 0);
	box(f, 0, f->height - 10, f->width, 1, DIM);
	print(f, 0, f->height - 8, "eth0 up  87%  12:34", DIM);
}

/* Letters of twice the size move left by two pixels, under a heading. */
static void ticker(const struct frame *f, int n)
{
	static const char news[] = "rain by 14:30. wind 25 knots from the west. high tide at 18:05";

	print(f, 0, 0, "weather", DIM);
	for (int i = 0; news[i]; i++)
		glyph(f, 2 * (i * CELL_WIDTH - n), f->height / 2 - 7, news[i], 2, 2, BRIGHT);
}

/* Flying forwards: each star moves outwards, grows and brightens, and then starts afresh. */
static void stars(const struct frame *f, int n)
{
	for (int i = 0; i < STARS; i++) {
		int flown = pick(10, i, STAR_DEPTH) + 2 * n, z = STAR_DEPTH - flown % STAR_DEPTH;
		int star = flown / STAR_DEPTH * STARS + i, side = z < STAR_DEPTH / 3 ? 2 : 1;
		int x = (pick(11, star, 2 * STAR_DEPTH) - STAR_DEPTH) * f->width / 2 / z;
		int y = (pick(12, star, 2 * STAR_DEPTH) - STAR_DEPTH) * f->height / 2 / z;

		box(f, f->width / 2 + x, f->height / 2 + y, side, side,
		    BRIGHT - 7 * z / STAR_DEPTH);
	}
}

/* One generation of Conway's Life, on a board whose edges join. */
static void breed(bool *cells, int w, int h)
{
	bool old[h][w];

	memcpy(old, cells, sizeof(old));
	for (int y = 0; y < h; y++) {
		for (int x = 0; x < w; x++) {
			int around = -old[y][x];

			for (int i = 0; i < 9; i++)
				around += old[(y + h - 1 + i / 3) % h][(x + w - 1 + i % 3) % w];
			cells[y * w + x] = around == 3 || (around == 2 && old[y][x]);
		}
	}
}

/* Cells of 2x2 pixels, a third of them alive at first. The last board is kept, for speed. */
static void life(const struct frame *f, int n)
{
	static bool cells[FRAME_MAX_PIXELS / 4];
	static int generation, width, height;
	int w = f->width / 2, h = f->height / 2;

	if (n < generation || w != width || h != height) {
		for (int i = 0; i < w * h; i++)
			cells[i] = !pick(13, i, 3);
		generation = 0;
		width = w;
		height = h;
	}
	for (; generation < n; generation++)
		breed(cells, w, h);
	for (int i = 0; i < w * h; i++)
		box(f, i % w * 2, i / w * 2, 2, 2, cells[i] * BRIGHT);
}

/* Soft shapes drift past each other. Floyd and Steinberg's dither fits them to the glass. */
static void video(const struct frame *f, int n)
{
	int step = f->grey ? 17 : 255, errors[2][f->width + 2];

	memset(errors, 0, sizeof(errors));
	for (int y = 0; y < f->height; y++) {
		int *here = errors[y % 2] + 1, *below = errors[!(y % 2)] + 1;
		int bend = wave(14, y + n, 40, 48);

		memset(below - 1, 0, sizeof(*errors));
		for (int x = 0; x < f->width; x++) {
			int light = wave(15, x + bend + n, 32, 256) + wave(16, x / 2 + y, 24, 256);
			int wanted = light - 128, shown, error;

			wanted += here[x] / 16;
			if (wanted < 0 || wanted > 255)
				wanted = wanted < 0 ? 0 : 255;
			shown = (wanted + step / 2) / step * step;
			error = wanted - shown;
			here[x + 1] += 7 * error;
			below[x - 1] += 3 * error;
			below[x] += 5 * error;
			below[x + 1] += error;
			f->levels[y * f->width + x] = shown / 17;
		}
	}
}

/* Each finds the start line where the one before left it, unless it follows a black frame. */
const struct workload workloads[] = {
	{ .name = "unchanged", .draw = unchanged },
	{ .name = "clock", .draw = clock_face },
	{ .name = "status", .draw = dashboard },
	{ .name = "scroll-8", .draw = scroll_8 },
	{ .name = "scroll-1", .draw = scroll_1 },
	{ .name = "balls", .draw = balls },
	{ .name = "chart", .draw = chart },
	{ .name = "noise", .draw = noise },
	{ .name = "damage", .draw = damage, .after_black = true, .clipped = true },
	{ .name = "list", .draw = list, .after_black = true },
	{ .name = "ticker", .draw = ticker, .after_black = true },
	{ .name = "stars", .draw = stars, .after_black = true },
	{ .name = "life", .draw = life, .after_black = true },
	{ .name = "video", .draw = video, .after_black = true },
	{ .name = "damage-scrolled", .draw = damage, .after_black = true, .after_rows = 28,
	  .clipped = true },
	{}
};

const struct workload *workload_named(const char *name)
{
	const struct workload *w = workloads;

	while (strcmp(w->name, name))
		w++;
	return w;
}

void frame_draw(const struct frame *f, const struct workload *w, int n)
{
	memset(f->levels, 0, f->width * f->height);
	w->draw(f, n);
}
