// SPDX-License-Identifier: GPL-2.0
/* The colour controllers, in their mode of 65k colours: SSD1331 and SSD1351 */

#include <linux/math.h>

#include "ssd13xx_rows.h"

/* SSD1331 manual, Rev 1.2, section 8, "Command Table"; the SSD1351 has the same remap */
#define COLOUR_REMAP_COLS	BIT(1)
#define COLOUR_REMAP_ORDER	BIT(2)
#define COLOUR_REMAP_COM_SWAP	BIT(3)
#define COLOUR_REMAP_COM	BIT(4)
#define COLOUR_REMAP_SPLIT	BIT(5)
#define COLOUR_REMAP_65K	BIT(6)
#define COLOUR_PRECHARGE_LEVEL	0xbb
#define COLOUR_NOP		0xe3

#define SSD1331_STOP_SCROLL	0x2e
#define SSD1331_CONTRAST_A	0x81
#define SSD1331_CONTRAST_B	0x82
#define SSD1331_CONTRAST_C	0x83
#define SSD1331_MASTER_CURRENT	0x87
#define SSD1331_PRECHARGE2_A	0x8a
#define SSD1331_PRECHARGE2_B	0x8b
#define SSD1331_PRECHARGE2_C	0x8c
#define SSD1331_SHOW_RAM	0xa4
#define SSD1331_MULTIPLEX	0xa8
#define SSD1331_MASTER		0xad
#define   SSD1331_EXTERNAL_VCC	0x8e
#define SSD1331_POWER_SAVE	0xb0
#define   SSD1331_NO_POWER_SAVE	0x0b
#define SSD1331_GREY_ENTRIES	32

/* SSD1351 manual, Rev 1.5, "Command Table" */
#define SSD1351_STOP_SCROLL	0x9e
#define SSD1351_SHOW_RAM	0xa6
#define SSD1351_ENHANCE		0xb2
#define SSD1351_VSL		0xb4
#define SSD1351_CONTRAST	0xc1
#define SSD1351_MASTER_CURRENT	0xc7
#define SSD1351_MULTIPLEX	0xca
#define SSD1351_ADMIT_ALL	0xb1	/* to ROWS_LOCK; otherwise six commands are ignored */

/* @order is COLOUR_REMAP_ORDER or 0, whichever gives red first on the usual glass. */
static u8 ssd13xx_colour_remap(const struct ssd13xx_config *cfg, u8 order)
{
	u32 flags = cfg->glass.flags;
	u8 remap = COLOUR_REMAP_65K | order;

	if (flags & SSD13XX_BGR)
		remap ^= COLOUR_REMAP_ORDER;
	if (!(flags & SSD13XX_SEG_NO_REMAP))
		remap |= COLOUR_REMAP_COLS;
	if (flags & SSD13XX_COM_INVDIR)
		remap |= COLOUR_REMAP_COM;
	if (!(flags & SSD13XX_COM_SEQ))
		remap |= COLOUR_REMAP_SPLIT;
	if (flags & SSD13XX_COM_LRREMAP)
		remap |= COLOUR_REMAP_COM_SWAP;

	return remap;
}

/* The brightest channel gets @level, and the others keep the balance of white. */
static u8 ssd13xx_colour_level(u8 level, unsigned int own, unsigned int brightest)
{
	return DIV_ROUND_CLOSEST(level * own, brightest);
}

static void ssd1331_end_cut_command(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	ssd13xx_rows_end_cut_command(cfg, cmds, COLOUR_NOP, SSD1331_GREY_ENTRIES);
}

static void ssd1331_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
			  enum ssd13xx_scope scope)
{
	ssd13xx_cmd(cmds,
		    SSD1331_STOP_SCROLL,
		    ROWS_REMAP, ssd13xx_colour_remap(cfg, 0),
		    SSD1331_SHOW_RAM,
		    SSD1331_MULTIPLEX, cfg->glass.height - 1,
		    SSD1331_MASTER, SSD1331_EXTERNAL_VCC,
		    SSD1331_POWER_SAVE, SSD1331_NO_POWER_SAVE,
		    SSD1331_MASTER_CURRENT, 6,
		    SSD1331_PRECHARGE2_A, 0x64,
		    SSD1331_PRECHARGE2_B, 0x78,
		    SSD1331_PRECHARGE2_C, 0x64,
		    COLOUR_PRECHARGE_LEVEL, cfg->drive.precharge_level,
		    ROWS_LINEAR_TABLE);
	ssd13xx_rows_setup(cfg, cmds);
}

/* The balance is that of Adafruit's module. Pins A are blue on the usual glass. */
static void ssd1331_contrast(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds, u8 level)
{
	u8 red = ssd13xx_colour_level(level, 0x7d, 0x91), blue = level;
	bool bgr = cfg->glass.flags & SSD13XX_BGR;

	ssd13xx_cmd(cmds,
		    SSD1331_CONTRAST_A, bgr ? red : blue,
		    SSD1331_CONTRAST_B, ssd13xx_colour_level(level, 0x50, 0x91),
		    SSD1331_CONTRAST_C, bgr ? blue : red);
}

static const struct ssd13xx_family ssd1331_family = {
	.bpp = 16,
	.end_cut_command = ssd1331_end_cut_command,
	.setup = ssd1331_setup,
	.display = ssd13xx_rows_display,
	.contrast = ssd1331_contrast,
	.start_line = ssd13xx_rows_start_line,
	.move = ssd13xx_rows_move,
	.leave_as_reset = ssd13xx_rows_leave_as_reset,
};

static void ssd1351_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
			  enum ssd13xx_scope scope)
{
	ssd13xx_rows_cmd(cfg, cmds, ROWS_LOCK, SSD1351_ADMIT_ALL);
	ssd13xx_rows_cmd(cfg, cmds, SSD1351_MULTIPLEX, cfg->glass.height - 1);
	ssd13xx_rows_cmd(cfg, cmds, ROWS_REMAP, ssd13xx_colour_remap(cfg, COLOUR_REMAP_ORDER));
	ssd13xx_rows_setup(cfg, cmds);
	ssd13xx_rows_cmd(cfg, cmds, ROWS_REGULATOR, 1);
	ssd13xx_rows_cmd(cfg, cmds, SSD1351_VSL, 0xa0, 0xb5, 0x55);
	ssd13xx_rows_cmd(cfg, cmds, ROWS_PRECHARGE2, cfg->drive.second_precharge);
	ssd13xx_rows_cmd(cfg, cmds, COLOUR_PRECHARGE_LEVEL, cfg->drive.precharge_level);
	ssd13xx_rows_cmd(cfg, cmds, SSD1351_MASTER_CURRENT, 15);
	ssd13xx_cmd(cmds, ROWS_LINEAR_TABLE, SSD1351_SHOW_RAM);

	/* Unless a converter hangs on them, the GPIOs float, as under other drivers. */
	if (!(cfg->glass.flags & SSD13XX_GPIO_CONVERTER))
		ssd13xx_rows_cmd(cfg, cmds, ROWS_GPIO, 0);

	if (cfg->plain)
		return;

	ssd13xx_rows_cmd(cfg, cmds, SSD1351_ENHANCE, 0, 0, 0);

	/* No proven driver sends this, and revision 0.10 then wants 500 ns for each pixel. */
	if (scope == SSD13XX_DARK)
		ssd13xx_cmd(cmds, SSD1351_STOP_SCROLL);
}

static void ssd1351_contrast(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds, u8 level)
{
	ssd13xx_rows_cmd(cfg, cmds, SSD1351_CONTRAST,
			 level, ssd13xx_colour_level(level, 0x80, 0xc8), level);
}

static const struct ssd13xx_family ssd1351_family = {
	.bpp = 16,
	.end_cut_command = ssd13xx_rows_unlock,
	.setup = ssd1351_setup,
	.display = ssd13xx_rows_display,
	.contrast = ssd1351_contrast,
	.start_line = ssd13xx_rows_start_line,
	.move = ssd13xx_rows_move,
	.leave_as_reset = ssd13xx_rows_leave_as_reset,
};

/* Its commands that draw are left alone, as no manual says how long they take. */
const struct ssd13xx_chip ssd13xx_ssd1331 = {
	.name = "ssd1331",
	.family = &ssd1331_family, .nop = COLOUR_NOP,
	.has = SSD13XX_HAS_WINDOWS | SSD13XX_HAS_SCROLL | SSD13XX_HAS_LOCK | SSD13XX_HAS_COM_SWAP |
	       SSD13XX_HAS_BGR,
	.width = 96, .height = 64, .col_pixels = 1,
	.max_contrast = 255, .vcomh_mask = 0x3e, .max_spi_hz = 6666666,
	.osc_khz = 890, .osc_step = 13, .pulse = 125,
	.waits = { .reset = 1, .outputs = 100 },
	.drive = { .contrast = 0x91, .dclk_div = 1, .dclk_frq = 15, .phase1 = 1, .phase2 = 3,
		   .vcomh = 0x3e, .precharge_level = 0x3a },
};

const struct ssd13xx_chip ssd13xx_ssd1351 = {
	.name = "ssd1351",
	.family = &ssd1351_family, .nop = COLOUR_NOP,
	.has = SSD13XX_HAS_3WIRE | SSD13XX_HAS_WINDOWS | SSD13XX_HAS_SCROLL | SSD13XX_HAS_LOCK |
	       SSD13XX_HAS_WRITE_CMD | SSD13XX_HAS_POW2_DIVIDER | SSD13XX_HAS_ODD_PHASE1 |
	       SSD13XX_HAS_GPIO | SSD13XX_HAS_BGR,
	.width = 128, .height = 128, .col_pixels = 1,
	.max_contrast = 255, .vcomh_mask = 0x07,
	.max_spi_hz = 4545454, .early_spi_hz = 20000000,
	.osc_khz = 2800, .osc_step = 13, .pulse = 134,
	.waits = { .reset = 1, .command = 300, .ram = 9, .outputs = 200 },
	.drive = { .contrast = 0xc8, .dclk_div = 2, .dclk_frq = 15, .phase1 = 5, .phase2 = 3,
		   .vcomh = 0x05, .precharge_level = 0x17, .second_precharge = 1 },
};
