// SPDX-License-Identifier: GPL-2.0
/* Display RAM. Column remaps act as it is written, so it is in the order of the outputs. */

#include "ram.h"
#include "rules.h"
#include "scan.h"
#include "watch.h"

/* The cells that one column address fills: a block of rows and SEGs. */
struct block {
	unsigned int row, rows, seg, segs;
	u8 levels[8];	/* in the order of RAM */
};

/* A counter through a mixer, so that neighbouring seeds give unrelated noise. */
u8 sim_random(struct sim_glass *g)
{
	u32 x = g->seed += 0x9e3779b9;

	x = (x ^ x >> 16) * 0x85ebca6b;
	x = (x ^ x >> 13) * 0xc2b2ae35;
	return x >> 24;
}

void sim_ram_scramble(struct sim_glass *g, bool by_fault)
{
	u8 why = by_fault || g->injecting ? SIM_LOST : SIM_UNWRITTEN;
	u8 *end = sim_cell(g, g->chip->coms, 0), max = sim_max_level(g->chip);

	for (u8 *cell = g->ram; cell < end; cell++)
		*cell = (sim_random(g) & max) | why;
	g->scrambles++;
}

unsigned int sim_column_bytes(const struct sim_glass *g)
{
	if (g->chip->layout == SIM_RGB)
		return g->reg[R_PIXEL_BYTES];
	return g->chip->layout == SIM_QUADS ? 2 : 1;
}

/* @count levels of @bits each, from the lowest bits up, or the other way round. */
static void unpack(u8 *levels, u32 bytes, int count, int bits, bool reverse)
{
	for (int i = 0; i < count; i++)
		levels[reverse ? count - 1 - i : i] = bytes >> i * bits & (BIT(bits) - 1);
}

/* The SSD1331 widens the colours of its one-byte mode with copies of their top bit. */
static u8 widen(u8 value, int from, int to)
{
	u8 fill = value >> (from - 1) ? BIT(to - from) - 1 : 0;

	return value << (to - from) | fill;
}

/* Colour C is sent first. Where A and C have five bits, they show the even levels. */
static void unpack_colours(const struct sim_glass *g, u8 *levels, u32 bytes)
{
	u8 a, b, c;

	switch (g->reg[R_PIXEL_BYTES]) {
	case 1:
		c = widen(bytes >> 5 & 7, 3, 5) << 1;
		b = widen(bytes >> 2 & 7, 3, 6);
		a = widen(bytes & 3, 2, 5) << 1;
		break;
	case 2:
		c = (bytes >> 11 & 0x1f) << 1;
		b = bytes >> 5 & 0x3f;
		a = (bytes & 0x1f) << 1;
		break;
	default:
		c = bytes >> 16 & g->chip->outer_colour_bits;
		b = bytes >> 8 & 0x3f;
		a = bytes & g->chip->outer_colour_bits;
		break;
	}
	levels[0] = g->reg[R_BGR] ? c : a;
	levels[1] = b;
	levels[2] = g->reg[R_BGR] ? a : c;
}

static struct block decode(const struct sim_glass *g, unsigned int col, unsigned int row, u32 bytes)
{
	const struct sim_chip *chip = g->chip;
	bool remap = g->reg[R_REMAP], nibbles = g->reg[R_NIBBLE];
	struct block b = { .row = row, .rows = 1, .segs = 1 };

	switch (chip->layout) {
	case SIM_PAGES:
		b.row = 8 * row;
		b.rows = 8;
		unpack(b.levels, bytes, 8, 1, false);
		break;
	case SIM_PAGES_ACROSS:
		b.row = col;
		col = row;
		b.segs = 8;
		unpack(b.levels, bytes, 8, 1, remap);
		break;
	case SIM_PAIRS:
		/* The column remap moves whole bytes and keeps their nibbles in order. */
		b.segs = 2;
		unpack(b.levels, bytes, 2, 4, nibbles);
		break;
	case SIM_QUADS:
		b.segs = 4;
		unpack(b.levels, bytes, 4, 4, nibbles != remap);
		break;
	case SIM_RGB:
		unpack_colours(g, b.levels, bytes);
		break;
	}
	b.seg = remap ? chip->segs - (col + 1) * b.segs : col * b.segs;
	return b;
}

/* Returns whether a level changed. */
static bool put(u8 *cells, const u8 *levels, unsigned int count)
{
	bool changed = false;

	for (unsigned int i = 0; i < count; i++) {
		changed |= (cells[i] & SIM_LEVEL) != levels[i];
		cells[i] = levels[i];
	}
	return changed;
}

static void check_segments(struct sim_glass *g, const struct block *b)
{
	for (unsigned int i = 0; i < b->segs; i += 2)
		if (b->levels[i] != b->levels[i + 1] &&
		    sim_scan(g)->place[b->seg + i] != SIM_NO_PLACE)
			sim_break(g, RULE_SEGMENTS, R(PARSER), "levels %u and %u in one pixel",
				  b->levels[i], b->levels[i + 1]);
}

/* @bytes has those of one column, the last lowest. */
void sim_ram_store(struct sim_glass *g, unsigned int col, unsigned int row, u32 bytes)
{
	const struct sim_scan *scan = sim_scan(g);
	struct block b = decode(g, col, row, bytes);
	unsigned int cells = b.segs * sim_channels(g->chip);
	bool changed = false, shown = false;

	for (unsigned int i = 0; i < b.rows && b.row + i < sim_ram_rows(g); i++) {
		shown |= scan->first_line[b.row + i] != SIM_NO_LINE;
		if (!put(sim_cell(g, b.row + i, b.seg), b.levels + i * cells, cells))
			continue;
		changed = true;
		for (unsigned int seg = b.seg; seg < b.seg + b.segs; seg++)
			sim_watch_cell(g, b.row + i, seg);
	}

	if (g->wiring.double_segments)
		check_segments(g, &b);
	g->count.ram_changes += changed;
	if (scan->place[b.seg] == SIM_NO_PLACE && scan->place[b.seg + b.segs - 1] == SIM_NO_PLACE)
		g->count.off_glass_bytes += sim_column_bytes(g);
	if (!shown)
		g->count.hidden_bytes += sim_column_bytes(g);
}
