/* SPDX-License-Identifier: GPL-2.0 */
/* Commands on their way from a family to a bus */

#ifndef SSD13XX_CMDS_H
#define SSD13XX_CMDS_H

#include <linux/bits.h>
#include <linux/types.h>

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

#endif
