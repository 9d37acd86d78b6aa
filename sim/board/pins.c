// SPDX-License-Identifier: GPL-2.0
/* A slot's GPIO lines, the feeds of its switched rails, and its PWM. */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "../core/faults.h"
#include "../core/power.h"
#include "compat.h"
#include "slot.h"

/* GPIO numbers to a glass; glass1's follow glass0's. */
#define LINE_STRIDE	8

/* One write to an I2C expander at 400 kHz. */
#define EXPANDER_US	70

/*
 * A switched rail is a fixed regulator on one of the GPIO lines. A GPIO cannot
 * fail, so each has this regulator as its supply, which can.
 */
struct sim_feed {
	struct regulator_desc desc;
	struct sim_glass *glass;
	enum sim_line line;
	bool on;
};

static struct sim_glass *line_glass(struct sim_slot *slot, unsigned int offset)
{
	if (offset >= SIM_GLASSES * LINE_STRIDE || offset % LINE_STRIDE >= L_COUNT)
		return NULL;
	return slot->glass[offset / LINE_STRIDE];
}

/* Glass @i, if it is wired to this GPIO line. */
static struct sim_glass *glass_on(struct sim_slot *slot, int i, unsigned int offset)
{
	enum sim_line line = offset % LINE_STRIDE;
	struct sim_glass *g = slot->glass[i];

	if (!g || line >= L_COUNT)
		return NULL;
	return offset / LINE_STRIDE == (g->wiring.shared[line] ? 0 : i) ? g : NULL;
}

static int request_line(struct sim_glass *g, enum sim_line line)
{
	guard(glass)(g);
	if (line <= L_DC && sim_fault_due(g, &g->faults.line_count[line]))
		return -g->faults.line_errno[line];
	return 0;
}

static int sim_gpio_request(struct gpio_chip *gc, unsigned int offset)
{
	int ret = -EINVAL;

	for (int i = 0; i < SIM_GLASSES; i++) {
		struct sim_glass *g = glass_on(gpiochip_get_data(gc), i, offset);

		if (!g)
			continue;
		ret = request_line(g, offset % LINE_STRIDE);
		if (ret)
			break;
	}
	return ret;
}

static int sim_gpio_output(struct gpio_chip *gc, unsigned int offset, int level)
{
	if (gc->can_sleep)
		fsleep(EXPANDER_US);

	for (int i = 0; i < SIM_GLASSES; i++) {
		struct sim_glass *g = glass_on(gpiochip_get_data(gc), i, offset);

		if (g) {
			guard(glass)(g);
			sim_set_line(g, offset % LINE_STRIDE, level);
		}
	}
	return 0;
}

static SIM_GPIO_SET_TYPE sim_gpio_set(struct gpio_chip *gc, unsigned int offset, int level)
{
	return (SIM_GPIO_SET_TYPE)sim_gpio_output(gc, offset, level);
}

static int sim_gpio_get(struct gpio_chip *gc, unsigned int offset)
{
	for (int i = 0; i < SIM_GLASSES; i++) {
		struct sim_glass *g = glass_on(gpiochip_get_data(gc), i, offset);

		if (g)
			return READ_ONCE(g->power.line[offset % LINE_STRIDE]);
	}
	return 0;
}

static int sim_gpio_get_direction(struct gpio_chip *gc, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int add_gpios(struct sim_slot *slot)
{
	struct gpio_chip *gc = devm_kzalloc(slot->dev, sizeof(*gc), GFP_KERNEL);

	if (!gc)
		return -ENOMEM;

	gc->label = dev_name(slot->dev);
	gc->parent = slot->dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	/* Old kernels have few GPIO numbers, and a board has many slots. */
	gc->ngpio = (slot->glass[1] ? LINE_STRIDE : 0) + L_COUNT;
	gc->can_sleep = of_property_read_bool(slot->dev->of_node, "sleeping-gpios");
	gc->request = sim_gpio_request;
	gc->get_direction = sim_gpio_get_direction;
	gc->direction_output = sim_gpio_output;
	gc->get = sim_gpio_get;
	gc->set = sim_gpio_set;
	return devm_gpiochip_add_data(slot->dev, gc, slot);
}

static int sim_feed_enable(struct regulator_dev *rdev)
{
	struct sim_feed *feed = rdev_get_drvdata(rdev);
	struct sim_glass *g = feed->glass;

	guard(glass)(g);
	feed->on = !sim_fault_due(g, &g->faults.line_count[feed->line]);
	return feed->on ? 0 : -EIO;
}

static int sim_feed_disable(struct regulator_dev *rdev)
{
	struct sim_feed *feed = rdev_get_drvdata(rdev);

	feed->on = false;
	return 0;
}

static int sim_feed_is_enabled(struct regulator_dev *rdev)
{
	struct sim_feed *feed = rdev_get_drvdata(rdev);

	return feed->on;
}

static const struct regulator_ops feed_ops = {
	.enable = sim_feed_enable,
	.disable = sim_feed_disable,
	.is_enabled = sim_feed_is_enabled,
};

/* Whether the switch behind this feed says that the firmware left it on. */
static bool on_at_boot(struct sim_slot *slot, const struct device_node *feed)
{
	struct device_node *np;
	bool on = false;
	u32 supply;

	for_each_child_of_node(slot->dev->of_node, np)
		if (!of_property_read_u32(np, "vin-supply", &supply) && supply == feed->phandle)
			on |= of_property_read_bool(np, "regulator-boot-on");
	return on;
}

static int add_feed(struct sim_slot *slot, struct device_node *np, u32 offset)
{
	struct sim_feed *feed = devm_kzalloc(slot->dev, sizeof(*feed), GFP_KERNEL);
	struct regulator_config config = { .dev = slot->dev, .of_node = np, .driver_data = feed };

	if (!feed)
		return -ENOMEM;

	feed->glass = line_glass(slot, offset);
	feed->line = offset % LINE_STRIDE;
	if (!feed->glass || feed->line < L_LOGIC)
		return dev_err_probe(slot->dev, -EINVAL, "%pOFn: no such rail\n", np);

	feed->glass->wiring.wired[feed->line] = true;
	feed->glass->power.line[feed->line] = on_at_boot(slot, np);
	feed->desc.name = np->full_name;
	feed->desc.ops = &feed_ops;
	feed->desc.type = REGULATOR_VOLTAGE;
	feed->desc.owner = THIS_MODULE;
	config.init_data = of_get_regulator_init_data(slot->dev, np, &feed->desc);
	return PTR_ERR_OR_ZERO(devm_regulator_register(slot->dev, &feed->desc, &config));
}

static int sim_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			 const struct pwm_state *state)
{
	struct sim_slot *slot = dev_get_drvdata(sim_pwmchip_parent(chip));
	struct sim_glass *g = slot->glass[0];

	guard(glass)(g);
	if (state->enabled && sim_fault_due(g, &g->faults.pwm_count))
		return -EIO;
	g->power.pwm = state->enabled && state->duty_cycle && state->duty_cycle < state->period;
	return 0;
}

static const struct pwm_ops pwm_ops = {
	.apply = sim_pwm_apply,
};

static int add_pwm(struct sim_slot *slot)
{
	struct pwm_chip *chip;

	if (!IS_ENABLED(CONFIG_PWM) || !slot->glass[0] ||
	    !of_find_property(slot->dev->of_node, "#pwm-cells", NULL))
		return 0;

	chip = sim_pwmchip_alloc(slot->dev);
	if (IS_ERR(chip))
		return PTR_ERR(chip);
	chip->ops = &pwm_ops;
	return devm_pwmchip_add(slot->dev, chip);
}

int sim_pins_add(struct sim_slot *slot)
{
	struct device_node *np;
	u32 line;
	int ret;

	for_each_child_of_node(slot->dev->of_node, np) {
		if (of_property_read_u32(np, "line", &line))
			continue;
		ret = add_feed(slot, np, line);
		if (ret) {
			of_node_put(np);
			return ret;
		}
	}

	ret = add_gpios(slot);
	if (ret)
		return ret;
	return add_pwm(slot);
}
