// SPDX-License-Identifier: GPL-2.0
/*
 * Nodes that were written for fbtft. They use the same compatibles as ssd130x's,
 * but other properties, and leave the glass's wiring to the driver.
 */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/property.h>

#include "ssd13xx_chip.h"
#include "ssd13xx_fbtft.h"

/* How fbtft takes each chip's glass to be wired, and whether `rotate = <180>` turns it */
static const struct ssd13xx_fbtft_glass {
	const struct ssd13xx_chip *chip;
	struct ssd13xx_glass glass;
	bool half_turn;
} ssd13xx_fbtft_glasses[] = {
	{ &ssd13xx_ssd1305, { 128, 64, .col_offset = 4 }, true },
	{ &ssd13xx_ssd1306, { 128, 64, .flags = SSD13XX_COM_INVDIR }, false },
	{ &ssd13xx_sh1106, { 128, 64, .col_offset = 2, .flags = SSD13XX_COM_INVDIR }, true },
	{ &ssd13xx_ssd1325, { 128, 64, .com_offset = 64 }, false },
	{ &ssd13xx_ssd1331, { 96, 64, .flags = SSD13XX_COM_INVDIR }, true },
	{ &ssd13xx_ssd1351, { 128, 128, .flags = SSD13XX_SEG_NO_REMAP | SSD13XX_COM_INVDIR },
	  true },
	{ }
};

static bool ssd13xx_has_vendor_property(struct device *dev)
{
	struct property *prop;

	for_each_property_of_node(dev_of_node(dev), prop)
		if (strstarts(prop->name, "solomon,") || strstarts(prop->name, "sinowealth,"))
			return true;

	return false;
}

/* fbtft takes 0 for "not given". */
static u32 ssd13xx_fbtft_value(struct device *dev, const char *name, u32 fallback)
{
	u32 value = 0;

	device_property_read_u32(dev, name, &value);

	return value ? value : fallback;
}

/*
 * fbtft sets the chip's colour order if `bgr` is there at all. The usual SSD1351 glass
 * needs that. The usual SSD1331 glass does not, and Raspberry Pi's node for it has
 * `bgr = <0>`, so there a 0 is taken at its word.
 */
static bool ssd13xx_fbtft_bgr(struct device *dev, const struct ssd13xx_chip *chip)
{
	u32 bgr = device_property_present(dev, "bgr");

	if (chip == &ssd13xx_ssd1351)
		return !bgr;

	device_property_read_u32(dev, "bgr", &bgr);

	return chip == &ssd13xx_ssd1331 && bgr;
}

static void ssd13xx_fbtft_apply(struct device *dev, const struct ssd13xx_fbtft_glass *row,
				struct ssd13xx_config *cfg)
{
	u32 rotate = ssd13xx_fbtft_value(dev, "rotate", 0);
	struct ssd13xx_glass *glass = &cfg->glass;

	*glass = row->glass;
	glass->width = ssd13xx_fbtft_value(dev, "width", glass->width);
	glass->height = ssd13xx_fbtft_value(dev, "height", glass->height);

	if (rotate % 180 == 90 && glass->height > glass->width) {
		/* All that fbtft does for a quarter turn is to exchange the sides. */
		swap(glass->width, glass->height);
	} else if (rotate == 90 || rotate == 270 || (rotate == 180 && row->half_turn)) {
		/* This names the picture's turn, and `rotation` the glass's. */
		cfg->rotation = 360 - rotate;
	} else if (rotate) {
		dev_info(dev, "ignoring rotate = <%u>, as fbtft does; add rotation to turn the picture\n",
			 rotate);
	}

	if (cfg->chip->has & SSD13XX_HAS_PAGES && glass->height != 64 && glass->height != 48)
		glass->flags |= SSD13XX_COM_SEQ;
	if (cfg->chip == &ssd13xx_ssd1306 && glass->width == 64 && glass->height == 48)
		glass->col_offset = 32;
	if (ssd13xx_fbtft_bgr(dev, cfg->chip))
		glass->flags |= SSD13XX_BGR;

	/* fbtft's framebuffer is RGB565, and on colour glass that loses nothing. */
	if (cfg->chip->family->bpp == 16)
		cfg->fbdev_bpp = 16;
}

/* If only fbtft can have been meant, give a bare controller the glass that fbtft would. */
void ssd13xx_fbtft_read(struct device *dev, struct ssd13xx_config *cfg)
{
	const struct ssd13xx_fbtft_glass *row = ssd13xx_fbtft_glasses;
	bool buswidth = device_property_present(dev, "buswidth");

	while (row->chip && row->chip != cfg->chip)
		row++;

	if (!row->chip || !dev_of_node(dev))
		return;

	/* Raspberry Pi's nodes for the colour chips have both kinds, and are wired as for fbtft. */
	if (buswidth && !cfg->glass.width &&
	    (!ssd13xx_has_vendor_property(dev) || cfg->chip->family->bpp == 16))
		ssd13xx_fbtft_apply(dev, row, cfg);
	else if (buswidth || device_property_present(dev, "width") ||
		 device_property_present(dev, "height") || device_property_present(dev, "rotate"))
		dev_info(dev, "ignoring fbtft's width, height and rotate, as this node is not fbtft's alone; add solomon,width, solomon,height or rotation, and solomon,com-invdir if the picture is mirrored\n");
}
