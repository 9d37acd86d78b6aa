// SPDX-License-Identifier: GPL-2.0
/* The table of panels, and finding a device in it */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "ssd13xx_chip.h"
#include "ssd13xx_compat.h"

static const struct ssd13xx_drive blgdo0084b_drive = {
	.contrast = 0xaf, .dclk_div = 1, .dclk_frq = 8, .phase1 = 1, .phase2 = 15, .vcomh = 0x20,
};

static const struct ssd13xx_drive mcot128032cy_drive = {
	.contrast = 0x8f, .dclk_div = 1, .dclk_frq = 8, .phase1 = 1, .phase2 = 15, .vcomh = 0x40,
};

static const struct ssd13xx_drive wea012864d_drive = {
	.contrast = 0x3f, .dclk_div = 1, .dclk_frq = 7, .phase1 = 2, .phase2 = 2, .vcomh = 0x30,
};

/* Only Midas publishes values for SSD1327 glass; the others borrow them. */
#define SSD1327_DRIVE(level)							\
	{ .contrast = (level), .dclk_div = 1, .phase1 = 1, .phase2 = 15,	\
	  .vcomh = 0x07, .precharge_level = 0x07, .second_precharge = 15 }

static const struct ssd13xx_drive mdob128128cv_drive = SSD1327_DRIVE(0x9b);
static const struct ssd13xx_drive dlc0150cnog_drive = SSD1327_DRIVE(0x77);
static const struct ssd13xx_drive ssd1327_drive = SSD1327_DRIVE(0x7f);

static const struct ssd13xx_drive ssd1322_64_drive = {
	.contrast = 0x9f, .dclk_div = 2, .dclk_frq = 5, .phase1 = 5, .phase2 = 14,
	.vcomh = 0x07, .precharge_level = 0x1f, .second_precharge = 8,
};

#define SIZE(w, h, w_mm, h_mm) \
	.width = (w), .height = (h), .width_mm = (w_mm), .height_mm = (h_mm)

static const struct ssd13xx_panel ssd13xx_panels[] = {
#define SSD13XX_PANEL(name, vendor, ...) { .compatible = vendor "," name, __VA_ARGS__ },
#include "ssd13xx_panels.h"
	{ }
};

/* @name is a compatible without its vendor. */
const struct ssd13xx_panel *ssd13xx_panel_by_name(const char *name)
{
	const struct ssd13xx_panel *panel;

	for (panel = ssd13xx_panels; panel->compatible; panel++)
		if (!strcmp(strchr(panel->compatible, ',') + 1, name))
			return panel;

	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_panel_by_name);

/**
 * ssd13xx_panel_find - Look up what a device is
 * @dev: The device; the first of its compatibles that has a row counts
 * @name: Its name on the bus, in case none has
 *
 * Return: The row, or NULL.
 */
const struct ssd13xx_panel *ssd13xx_panel_find(struct device *dev, const char *name)
{
	const struct ssd13xx_panel *panel, *best = ssd13xx_panel_by_name(name);
	int rank, first = INT_MAX;

	for (panel = ssd13xx_panels; panel->compatible; panel++) {
		rank = device_property_match_string(dev, "compatible", panel->compatible);
		if (rank == -ENOMEM)
			return NULL;	/* rather than settle for a fallback */
		if (rank >= 0 && rank < first) {
			first = rank;
			best = panel;
		}
	}

	/* Raspberry Pi's stock node says this much, and leaves the wiring to fbtft. */
	if (best && best->chip == &ssd13xx_sh1106 &&
	    device_property_present(dev, "sinowealth,width"))
		return ssd13xx_panel_by_name("sh1106-128x64");

	return best;
}
EXPORT_SYMBOL_GPL(ssd13xx_panel_find);
