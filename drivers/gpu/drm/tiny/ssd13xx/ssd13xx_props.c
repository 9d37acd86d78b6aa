// SPDX-License-Identifier: GPL-2.0
/* Device-tree properties that describe the glass, checked against the controller */

#include <linux/device.h>
#include <linux/log2.h>
#include <linux/property.h>

#include "ssd13xx_chip.h"
#include "ssd13xx_compat.h"

/* The smallest multiplex ratio */
#define SSD13XX_MIN_HEIGHT	16

static const struct {
	const char *name;
	u32 set, clear;
} ssd13xx_flags[] = {
	{ "solomon,segment-no-remap", .set = SSD13XX_SEG_NO_REMAP },
	{ "solomon,segment-remap", .clear = SSD13XX_SEG_NO_REMAP },
	{ "solomon,com-seq", .set = SSD13XX_COM_SEQ },
	{ "solomon,com-no-seq", .clear = SSD13XX_COM_SEQ },
	{ "solomon,com-lrremap", .set = SSD13XX_COM_LRREMAP },
	{ "solomon,com-invdir", .set = SSD13XX_COM_INVDIR },
	{ "solomon,com-no-invdir", .clear = SSD13XX_COM_INVDIR },
	{ "solomon,internal-iref", .set = SSD13XX_INTERNAL_IREF },
	{ "solomon,external-iref", .clear = SSD13XX_INTERNAL_IREF },
	{ "solomon,area-color-enable", .set = SSD13XX_AREA_COLOUR },
	{ "solomon,low-power", .set = SSD13XX_LOW_POWER },
	{ "solomon,no-fbdev", .set = SSD13XX_NO_FBDEV },
	{ "solomon,non-desktop", .set = SSD13XX_NON_DESKTOP },
};

/**
 * ssd13xx_read_u32 - Read an optional property and check it
 * @dev: The device
 * @name: The property
 * @value: Holds the default, which is checked too, as other properties may rule it out
 * @min: The lowest legal value
 * @max: The highest legal value
 * @step: From one legal value to the next
 *
 * Return: 0, or -EINVAL after logging the legal range.
 */
int ssd13xx_read_u32(struct device *dev, const char *name, u32 *value, u32 min, u32 max, u32 step)
{
	if (device_property_present(dev, name) && device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be one cell, %u to %u\n",
				     name, min, max);

	if (*value >= min && *value <= max && (*value - min) % step == 0)
		return 0;

	if (step > 1)
		return dev_err_probe(dev, -EINVAL, "%s is %u, must be %u to %u in steps of %u\n",
				     name, *value, min, max, step);

	return dev_err_probe(dev, -EINVAL, "%s is %u, must be %u to %u\n", name, *value, min, max);
}

/* Raspberry Pi's SH1106 node has a few properties under that chip's vendor. */
static const char *ssd13xx_either(struct device *dev, const char *name, const char *alias)
{
	return !device_property_present(dev, name) && device_property_present(dev, alias) ?
	       alias : name;
}

static int ssd13xx_read_geometry(struct device *dev, struct ssd13xx_config *cfg)
{
	const struct ssd13xx_chip *chip = cfg->chip;
	struct ssd13xx_glass *glass = &cfg->glass;
	bool paged = chip->has & SSD13XX_HAS_PAGES;
	u32 cell = chip->col_pixels, spare_pages;
	bool bare = !glass->width;
	int ret;

	if (bare) {
		glass->width = chip->width;
		glass->height = chip->height;
	}

	ret = ssd13xx_read_u32(dev, ssd13xx_either(dev, "solomon,width", "sinowealth,width"),
			       &glass->width, cell, chip->width, cell) ?:
	      ssd13xx_read_u32(dev, ssd13xx_either(dev, "solomon,height", "sinowealth,height"),
			       &glass->height, SSD13XX_MIN_HEIGHT, chip->height, 1);
	if (ret)
		return ret;

	/* The binding's default page offset is 1, where that fits. */
	spare_pages = paged ? (chip->height - glass->height) / 8 : 0;
	if (bare && spare_pages && !(chip->has & SSD13XX_HAS_TURNED_RAM))
		glass->page_offset = 1;

	/* The binding has no offset for the SSD1322, whose glass sits in the middle. */
	if (bare && chip == &ssd13xx_ssd1322)
		glass->col_offset = round_down((chip->width - glass->width) / 2, cell);

	return ssd13xx_read_u32(dev, "solomon,col-offset", &glass->col_offset,
				0, chip->width - glass->width, cell) ?:
	       ssd13xx_read_u32(dev, ssd13xx_either(dev, "solomon,page-offset",
						    "sinowealth,page-offset"),
				&glass->page_offset, 0, spare_pages, 1) ?:
	       ssd13xx_read_u32(dev, "solomon,com-offset", &glass->com_offset,
				0, chip->height - 1, 1);
}

static int ssd13xx_read_numbers(struct device *dev, struct ssd13xx_config *cfg)
{
	const struct ssd13xx_chip *chip = cfg->chip;
	bool coarse = chip->has & SSD13XX_HAS_COARSE_CLOCK;
	struct ssd13xx_drive *drive = &cfg->drive;
	const struct {
		const char *name;
		u32 *value;
		u32 min, max, step;
	} *p, numbers[] = {
		{ "solomon,prechargep1", &drive->phase1,
		  coarse ? 5 : 1, coarse ? 31 : 15, coarse ? 2 : 1 },
		{ "solomon,prechargep2", &drive->phase2, coarse ? 3 : 1, 15, 1 },
		{ "solomon,dclk-div", &drive->dclk_div, 1, 16, 1 },
		{ "solomon,dclk-frq", &drive->dclk_frq, 0, 15, 1 },
		{ "solomon,vcomh", &drive->vcomh, 0, chip->vcomh_mask,
		  BIT(__ffs(chip->vcomh_mask)) },
		{ "default-brightness", &drive->contrast, 0, chip->max_contrast, 1 },
		{ "width-mm", &cfg->glass.width_mm, 0, U16_MAX, 1 },
		{ "height-mm", &cfg->glass.height_mm, 0, U16_MAX, 1 },
		{ "rotation", &cfg->rotation, 0, 270, 90 },
		{ "solomon,fbdev-bpp", &cfg->fbdev_bpp, 0, U32_MAX, 1 },
		{ }
	};
	int ret;

	for (p = numbers; p->name; p++) {
		ret = ssd13xx_read_u32(dev, p->name, p->value, p->min, p->max, p->step);
		if (ret)
			return ret;
	}

	if (cfg->fbdev_bpp != 1 && cfg->fbdev_bpp != 8 && cfg->fbdev_bpp != 16 &&
	    cfg->fbdev_bpp != 32)
		return dev_err_probe(dev, -EINVAL,
				     "solomon,fbdev-bpp is %u, must be 1, 8, 16 or 32\n",
				     cfg->fbdev_bpp);

	if (coarse && !is_power_of_2(drive->dclk_div))
		return dev_err_probe(dev, -EINVAL,
				     "solomon,dclk-div is %u, must be 1, 2, 4, 8 or 16\n",
				     drive->dclk_div);

	return 0;
}

/* An optional table of pulse widths, each @min to 63 and, if @rising, above the last */
static int ssd13xx_read_pulses(struct device *dev, const char *name, u8 *pulses, int count,
			       u8 min, bool rising)
{
	bool ok;
	int i;

	if (!device_property_present(dev, name))
		return 0;

	ok = device_property_count_u8(dev, name) == count &&
	     !device_property_read_u8_array(dev, name, pulses, count);
	for (i = 0; ok && i < count; i++)
		ok = pulses[i] >= (rising && i ? pulses[i - 1] + 1 : min) && pulses[i] <= 63;

	if (!ok)
		return dev_err_probe(dev, -EINVAL, "%s must be %d %sbytes, %u to 63\n",
				     name, count, rising ? "rising " : "", min);

	return 0;
}

static int ssd13xx_read_greys(struct device *dev, struct ssd13xx_config *cfg)
{
	u32 phases = cfg->drive.phase1 + cfg->drive.phase2, longest;
	int ret;

	ret = ssd13xx_read_pulses(dev, "solomon,grey-table", cfg->greys, sizeof(cfg->greys),
				  1, true);
	if (ret)
		return ret;

	longest = cfg->greys[14] ?: cfg->chip->pulse - 2;
	if (phases >= longest)
		return dev_err_probe(dev, -EINVAL,
				     "solomon,prechargep1 + solomon,prechargep2 is %u, must be 2 to %u, below the end of solomon,grey-table\n",
				     phases, longest - 1);

	return 0;
}

/**
 * ssd13xx_config_read - Apply a device's properties to its panel's row
 * @dev: The device
 * @panel: Its row
 * @cfg: The result, but for the pump, which follows from the supplies
 *
 * Return: 0, or -EINVAL after logging one line.
 */
int ssd13xx_config_read(struct device *dev, const struct ssd13xx_panel *panel,
			struct ssd13xx_config *cfg)
{
	const struct ssd13xx_chip *chip = panel->chip;
	int i, ret;

	if (chip->has & SSD13XX_HAS_PWM && !panel->glass.width &&
	    !device_property_present(dev, "pwms"))
		return dev_err_probe(dev, -EINVAL, "pwms is missing, %s needs one\n",
				     panel->compatible);

	*cfg = (struct ssd13xx_config) {
		.chip = chip,
		.glass = panel->glass,
		.drive = *(panel->drive ?: &chip->drive),
		.fbdev_bpp = 32,
	};

	for (i = 0; i < ARRAY_SIZE(ssd13xx_flags); i++)
		if (device_property_present(dev, ssd13xx_flags[i].name))
			cfg->glass.flags = (cfg->glass.flags | ssd13xx_flags[i].set) &
					   ~ssd13xx_flags[i].clear;

	ret = ssd13xx_read_geometry(dev, cfg) ?: ssd13xx_read_numbers(dev, cfg);
	if (!ret && chip->has & SSD13XX_HAS_COLOURS)
		ret = ssd13xx_read_pulses(dev, "solomon,lookup-table", cfg->colours,
					  sizeof(cfg->colours), 31, false);
	if (!ret && chip->has & SSD13XX_HAS_GREY_TABLE)
		ret = ssd13xx_read_greys(dev, cfg);

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_config_read);
