/* SPDX-License-Identifier: GPL-2.0 */
/* A bus, as the planner sees it */

#ifndef SSD13XX_COST_H
#define SSD13XX_COST_H

#include <linux/math.h>
#include <linux/types.h>

/**
 * struct ssd13xx_cost - What traffic costs, in bus clocks
 * @transfer: Each transfer, before its first useful byte
 * @byte: Each byte
 * @inline_cmd: Each command byte that shares the data's transfer; 0 if none can
 * @payload: Data bytes that fit in one transfer
 */
struct ssd13xx_cost {
	unsigned int transfer, byte, inline_cmd, payload;
};

/* Whether @count command bytes are cheaper in the data's transfer than in their own */
static inline bool ssd13xx_cost_inlines(const struct ssd13xx_cost *cost, unsigned int count)
{
	return cost->inline_cmd && 2 * count < cost->payload &&
	       count * cost->inline_cmd < cost->transfer + count * cost->byte;
}

static inline unsigned int ssd13xx_price_data(const struct ssd13xx_cost *cost, unsigned int bytes)
{
	return DIV_ROUND_UP(bytes, cost->payload) * cost->transfer + bytes * cost->byte;
}

#endif
