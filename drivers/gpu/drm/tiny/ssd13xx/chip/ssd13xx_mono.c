// SPDX-License-Identifier: GPL-2.0
/* The 1-bit controllers: SSD1305 to SSD1316, SH1106, SH1107, CH1115 and CH1116 */

#include "ssd13xx_chip.h"

/* SSD1306 manual, Rev 1.1, section 9, "Command Table"; the others' tables add to it */
#define MONO_COL_LOW		0x00
#define MONO_COL_HIGH		0x10
#define MONO_ADDRESSING		0x20
#define   MONO_HORIZONTAL	0x00
#define   MONO_PAGED		0x02
#define MONO_COLS		0x21
#define MONO_PAGES		0x22
#define MONO_FADE		0x23
#define MONO_STOP_SCROLL	0x2e
#define MONO_START_LINE		0x40
#define MONO_CONTRAST		0x81
#define MONO_SEG_FORWARD	0xa0
#define MONO_SEG_REMAP		0xa1
#define MONO_SCROLL_AREA	0xa3
#define MONO_SHOW_RAM		0xa4
#define MONO_NOT_INVERTED	0xa6
#define MONO_MULTIPLEX		0xa8
#define MONO_DISPLAY_OFF	0xae
#define MONO_DISPLAY_ON		0xaf
#define MONO_PAGE		0xb0
#define MONO_COM_FORWARD	0xc0
#define MONO_COM_REVERSE	0xc8
#define MONO_OFFSET		0xd3
#define MONO_CLOCK		0xd5
#define MONO_ZOOM		0xd6
#define MONO_PHASES		0xd9
#define MONO_COM_PINS		0xda
#define   MONO_COM_FIXED	BIT(1)
#define   MONO_COM_ALTERNATE	BIT(4)
#define   MONO_COM_SWAP		BIT(5)
#define MONO_VCOMH		0xdb
#define MONO_NOP		0xe3
#define MONO_LOCK		0xfd
#define   MONO_UNLOCKED		0x12

#define SSD1305_AREA_BRIGHTNESS	0x82
#define SSD1305_PULSES		0x91
#define SSD1305_MASTER		0xad
#define   SSD1305_EXTERNAL_VCC	0x8e
#define SSD1305_MODE		0xd8
#define   SSD1305_AREA_COLOUR	0x30
#define   SSD1305_LOW_POWER	0x05
#define SSD1306_PUMP		0x8d
#define SSD1306_IREF		0xad
#define   SSD1306_IREF_30UA	0x30
#define SSD1309_GPIO		0xdc
#define   SSD1309_GPIO_LOW	0x02
#define SSD1316_IREF_INTERNAL	0x10
#define SH110X_PUMP		0xad
#define SH110X_STATUS_OFF	BIT(6)
#define SH1106_PUMP_8V		0x32
#define CH111X_BREATHING_OFF	0x01	/* to MONO_FADE */
#define CH111X_IREF		0x82
#define   CH111X_IREF_INTERNAL	0x04
#define CH1115_EVEN_SEGS_LEFT	0xa2
#define CH1115_ADAPTIVE_POWER	0xd7
#define SH1107_PAGED		0x20
#define SH1107_START_LINE	0xdc

static void ssd13xx_mono_end_cut_command(const struct ssd13xx_config *cfg,
					 struct ssd13xx_cmds *cmds)
{
	int i;

	/* A scroll set-up may still wait for seven arguments. */
	for (i = 0; i < 7; i++)
		ssd13xx_cmd(cmds, cfg->chip->nop);

	if (cfg->chip->has & SSD13XX_HAS_LOCK)
		ssd13xx_cmd(cmds, MONO_LOCK, MONO_UNLOCKED);
}

static void ssd13xx_mono_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
			       enum ssd13xx_scope scope)
{
	const struct ssd13xx_drive *drive = &cfg->drive;
	const struct ssd13xx_chip *chip = cfg->chip;
	bool turned = chip->has & SSD13XX_HAS_TURNED_RAM;
	u32 flags = cfg->glass.flags;

	if (chip->has & SSD13XX_HAS_WINDOWS)
		ssd13xx_cmd(cmds, MONO_STOP_SCROLL,
			    MONO_ADDRESSING, cfg->plain ? MONO_PAGED : MONO_HORIZONTAL);

	/* The start line must stay within the scroll area, so that is all RAM, as after reset. */
	if (chip->has & SSD13XX_HAS_WINDOWS && chip->has & SSD13XX_HAS_SCROLL && !cfg->plain)
		ssd13xx_cmd(cmds, MONO_SCROLL_AREA, 0, chip->height);

	ssd13xx_cmd(cmds,
		    MONO_CLOCK, ssd13xx_config_clock(cfg),
		    MONO_MULTIPLEX, (turned ? chip->width : cfg->glass.height) - 1,
		    MONO_OFFSET, cfg->glass.com_offset,
		    flags & SSD13XX_SEG_NO_REMAP ? MONO_SEG_FORWARD : MONO_SEG_REMAP,
		    flags & SSD13XX_COM_INVDIR ? MONO_COM_REVERSE : MONO_COM_FORWARD);
	if (scope != SSD13XX_STEADY)
		ssd13xx_cmd(cmds,
			    MONO_PHASES, ssd13xx_config_phases(cfg),
			    MONO_VCOMH, drive->vcomh);
	ssd13xx_cmd(cmds, MONO_SHOW_RAM, MONO_NOT_INVERTED);

	if (!(chip->has & SSD13XX_HAS_FIXED_COM_PINS))
		ssd13xx_cmd(cmds, MONO_COM_PINS, MONO_COM_FIXED |
			    (flags & SSD13XX_COM_SEQ ? 0 : MONO_COM_ALTERNATE) |
			    (flags & SSD13XX_COM_LRREMAP ? MONO_COM_SWAP : 0));

	if (chip->has & SSD13XX_HAS_PUMP && (scope == SSD13XX_DARK || !chip->pump.only_dark))
		ssd13xx_cmd(cmds, chip->pump.opcode, cfg->pump ? chip->pump.on : chip->pump.off);
}

static void ssd13xx_mono_display(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
				 bool on)
{
	ssd13xx_cmd(cmds, on ? MONO_DISPLAY_ON : MONO_DISPLAY_OFF);

	if (!on && cfg->pump)
		ssd13xx_cmd(cmds, cfg->chip->pump.opcode, cfg->chip->pump.off);
}

static void ssd13xx_mono_contrast(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
				  u8 level)
{
	ssd13xx_cmd(cmds, MONO_CONTRAST, level);
}

static void ssd13xx_mono_start_line(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
				    u8 row)
{
	/* With RAM turned, the start line would move the picture sideways. */
	if (cfg->chip->has & SSD13XX_HAS_TURNED_RAM)
		ssd13xx_cmd(cmds, SH1107_START_LINE, 0);
	else
		ssd13xx_cmd(cmds, MONO_START_LINE | row);
}

static void ssd13xx_mono_open_window(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	ssd13xx_cmd(cmds,
		    MONO_COLS, 0, cfg->chip->width - 1,
		    MONO_PAGES, 0, (cfg->chip->height - 1) / 8);
}

static void ssd13xx_mono_leave_as_reset(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	const struct ssd13xx_chip *chip = cfg->chip;

	ssd13xx_mono_start_line(cfg, cmds, 0);
	ssd13xx_mono_contrast(cfg, cmds, chip->drive.contrast);
	ssd13xx_cmd(cmds,
		    MONO_MULTIPLEX, chip->height - 1,
		    MONO_OFFSET, 0,
		    MONO_SEG_FORWARD, MONO_COM_FORWARD);
	if (!(chip->has & SSD13XX_HAS_FIXED_COM_PINS))
		ssd13xx_cmd(cmds, MONO_COM_PINS, MONO_COM_FIXED | MONO_COM_ALTERNATE);

	if (!(chip->has & SSD13XX_HAS_WINDOWS) || cfg->plain)
		return;

	ssd13xx_cmd(cmds, MONO_ADDRESSING, MONO_HORIZONTAL);
	ssd13xx_mono_open_window(cfg, cmds);
	ssd13xx_cmd(cmds, MONO_ADDRESSING, MONO_PAGED);
}

static void ssd13xx_mono_move(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
			      const struct ssd13xx_move *move)
{
	if (move->steps & SSD13XX_OPEN_WINDOW)
		ssd13xx_mono_open_window(cfg, cmds);
	if (move->steps & SSD13XX_SET_MODE)
		ssd13xx_cmd(cmds, MONO_ADDRESSING,
			    move->mode == SSD13XX_PAGED ? MONO_PAGED : MONO_HORIZONTAL);
	if (move->steps & SSD13XX_SET_COLS)
		ssd13xx_cmd(cmds, MONO_COLS, move->col1, move->col2);
	if (move->steps & SSD13XX_SET_LINES)
		ssd13xx_cmd(cmds, MONO_PAGES, move->line1, move->line2);
	if (move->steps & SSD13XX_SET_PAGE)
		ssd13xx_cmd(cmds, MONO_PAGE | move->line1);
	if (move->steps & SSD13XX_SET_COL_LOW)
		ssd13xx_cmd(cmds, MONO_COL_LOW | (move->col1 & 0xf));
	if (move->steps & SSD13XX_SET_COL_HIGH)
		ssd13xx_cmd(cmds, MONO_COL_HIGH | move->col1 >> 4);
}

static const struct ssd13xx_family ssd13xx_mono = {
	.bpp = 1,
	.end_cut_command = ssd13xx_mono_end_cut_command,
	.setup = ssd13xx_mono_setup,
	.display = ssd13xx_mono_display,
	.contrast = ssd13xx_mono_contrast,
	.start_line = ssd13xx_mono_start_line,
	.move = ssd13xx_mono_move,
	.leave_as_reset = ssd13xx_mono_leave_as_reset,
};

static void ssd1305_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	static const u8 reset_pulses[] = { 49, 63, 63, 63 };

	ssd13xx_cmd(cmds,
		    SSD1305_MASTER, SSD1305_EXTERNAL_VCC,
		    SSD1305_AREA_BRIGHTNESS, 0x80,
		    SSD1305_MODE,
		    (cfg->glass.flags & SSD13XX_AREA_COLOUR ? SSD1305_AREA_COLOUR : 0) |
		    (cfg->glass.flags & SSD13XX_LOW_POWER ? SSD1305_LOW_POWER : 0),
		    SSD1305_PULSES);
	ssd13xx_cmds_add(cmds, 0, cfg->colours[0] ? cfg->colours : reset_pulses,
			 sizeof(reset_pulses));
}

static void ssd1306_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	if (!cfg->plain)
		ssd13xx_cmd(cmds, MONO_FADE, 0, MONO_ZOOM, 0);

	/* Only the SSD1306B has this command, and only the glass tells the two apart. */
	if (cfg->glass.flags & SSD13XX_INTERNAL_IREF)
		ssd13xx_cmd(cmds, SSD1306_IREF, SSD1306_IREF_30UA);
}

static void ssd1309_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	if (!cfg->plain)
		ssd13xx_cmd(cmds, SSD1309_GPIO, SSD1309_GPIO_LOW);
}

static void ssd1315_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	ssd1306_setup(cfg, cmds);

	if (!(cfg->glass.flags & SSD13XX_INTERNAL_IREF) && !cfg->plain)
		ssd13xx_cmd(cmds, SSD1306_IREF, 0);
}

static void ssd1316_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	bool internal = cfg->glass.flags & SSD13XX_INTERNAL_IREF;

	if (!cfg->plain)
		ssd13xx_cmd(cmds, MONO_FADE, 0, MONO_ZOOM, 0,
			    MONO_SCROLL_AREA, 0, cfg->chip->height);
	if (!cfg->plain || internal)
		ssd13xx_cmd(cmds, SSD1306_IREF, internal ? SSD1316_IREF_INTERNAL : 0);
}

static void sh1106_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	ssd13xx_cmd(cmds, SH1106_PUMP_8V);
}

static void ch1116_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	bool internal = cfg->glass.flags & SSD13XX_INTERNAL_IREF;

	/* The same opcode gives 8 V on a CH1115, and 9 V on a CH1116. */
	sh1106_setup(cfg, cmds);

	if (!cfg->plain)
		ssd13xx_cmd(cmds, MONO_STOP_SCROLL, MONO_FADE, CH111X_BREATHING_OFF);
	if (!cfg->plain || internal)
		ssd13xx_cmd(cmds, CH111X_IREF, internal ? CH111X_IREF_INTERNAL : 0);
}

static void ch1115_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	ch1116_setup(cfg, cmds);
	ssd13xx_cmd(cmds, CH1115_EVEN_SEGS_LEFT);
	if (!cfg->plain)
		ssd13xx_cmd(cmds, CH1115_ADAPTIVE_POWER);
}

static void sh1107_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	ssd13xx_cmd(cmds, SH1107_PAGED);
}

#define SSD13XX_MONO_CHIP(features)						\
	.family = &ssd13xx_mono, .nop = MONO_NOP,				\
	.has = SSD13XX_HAS_PAGES | (features),		\
	.col_pixels = 1, .max_contrast = 255

#define SSD130X_CHIP(features) \
	SSD13XX_MONO_CHIP(SSD13XX_HAS_WINDOWS | SSD13XX_HAS_COM_SWAP | (features))

#define SSD13XX_MONO_DRIVE(div, frq, level)					\
	{ .contrast = 127, .dclk_div = (div), .dclk_frq = (frq),		\
	  .phase1 = 2, .phase2 = 2, .vcomh = (level) }

const struct ssd13xx_chip ssd13xx_ssd1305 = {
	.name = "ssd1305",
	SSD130X_CHIP(SSD13XX_HAS_SCROLL | SSD13XX_HAS_AREA_COLOUR),
	.setup = ssd1305_setup,
	.width = 132, .height = 64, .vcomh_mask = 0x3c, .max_spi_hz = 4000000,
	.osc_khz = 360, .osc_step = 7, .pulse = 50,
	.waits = { .reset = 1, .vcc = 100, .outputs = 100 },
	.drive = SSD13XX_MONO_DRIVE(1, 7, 0x34),
};

/* The oscillator's slope is from Winstar's sheet, which has 105 Hz at step 7. */
const struct ssd13xx_chip ssd13xx_ssd1306 = {
	.name = "ssd1306",
	SSD130X_CHIP(SSD13XX_HAS_3WIRE | SSD13XX_HAS_SCROLL | SSD13XX_HAS_PUMP |
		     SSD13XX_HAS_INLINE_CMDS | SSD13XX_HAS_IREF),
	.setup = ssd1306_setup,
	.width = 128, .height = 64, .vcomh_mask = 0x70, .max_spi_hz = 10000000,
	.osc_khz = 370, .osc_step = 8, .osc_percent = 2, .pulse = 50,
	.pump = { SSD1306_PUMP, 0x10, 0x14 },
	.waits = { .reset = 1, .vcc = 100, .outputs = 100 },
	.drive = SSD13XX_MONO_DRIVE(1, 8, 0x20),
};

/* No manual was found: the timing is the SSD1306's, and it is not made to scroll. */
const struct ssd13xx_chip ssd13xx_ssd1307 = {
	.name = "ssd1307",
	SSD130X_CHIP(SSD13XX_HAS_3WIRE | SSD13XX_HAS_PWM),
	.width = 128, .height = 39, .vcomh_mask = 0x70, .max_spi_hz = 10000000,
	.osc_khz = 370, .osc_step = 12, .pulse = 50,
	.waits = { .reset = 1, .vcc = 100, .outputs = 100 },
	.drive = SSD13XX_MONO_DRIVE(2, 12, 0x20),
};

const struct ssd13xx_chip ssd13xx_ssd1309 = {
	.name = "ssd1309",
	SSD130X_CHIP(SSD13XX_HAS_3WIRE | SSD13XX_HAS_SCROLL | SSD13XX_HAS_LOCK),
	.setup = ssd1309_setup,
	.width = 128, .height = 64, .vcomh_mask = 0x3c, .max_spi_hz = 10000000,
	.osc_khz = 450, .osc_step = 7, .pulse = 65,
	.waits = { .reset = 1, .vcc = 100, .outputs = 100 },
	.drive = SSD13XX_MONO_DRIVE(1, 10, 0x34),
};

const struct ssd13xx_chip ssd13xx_ssd1315 = {
	.name = "ssd1315",
	SSD130X_CHIP(SSD13XX_HAS_3WIRE | SSD13XX_HAS_SCROLL | SSD13XX_HAS_PUMP | SSD13XX_HAS_IREF),
	.setup = ssd1315_setup,
	.width = 128, .height = 64, .vcomh_mask = 0x30, .max_spi_hz = 10000000,
	.min_contrast = 1,
	.osc_khz = 688, .osc_step = 8, .pulse = 99,
	.pump = { SSD1306_PUMP, 0x10, 0x14 },
	.waits = { .reset = 20, .vcc = 100, .outputs = 100, .off = 100 },
	.drive = SSD13XX_MONO_DRIVE(1, 8, 0x20),
};

/* Its scan wraps at 39 rows, in the middle of a page, so it is not made to scroll. */
const struct ssd13xx_chip ssd13xx_ssd1316 = {
	.name = "ssd1316",
	SSD130X_CHIP(SSD13XX_HAS_3WIRE | SSD13XX_HAS_PUMP | SSD13XX_HAS_IREF),
	.setup = ssd1316_setup,
	.width = 128, .height = 39, .vcomh_mask = 0x30, .max_spi_hz = 10000000,
	.min_contrast = 1,
	.osc_khz = 425, .osc_step = 12, .pulse = 50,
	.pump = { SSD1306_PUMP, 0x10, 0x15 },
	.waits = { .reset = 1, .vcc = 100, .outputs = 100, .off = 500, .discharge = 500 },
	.drive = SSD13XX_MONO_DRIVE(2, 12, 0x20),
};

#define SH1106_CHIP(features)							\
	SSD13XX_MONO_CHIP(SSD13XX_HAS_3WIRE | SSD13XX_HAS_SCROLL | SSD13XX_HAS_PUMP |	\
			  SSD13XX_HAS_BLINK | (features)),			\
	.status_off = SH110X_STATUS_OFF,					\
	.height = 64, .vcomh_mask = 0xff, .max_spi_hz = 4000000,		\
	.osc_khz = 360, .osc_step = 5, .osc_percent = 5, .pulse = 50,		\
	.pump = { SH110X_PUMP, 0x8a, 0x8b, .only_dark = true },			\
	.waits = { .reset = 1, .vcc = 100, .outputs = 150 },			\
	.drive = SSD13XX_MONO_DRIVE(1, 5, 0x40)

const struct ssd13xx_chip ssd13xx_sh1106 = {
	.name = "sh1106",
	SH1106_CHIP(SSD13XX_HAS_INLINE_CMDS),
	.setup = sh1106_setup, .width = 132,
};

/* No manual of these two was found. Drivers that cite one agree on their commands. */
const struct ssd13xx_chip ssd13xx_ch1115 = {
	.name = "ch1115",
	SH1106_CHIP(SSD13XX_HAS_FIXED_COM_PINS | SSD13XX_HAS_IREF),
	.setup = ch1115_setup, .width = 128,
};

const struct ssd13xx_chip ssd13xx_ch1116 = {
	.name = "ch1116",
	SH1106_CHIP(SSD13XX_HAS_IREF),
	.setup = ch1116_setup, .width = 132,
};

const struct ssd13xx_chip ssd13xx_sh1107 = {
	.name = "sh1107",
	SSD13XX_MONO_CHIP(SSD13XX_HAS_3WIRE | SSD13XX_HAS_TURNED_RAM | SSD13XX_HAS_PUMP |
			  SSD13XX_HAS_FIXED_COM_PINS | SSD13XX_HAS_INLINE_CMDS | SSD13XX_HAS_BLINK),
	.setup = sh1107_setup, .status_off = SH110X_STATUS_OFF,
	.width = 128, .height = 128, .vcomh_mask = 0xff, .max_spi_hz = 4000000,
	.osc_khz = 720, .osc_step = 5, .osc_percent = 5, .pulse = 50,
	.pump = { SH110X_PUMP, 0x8a, 0x8b, .only_dark = true },
	.waits = { .reset = 1, .vcc = 100, .outputs = 100 },
	.drive = SSD13XX_MONO_DRIVE(1, 5, 0x35),
};
