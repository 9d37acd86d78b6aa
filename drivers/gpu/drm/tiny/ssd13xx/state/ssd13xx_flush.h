/* SPDX-License-Identifier: GPL-2.0 */
/* Putting settings and pictures on the bus. All of it needs the device's lock. */

#ifndef SSD13XX_FLUSH_H
#define SSD13XX_FLUSH_H

#include "chip/ssd13xx_chip.h"

struct ssd13xx_device;

/* What the controller says of its display */
enum ssd13xx_display {
	SSD13XX_DISPLAY_UNKNOWN,
	SSD13XX_DISPLAY_OFF,
	SSD13XX_DISPLAY_ON,
};

void ssd13xx_try_status(struct ssd13xx_device *ssd, enum ssd13xx_display display);
enum ssd13xx_display ssd13xx_read_display(struct ssd13xx_device *ssd);

int ssd13xx_flush_ping(struct ssd13xx_device *ssd);
int ssd13xx_flush_setup(struct ssd13xx_device *ssd, enum ssd13xx_scope scope);
int ssd13xx_flush_lines(struct ssd13xx_device *ssd, unsigned int y1, unsigned int y2);
int ssd13xx_flush_first(struct ssd13xx_device *ssd, const u8 *picture, u8 contrast);
int ssd13xx_flush_hidden(struct ssd13xx_device *ssd);
int ssd13xx_flush_all(struct ssd13xx_device *ssd, const u8 *picture, u8 contrast,
		      enum ssd13xx_scope scope);
int ssd13xx_flush_picture(struct ssd13xx_device *ssd, const u8 *picture,
			  unsigned int max_still_pixels);
int ssd13xx_flush_contrast(struct ssd13xx_device *ssd, u8 contrast);
int ssd13xx_flush_display(struct ssd13xx_device *ssd, bool on);

#endif
