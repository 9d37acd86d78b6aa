/* SPDX-License-Identifier: GPL-2.0 */
/* Noticing that a picture has scrolled */

#ifndef SSD13XX_SCROLL_H
#define SSD13XX_SCROLL_H

#include "ssd13xx_shadow.h"

#define SSD13XX_SCROLL_GUESSES	2

unsigned int ssd13xx_scroll_guess(const struct ssd13xx_shadow *shadow, const u8 *picture,
				  u8 *guesses);

#endif
