/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every compatible, one row each: name, vendor, and the fields of its
 * struct ssd13xx_panel. The core and both buses define SSD13XX_PANEL() and
 * include this file to build their tables, so it has no include guard.
 */

/* Modules */
SSD13XX_PANEL("blgdo0084b", "gooddisplay", .chip = &ssd13xx_ssd1306, .drive = &blgdo0084b_drive,
	      .glass = { SIZE(96, 16, 21, 4), .flags = SSD13XX_COM_INVDIR | SSD13XX_COM_SEQ })
SSD13XX_PANEL("mcot128032cy", "midas", .chip = &ssd13xx_ssd1306, .drive = &mcot128032cy_drive,
	      .glass = { SIZE(128, 32, 22, 6), .flags = SSD13XX_COM_INVDIR | SSD13XX_COM_SEQ })
SSD13XX_PANEL("wea012864d", "winstar", .chip = &ssd13xx_ssd1306, .drive = &wea012864d_drive,
	      .glass = { SIZE(128, 64, 22, 11),
			 .flags = SSD13XX_COM_INVDIR | SSD13XX_INTERNAL_IREF })
SSD13XX_PANEL("dlc0150cnog", "dlc", .chip = &ssd13xx_ssd1327, .drive = &dlc0150cnog_drive,
	      .glass = { SIZE(128, 128, 27, 27), .flags = SSD13XX_COM_INVDIR })
SSD13XX_PANEL("mdob128128cv", "midas", .chip = &ssd13xx_ssd1327, .drive = &mdob128128cv_drive,
	      .glass = { SIZE(128, 128, 27, 27), .flags = SSD13XX_COM_INVDIR })

/* The usual glass without a name */
SSD13XX_PANEL("ssd1305-128x32", "solomon", .chip = &ssd13xx_ssd1305,
	      .glass = { SIZE(128, 32, 55, 13), .col_offset = 4, .flags = SSD13XX_COM_INVDIR })
SSD13XX_PANEL("ssd1305-128x64", "solomon", .chip = &ssd13xx_ssd1305,
	      .glass = { SIZE(128, 64, 55, 27), .col_offset = 4, .flags = SSD13XX_COM_INVDIR })
SSD13XX_PANEL("ssd1306-128x64", "solomon", .chip = &ssd13xx_ssd1306,
	      .glass = { SIZE(128, 64, 22, 11), .flags = SSD13XX_COM_INVDIR })
SSD13XX_PANEL("ssd1306-128x32", "solomon", .chip = &ssd13xx_ssd1306,
	      .glass = { SIZE(128, 32, 22, 6), .flags = SSD13XX_COM_INVDIR | SSD13XX_COM_SEQ })
SSD13XX_PANEL("ssd1306-96x16", "solomon", .chip = &ssd13xx_ssd1306,
	      .glass = { SIZE(96, 16, 17, 3), .flags = SSD13XX_COM_INVDIR | SSD13XX_COM_SEQ })
SSD13XX_PANEL("ssd1306-72x40", "solomon", .chip = &ssd13xx_ssd1306,
	      .glass = { SIZE(72, 40, 9, 5), .col_offset = 28,
			 .flags = SSD13XX_COM_INVDIR | SSD13XX_INTERNAL_IREF })
SSD13XX_PANEL("ssd1306-64x48", "solomon", .chip = &ssd13xx_ssd1306,
	      .glass = { SIZE(64, 48, 13, 10), .col_offset = 32, .flags = SSD13XX_COM_INVDIR })
SSD13XX_PANEL("ssd1306-64x32", "solomon", .chip = &ssd13xx_ssd1306,
	      .glass = { SIZE(64, 32, 11, 6), .col_offset = 32, .flags = SSD13XX_COM_INVDIR })
SSD13XX_PANEL("ssd1307-128x39", "solomon", .chip = &ssd13xx_ssd1307,
	      .glass = { SIZE(128, 39, 0, 0), .flags = SSD13XX_COM_INVDIR })
SSD13XX_PANEL("ssd1309-128x64", "solomon", .chip = &ssd13xx_ssd1309,
	      .glass = { SIZE(128, 64, 55, 27), .flags = SSD13XX_COM_INVDIR })
SSD13XX_PANEL("ssd1315-128x64", "solomon", .chip = &ssd13xx_ssd1315,
	      .glass = { SIZE(128, 64, 22, 11), .flags = SSD13XX_COM_INVDIR })
SSD13XX_PANEL("sh1106-128x64", "sinowealth", .chip = &ssd13xx_sh1106,
	      .glass = { SIZE(128, 64, 29, 15), .col_offset = 2, .flags = SSD13XX_COM_INVDIR })
SSD13XX_PANEL("sh1107-64x128", "sinowealth", .chip = &ssd13xx_sh1107,
	      .glass = { SIZE(64, 128, 15, 29), .com_offset = 96, .flags = SSD13XX_SEG_NO_REMAP })
SSD13XX_PANEL("sh1107-128x128", "sinowealth", .chip = &ssd13xx_sh1107,
	      .glass = { SIZE(128, 128, 27, 27), .flags = SSD13XX_SEG_NO_REMAP })
SSD13XX_PANEL("ssd1322-256x64", "solomon", .chip = &ssd13xx_ssd1322, .drive = &ssd1322_64_drive,
	      .glass = { SIZE(256, 64, 77, 19), .col_offset = 112,
			 .flags = SSD13XX_SEG_NO_REMAP | SSD13XX_COM_INVDIR | SSD13XX_COM_SEQ })
SSD13XX_PANEL("ssd1325-128x64", "solomon", .chip = &ssd13xx_ssd1325,
	      .glass = { SIZE(128, 64, 61, 31), .com_offset = 76,
			 .flags = SSD13XX_SEG_NO_REMAP | SSD13XX_COM_INVDIR })
SSD13XX_PANEL("ssd1327-128x128", "solomon", .chip = &ssd13xx_ssd1327, .drive = &ssd1327_drive,
	      .glass = { SIZE(128, 128, 27, 27), .flags = SSD13XX_COM_INVDIR })
SSD13XX_PANEL("ssd1327-128x96", "solomon", .chip = &ssd13xx_ssd1327, .drive = &ssd1327_drive,
	      .glass = { SIZE(128, 96, 27, 20), .com_offset = 32, .flags = SSD13XX_COM_INVDIR })
SSD13XX_PANEL("ssd1327-96x96", "solomon", .chip = &ssd13xx_ssd1327, .drive = &ssd1327_drive,
	      .glass = { SIZE(96, 96, 20, 20), .col_offset = 16, .com_offset = 32,
			 .flags = SSD13XX_COM_INVDIR })

/* Bare controllers, whose properties describe the glass */
SSD13XX_PANEL("ssd1305", "solomon", .chip = &ssd13xx_ssd1305)
SSD13XX_PANEL("ssd1306", "solomon", .chip = &ssd13xx_ssd1306)
SSD13XX_PANEL("ssd1307", "solomon", .chip = &ssd13xx_ssd1307)
SSD13XX_PANEL("ssd1309", "solomon", .chip = &ssd13xx_ssd1309)
SSD13XX_PANEL("ssd1315", "solomon", .chip = &ssd13xx_ssd1315)
SSD13XX_PANEL("ssd1305fb-i2c", "solomon", .chip = &ssd13xx_ssd1305)
SSD13XX_PANEL("ssd1306fb-i2c", "solomon", .chip = &ssd13xx_ssd1306)
SSD13XX_PANEL("ssd1307fb-i2c", "solomon", .chip = &ssd13xx_ssd1307)
SSD13XX_PANEL("ssd1309fb-i2c", "solomon", .chip = &ssd13xx_ssd1309)
SSD13XX_PANEL("sh1106", "sinowealth", .chip = &ssd13xx_sh1106)
SSD13XX_PANEL("sh1107", "sinowealth", .chip = &ssd13xx_sh1107)
SSD13XX_PANEL("ssd1322", "solomon", .chip = &ssd13xx_ssd1322,
	      .glass.flags = SSD13XX_SEG_NO_REMAP | SSD13XX_COM_INVDIR | SSD13XX_COM_SEQ)
SSD13XX_PANEL("ssd1325", "solomon", .chip = &ssd13xx_ssd1325, .glass.flags = SSD13XX_COM_INVDIR)
SSD13XX_PANEL("ssd1327", "solomon", .chip = &ssd13xx_ssd1327, .glass.flags = SSD13XX_COM_INVDIR)

#undef SSD13XX_PANEL
