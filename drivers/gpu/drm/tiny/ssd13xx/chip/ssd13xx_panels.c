// SPDX-License-Identifier: GPL-2.0
/* The table of panels */

#include <linux/export.h>

#include "ssd13xx_panels.h"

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

const struct ssd13xx_panel ssd13xx_panels[SSD13XX_PANELS] = {
	/* Modules */
	[SSD13XX_BLGDO0084B] = {
		.chip = &ssd13xx_ssd1306,
		.drive = &blgdo0084b_drive,
		.glass = { SIZE(96, 16, 21, 4), .flags = SSD13XX_COM_INVDIR | SSD13XX_COM_SEQ },
	},
	[SSD13XX_MCOT128032CY] = {
		.chip = &ssd13xx_ssd1306,
		.drive = &mcot128032cy_drive,
		.glass = { SIZE(128, 32, 22, 6), .flags = SSD13XX_COM_INVDIR | SSD13XX_COM_SEQ },
	},
	[SSD13XX_WEA012864D] = {
		.chip = &ssd13xx_ssd1306,
		.drive = &wea012864d_drive,
		.glass = { SIZE(128, 64, 22, 11),
			   .flags = SSD13XX_COM_INVDIR | SSD13XX_INTERNAL_IREF },
	},
	[SSD13XX_DLC0150CNOG] = {
		.chip = &ssd13xx_ssd1327,
		.drive = &dlc0150cnog_drive,
		.glass = { SIZE(128, 128, 27, 27), .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_MDOB128128CV] = {
		.chip = &ssd13xx_ssd1327,
		.drive = &mdob128128cv_drive,
		.glass = { SIZE(128, 128, 27, 27), .flags = SSD13XX_COM_INVDIR },
	},

	/* The usual glass without a name */
	[SSD13XX_SSD1305_128X32] = {
		.chip = &ssd13xx_ssd1305,
		.glass = { SIZE(128, 32, 55, 13), .col_offset = 4, .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SSD1305_128X64] = {
		.chip = &ssd13xx_ssd1305,
		.glass = { SIZE(128, 64, 55, 27), .col_offset = 4, .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SSD1306_128X64] = {
		.chip = &ssd13xx_ssd1306,
		.glass = { SIZE(128, 64, 22, 11), .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SSD1306_128X32] = {
		.chip = &ssd13xx_ssd1306,
		.glass = { SIZE(128, 32, 22, 6), .flags = SSD13XX_COM_INVDIR | SSD13XX_COM_SEQ },
	},
	[SSD13XX_SSD1306_96X16] = {
		.chip = &ssd13xx_ssd1306,
		.glass = { SIZE(96, 16, 17, 3), .flags = SSD13XX_COM_INVDIR | SSD13XX_COM_SEQ },
	},
	[SSD13XX_SSD1306_72X40] = {
		.chip = &ssd13xx_ssd1306,
		.glass = { SIZE(72, 40, 9, 5), .col_offset = 28,
			   .flags = SSD13XX_COM_INVDIR | SSD13XX_INTERNAL_IREF },
	},
	[SSD13XX_SSD1306_64X48] = {
		.chip = &ssd13xx_ssd1306,
		.glass = { SIZE(64, 48, 13, 10), .col_offset = 32, .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SSD1306_64X32] = {
		.chip = &ssd13xx_ssd1306,
		.glass = { SIZE(64, 32, 11, 6), .col_offset = 32, .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SSD1307_128X39] = {
		.chip = &ssd13xx_ssd1307,
		.glass = { SIZE(128, 39, 0, 0), .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SSD1309_128X64] = {
		.chip = &ssd13xx_ssd1309,
		.glass = { SIZE(128, 64, 55, 27), .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SSD1315_128X64] = {
		.chip = &ssd13xx_ssd1315,
		.glass = { SIZE(128, 64, 22, 11), .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SH1106_128X64] = {
		.chip = &ssd13xx_sh1106,
		.glass = { SIZE(128, 64, 29, 15), .col_offset = 2, .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SH1107_64X128] = {
		.chip = &ssd13xx_sh1107,
		.glass = { SIZE(64, 128, 15, 29), .com_offset = 96, .flags = SSD13XX_SEG_NO_REMAP },
	},
	[SSD13XX_SH1107_128X128] = {
		.chip = &ssd13xx_sh1107,
		.glass = { SIZE(128, 128, 27, 27), .flags = SSD13XX_SEG_NO_REMAP },
	},
	[SSD13XX_SSD1322_256X64] = {
		.chip = &ssd13xx_ssd1322,
		.drive = &ssd1322_64_drive,
		.glass = { SIZE(256, 64, 77, 19), .col_offset = 112,
			   .flags = SSD13XX_SEG_NO_REMAP | SSD13XX_COM_INVDIR | SSD13XX_COM_SEQ },
	},
	[SSD13XX_SSD1325_128X64] = {
		.chip = &ssd13xx_ssd1325,
		.glass = { SIZE(128, 64, 61, 31), .com_offset = 76,
			   .flags = SSD13XX_SEG_NO_REMAP | SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SSD1327_128X128] = {
		.chip = &ssd13xx_ssd1327,
		.drive = &ssd1327_drive,
		.glass = { SIZE(128, 128, 27, 27), .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SSD1327_128X96] = {
		.chip = &ssd13xx_ssd1327,
		.drive = &ssd1327_drive,
		.glass = { SIZE(128, 96, 27, 20), .com_offset = 32, .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SSD1327_96X96] = {
		.chip = &ssd13xx_ssd1327,
		.drive = &ssd1327_drive,
		.glass = { SIZE(96, 96, 20, 20), .col_offset = 16, .com_offset = 32,
			   .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SSD1316_128X32] = {
		.chip = &ssd13xx_ssd1316,
		.glass = { SIZE(128, 32, 21, 5) },
	},
	[SSD13XX_CH1115_128X64] = {
		.chip = &ssd13xx_ch1115,
		.glass = { SIZE(128, 64, 26, 11), .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_CH1116_128X64] = {
		.chip = &ssd13xx_ch1116,
		.glass = { SIZE(128, 64, 29, 15), .col_offset = 2, .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SSD1322_128X64] = {
		.chip = &ssd13xx_ssd1322,
		.drive = &ssd1322_64_drive,
		.glass = { SIZE(128, 64, 61, 31), .col_offset = 56,
			   .flags = SSD13XX_DOUBLE_SEGMENTS | SSD13XX_COM_INVDIR |
				    SSD13XX_COM_SEQ },
	},
	[SSD13XX_SSD1362_256X64] = {
		.chip = &ssd13xx_ssd1362,
		.glass = { SIZE(256, 64, 0, 0), .flags = SSD13XX_INTERNAL_IREF },
	},
	[SSD13XX_SSD1363_256X128] = {
		.chip = &ssd13xx_ssd1363,
		.glass = { SIZE(256, 128, 0, 0), .col_offset = 32, .com_offset = 32,
			   .flags = SSD13XX_COM_INVDIR | SSD13XX_INTERNAL_IREF },
	},
	[SSD13XX_SSD1331_96X64] = {
		.chip = &ssd13xx_ssd1331,
		.glass = { SIZE(96, 64, 20, 13), .flags = SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SSD1351_128X128] = {
		.chip = &ssd13xx_ssd1351,
		.glass = { SIZE(128, 128, 27, 27),
			   .flags = SSD13XX_SEG_NO_REMAP | SSD13XX_COM_INVDIR },
	},
	[SSD13XX_SSD1351_128X96] = {
		.chip = &ssd13xx_ssd1351,
		.glass = { SIZE(128, 96, 26, 19),
			   .flags = SSD13XX_SEG_NO_REMAP | SSD13XX_COM_INVDIR },
	},

	/* Bare controllers, whose properties describe the glass */
	[SSD13XX_SSD1305] = { .chip = &ssd13xx_ssd1305 },
	[SSD13XX_SSD1306] = { .chip = &ssd13xx_ssd1306 },
	[SSD13XX_SSD1307] = { .chip = &ssd13xx_ssd1307 },
	[SSD13XX_SSD1309] = { .chip = &ssd13xx_ssd1309 },
	[SSD13XX_SSD1315] = { .chip = &ssd13xx_ssd1315 },
	[SSD13XX_SH1106] = { .chip = &ssd13xx_sh1106 },
	[SSD13XX_SH1107] = { .chip = &ssd13xx_sh1107 },
	[SSD13XX_SSD1322] = {
		.chip = &ssd13xx_ssd1322,
		.glass.flags = SSD13XX_SEG_NO_REMAP | SSD13XX_COM_INVDIR | SSD13XX_COM_SEQ,
	},
	[SSD13XX_SSD1325] = {
		.chip = &ssd13xx_ssd1325,
		.glass.flags = SSD13XX_COM_INVDIR,
	},
	[SSD13XX_SSD1327] = {
		.chip = &ssd13xx_ssd1327,
		.glass.flags = SSD13XX_COM_INVDIR,
	},
	[SSD13XX_SSD1316] = { .chip = &ssd13xx_ssd1316 },
	[SSD13XX_CH1115] = { .chip = &ssd13xx_ch1115 },
	[SSD13XX_CH1116] = { .chip = &ssd13xx_ch1116 },
	[SSD13XX_SSD1362] = { .chip = &ssd13xx_ssd1362 },
	[SSD13XX_SSD1363] = {
		.chip = &ssd13xx_ssd1363,
		.glass.flags = SSD13XX_COM_INVDIR,
	},
	/* As under ssd130x, which is a half turn from the usual module's upright */
	[SSD13XX_SSD1331] = {
		.chip = &ssd13xx_ssd1331,
		.glass.flags = SSD13XX_SEG_NO_REMAP,
	},
	[SSD13XX_SSD1351] = {
		.chip = &ssd13xx_ssd1351,
		.glass.flags = SSD13XX_SEG_NO_REMAP | SSD13XX_COM_INVDIR,
	},
};
EXPORT_SYMBOL_GPL(ssd13xx_panels);
