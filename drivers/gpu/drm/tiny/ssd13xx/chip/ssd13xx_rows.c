// SPDX-License-Identifier: GPL-2.0
/* The commands that all grey and colour controllers have */

#include "ssd13xx_rows.h"

void ssd13xx_rows_add(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
		      const u8 *bytes, size_t len)
{
	u16 dc = cfg->chip->has & SSD13XX_HAS_WRITE_CMD ? SSD13XX_DC : 0;

	ssd13xx_cmds_add(cmds, 0, bytes, 1);
	ssd13xx_cmds_add(cmds, dc, bytes + 1, len - 1);
}

/* Where arguments travel as data, any opcode ends a cut command, and this is all it takes. */
void ssd13xx_rows_unlock(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	if (cfg->chip->has & SSD13XX_HAS_LOCK)
		ssd13xx_rows_cmd(cfg, cmds, ROWS_LOCK, ROWS_UNLOCKED);
}

/* Elsewhere a cut command may still wait for @count arguments. */
void ssd13xx_rows_end_cut_command(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
				  u8 filler, unsigned int count)
{
	while (count--)
		ssd13xx_cmd(cmds, filler);

	ssd13xx_rows_unlock(cfg, cmds);
}

void ssd13xx_rows_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	ssd13xx_rows_cmd(cfg, cmds, ROWS_OFFSET, cfg->glass.com_offset);
	ssd13xx_rows_cmd(cfg, cmds, ROWS_PHASES, ssd13xx_config_phases(cfg));
	ssd13xx_rows_cmd(cfg, cmds, ROWS_CLOCK, ssd13xx_config_clock(cfg));
	ssd13xx_rows_cmd(cfg, cmds, ROWS_VCOMH, cfg->drive.vcomh);
}

void ssd13xx_rows_display(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds, bool on)
{
	bool converter = cfg->glass.flags & SSD13XX_GPIO_CONVERTER;

	if (on && converter)
		ssd13xx_rows_cmd(cfg, cmds, ROWS_GPIO, ROWS_GPIO_HIGH);

	ssd13xx_cmd(cmds, on ? ROWS_DISPLAY_ON : ROWS_DISPLAY_OFF);

	if (!on && converter)
		ssd13xx_rows_cmd(cfg, cmds, ROWS_GPIO, ROWS_GPIO_LOW);
}

void ssd13xx_rows_start_line(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds, u8 row)
{
	ssd13xx_rows_cmd(cfg, cmds, ROWS_START_LINE, row);
}

void ssd13xx_rows_move(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
		       const struct ssd13xx_move *move)
{
	if (move->steps & SSD13XX_SET_COLS)
		ssd13xx_rows_cmd(cfg, cmds, ROWS_COLS, move->col1, move->col2);
	if (move->steps & SSD13XX_SET_LINES)
		ssd13xx_rows_cmd(cfg, cmds, ROWS_ROWS, move->line1, move->line2);
	if (cfg->chip->has & SSD13XX_HAS_WRITE_CMD)
		ssd13xx_cmd(cmds, ROWS_WRITE);
}

/* The scan can stay, as any program has to set it for the glass on these chips. */
void ssd13xx_rows_leave_as_reset(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds)
{
	const struct ssd13xx_chip *chip = cfg->chip;

	ssd13xx_rows_start_line(cfg, cmds, 0);
	ssd13xx_rows_cmd(cfg, cmds, ROWS_COLS, 0, chip->width / chip->col_pixels - 1);
	ssd13xx_rows_cmd(cfg, cmds, ROWS_ROWS, 0, chip->height - 1);
}
