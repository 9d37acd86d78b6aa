/* SPDX-License-Identifier: GPL-2.0 */
/* What the grey and colour controllers share: RAM in rows, written through a window */

#ifndef SSD13XX_ROWS_H
#define SSD13XX_ROWS_H

#include "ssd13xx_chip.h"

/* These opcodes are the same in the "Command Table" of each of their manuals. */
#define ROWS_COLS		0x15
#define ROWS_WRITE		0x5c
#define ROWS_ROWS		0x75
#define ROWS_REMAP		0xa0
#define ROWS_START_LINE		0xa1
#define ROWS_OFFSET		0xa2
#define ROWS_REGULATOR		0xab
#define ROWS_DISPLAY_OFF	0xae
#define ROWS_DISPLAY_ON		0xaf
#define ROWS_PHASES		0xb1
#define ROWS_CLOCK		0xb3
#define ROWS_GPIO		0xb5
#define   ROWS_GPIO_LOW		0x02
#define   ROWS_GPIO_HIGH	0x03
#define   ROWS_GPIOS_LOW	0x0a
#define ROWS_PRECHARGE2		0xb6
#define ROWS_GREY_TABLE		0xb8
#define ROWS_LINEAR_TABLE	0xb9
#define ROWS_VCOMH		0xbe
#define ROWS_LOCK		0xfd
#define   ROWS_UNLOCKED		0x12

void ssd13xx_rows_add(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
		      const u8 *bytes, size_t len);

/* Queue one opcode, and its arguments at the level of D/C that the controller wants. */
#define ssd13xx_rows_cmd(cfg, cmds, ...)				\
do {									\
	const u8 bytes_[] = { __VA_ARGS__ };				\
									\
	ssd13xx_rows_add(cfg, cmds, bytes_, sizeof(bytes_));		\
} while (0)

void ssd13xx_rows_end_cut_command(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
				  u8 filler, unsigned int count);
void ssd13xx_rows_setup(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds);

/* For struct ssd13xx_family */
void ssd13xx_rows_unlock(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds);
void ssd13xx_rows_display(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds, bool on);
void ssd13xx_rows_start_line(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds, u8 row);
void ssd13xx_rows_move(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds,
		       const struct ssd13xx_move *move);
void ssd13xx_rows_leave_as_reset(const struct ssd13xx_config *cfg, struct ssd13xx_cmds *cmds);

#endif
