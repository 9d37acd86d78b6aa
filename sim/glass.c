// SPDX-License-Identifier: GPL-2.0
/* A glass and its chip, built from their device-tree node. */

#include <linux/of.h>
#include <linux/slab.h>
#include <linux/stringhash.h>

#include "sim.h"

/* Nothing runs on a timer: whoever takes the lock brings the light up to date. */
void sim_enter(struct sim_glass *g) __acquires(&g->lock)
{
	spin_lock(&g->lock);
	g->now = ktime_get();
	sim_update_light(g);
}

void sim_leave(struct sim_glass *g) __releases(&g->lock)
{
	sim_update_light(g);
	g->count.own_ns += ktime_get() - g->now;
	spin_unlock(&g->lock);
}

/* A counter through a mixer, so that neighbouring seeds give unrelated noise. */
u8 sim_random(struct sim_glass *g)
{
	u32 x = g->seed += 0x9e3779b9;

	x = (x ^ x >> 16) * 0x85ebca6b;
	x = (x ^ x >> 13) * 0xc2b2ae35;
	return x >> 24;
}

static const struct sim_chip *find_chip(const struct sim_chip *chip, const char *name)
{
	for (; chip->name; chip++)
		if (!strcmp(chip->name, name))
			return chip;
	return NULL;
}

static bool pins_fit(int first, int step, int count, int pins)
{
	int last = first + step * (count - 1);

	return count > 0 && count <= pins && min(first, last) >= 0 && max(first, last) < pins;
}

static bool read_wiring(struct sim_wiring *w, const struct sim_chip *chip, struct device_node *np)
{
	int segs, coms;

	if (of_property_read_u32_array(np, "size", w->size, ARRAY_SIZE(w->size)) ||
	    of_property_read_u32_array(np, "seg-pins", (u32 *)w->seg, ARRAY_SIZE(w->seg)) ||
	    of_property_read_u32_array(np, "com-pins", (u32 *)w->com, ARRAY_SIZE(w->com)))
		return false;

	w->coms_across = of_property_read_bool(np, "coms-across");
	w->dual_com = of_property_read_bool(np, "dual-com");
	w->no_iref_resistor = of_property_read_bool(np, "no-iref-resistor");
	w->external_vcc = of_property_read_bool(np, "external-vcc") || !chip->has_pump;
	w->three_wire = of_property_read_bool(np, "three-wire");
	w->needs_pwm = of_property_read_bool(np, "needs-pwm");
	w->converter_on_gpio = of_property_read_bool(np, "converter-on-gpio");
	w->no_ack = of_property_read_bool(np, "no-ack");
	w->answers_status = of_find_property(np, "answers-status", NULL);
	w->status_id = chip->status_id;
	of_property_read_u32(np, "answers-status", &w->status_id);
	of_property_read_u32(np, "slow-reset-ms", &w->slow_reset_ms);
	w->shared[L_RESET] = of_property_read_bool(np, "shared-reset");
	w->shared[L_DC] = of_property_read_bool(np, "shared-dc");
	w->wired[L_RESET] = of_property_read_bool(np, "reset-line") || w->shared[L_RESET];
	w->wired[L_DC] = !w->three_wire;

	segs = w->size[w->coms_across];
	coms = w->size[!w->coms_across];
	return pins_fit(w->seg[0], w->seg[1], segs, chip->segs) &&
	       pins_fit(w->com[0], w->com[2], (coms + 1) / 2, chip->coms) &&
	       pins_fit(w->com[1], w->com[2], coms / 2, chip->coms);
}

struct sim_glass *sim_glass_create(struct device *dev, struct device_node *np)
{
	struct sim_glass *g = devm_kzalloc(dev, sizeof(*g), GFP_KERNEL);
	const char *name = "";

	if (!g)
		return ERR_PTR(-ENOMEM);

	of_property_read_string(np, "chip", &name);
	g->chip = find_chip(sim_mono_chips, name) ?: find_chip(sim_grey_chips, name);
	if (!g->chip || !read_wiring(&g->wiring, g->chip, np)) {
		dev_err(dev, "%pOFn: unknown chip, or pins that it lacks\n", np);
		return ERR_PTR(-EINVAL);
	}

	g->ram = devm_kcalloc(dev, g->chip->coms, g->chip->segs, GFP_KERNEL);
	g->first = devm_kzalloc(dev, sim_pixels(g), GFP_KERNEL);
	if (!g->ram || !g->first || devm_add_action(dev, sim_watch_free, g))
		return ERR_PTR(-ENOMEM);

	spin_lock_init(&g->lock);
	snprintf(g->name, sizeof(g->name), "%pOFn/%pOFn", dev->of_node, np);
	g->seed = full_name_hash(NULL, g->name, strlen(g->name));
	return g;
}
