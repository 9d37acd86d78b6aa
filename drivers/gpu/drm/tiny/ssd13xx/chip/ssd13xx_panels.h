/* SPDX-License-Identifier: GPL-2.0 */
/* What each compatible stands for */

#ifndef SSD13XX_PANELS_H
#define SSD13XX_PANELS_H

#include <linux/property.h>

#include "ssd13xx_chip.h"

enum ssd13xx_panel_id {
	/* Modules */
	SSD13XX_BLGDO0084B,
	SSD13XX_MCOT128032CY,
	SSD13XX_WEA012864D,
	SSD13XX_DLC0150CNOG,
	SSD13XX_MDOB128128CV,

	/* The usual glass without a name */
	SSD13XX_SSD1305_128X32,
	SSD13XX_SSD1305_128X64,
	SSD13XX_SSD1306_128X64,
	SSD13XX_SSD1306_128X32,
	SSD13XX_SSD1306_96X16,
	SSD13XX_SSD1306_72X40,
	SSD13XX_SSD1306_64X48,
	SSD13XX_SSD1306_64X32,
	SSD13XX_SSD1307_128X39,
	SSD13XX_SSD1309_128X64,
	SSD13XX_SSD1315_128X64,
	SSD13XX_SH1106_128X64,
	SSD13XX_SH1107_64X128,
	SSD13XX_SH1107_128X128,
	SSD13XX_SSD1322_256X64,
	SSD13XX_SSD1325_128X64,
	SSD13XX_SSD1327_128X128,
	SSD13XX_SSD1327_128X96,
	SSD13XX_SSD1327_96X96,
	SSD13XX_SSD1316_128X32,
	SSD13XX_CH1115_128X64,
	SSD13XX_CH1116_128X64,
	SSD13XX_SSD1322_128X64,
	SSD13XX_SSD1362_256X64,
	SSD13XX_SSD1363_256X128,
	SSD13XX_SSD1331_96X64,
	SSD13XX_SSD1351_128X128,
	SSD13XX_SSD1351_128X96,

	/* Bare controllers, whose properties describe the glass */
	SSD13XX_SSD1305,
	SSD13XX_SSD1306,
	SSD13XX_SSD1307,
	SSD13XX_SSD1309,
	SSD13XX_SSD1315,
	SSD13XX_SH1106,
	SSD13XX_SH1107,
	SSD13XX_SSD1322,
	SSD13XX_SSD1325,
	SSD13XX_SSD1327,
	SSD13XX_SSD1316,
	SSD13XX_CH1115,
	SSD13XX_CH1116,
	SSD13XX_SSD1362,
	SSD13XX_SSD1363,
	SSD13XX_SSD1331,
	SSD13XX_SSD1351,

	SSD13XX_PANELS
};

/**
 * struct ssd13xx_panel - The match data of both buses
 * @chip: The controller
 * @glass: Its size is 0 for a bare controller
 * @drive: NULL for the controller's defaults
 */
struct ssd13xx_panel {
	const struct ssd13xx_chip *chip;
	struct ssd13xx_glass glass;
	const struct ssd13xx_drive *drive;
};

extern const struct ssd13xx_panel ssd13xx_panels[SSD13XX_PANELS];

/* Raspberry Pi's stock SH1106 node has the bare compatible, but means the usual glass. */
static inline bool ssd13xx_panel_is_bare(struct device *dev, const struct ssd13xx_panel *panel)
{
	if (panel == &ssd13xx_panels[SSD13XX_SH1106] &&
	    device_property_present(dev, "sinowealth,width"))
		return false;

	return !panel->glass.width;
}

#endif
