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

static ssize_t default_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd13xx_device *ssd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", ssd->cfg.drive.contrast);
}
static DEVICE_ATTR_RO(default_brightness);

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
	&dev_attr_default_brightness.attr,
	&dev_attr_panel_state.attr,
	&dev_attr_errors.attr,
	NULL
};

const struct attribute_group ssd13xx_status_group = {
	.attrs = ssd13xx_status_attrs,
};

/* A member of the configuration or, with @flag, that bit of it */
struct ssd13xx_glass_attr {
	struct device_attribute attr;
	size_t offset;
	u32 flag;
};

/* These never change after the probe, so they need no lock. */
static ssize_t ssd13xx_glass_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct ssd13xx_glass_attr *file = container_of(attr, struct ssd13xx_glass_attr, attr);
	struct ssd13xx_device *ssd = dev_get_drvdata(dev);
	const u32 *value = (void *)&ssd->cfg + file->offset;

	if (file->flag)
		return sysfs_emit(buf, "%d\n", !!(*value & file->flag));

	return sysfs_emit(buf, "%u\n", *value);
}

#define SSD13XX_GLASS_ATTR(file, member, bit)					\
	(&(&(struct ssd13xx_glass_attr) {					\
		.attr = { { .name = (file), .mode = 0444 },			\
			  .show = ssd13xx_glass_show },				\
		.offset = offsetof(struct ssd13xx_config, member),		\
		.flag = (bit),							\
	})->attr.attr)

static struct attribute *ssd13xx_glass_attrs[] = {
	SSD13XX_GLASS_ATTR("width", glass.width, 0),
	SSD13XX_GLASS_ATTR("height", glass.height, 0),
	SSD13XX_GLASS_ATTR("col_offset", glass.col_offset, 0),
	SSD13XX_GLASS_ATTR("page_offset", glass.page_offset, 0),
	SSD13XX_GLASS_ATTR("com_offset", glass.com_offset, 0),
	SSD13XX_GLASS_ATTR("rotation", rotation, 0),
	SSD13XX_GLASS_ATTR("segment_no_remap", glass.flags, SSD13XX_SEG_NO_REMAP),
	SSD13XX_GLASS_ATTR("com_invdir", glass.flags, SSD13XX_COM_INVDIR),
	SSD13XX_GLASS_ATTR("com_seq", glass.flags, SSD13XX_COM_SEQ),
	SSD13XX_GLASS_ATTR("com_lrremap", glass.flags, SSD13XX_COM_LRREMAP),
	SSD13XX_GLASS_ATTR("bgr", glass.flags, SSD13XX_BGR),
	SSD13XX_GLASS_ATTR("double_segments", glass.flags, SSD13XX_DOUBLE_SEGMENTS),
	SSD13XX_GLASS_ATTR("internal_iref", glass.flags, SSD13XX_INTERNAL_IREF),
	SSD13XX_GLASS_ATTR("converter_on_gpio", glass.flags, SSD13XX_GPIO_CONVERTER),
	NULL
};

const struct attribute_group ssd13xx_glass_group = {
	.name = "glass",
	.attrs = ssd13xx_glass_attrs,
};
