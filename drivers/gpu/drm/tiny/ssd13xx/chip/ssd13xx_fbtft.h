/* SPDX-License-Identifier: GPL-2.0 */
/* Nodes that were written for fbtft */

#ifndef SSD13XX_FBTFT_H
#define SSD13XX_FBTFT_H

struct device;
struct ssd13xx_config;

void ssd13xx_fbtft_read(struct device *dev, struct ssd13xx_config *cfg);

#endif
