// SPDX-License-Identifier: GPL-2.0
/* The record of broken rules. */

#include <linux/kernel.h>

#include "rules.h"

const char *const sim_rule_names[RULE_COUNT] = {
	[RULE_OPCODE] = "opcode",
	[RULE_ARGUMENT] = "argument",
	[RULE_SHORT_COMMAND] = "short-command",
	[RULE_UNMODELLED] = "unmodelled",
	[RULE_GUARDED] = "guarded",
	[RULE_WRONG_MODE] = "wrong-mode",
	[RULE_POINTER] = "pointer",
	[RULE_RAM_CLOSED] = "ram-closed",
	[RULE_SNOW] = "snow",
	[RULE_SEGMENTS] = "segments",
	[RULE_NO_POWER] = "no-power",
	[RULE_IN_RESET] = "in-reset",
	[RULE_BACK_POWER] = "back-power",
	[RULE_RESET_PULSE] = "reset-pulse",
	[RULE_EARLY_COMMAND] = "early-command",
	[RULE_RAIL_ORDER] = "rail-order",
	[RULE_NO_VCC] = "no-vcc",
	[RULE_PUMP] = "pump",
	[RULE_CUT_WHILE_ON] = "cut-while-on",
	[RULE_DISCHARGE] = "discharge",
	[RULE_FRAMING] = "framing",
	[RULE_READ] = "read",
	[RULE_I2C_CLOCK] = "i2c-clock",
	[RULE_SPI_CLOCK] = "spi-clock",
	[RULE_SPI_MODE] = "spi-mode",
	[RULE_TOO_LONG] = "too-long",
	[RULE_DMA] = "dma",
	[RULE_ASLEEP] = "asleep",
	[RULE_AFTER_SHUTDOWN] = "after-shutdown",
};

/*
 * @depends is the state that decides whether the rule is broken. If a fault
 * has disturbed any of it, the breach is excused. Returns whether it was.
 */
bool sim_break(struct sim_glass *g, enum sim_rule rule, u64 depends, const char *fmt, ...)
{
	bool excused = depends == SIM_EXCUSED || g->disturbed & depends;
	struct sim_breach *breach = excused ? &g->excused[rule] : &g->broken[rule];
	va_list args;

	if (g->injecting)
		return true;
	if (breach->count++)
		return excused;

	va_start(args, fmt);
	vsnprintf(breach->detail, sizeof(breach->detail), fmt, args);
	va_end(args);
	if (!excused)
		pr_info("ssd13xx-sim: %s: broke %s: %s\n",
			g->name, sim_rule_names[rule], breach->detail);
	return excused;
}
