// SPDX-License-Identifier: GPL-2.0
/* From bytes to commands. */

#include <linux/string.h>

#include "sim.h"

/* Walks all of a chip's tables, starting from NULL. */
const struct sim_command *sim_next_command(const struct sim_chip *chip,
					   const struct sim_command *after)
{
	const struct sim_command *const *table = chip->commands;
	const struct sim_command *c;

	if (!after)
		return *table;
	if (after[1].run)
		return after + 1;

	for (; *table; table++)
		for (c = *table; c->run; c++)
			if (c == after)
				return table[1];
	return NULL;
}

static const struct sim_command *find_command(const struct sim_chip *chip, u8 opcode)
{
	const struct sim_command *c = NULL;

	while ((c = sim_next_command(chip, c)))
		if (opcode >= c->first && opcode <= max(c->first, c->last))
			break;
	return c;
}

/* An illegal value is reported, then taken as it is. */
void sim_run(struct sim_glass *g, const struct sim_command *c, const u8 *bytes)
{
	u8 value = c->args ? bytes[1] & c->mask : bytes[0] - c->first;

	if (c->args && (value < c->min || value > c->max ||
			(c->choices && !memchr(c->choices, value, c->n_choices))))
		sim_break(g, RULE_ARGUMENT, R(PARSER) | (g->reg[R_LOCK] ? R(LOCK) : 0),
			  "%02X %02X", bytes[0], bytes[1]);
	c->run(g, c, bytes, value);
	sim_update_light(g);
}

/* The command never got the arguments that were meant for it. */
static void abandon(struct sim_glass *g)
{
	sim_spoil(g, g->parser.command->sets, false);
	g->parser.command = NULL;
	g->parser.cut = false;
}

static void argument(struct sim_glass *g, u8 byte)
{
	struct sim_parser *p = &g->parser;
	const struct sim_command *c = p->command;

	p->bytes[p->have++] = byte;
	if (p->have <= c->args)
		return;

	if (p->cut) {
		abandon(g);
	} else {
		p->command = NULL;
		g->address |= c->sets;
		sim_run(g, c, p->bytes);
	}
}

/* Ignoring bytes is what the lock is for, but the driver may not know of it. */
static bool locked_out(struct sim_glass *g, const struct sim_command *c)
{
	if (!g->reg[R_LOCK] && !(g->unknown & R(LOCK)))
		return false;
	if (c && c->run == sim_lock)
		return false;
	if (g->hidden & R(LOCK))
		g->hidden |= c ? c->sets : R_POINTER;
	return true;
}

static void opcode(struct sim_glass *g, u8 byte)
{
	const struct sim_command *c = find_command(g->chip, byte);
	struct sim_parser *p = &g->parser;

	if (p->half)
		sim_spoil(g, R_POINTER,
			  !p->cut && sim_break(g, RULE_SHORT_COMMAND, R(PARSER) | R(LOCK),
					       "%02X after half a column", byte));
	*p = (struct sim_parser){};
	__set_bit(byte, g->count.opcodes);

	if (locked_out(g, c))
		return;
	if (!c) {
		g->count.unknown_opcodes++;
		if (!g->chip->skips_unknown)
			sim_break(g, RULE_OPCODE, R(PARSER), "%02X", byte);
		return;
	}
	p->command = c;
	argument(g, byte);
}

void sim_byte(struct sim_glass *g, bool data, u8 byte)
{
	struct sim_parser *p = &g->parser;

	if (p->command && data == g->chip->args_are_data) {
		argument(g, byte);
		return;
	}
	if (p->command) {
		bool excused = false;

		/* Where arguments are data, a new opcode is the only way out of a cut. */
		if (data || !p->cut)
			excused = sim_break(g, RULE_SHORT_COMMAND, R(PARSER) | R(LOCK),
					    "%02X got %u of %u arguments",
					    p->bytes[0], p->have - 1, p->command->args);
		sim_spoil(g, p->command->sets, excused);
		abandon(g);
	}

	if (!data)
		opcode(g, byte);
	else if (!locked_out(g, NULL))
		sim_ram_write(g, byte);
}
