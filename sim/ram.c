// SPDX-License-Identifier: GPL-2.0
/* Display RAM and its pointer. Pixels are stored by the SEG pin that they feed. */

#include "sim.h"

void sim_ram_scramble(struct sim_glass *g, bool hidden)
{
	u8 why = hidden || g->meddling ? SIM_LOST : SIM_UNWRITTEN;
	unsigned int max = sim_max_level(g);

	for (unsigned int i = 0; i < g->chip->coms * g->chip->segs; i++)
		g->ram[i] = (sim_random(g) & max) | why;
	g->scrambles++;
}

static unsigned int get_col(const struct sim_glass *g)
{
	return g->reg[R_COL_HIGH] << 4 | g->reg[R_COL_LOW];
}

static void move_col(struct sim_glass *g, u8 col)
{
	g->reg[R_COL_HIGH] = col >> 4;
	g->reg[R_COL_LOW] = col & 0x0f;
}

/* First and last column, or row. */
SIM_HANDLER(sim_window)
{
	u8 last = b[2] & c->mask;

	if (c->sets == R_COLS) {
		sim_set(g, R_COL_FIRST, value);
		sim_set(g, R_COL_LAST, last);
		sim_set(g, R_COL_HIGH, value >> 4);
		sim_set(g, R_COL_LOW, value & 0x0f);
	} else {
		sim_set(g, R_ROW_FIRST, value);
		sim_set(g, R_ROW_LAST, last);
		sim_set(g, R_ROW, value);
	}

	if (g->reg[R_MODE] == SIM_PAGE || (g->chip->layout == SIM_PAGES && g->unknown & R(MODE)))
		sim_spoil(g, c->sets, sim_break(g, RULE_WRONG_MODE, R(MODE) | R(PARSER),
						"%02X in page mode", b[0]));
	else if (value > last || last > c->max)
		sim_spoil(g, c->sets, sim_break(g, RULE_ARGUMENT, R(PARSER), "%*ph", 3, b));
}

/* Returns whether the pixel changed. */
static bool put(struct sim_glass *g, unsigned int com, unsigned int seg, u8 level)
{
	u8 *cell = &g->ram[com * g->chip->segs + seg];
	bool changed = (*cell & SIM_LEVEL) != level;

	if (com >= sim_ram_rows(g))
		return false;
	*cell = level;
	if (changed)
		sim_watch_cell(g, com, seg);
	return changed;
}

static bool any_row_shown(struct sim_glass *g, unsigned int first, unsigned int count)
{
	for (unsigned int row = first; row < min(first + count, sim_ram_rows(g)); row++)
		if (sim_row_on_glass(g, row))
			return true;
	return false;
}

static void store(struct sim_glass *g, unsigned int col, unsigned int row, u8 byte)
{
	const struct sim_chip *chip = g->chip;
	unsigned int mirror = g->reg[R_REMAP] ? chip->segs - 1 : 0;
	unsigned int swap = g->reg[R_NIBBLE], seg = 0, i;
	unsigned int bytes = chip->layout == SIM_QUADS ? 2 : 1;
	u16 quad = g->parser.first_half << 8 | byte;
	bool changed = false;

	switch (chip->layout) {
	case SIM_PAGES:
		seg = mirror ? mirror - col : col;
		for (i = 0; i < 8 && 8 * row + i < chip->coms; i++)
			changed |= put(g, 8 * row + i, seg, byte >> i & 1);
		break;
	case SIM_PAGES_ACROSS:
		for (i = 0; i < 8; i++) {
			seg = (8 * row + i) ^ mirror;
			changed |= put(g, col, seg, byte >> i & 1);
		}
		break;
	case SIM_PAIRS:
		/* The column remap moves whole bytes and keeps their nibbles in order. */
		seg = 2 * (mirror ? chip->cols - 1 - col : col);
		changed |= put(g, row, seg + swap, byte & 0x0f);
		changed |= put(g, row, seg + !swap, byte >> 4);
		break;
	case SIM_QUADS:
		for (i = 0; i < 4; i++) {
			seg = 4 * col + (swap ? 3 - i : i);
			seg = mirror ? mirror - seg : seg;
			changed |= put(g, row, seg, quad >> 4 * i & 0x0f);
		}
		break;
	}
	g->count.ram_changes += changed;
	if (!sim_seg_on_glass(g, seg))
		g->count.off_glass_bytes += bytes;
	if (chip->layout == SIM_PAGES ? !any_row_shown(g, 8 * row, 8) :
	    !any_row_shown(g, chip->layout == SIM_PAGES_ACROSS ? col : row, 1))
		g->count.hidden_bytes += bytes;
}

/* These return whether the pointer wrapped. */
static bool next_col(struct sim_glass *g)
{
	bool wrap = get_col(g) == g->reg[R_COL_LAST];

	move_col(g, wrap ? g->reg[R_COL_FIRST] : get_col(g) + 1);
	return wrap;
}

static bool next_row(struct sim_glass *g)
{
	bool wrap = g->reg[R_ROW] == g->reg[R_ROW_LAST];

	g->reg[R_ROW] = wrap ? g->reg[R_ROW_FIRST] : g->reg[R_ROW] + 1;
	return wrap;
}

static void advance(struct sim_glass *g)
{
	switch (g->reg[R_MODE]) {
	case SIM_HORIZONTAL:
		if (next_col(g))
			next_row(g);
		break;
	case SIM_VERTICAL:
		if (next_row(g))
			next_col(g);
		break;
	case SIM_PAGE:
		/* The manuals do not say whether the column window applies here. */
		if ((next_col(g) && !g->chip->page_wraps) || g->unknown & R(COL_LAST))
			sim_spoil(g, R_COL, false);
		break;
	case SIM_COLUMN:
		next_row(g);
		break;
	}
}

static bool ram_open(struct sim_glass *g)
{
	bool excused;

	if (g->reg[R_SCROLL])
		excused = sim_break(g, RULE_RAM_CLOSED, R(SCROLL), "data while scrolling");
	else if (g->chip->reset[R_VDD] && !g->reg[R_VDD])
		excused = sim_break(g, RULE_RAM_CLOSED, R(VDD), "data with the VDD regulator off");
	else if (g->chip->args_are_data && !g->parser.writing)
		excused = sim_break(g, RULE_RAM_CLOSED, R(PARSER) | R(LOCK), "data with no 5C");
	else
		return true;

	sim_spoil(g, R_POINTER, excused);
	return false;
}

static void start_run(struct sim_glass *g)
{
	u64 whole = g->reg[R_MODE] >= SIM_PAGE ? R_POINTER : R_COLS | R_ROWS;

	if ((g->address & whole) != whole)
		g->count.partial_addresses++;
	g->address = 0;
	g->parser.in_run = true;
}

void sim_ram_write(struct sim_glass *g, u8 byte)
{
	const struct sim_chip *chip = g->chip;
	unsigned int col = get_col(g), row = g->reg[R_ROW];
	u64 needs = R(MODE) | R_POINTER | R(REMAP) | R(NIBBLE);
	struct sim_parser *p = &g->parser;
	bool inside;

	if (!ram_open(g))
		return;

	if (!p->in_run)
		start_run(g);
	g->count.data_bytes++;
	if (chip->layout == SIM_QUADS) {
		p->half = !p->half;
		if (p->half) {
			p->first_half = byte;
			return;
		}
	}

	needs |= g->reg[R_MODE] == SIM_PAGE ? 0 : R_ADDRESSING;
	/* The pointer now strays from where the driver believes it is. */
	if (g->hidden & (needs | R(COL_LAST) | R(PARSER)))
		g->hidden |= R_POINTER;

	/* Once that is reported, carry on with what the registers last held. */
	inside = col < chip->cols && row < chip->rows;
	if (g->unknown & needs || !inside)
		sim_break(g, RULE_POINTER, R_POINTER, "data with no defined %s",
			  g->unknown & R(ROW) ? "row" : "column");
	if (inside)
		store(g, col, row, byte);
	advance(g);
}
