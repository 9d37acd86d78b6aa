// SPDX-License-Identifier: GPL-2.0
/* The SSD1322: 4 bits, four pixels to a column, and arguments that travel as data */

#include <linux/log2.h>

#include "ssd13xx_chip.h"

/* SSD1322 manual, Rev 1.2, section 9, "Command Table" */
#define SSD1322_COLS		0x15
#define SSD1322_WRITE		0x5c
#define SSD1322_ROWS		0x75
#define SSD1322_REMAP		0xa0
#define   SSD1322_REMAP_COLS	BIT(1)
#define   SSD1322_REMAP_NIBBLES	BIT(2)
#define   SSD1322_REMAP_COM	BIT(4)
#define   SSD1322_REMAP_SPLIT	BIT(5)
#define   SSD1322_SINGLE_COM	0x01
#define   SSD1322_DUAL_COM	0x11
#define SSD1322_START_LINE	0xa1
#define SSD1322_OFFSET		0xa2
#define SSD1322_SHOW_RAM	0xa6
#define SSD1322_SHOW_ALL_ROWS	0xa9
#define SSD1322_REGULATOR	0xab
#define SSD1322_DISPLAY_OFF	0xae
#define SSD1322_DISPLAY_ON	0xaf
#define SSD1322_PHASES		0xb1
#define SSD1322_CLOCK		0xb3
#define SSD1322_ENHANCE_A	0xb4
#define   SSD1322_EXTERNAL_VSL	0xa0
#define   SSD1322_FINE_GREYS	0xfd
#define SSD1322_GPIO		0xb5
#define   SSD1322_GPIOS_LOW	0x0a
#define SSD1322_PRECHARGE2	0xb6
#define SSD1322_LINEAR_TABLE	0xb9
#define SSD1322_PRECHARGE_LEVEL	0xbb
#define SSD1322_VCOMH		0xbe
#define SSD1322_CONTRAST	0xc1
#define SSD1322_MASTER_CURRENT	0xc7
#define SSD1322_MULTIPLEX	0xca
#define SSD1322_ENHANCE_B	0xd1
#define SSD1322_LOCK		0xfd
#define   SSD1322_UNLOCKED	0x12

static void ssd1322_add(struct ssd13xx_cmds *cmds, const u8 *bytes, size_t len)
{
	ssd13xx_cmds_add(cmds, 0, bytes, 1);
	ssd13xx_cmds_add(cmds, SSD13XX_DC, bytes + 1, len - 1);
}

#define ssd1322_cmd(cmds, ...) \
	ssd1322_add(cmds, (const u8[]) { __VA_ARGS__ }, sizeof((const u8[]) { __VA_ARGS__ }))

/* Any opcode ends the command before it, so there is nothing to fill up. */
static void ssd1322_resync(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	ssd1322_cmd(cmds, SSD1322_LOCK, SSD1322_UNLOCKED);
}

static void ssd1322_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds, bool dark)
{
	const struct ssd13xx_drive *drive = &cfg->drive;
	u32 flags = cfg->glass.flags;
	bool dual = flags & SSD13XX_COM_SEQ && cfg->glass.height <= 64;

	/* Dual COM needs the multiplex ratio to be down already. */
	ssd1322_cmd(cmds, SSD1322_MULTIPLEX, cfg->glass.height - 1);
	ssd1322_cmd(cmds, SSD1322_REMAP, SSD1322_REMAP_NIBBLES |
		    (flags & SSD13XX_SEG_NO_REMAP ? 0 : SSD1322_REMAP_COLS) |
		    (flags & SSD13XX_COM_INVDIR ? SSD1322_REMAP_COM : 0) |
		    (flags & SSD13XX_COM_SEQ ? 0 : SSD1322_REMAP_SPLIT),
		    dual ? SSD1322_DUAL_COM : SSD1322_SINGLE_COM);
	ssd1322_cmd(cmds, SSD1322_OFFSET, cfg->glass.com_offset);
	ssd1322_cmd(cmds, SSD1322_REGULATOR, 1);
	ssd1322_cmd(cmds, SSD1322_PHASES, drive->phase2 << 4 | drive->phase1 / 2);
	ssd1322_cmd(cmds, SSD1322_CLOCK, drive->dclk_frq << 4 | ilog2(drive->dclk_div));
	ssd1322_cmd(cmds, SSD1322_ENHANCE_A, SSD1322_EXTERNAL_VSL, SSD1322_FINE_GREYS);
	ssd1322_cmd(cmds, SSD1322_ENHANCE_B, 0xa2, 0x20);
	ssd1322_cmd(cmds, SSD1322_GPIO, SSD1322_GPIOS_LOW);
	ssd1322_cmd(cmds, SSD1322_PRECHARGE2, drive->second_precharge);
	ssd1322_cmd(cmds, SSD1322_PRECHARGE_LEVEL, drive->precharge_level);
	ssd1322_cmd(cmds, SSD1322_VCOMH, drive->vcomh);
	ssd1322_cmd(cmds, SSD1322_MASTER_CURRENT, 15);
	ssd13xx_cmd(cmds, SSD1322_LINEAR_TABLE, SSD1322_SHOW_RAM, SSD1322_SHOW_ALL_ROWS);
}

static void ssd1322_display(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds, bool on)
{
	ssd13xx_cmd(cmds, on ? SSD1322_DISPLAY_ON : SSD1322_DISPLAY_OFF);
}

static void ssd1322_contrast(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds, u8 level)
{
	ssd1322_cmd(cmds, SSD1322_CONTRAST, level);
}

static void ssd1322_start_line(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds, u8 row)
{
	ssd1322_cmd(cmds, SSD1322_START_LINE, row);
}

static void ssd1322_move(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
			 const struct ssd13xx_move *move)
{
	ssd1322_cmd(cmds, SSD1322_COLS, move->col1, move->col2);
	ssd1322_cmd(cmds, SSD1322_ROWS, move->line1, move->line2);
	ssd13xx_cmd(cmds, SSD1322_WRITE);
}

static const struct ssd13xx_family ssd1322_family = {
	.bpp = 4,
	.resync = ssd1322_resync,
	.setup = ssd1322_setup,
	.display = ssd1322_display,
	.contrast = ssd1322_contrast,
	.start_line = ssd1322_start_line,
	.move = ssd1322_move,
};

/* It has no no-op, but partial display is never on, so leaving it is as good. */
const struct ssd13xx_chip ssd13xx_ssd1322 = {
	.name = "ssd1322",
	.family = &ssd1322_family, .nop = SSD1322_SHOW_ALL_ROWS,
	.has = SSD13XX_HAS_3WIRE | SSD13XX_HAS_WINDOWS | SSD13XX_HAS_SCROLL |
	       SSD13XX_HAS_WRITE_CMD | SSD13XX_HAS_COARSE_CLOCK,
	.width = 480, .height = 128, .col_pixels = 4,
	.max_contrast = 255, .vcomh_mask = 0x07, .max_spi_hz = 10000000,
	.osc_khz = 1940, .osc_step = 5, .pulse = 122,
	.waits = { .reset = 1, .command = 300, .outputs = 200 },
	.drive = { .contrast = 127, .dclk_div = 1, .dclk_frq = 5, .phase1 = 9, .phase2 = 7,
		   .vcomh = 0x04, .precharge_level = 0x17, .second_precharge = 8 },
};
