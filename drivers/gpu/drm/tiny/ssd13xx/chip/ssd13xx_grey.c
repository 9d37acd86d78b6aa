// SPDX-License-Identifier: GPL-2.0
/* The 4-bit controllers with two pixels to a column: SSD1325, SSD1327 and SSD1362 */

#include "ssd13xx_rows.h"

/* "Command Table": section 8 of the SSD1327 manual, Rev 1.8; section 9 of the SSD1325's */
#define GREY_STOP_SCROLL	0x2e
#define GREY_CONTRAST		0x81
#define GREY_REMAP_COLS		BIT(0)
#define GREY_REMAP_NIBBLES	BIT(1)
#define GREY_REMAP_VERTICAL	BIT(2)
#define GREY_REMAP_COM		BIT(4)
#define GREY_REMAP_SPLIT	BIT(6)
#define GREY_SHOW_RAM		0xa4
#define GREY_MULTIPLEX		0xa8
#define GREY_PRECHARGE_LEVEL	0xbc

#define SSD1325_FULL_CURRENT	0x86
#define SSD1325_MASTER		0xad
#define   SSD1325_EXTERNAL_VCC	0x02
#define SSD1325_COMPENSATION	0xb0
#define   SSD1325_COMPENSATE	0x28
#define SSD1325_ROW_PERIOD	0xb2
#define SSD1325_COMP_LEVEL	0xb4
#define SSD1325_VSL		0xbf
#define   SSD1325_VSL_OPEN	0x02
#define SSD1325_NOP		0xe3

/* The SSD1327 has five no-ops. This one is harmless too when a cut command takes it. */
#define SSD1327_NOP		0xbb
#define SSD1327_FUNCTIONS	0xd5
#define   SSD1327_PRECHARGE2_ON	0x62

/* SSD1362 manual, Rev 1.0, "Command Table" */
#define SSD1362_FADE		0x23
#define SSD1362_REMAP_SEG_SWAP	BIT(7)
#define SSD1362_SCROLL_AREA	0xa3
#define SSD1362_IREF		0xad
#define   SSD1362_IREF_EXTERNAL	0x8e
#define   SSD1362_IREF_INTERNAL	0x9e
#define SSD1362_VP_CAPACITOR	0xbd

static void ssd13xx_grey_end_cut_command(const struct ssd13xx_config *cfg,
					 struct ssd13xx_cmds *cmds)
{
	u8 filler = cfg->chip->nop;

	/* No other driver sends that no-op. This is as harmless, where the table is linear. */
	if (cfg->chip->has & SSD13XX_HAS_GREY_TABLE && !cfg->greys[0])
		filler = ROWS_LINEAR_TABLE;

	/* The grey table is the longest command. */
	ssd13xx_rows_end_cut_command(cfg, cmds, filler, sizeof(cfg->greys));
}

/* Remapping the columns leaves the nibbles, so exactly one of the two is set. */
static u8 ssd13xx_grey_remap(u32 flags)
{
	return (flags & SSD13XX_SEG_NO_REMAP ? GREY_REMAP_NIBBLES : GREY_REMAP_COLS) |
	       (flags & SSD13XX_COM_INVDIR ? GREY_REMAP_COM : 0) |
	       (flags & SSD13XX_COM_LRREMAP ? SSD1362_REMAP_SEG_SWAP : 0) |
	       (flags & SSD13XX_COM_SEQ ? 0 : GREY_REMAP_SPLIT);
}

static void ssd13xx_grey_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
			       enum ssd13xx_scope scope)
{
	ssd13xx_cmd(cmds,
		    ROWS_REMAP, ssd13xx_grey_remap(cfg->glass.flags),
		    GREY_SHOW_RAM,
		    GREY_MULTIPLEX, cfg->glass.height - 1,
		    GREY_PRECHARGE_LEVEL, cfg->drive.precharge_level);
	ssd13xx_rows_setup(cfg, cmds);
}

static void ssd13xx_grey_contrast(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
				  u8 level)
{
	ssd13xx_cmd(cmds, GREY_CONTRAST, level);
}

static void ssd13xx_grey_move(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
			      const struct ssd13xx_move *move)
{
	if (move->steps & SSD13XX_SET_MODE)
		ssd13xx_cmd(cmds, ROWS_REMAP, ssd13xx_grey_remap(cfg->glass.flags) |
			    (move->mode == SSD13XX_VERTICAL ? GREY_REMAP_VERTICAL : 0));

	ssd13xx_rows_move(cfg, cmds, move);
}

static const struct ssd13xx_family ssd13xx_grey_family = {
	.bpp = 4,
	.end_cut_command = ssd13xx_grey_end_cut_command,
	.setup = ssd13xx_grey_setup,
	.display = ssd13xx_rows_display,
	.contrast = ssd13xx_grey_contrast,
	.start_line = ssd13xx_rows_start_line,
	.move = ssd13xx_grey_move,
	.leave_as_reset = ssd13xx_rows_leave_as_reset,
};

static void ssd1325_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	ssd13xx_cmd(cmds,
		    GREY_STOP_SCROLL,
		    SSD1325_MASTER, SSD1325_EXTERNAL_VCC,
		    SSD1325_FULL_CURRENT,
		    SSD1325_COMPENSATION, SSD1325_COMPENSATE,
		    SSD1325_COMP_LEVEL, 3,
		    SSD1325_VSL, SSD1325_VSL_OPEN,
		    SSD1325_ROW_PERIOD, cfg->drive.phase1 + cfg->drive.phase2 + cfg->chip->pulse,
		    ROWS_GREY_TABLE, 0x01, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11);
}

static void ssd1327_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	/* A converter on the pin is switched with the display. */
	if (!(cfg->glass.flags & SSD13XX_GPIO_CONVERTER) && !cfg->plain)
		ssd13xx_cmd(cmds, ROWS_GPIO, ROWS_GPIO_LOW);

	ssd13xx_cmd(cmds,
		    GREY_STOP_SCROLL,
		    ROWS_REGULATOR, 1,
		    SSD1327_FUNCTIONS, SSD1327_PRECHARGE2_ON,
		    ROWS_PRECHARGE2, cfg->drive.second_precharge,
		    cfg->greys[0] ? ROWS_GREY_TABLE : ROWS_LINEAR_TABLE);

	if (cfg->greys[0])
		ssd13xx_cmds_add(cmds, 0, cfg->greys, sizeof(cfg->greys));
}

static void ssd1362_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	bool internal = cfg->glass.flags & SSD13XX_INTERNAL_IREF;

	if (!cfg->plain)
		ssd13xx_cmd(cmds,
			    SSD1362_FADE, 0,
			    SSD1362_SCROLL_AREA, 0, cfg->chip->height,
			    ROWS_GPIO, ROWS_GPIOS_LOW);

	ssd13xx_cmd(cmds,
		    ROWS_REGULATOR, 1,
		    SSD1362_IREF, internal ? SSD1362_IREF_INTERNAL : SSD1362_IREF_EXTERNAL,
		    ROWS_PRECHARGE2, cfg->drive.second_precharge,
		    SSD1362_VP_CAPACITOR, 1,
		    ROWS_LINEAR_TABLE);
}

const struct ssd13xx_chip ssd13xx_ssd1325 = {
	.name = "ssd1325",
	.family = &ssd13xx_grey_family, .setup = ssd1325_setup, .nop = SSD1325_NOP,
	.has = SSD13XX_HAS_WINDOWS | SSD13XX_HAS_VERTICAL | SSD13XX_HAS_SCROLL,
	.width = 128, .height = 80, .col_pixels = 2,
	.max_contrast = 127, .vcomh_mask = 0x1f, .max_spi_hz = 4000000,
	.osc_khz = 630, .osc_step = 4, .osc_percent = 5, .pulse = 29,
	.waits = { .reset = 1, .outputs = 100, .off = 20 },
	.drive = { .contrast = 64, .dclk_div = 2, .dclk_frq = 4, .phase1 = 5, .phase2 = 5,
		   .vcomh = 0x1c, .precharge_level = 0x10 },
};

const struct ssd13xx_chip ssd13xx_ssd1327 = {
	.name = "ssd1327",
	.family = &ssd13xx_grey_family, .setup = ssd1327_setup, .nop = SSD1327_NOP,
	.has = SSD13XX_HAS_3WIRE | SSD13XX_HAS_WINDOWS | SSD13XX_HAS_VERTICAL |
	       SSD13XX_HAS_SCROLL | SSD13XX_HAS_LOCK | SSD13XX_HAS_GREY_TABLE | SSD13XX_HAS_GPIO,
	.width = 128, .height = 128, .col_pixels = 2,
	.max_contrast = 255, .vcomh_mask = 0x07, .max_spi_hz = 6250000,
	.osc_khz = 595, .pulse = 30,
	.waits = { .reset = 1, .command = 300, .outputs = 200 },
	.drive = { .contrast = 127, .dclk_div = 2, .phase1 = 5, .phase2 = 5,
		   .vcomh = 0x07, .precharge_level = 0x08, .second_precharge = 1 },
};

/* It has no no-op. */
const struct ssd13xx_chip ssd13xx_ssd1362 = {
	.name = "ssd1362",
	.family = &ssd13xx_grey_family, .setup = ssd1362_setup, .nop = ROWS_LINEAR_TABLE,
	.has = SSD13XX_HAS_3WIRE | SSD13XX_HAS_WINDOWS | SSD13XX_HAS_VERTICAL |
	       SSD13XX_HAS_SCROLL | SSD13XX_HAS_LOCK | SSD13XX_HAS_POW2_DIVIDER |
	       SSD13XX_HAS_DOUBLE_PHASES | SSD13XX_HAS_COM_SWAP | SSD13XX_HAS_IREF,
	.width = 256, .height = 64, .col_pixels = 2,
	.max_contrast = 255, .vcomh_mask = 0x07, .max_spi_hz = 10000000,
	.osc_khz = 1400, .osc_step = 10, .pulse = 195,
	.waits = { .reset = 1, .command = 50, .outputs = 200 },
	.drive = { .contrast = 127, .dclk_div = 1, .dclk_frq = 10, .phase1 = 2, .phase2 = 2,
		   .vcomh = 0x07, .precharge_level = 0x10, .second_precharge = 4 },
};
