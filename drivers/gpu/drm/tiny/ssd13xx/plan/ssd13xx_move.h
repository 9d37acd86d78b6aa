/* SPDX-License-Identifier: GPL-2.0 */
/* What the planner asks of a controller before a write: addresses, but no opcodes */

#ifndef SSD13XX_MOVE_H
#define SSD13XX_MOVE_H

#include <linux/bits.h>
#include <linux/types.h>

/* The manuals' addressing modes */
enum ssd13xx_mode {
	SSD13XX_HORIZONTAL,	/* windows, filled line by line */
	SSD13XX_VERTICAL,	/* windows, filled column by column */
	SSD13XX_PAGED,		/* no window: a page and a column */
};

/* The steps of a move, in the order in which they are sent */
#define SSD13XX_OPEN_WINDOW	BIT(0)
#define SSD13XX_SET_MODE	BIT(1)
#define SSD13XX_SET_COLS	BIT(2)
#define SSD13XX_SET_LINES	BIT(3)
#define SSD13XX_SET_PAGE	BIT(4)
#define SSD13XX_SET_COL_LOW	BIT(5)
#define SSD13XX_SET_COL_HIGH	BIT(6)

/* The @steps that take the RAM pointer to a write, and their addresses, ends included */
struct ssd13xx_move {
	u8 steps, mode;
	u8 col1, col2, line1, line2;
};

#endif
