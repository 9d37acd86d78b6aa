// SPDX-License-Identifier: GPL-2.0
/* What sysfs says of a panel, for tools that look for one or for why it is dark */

#include <linux/device.h>

#include "state/ssd13xx_device.h"
#include "ssd13xx_sysfs.h"

static ssize_t chip_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd13xx_device *ssd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", ssd->cfg.chip->name);
}
static DEVICE_ATTR_RO(chip);

static ssize_t bits_per_pixel_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd13xx_device *ssd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", ssd->cfg.chip->family->bpp);
}
static DEVICE_ATTR_RO(bits_per_pixel);

static ssize_t panel_state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd13xx_device *ssd = dev_get_drvdata(dev);

	guard(mutex)(&ssd->lock);

	if (ssd->failures)
		return sysfs_emit(buf, "failing\n");

	return sysfs_emit(buf, "%s\n", ssd->power.up ? "on" : "off");
}
static DEVICE_ATTR_RO(panel_state);

static ssize_t errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd13xx_device *ssd = dev_get_drvdata(dev);

	guard(mutex)(&ssd->lock);

	return sysfs_emit(buf, "%llu\n", ssd->errors);
}
static DEVICE_ATTR_RO(errors);

static struct attribute *ssd13xx_status_attrs[] = {
	&dev_attr_chip.attr,
	&dev_attr_bits_per_pixel.attr,
	&dev_attr_panel_state.attr,
	&dev_attr_errors.attr,
	NULL
};

const struct attribute_group ssd13xx_status_group = {
	.attrs = ssd13xx_status_attrs,
};
