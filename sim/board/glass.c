// SPDX-License-Identifier: GPL-2.0
/* A glass and its chip, built from their device-tree node. */

#include <linux/of.h>
#include <linux/slab.h>
#include <linux/stringhash.h>

#include "../chips/chips.h"
#include "../core/light.h"
#include "../core/watch.h"
#include "glass.h"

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

static const struct sim_chip *find_chip(const char *name)
{
	static const struct sim_chip *const families[] = {
		sim_solomon_chips, sim_sinowealth_chips, sim_grey_chips, sim_colour_chips,
	};

	for (int i = 0; i < ARRAY_SIZE(families); i++)
		for (const struct sim_chip *chip = families[i]; chip->name; chip++)
			if (!strcmp(chip->name, name))
				return chip;
	return NULL;
}

struct sim_glass *sim_glass_create(struct device *dev, struct device_node *np)
{
	struct sim_glass *g = devm_kzalloc(dev, sizeof(*g), GFP_KERNEL);
	const char *name = "";

	if (!g)
		return ERR_PTR(-ENOMEM);

	of_property_read_string(np, "chip", &name);
	g->chip = find_chip(name);
	if (!g->chip || sim_read_wiring(&g->wiring, g->chip, np)) {
		dev_err(dev, "%pOFn: unknown chip, or pins that it lacks\n", np);
		return ERR_PTR(-EINVAL);
	}

	g->ram = devm_kcalloc(dev, g->chip->coms * g->chip->segs, sim_channels(g->chip),
			      GFP_KERNEL);
	g->first = devm_kzalloc(dev, sim_picture_bytes(g), GFP_KERNEL);
	if (!g->ram || !g->first || devm_add_action(dev, sim_watch_free, g))
		return ERR_PTR(-ENOMEM);

	spin_lock_init(&g->lock);
	snprintf(g->name, sizeof(g->name), "%pOFn/%pOFn", dev->of_node, np);
	g->seed = full_name_hash(NULL, g->name, strlen(g->name));
	return g;
}
