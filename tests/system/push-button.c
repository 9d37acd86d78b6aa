// SPDX-License-Identifier: GPL-2.0
/*
 * A GPIO chip with a push button between line 17 and ground. Writing a number of
 * milliseconds to the parameter "press" holds it down that long. Its contacts
 * bounce, and the line reads low for ever unless its pull-up is on.
 */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>

#define BUTTON	17
#define LINES	28
/* User Mode Linux uses the interrupts below this without allocating them. */
#define FIRST_IRQ	100

static char *label = "pinctrl-rp1";
module_param(label, charp, 0444);

static const char *const names[LINES] = { [BUTTON] = "P9_12 [button]" };
static bool closed, pulled_up;
static int irq;

static int button_get(struct gpio_chip *gc, unsigned int offset)
{
	return offset == BUTTON && pulled_up && !READ_ONCE(closed);
}

static int button_input(struct gpio_chip *gc, unsigned int offset)
{
	return 0;
}

static int button_direction(struct gpio_chip *gc, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_IN;
}

static int button_config(struct gpio_chip *gc, unsigned int offset, unsigned long config)
{
	/* Like a Raspberry Pi's, this chip leaves debouncing to gpiolib. */
	if (pinconf_to_config_param(config) != PIN_CONFIG_BIAS_PULL_UP)
		return -ENOTSUPP;
	pulled_up = offset == BUTTON;
	return 0;
}

static int button_irq(struct gpio_chip *gc, unsigned int offset)
{
	return offset == BUTTON ? irq : -ENXIO;
}

static struct gpio_chip chip = {
	.owner = THIS_MODULE,
	.base = -1,
	.ngpio = LINES,
	.names = names,
	.get = button_get,
	.direction_input = button_input,
	.get_direction = button_direction,
	.set_config = button_config,
	.to_irq = button_irq,
};

static void bounce(void)
{
	for (int i = 0; i < 7; i++) {
		WRITE_ONCE(closed, !closed);
		generic_handle_irq_safe(irq);
		usleep_range(400, 600);
	}
}

static int press(const char *text, const struct kernel_param *param)
{
	unsigned int ms;
	int ret = kstrtouint(text, 0, &ms);

	if (ret)
		return ret;
	bounce();
	if (ms)
		msleep(ms);
	bounce();
	return 0;
}
module_param_call(press, press, NULL, NULL, 0200);

static int __init button_init(void)
{
	int ret;

	irq = irq_alloc_desc_from(FIRST_IRQ, NUMA_NO_NODE);
	if (irq < 0)
		return irq;
	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);
	irq_clear_status_flags(irq, IRQ_NOREQUEST);

	chip.label = label;
	ret = gpiochip_add_data(&chip, NULL);
	if (ret)
		irq_free_desc(irq);
	return ret;
}
module_init(button_init);

static void __exit button_exit(void)
{
	gpiochip_remove(&chip);
	irq_free_desc(irq);
}
module_exit(button_exit);

MODULE_DESCRIPTION("A bouncing push button, for tests");
MODULE_LICENSE("GPL");
