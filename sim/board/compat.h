/* SPDX-License-Identifier: GPL-2.0 */
/* Differences between kernels, as the Makefile finds them in the headers. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/pwm.h>
#include <linux/spi/spi.h>

static inline unsigned int sim_chip_select(struct spi_device *spi)
{
#ifdef HAVE_SPI_GET_CHIPSELECT
	return spi_get_chipselect(spi, 0);
#else
	return spi->chip_select;
#endif
}

#ifndef HAVE_PWMCHIP_ALLOC
static inline struct pwm_chip *sim_pwmchip_alloc(struct device *dev)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = dev;
	chip->npwm = 1;
	return chip;
}

#define sim_pwmchip_parent(chip)	((chip)->dev)
#else
#define sim_pwmchip_alloc(dev)		devm_pwmchip_alloc(dev, 1, 0)
#define sim_pwmchip_parent(chip)	pwmchip_parent(chip)
#endif

/* A GPIO chip's set() returns void in old kernels and int in new ones. */
#define SIM_GPIO_SET_TYPE		typeof(((struct gpio_chip *)0)->set(NULL, 0, 0))

#endif
