// SPDX-License-Identifier: GPL-2.0
/* Supplies and RES#, with the order and the waits that the manuals ask. */

#include "light.h"
#include "picture.h"
#include "power.h"
#include "ram.h"
#include "registers.h"
#include "rules.h"

/* If a fault disturbed one of these, a power-down command may not have reached the chip. */
#define R_UNHEARD	(R(BUS) | R(LOCK) | R(PARSER))

const char *const sim_line_names[L_COUNT] = { "reset", "dc", "logic", "vbat", "vcc", "module" };

static bool line_off(const struct sim_glass *g, enum sim_line line)
{
	return g->wiring.wired[line] && !g->power.line[line];
}

static enum sim_line high_rail(const struct sim_glass *g)
{
	return g->wiring.external_vcc ? L_VCC : L_VBAT;
}

static bool rail_on(const struct sim_glass *g, enum sim_line rail)
{
	const struct sim_power *p = &g->power;

	return !p->unplugged && !(p->asleep && p->cut_in_sleep) &&
	       !line_off(g, L_MODULE) && !line_off(g, rail);
}

/* A glass takes VCC or VBAT; the other is never present. */
bool sim_has_rail(const struct sim_glass *g, enum sim_line rail)
{
	return rail == high_rail(g) && g->power.high;
}

bool sim_in_reset(const struct sim_glass *g)
{
	return line_off(g, L_RESET);
}

static void check_display_on(struct sim_glass *g)
{
	u8 flags = sim_visible_flags(g);

	if (!g->power.high)
		sim_break(g, RULE_NO_VCC, R(PARSER), "display on without %s",
			  sim_line_names[high_rail(g)]);
	else if (sim_within(g, g->power.high_at, g->chip->timing->vcc_settle_us))
		sim_break(g, RULE_NO_VCC, R(AGE) | R(PARSER), "display on before %s settled",
			  sim_line_names[high_rail(g)]);

	if (g->reg[R_PUMP] == g->wiring.external_vcc)
		sim_break(g, RULE_PUMP, R(PUMP) | R(PARSER), "display on with the converter %s",
			  g->reg[R_PUMP] ? "on, on external VCC" : "off");

	if (g->chip->check)
		g->chip->check(g);

	if (flags & SIM_UNWRITTEN)
		sim_break(g, RULE_SNOW, R(ON) | R(PARSER) | R_SCAN,
			  "display on over unwritten RAM");
	else if (flags & SIM_LOST)
		sim_break(g, RULE_SNOW, SIM_EXCUSED, "display on over RAM lost to a fault");
}

void sim_set_display(struct sim_glass *g, bool on)
{
	if (on && !g->reg[R_ON])
		check_display_on(g);
	sim_set(g, R_ON, on);
	if (g->injecting)
		return;

	if (on)
		g->power.display_on_at = g->now;
	g->disturbed &= ~R(BUS);
}

static void check_back_power(struct sim_glass *g, enum sim_line line)
{
	if (!g->power.logic && !g->power.unplugged && g->wiring.wired[line] && g->power.line[line])
		sim_break(g, RULE_BACK_POWER, 0, "%s is high with the logic supply off",
			  sim_line_names[line]);
}

static void check_supply_off(struct sim_glass *g, enum sim_line rail)
{
	if (g->reg[R_ON])
		sim_break(g, RULE_CUT_WHILE_ON, R(ON) | R_UNHEARD, "%s off with the display on",
			  sim_line_names[rail]);
	/* A converter that reset enables stops with the display, so it need not be disabled. */
	else if (g->reg[R_PUMP] && !g->chip->reset[R_PUMP] && g->power.pumped)
		sim_break(g, RULE_PUMP, R(PUMP) | R_UNHEARD, "%s off with the pump enabled",
			  sim_line_names[rail]);
}

static bool discharging(const struct sim_glass *g)
{
	return sim_within(g, g->power.discharge_at, g->chip->timing->discharge_us);
}

static bool ready_for_vcc(const struct sim_glass *g)
{
	const struct sim_timing *t = g->chip->timing;

	if (!g->wiring.wired[L_RESET])
		return true;
	if (t->vcc_after_reset && sim_in_reset(g))
		return false;
	return g->power.reset_at && !sim_within(g, g->power.reset_at, t->reset_us);
}

static void high_changed(struct sim_glass *g)
{
	struct sim_power *p = &g->power;
	enum sim_line rail = high_rail(g);

	if (p->high)
		p->high_at = g->now;
	if (!g->wiring.wired[rail])
		return;

	if (p->high && !rail_on(g, L_LOGIC)) {
		sim_break(g, RULE_RAIL_ORDER, 0, "%s on before logic", sim_line_names[rail]);
	} else if (p->high && rail == L_VCC && !ready_for_vcc(g)) {
		sim_break(g, RULE_RAIL_ORDER, R(AGE), "vcc on before the reset took");
	} else if (!p->high && p->logic) {
		check_supply_off(g, rail);
		if (rail == L_VCC || (p->pumped && !g->chip->vbat_outlasts_pump))
			p->discharge_at = g->now;
		else if (discharging(g))
			sim_break(g, RULE_DISCHARGE, R(AGE) | R_UNHEARD,
				  "vbat off %lld ms after the pump",
				  ktime_ms_delta(g->now, p->discharge_at));
	}
}

static void logic_on(struct sim_glass *g)
{
	struct sim_power *p = &g->power;

	g->count.power_ups++;
	g->disturbed = 0;
	sim_reset(g);
	sim_ram_scramble(g, false);
	p->logic_at = g->now;
	p->deaf_until = ktime_add_ms(g->now, g->wiring.slow_reset_ms);
	p->discharge_at = SIM_LONG_AGO;
	p->pumped = false;
	/* If RES# is low already, its pulse starts once the chip's logic is ready. */
	p->reset_at = sim_in_reset(g) ? ktime_add_us(g->now, g->chip->timing->reset_after_us) : 0;
}

static void logic_off(struct sim_glass *g)
{
	struct sim_power *p = &g->power;

	check_supply_off(g, L_LOGIC);
	if (p->high && g->wiring.wired[high_rail(g)])
		sim_break(g, RULE_RAIL_ORDER, 0, "logic off before %s",
			  sim_line_names[high_rail(g)]);
	else if (discharging(g))
		sim_break(g, RULE_DISCHARGE, R(AGE), "logic off %lld ms after the panel voltage",
			  ktime_ms_delta(g->now, p->discharge_at));
	check_back_power(g, L_RESET);
	check_back_power(g, L_DC);
	sim_reset(g);
}

void sim_update_rails(struct sim_glass *g)
{
	struct sim_power *p = &g->power;

	if (p->high != rail_on(g, high_rail(g))) {
		p->high = !p->high;
		high_changed(g);
	}
	if (p->logic != rail_on(g, L_LOGIC)) {
		p->logic = !p->logic;
		if (p->logic)
			logic_on(g);
		else
			logic_off(g);
	}
	sim_update_light(g);
}

/* A fresh chip whose supplies, where they are on, have been so for long. */
void sim_cold_start(struct sim_glass *g)
{
	struct sim_power *p = &g->power;

	g->injecting = true;
	sim_update_rails(g);
	g->injecting = false;
	if (p->logic)
		logic_on(g);
	p->logic_at = SIM_LONG_AGO;
	p->high_at = SIM_LONG_AGO;
	p->reset_at = SIM_LONG_AGO;
	p->deaf_until = SIM_LONG_AGO;
	g->watch.on = false;
	g->has_first = false;
}

static void reset_changed(struct sim_glass *g)
{
	const struct sim_timing *t = g->chip->timing;
	struct sim_power *p = &g->power;

	p->deaf_until = ktime_add_ms(g->now, g->wiring.slow_reset_ms);
	if (sim_in_reset(g)) {
		g->count.resets++;
		p->reset_at = max(g->now, ktime_add_us(p->logic_at, t->reset_after_us));
		sim_reset(g);
	} else if (sim_within(g, p->reset_at, t->reset_us)) {
		sim_break(g, RULE_RESET_PULSE, R(AGE), "RES# rose %lld us early",
			  t->reset_us - ktime_us_delta(g->now, p->reset_at));
	}
}

void sim_set_line(struct sim_glass *g, enum sim_line line, bool level)
{
	if (g->power.line[line] == level)
		return;
	g->power.line[line] = level;

	if (line == L_DC) {
		g->count.dc_changes++;
		g->dc_moved = true;
	} else if (line == L_RESET && g->wiring.wired[line] && g->power.logic) {
		reset_changed(g);
	}

	if (line <= L_DC)
		check_back_power(g, line);
	else
		sim_update_rails(g);
}

/* Call as a transfer starts. Reports one that is untimely, and returns whether the chip hears. */
bool sim_listens(struct sim_glass *g)
{
	const struct sim_power *p = &g->power;

	g->addressed = true;
	if (p->shut_down)
		sim_break(g, RULE_AFTER_SHUTDOWN, 0, "a transfer after the shutdown hook");
	if (p->asleep)
		sim_break(g, RULE_ASLEEP, 0, "a transfer during system sleep");
	g->missed |= p->unplugged;
	if (p->unplugged)
		return false;

	if (!p->logic)
		sim_break(g, RULE_NO_POWER, 0, "a transfer with the logic supply off");
	else if (sim_in_reset(g))
		sim_break(g, RULE_IN_RESET, 0, "a transfer with RES# low");
	else if (sim_within(g, p->logic_at, g->chip->timing->command_after_us))
		sim_break(g, RULE_EARLY_COMMAND, R(AGE), "a transfer %lld ms after power came",
			  ktime_ms_delta(g->now, p->logic_at));
	return p->logic && !sim_in_reset(g) && g->now >= p->deaf_until;
}
