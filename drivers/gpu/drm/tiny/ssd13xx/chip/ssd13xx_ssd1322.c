// SPDX-License-Identifier: GPL-2.0
/* The 4-bit controllers with four pixels to a column: SSD1322 and SSD1363 */

#include <linux/bitops.h>

#include "ssd13xx_rows.h"

/* SSD1322 manual, Rev 1.2, section 9, "Command Table" */
#define SSD1322_REMAP_COLS	BIT(1)
#define SSD1322_REMAP_NIBBLES	BIT(2)
#define SSD1322_REMAP_COM	BIT(4)
#define SSD1322_REMAP_SPLIT	BIT(5)
#define SSD1322_REMAP2_FIXED	BIT(0)
#define SSD1322_REMAP2_DUAL_COM	BIT(4)
#define SSD1322_SHOW_RAM	0xa6
#define SSD1322_SHOW_ALL_ROWS	0xa9
#define SSD1322_ENHANCE_A	0xb4
#define   SSD1322_EXTERNAL_VSL	0xa0
#define   SSD1322_FINE_GREYS	0xfd
#define SSD1322_PRECHARGE_LEVEL	0xbb
#define SSD1322_CONTRAST	0xc1
#define SSD1322_MASTER_CURRENT	0xc7
#define SSD1322_MULTIPLEX	0xca
#define SSD1322_ENHANCE_B	0xd1

/* No manual of the SSD1363 was found. These are as u8g2 sends them. */
#define SSD1363_IREF		0xad
#define   SSD1363_IREF_EXTERNAL	0x80
#define   SSD1363_IREF_INTERNAL	0x90
#define SSD1363_VP_CAPACITOR	0xba

/* @remap and @remap2 are the bits that only one of the two has. */
static void ssd1322_common_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
				 u8 remap, u8 remap2)
{
	u32 flags = cfg->glass.flags;

	if (!(flags & SSD13XX_SEG_NO_REMAP))
		remap |= SSD1322_REMAP_COLS;
	if (flags & SSD13XX_COM_INVDIR)
		remap |= SSD1322_REMAP_COM;
	if (!(flags & SSD13XX_COM_SEQ))
		remap |= SSD1322_REMAP_SPLIT;
	else if (cfg->glass.height <= cfg->chip->height / 2)
		remap2 |= SSD1322_REMAP2_DUAL_COM;

	/* Dual COM needs the multiplex ratio to be down already. */
	ssd13xx_rows_cmd(cfg, cmds, SSD1322_MULTIPLEX, cfg->glass.height - 1);
	ssd13xx_rows_cmd(cfg, cmds, ROWS_REMAP, remap, remap2);
	ssd13xx_rows_setup(cfg, cmds);
	ssd13xx_rows_cmd(cfg, cmds, ROWS_PRECHARGE2, cfg->drive.second_precharge);
	ssd13xx_rows_cmd(cfg, cmds, SSD1322_PRECHARGE_LEVEL, cfg->drive.precharge_level);
	ssd13xx_cmd(cmds, ROWS_LINEAR_TABLE, SSD1322_SHOW_RAM, SSD1322_SHOW_ALL_ROWS);
}

static void ssd1322_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
			  enum ssd13xx_scope scope)
{
	ssd1322_common_setup(cfg, cmds, SSD1322_REMAP_NIBBLES, SSD1322_REMAP2_FIXED);
	ssd13xx_rows_cmd(cfg, cmds, ROWS_REGULATOR, 1);
	ssd13xx_rows_cmd(cfg, cmds, SSD1322_ENHANCE_A, SSD1322_EXTERNAL_VSL, SSD1322_FINE_GREYS);
	ssd13xx_rows_cmd(cfg, cmds, SSD1322_MASTER_CURRENT, 15);
	if (cfg->plain)
		return;

	ssd13xx_rows_cmd(cfg, cmds, SSD1322_ENHANCE_B, 0xa2, 0x20);
	ssd13xx_rows_cmd(cfg, cmds, ROWS_GPIO, ROWS_GPIOS_LOW);
}

static void ssd1363_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
			  enum ssd13xx_scope scope)
{
	bool internal = cfg->glass.flags & SSD13XX_INTERNAL_IREF;

	ssd1322_common_setup(cfg, cmds, 0, 0);
	ssd13xx_rows_cmd(cfg, cmds, SSD1363_IREF,
			 internal ? SSD1363_IREF_INTERNAL : SSD1363_IREF_EXTERNAL);
	ssd13xx_rows_cmd(cfg, cmds, SSD1363_VP_CAPACITOR, 3);
	ssd13xx_rows_cmd(cfg, cmds, SSD1322_ENHANCE_A, 0x32, 0x0c);
}

static void ssd1322_contrast(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds, u8 level)
{
	ssd13xx_rows_cmd(cfg, cmds, SSD1322_CONTRAST, level);
}

/* The SSD1363 has no nibble remap, and takes a column's four pixels from right to left. */
static void ssd1363_reorder(u8 *data, size_t len)
{
	u8 left;

	for (; len >= 2; len -= 2, data += 2) {
		left = data[0];
		data[0] = rol8(data[1], 4);
		data[1] = rol8(left, 4);
	}
}

#define SSD1322_FAMILY								\
	.bpp = 4, .end_cut_command = ssd13xx_rows_unlock,			\
	.display = ssd13xx_rows_display, .contrast = ssd1322_contrast,		\
	.start_line = ssd13xx_rows_start_line, .move = ssd13xx_rows_move,	\
	.leave_as_reset = ssd13xx_rows_leave_as_reset

static const struct ssd13xx_family ssd1322_family = {
	SSD1322_FAMILY, .setup = ssd1322_setup,
};

static const struct ssd13xx_family ssd1363_family = {
	SSD1322_FAMILY, .setup = ssd1363_setup, .reorder = ssd1363_reorder,
};

/* They have no no-op, but partial display is never on, so leaving it is as good. */
#define SSD1322_CHIP(features)							\
	.nop = SSD1322_SHOW_ALL_ROWS,						\
	.has = SSD13XX_HAS_3WIRE | SSD13XX_HAS_WINDOWS | SSD13XX_HAS_SCROLL |	\
	       SSD13XX_HAS_LOCK | SSD13XX_HAS_WRITE_CMD | SSD13XX_HAS_POW2_DIVIDER |	\
	       SSD13XX_HAS_ODD_PHASE1 | SSD13XX_HAS_CENTRED_GLASS | (features),	\
	.col_pixels = 4, .max_contrast = 255, .vcomh_mask = 0x07,		\
	.max_spi_hz = 10000000, .osc_khz = 1940, .osc_step = 5, .pulse = 122,	\
	.waits = { .reset = 1, .command = 300, .outputs = 200 }

const struct ssd13xx_chip ssd13xx_ssd1322 = {
	.name = "ssd1322",
	SSD1322_CHIP(SSD13XX_HAS_DOUBLE_SEGMENTS),
	.family = &ssd1322_family, .width = 480, .height = 128,
	.drive = { .contrast = 127, .dclk_div = 1, .dclk_frq = 5, .phase1 = 9, .phase2 = 7,
		   .vcomh = 0x04, .precharge_level = 0x17, .second_precharge = 8 },
};

/* Its waits and its oscillator are taken to be the SSD1322's. */
const struct ssd13xx_chip ssd13xx_ssd1363 = {
	.name = "ssd1363",
	SSD1322_CHIP(SSD13XX_HAS_IREF),
	.family = &ssd1363_family, .width = 320, .height = 160,
	.drive = { .contrast = 160, .dclk_div = 1, .dclk_frq = 3, .phase1 = 9, .phase2 = 7,
		   .vcomh = 0x04, .precharge_level = 0x0c, .second_precharge = 0xc8 },
};
