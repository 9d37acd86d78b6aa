/* SPDX-License-Identifier: GPL-2.0 */
/* Controllers and the glass on them, as data */

#ifndef SSD13XX_CHIP_H
#define SSD13XX_CHIP_H

#include <linux/bits.h>
#include <linux/types.h>

#include "image/ssd13xx_layout.h"

struct ssd13xx_config;

/* Bit 8 of a word on the 3-wire bus: the level of D/C */
#define SSD13XX_DC	BIT(8)

/* Commands waiting to go out together. The longest sequence is a grey chip's set-up. */
struct ssd13xx_cmds {
	unsigned int len;
	u16 words[96];
};

void ssd13xx_cmds_add(struct ssd13xx_cmds *cmds, u16 dc, const u8 *bytes, size_t len);

#define ssd13xx_cmd(cmds, ...)						\
do {									\
	const u8 bytes_[] = { __VA_ARGS__ };				\
									\
	ssd13xx_cmds_add(cmds, 0, bytes_, sizeof(bytes_));		\
} while (0)

/* Copy the words from @first on to @bytes, for as long as D/C stays. Returns how many. */
static inline unsigned int ssd13xx_cmds_run(const struct ssd13xx_cmds *cmds, unsigned int first,
					    u8 *bytes)
{
	const u16 *words = cmds->words + first;
	unsigned int n;

	for (n = 0; first + n < cmds->len && !((words[n] ^ words[0]) & SSD13XX_DC); n++)
		bytes[n] = words[n];

	return n;
}

/**
 * enum ssd13xx_scope - How much of the set-up is sent, from least to most
 * @SSD13XX_STEADY: Nothing that may make a lit panel blink; display on does not follow
 * @SSD13XX_LIT: All that a lit chip accepts
 * @SSD13XX_DARK: Everything, after display off
 */
enum ssd13xx_scope {
	SSD13XX_STEADY,
	SSD13XX_LIT,
	SSD13XX_DARK,
};

/**
 * struct ssd13xx_family - Controllers with one command set
 * @bpp: Bits per pixel
 * @end_cut_command: Make the chip listen, even if it waits for arguments or is locked
 * @setup: Write the settings in @scope, but for contrast and start line, and select
 *	   windows if the chip has them
 * @display: Switch the outputs, and their pump, on or off
 * @contrast: Set the segment current
 * @start_line: Choose the RAM row at the top of the glass
 * @move: Address a write to RAM
 * @reorder: Optional: turn an image's bytes into those that the controller takes
 * @leave_as_reset: Undo in the dark what other drivers and programs may not set, as
 *		    they count on the values after reset
 *
 * The callbacks only queue commands.
 */
struct ssd13xx_family {
	u8 bpp;
	void (*end_cut_command)(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds);
	void (*setup)(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
		      enum ssd13xx_scope scope);
	void (*display)(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds, bool on);
	void (*contrast)(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds, u8 level);
	void (*start_line)(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds, u8 row);
	void (*move)(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
		     const struct ssd13xx_move *move);
	void (*reorder)(u8 *data, size_t len);
	void (*leave_as_reset)(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds);
};

/* How the pixels are driven. The voltages and the second pre-charge are register values. */
struct ssd13xx_drive {
	u32 contrast;
	u32 dclk_div, dclk_frq;
	u32 phase1, phase2;
	u32 vcomh;
	u8 precharge_level, second_precharge;
};

/**
 * struct ssd13xx_waits - Power timing, in milliseconds
 * @reset: From the logic supply to the end of reset
 * @command: From there to the first command
 * @ram: From the set-up in the dark to the first write to RAM
 * @vcc: From the panel supply to display on
 * @outputs: From display on to the picture
 * @off: From display off to cutting the panel supply
 * @discharge: From there to cutting the logic supply, if it is more than usual
 */
struct ssd13xx_waits {
	u16 reset, command, ram, vcc, outputs, off, discharge;
};

/* What a controller has */
#define SSD13XX_HAS_3WIRE		BIT(0)
#define SSD13XX_HAS_PAGES		BIT(1)
#define SSD13XX_HAS_WINDOWS		BIT(2)
#define SSD13XX_HAS_VERTICAL		BIT(3)	/* addressing, where it pays */
#define SSD13XX_HAS_SCROLL		BIT(4)	/* by the start line */
#define SSD13XX_HAS_PUMP		BIT(5)
#define SSD13XX_HAS_LOCK		BIT(6)
#define SSD13XX_HAS_PWM			BIT(7)
#define SSD13XX_HAS_COM_SWAP		BIT(8)
#define SSD13XX_HAS_FIXED_COM_PINS	BIT(9)	/* and no command to arrange them */
#define SSD13XX_HAS_GREY_TABLE		BIT(10)
#define SSD13XX_HAS_AREA_COLOUR		BIT(11)	/* and its look-up table */
#define SSD13XX_HAS_WRITE_CMD		BIT(12)	/* and takes arguments with D/C high */
#define SSD13XX_HAS_TURNED_RAM		BIT(13)	/* columns run along COM, pages along SEG */
#define SSD13XX_HAS_POW2_DIVIDER	BIT(14)
#define SSD13XX_HAS_ODD_PHASE1		BIT(15)	/* 2n + 1 clocks */
#define SSD13XX_HAS_INLINE_CMDS		BIT(16)	/* seen to work before data in one I2C transfer */
#define SSD13XX_HAS_GPIO		BIT(17)	/* that can switch a converter */
#define SSD13XX_HAS_CENTRED_GLASS	BIT(18)	/* unless an offset is given */
#define SSD13XX_HAS_DOUBLE_PHASES	BIT(19)	/* each counts pairs of clocks */
#define SSD13XX_HAS_BLINK		BIT(20)	/* at display on, phases or VCOMH while lit */
#define SSD13XX_HAS_IREF		BIT(21)	/* of its own */
#define SSD13XX_HAS_BGR			BIT(22)	/* either order of colours */
#define SSD13XX_HAS_DOUBLE_SEGMENTS	BIT(23)	/* glass with two SEG lines to a pixel */

/**
 * struct ssd13xx_chip - A controller
 * @name: In lower case
 * @family: Its command set
 * @setup: Queues the settings that only it has
 * @has: SSD13XX_HAS_*
 * @width: Of RAM, in pixels
 * @height: Of RAM, in pixels
 * @nop: A command of one byte that changes nothing
 * @col_pixels: Pixels across one column address
 * @min_contrast: Lowest legal value
 * @max_contrast: Highest legal value
 * @vcomh_mask: The bits of the VCOMH register
 * @status_off: With SSD13XX_HAS_BLINK, the bit of the status byte for display off
 * @max_spi_hz: Fastest SPI clock
 * @early_spi_hz: A faster one that an earlier manual allows, or 0
 * @osc_khz: The oscillator at step @osc_step
 * @osc_step: The step for which the manual gives it
 * @osc_percent: What each further step adds, where that is known
 * @pulse: Clocks in a row, beside the two pre-charge phases
 * @pump: Opcode, its arguments for off and on, and whether a lit chip refuses it
 * @waits: Power timing
 * @drive: For glass that names none
 */
struct ssd13xx_chip {
	const char *name;
	const struct ssd13xx_family *family;
	void (*setup)(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds);
	u32 has;
	u16 width, height;
	u8 nop, col_pixels;
	u8 min_contrast, max_contrast, vcomh_mask, status_off;
	u32 max_spi_hz, early_spi_hz;
	u16 osc_khz;
	u8 osc_step, osc_percent, pulse;
	struct {
		u8 opcode, off, on;
		bool only_dark;
	} pump;
	struct ssd13xx_waits waits;
	struct ssd13xx_drive drive;
};

extern const struct ssd13xx_chip ssd13xx_ssd1305, ssd13xx_ssd1306, ssd13xx_ssd1307;
extern const struct ssd13xx_chip ssd13xx_ssd1309, ssd13xx_ssd1315, ssd13xx_ssd1316;
extern const struct ssd13xx_chip ssd13xx_sh1106, ssd13xx_sh1107, ssd13xx_ch1115, ssd13xx_ch1116;
extern const struct ssd13xx_chip ssd13xx_ssd1325, ssd13xx_ssd1327, ssd13xx_ssd1362;
extern const struct ssd13xx_chip ssd13xx_ssd1322, ssd13xx_ssd1363;
extern const struct ssd13xx_chip ssd13xx_ssd1331, ssd13xx_ssd1351;

/* How a glass is wired, and what its device tree asks for */
#define SSD13XX_SEG_NO_REMAP	BIT(0)
#define SSD13XX_COM_SEQ		BIT(1)
#define SSD13XX_COM_LRREMAP	BIT(2)
#define SSD13XX_COM_INVDIR	BIT(3)
#define SSD13XX_INTERNAL_IREF	BIT(4)
#define SSD13XX_AREA_COLOUR	BIT(5)
#define SSD13XX_LOW_POWER	BIT(6)
#define SSD13XX_NO_FBDEV	BIT(7)
#define SSD13XX_NON_DESKTOP	BIT(8)
#define SSD13XX_GPIO_CONVERTER	BIT(9)
#define SSD13XX_BGR		BIT(10)
#define SSD13XX_DOUBLE_SEGMENTS	BIT(11)

struct ssd13xx_glass {
	u32 width, height;
	u32 width_mm, height_mm;
	u32 col_offset, page_offset, com_offset;
	u32 flags;
};

/**
 * struct ssd13xx_config - A panel's row with its properties applied
 * @chip: The controller
 * @glass: Size and wiring
 * @drive: Timing and voltages
 * @pump: The controller makes its own panel voltage
 * @plain: Send only what everyday drivers send
 * @lenient: The compatible is one that other drivers take, so a bad value is a warning
 * @rotation: Degrees by which the glass is mounted counter-clockwise
 * @fbdev_bpp: Depth of the emulated framebuffer
 * @colours: Pulse widths of the area colours; all 0 for the default
 * @greys: Pulse widths of levels 1 to 15; all 0 for the default
 */
struct ssd13xx_config {
	const struct ssd13xx_chip *chip;
	struct ssd13xx_glass glass;
	struct ssd13xx_drive drive;
	bool pump, plain, lenient;
	u32 rotation, fbdev_bpp;
	u8 colours[4], greys[15];
};

/* SEG lines to a pixel, in RAM's terms */
static inline unsigned int ssd13xx_config_segments(const struct ssd13xx_config *cfg)
{
	return cfg->glass.flags & SSD13XX_DOUBLE_SEGMENTS ? 2 : 1;
}

u8 ssd13xx_config_clock(const struct ssd13xx_config *cfg);
u8 ssd13xx_config_phases(const struct ssd13xx_config *cfg);
struct ssd13xx_layout ssd13xx_config_layout(const struct ssd13xx_config *cfg);
unsigned int ssd13xx_config_frame_ns(const struct ssd13xx_config *cfg);

#endif
