// SPDX-License-Identifier: GPL-2.0
/* The commands that a test writes to a glass's "control" file. */

#include <linux/kstrtox.h>
#include <linux/string.h>

#include "../core/faults.h"
#include "../core/parser.h"
#include "../core/power.h"
#include "../core/ram.h"
#include "../core/watch.h"
#include "control.h"
#include "glass.h"

#define MAX_NUMBERS	3

struct request {
	char **words;			/* after the command, up to a NULL */
	enum sim_line line;		/* the first word, if the command takes a line */
	long long n[MAX_NUMBERS];	/* the numbers after that; 1 where left out */
};

#define CONTROL(name)	static int name(struct sim_glass *g, const struct request *r)

CONTROL(clear_rules)
{
	memset(g->broken, 0, sizeof(g->broken));
	memset(g->excused, 0, sizeof(g->excused));
	return 0;
}

CONTROL(clear_counters)
{
	g->count = (struct sim_counters){};
	return 0;
}

CONTROL(cut)
{
	g->faults.skip = r->n[0];
	g->faults.at = r->n[1];
	g->faults.count = r->n[2];
	g->faults.silent = false;
	return 0;
}

CONTROL(lose)
{
	cut(g, r);
	g->faults.silent = true;
	return 0;
}

CONTROL(fail_regulator)
{
	if (r->line < L_LOGIC || !g->wiring.wired[r->line])
		return -ENODEV;
	g->faults.line_count[r->line] = r->n[0];
	return 0;
}

CONTROL(fail_gpio)
{
	if (r->line > L_DC || r->n[0] <= 0 || r->n[0] > MAX_ERRNO)
		return -EINVAL;
	g->faults.line_errno[r->line] = r->n[0];
	g->faults.line_count[r->line] = r->n[1];
	return 0;
}

CONTROL(fail_pwm)
{
	g->faults.pwm_count = r->n[0];
	return 0;
}

CONTROL(misread)
{
	g->faults.misread_count = r->n[0];
	return 0;
}

CONTROL(stuck)
{
	g->faults.stuck = r->n[0];
	return 0;
}

CONTROL(bus_errno)
{
	if (r->n[0] < 0 || r->n[0] > MAX_ERRNO)
		return -EINVAL;
	g->faults.bus_errno = r->n[0];
	return 0;
}

CONTROL(watch)
{
	sim_watch_start(g);
	return 0;
}

CONTROL(heal)
{
	g->faults = (struct sim_faults){};
	return 0;
}

CONTROL(unplug)
{
	sim_plug(g, false);
	return 0;
}

CONTROL(plug)
{
	sim_plug(g, true);
	return 0;
}

CONTROL(noise_registers)
{
	g->seed = r->n[0];
	if (g->power.logic && !sim_in_reset(g))
		sim_noise_registers(g);
	return 0;
}

CONTROL(noise_ram)
{
	g->seed = r->n[0];
	sim_ram_scramble(g, true);
	return 0;
}

CONTROL(noise_reset)
{
	sim_noise_reset(g);
	return 0;
}

CONTROL(leftover)
{
	return r->words[0] ? sim_leftover(g, r->words[0]) : -EINVAL;
}

CONTROL(power_cycle)
{
	sim_cold_start(g);
	return 0;
}

CONTROL(suspend_cuts_power)
{
	g->power.cut_in_sleep = r->n[0];
	return 0;
}

CONTROL(linger)
{
	g->linger_ms = r->n[0];
	return 0;
}

CONTROL(instant)
{
	g->instant = r->n[0];
	return 0;
}

static int send(struct sim_glass *g, bool data, char **words)
{
	u8 byte;

	if (!sim_listens(g))
		return 0;

	for (; *words; words++) {
		if (kstrtou8(*words, 16, &byte))
			return -EINVAL;
		sim_byte(g, data, byte);
	}
	return 0;
}

CONTROL(send_command)
{
	return send(g, false, r->words);
}

CONTROL(send_data)
{
	return send(g, true, r->words);
}

CONTROL(drive_line)
{
	sim_set_line(g, r->line, r->n[0]);
	return 0;
}

static const struct control {
	const char *name;
	int (*run)(struct sim_glass *g, const struct request *r);
	u8 min, max;		/* numbers */
	bool line;		/* a line's name comes before them */
	bool words;		/* it parses its own arguments */
	bool injects;		/* what it changes is a fault's doing */
	int (*prepare)(struct sim_glass *g);	/* before the lock is taken */
} controls[] = {
	{ "clear-rules", clear_rules },
	{ "clear-counters", clear_counters },
	{ "cut", cut, 2, 3 },
	{ "lose", lose, 2, 2 },
	{ "fail-regulator", fail_regulator, 0, 1, .line = true },
	{ "fail-gpio", fail_gpio, 1, 2, .line = true },
	{ "fail-pwm", fail_pwm, 0, 1 },
	{ "misread", misread, 0, 1 },
	{ "stuck", stuck, 1, 1 },
	{ "bus-errno", bus_errno, 1, 1 },
	{ "watch", watch, .prepare = sim_watch_alloc },
	{ "heal", heal },
	{ "unplug", unplug, .injects = true },
	{ "plug", plug, .injects = true },
	{ "noise-registers", noise_registers, 1, 1, .injects = true },
	{ "noise-ram", noise_ram, 1, 1, .injects = true },
	{ "noise-reset", noise_reset, .injects = true },
	{ "leftover", leftover, .words = true, .injects = true },
	{ "power-cycle", power_cycle },
	{ "suspend-cuts-power", suspend_cuts_power, 1, 1 },
	{ "linger", linger, 1, 1 },
	{ "instant", instant, 1, 1 },
	{ "command", send_command, .words = true },
	{ "data", send_data, .words = true },
	{ "line", drive_line, 1, 1, .line = true },
};

static int parse(const struct control *c, struct request *r)
{
	char **word = r->words;
	int n;

	if (c->words)
		return 0;
	if (c->line) {
		n = *word ? match_string(sim_line_names, L_COUNT, *word++) : -EINVAL;
		if (n < 0)
			return n;
		r->line = n;
	}
	for (n = 0; word[n]; n++)
		if (n == c->max || kstrtoll(word[n], 10, &r->n[n]))
			return -EINVAL;
	return n < c->min ? -EINVAL : 0;
}

int sim_control(struct sim_glass *g, char **argv)
{
	struct request r = { .words = argv + 1, .n = { 1, 1, 1 } };
	int ret;

	for (const struct control *c = controls; c < controls + ARRAY_SIZE(controls); c++) {
		if (!argv[0] || strcmp(c->name, argv[0]) || parse(c, &r))
			continue;

		ret = c->prepare ? c->prepare(g) : 0;
		if (ret)
			return ret;

		guard(glass)(g);
		g->injecting = c->injects;
		ret = c->run(g, &r);
		g->injecting = false;
		return ret;
	}
	return -EINVAL;
}
