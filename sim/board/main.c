// SPDX-License-Identifier: GPL-2.0
/*
 * The platform driver of a slot. A slot is the parent of its buses, so it sleeps
 * and shuts down after the panels' drivers, and wakes before them.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include "../core/power.h"
#include "slot.h"

static struct dentry *debugfs_root;

static int add_glass(struct sim_slot *slot, struct device_node *np)
{
	struct sim_glass *g = sim_glass_create(slot->dev, np);

	if (IS_ERR(g))
		return PTR_ERR(g);
	slot->glass[of_node_name_eq(np, "glass1")] = g;
	return 0;
}

static int add_child(struct sim_slot *slot, const char *name,
		     int (*add)(struct sim_slot *slot, struct device_node *np))
{
	struct device_node *np = of_get_child_by_name(slot->dev->of_node, name);
	int ret = np ? add(slot, np) : 0;

	of_node_put(np);
	return ret;
}

static void each_glass(struct sim_slot *slot, void (*fn)(struct sim_glass *g))
{
	for (int i = 0; i < SIM_GLASSES; i++) {
		if (slot->glass[i]) {
			guard(glass)(slot->glass[i]);
			fn(slot->glass[i]);
		}
	}
}

static int add_glasses(struct sim_slot *slot)
{
	int ret;

	ret = add_child(slot, "glass0", add_glass);
	if (ret)
		return ret;
	ret = add_child(slot, "glass1", add_glass);
	if (ret)
		return ret;

	/* Only now is it known which rails are switched, and which of those start on. */
	ret = sim_pins_add(slot);
	if (ret)
		return ret;
	each_glass(slot, sim_cold_start);
	return 0;
}

static int sim_probe(struct platform_device *pdev)
{
	struct sim_slot *slot = devm_kzalloc(&pdev->dev, sizeof(*slot), GFP_KERNEL);
	int ret;

	if (!slot)
		return -ENOMEM;

	slot->dev = &pdev->dev;
	platform_set_drvdata(pdev, slot);
	ret = add_glasses(slot);
	if (ret)
		return ret;

	ret = sim_debugfs_add(slot, debugfs_root);
	if (ret)
		return ret;

	/* The rails' switches. */
	ret = devm_of_platform_populate(slot->dev);
	if (ret)
		return ret;

	ret = add_child(slot, "i2c", sim_i2c_add);
	if (ret)
		return ret;
	return add_child(slot, "spi", sim_spi_add);
}

static void toggle_sleep(struct sim_glass *g)
{
	g->power.asleep = !g->power.asleep;
	sim_update_rails(g);
}

static int sim_suspend_or_resume(struct device *dev)
{
	each_glass(dev_get_drvdata(dev), toggle_sleep);
	return 0;
}

static void close_bus(struct sim_glass *g)
{
	g->power.shut_down = true;
}

static void log_final_state(struct sim_glass *g)
{
	unsigned int rules = 0;

	if (!g->addressed)
		return;

	for (int i = 0; i < RULE_COUNT; i++)
		rules += g->broken[i].count;
	pr_info("ssd13xx-sim: %s: final lit=%d display_on=%d logic=%d vbat=%d vcc=%d late_transfers=%u rules=%u\n",
		g->name, g->power.lit, g->reg[R_ON], g->power.logic,
		sim_has_rail(g, L_VBAT), sim_has_rail(g, L_VCC),
		g->broken[RULE_AFTER_SHUTDOWN].count, rules);
}

static void sim_shutdown(struct platform_device *pdev)
{
	struct sim_slot *slot = platform_get_drvdata(pdev);

	each_glass(slot, close_bus);
	for (int i = 0; i < SIM_GLASSES; i++)
		if (slot->glass[i] && slot->glass[i]->linger_ms)
			msleep(slot->glass[i]->linger_ms);
	each_glass(slot, log_final_state);
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_pm_ops, sim_suspend_or_resume, sim_suspend_or_resume);

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "ssd13xx-sim,slot" },
	{}
};
MODULE_DEVICE_TABLE(of, sim_of_match);

static struct platform_driver sim_driver = {
	.probe = sim_probe,
	.shutdown = sim_shutdown,
	.driver = {
		.name = "ssd13xx-sim",
		.of_match_table = sim_of_match,
		.pm = pm_sleep_ptr(&sim_pm_ops),
	},
};

static int __init sim_init(void)
{
	int ret;

	debugfs_root = debugfs_create_dir("ssd13xx-sim", NULL);
	ret = platform_driver_register(&sim_driver);
	if (ret)
		debugfs_remove(debugfs_root);
	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_driver_unregister(&sim_driver);
	debugfs_remove(debugfs_root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated board with Solomon OLED panels");
MODULE_LICENSE("GPL");
