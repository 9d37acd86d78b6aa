/* SPDX-License-Identifier: GPL-2.0 */
/* Care against burn-in. All of it needs the device's lock. */

#ifndef SSD13XX_BURNIN_H
#define SSD13XX_BURNIN_H

#include <linux/ktime.h>

struct ssd13xx_device;

/**
 * struct ssd13xx_burnin - Care for the pixels
 * @changed_at: When a pixel last changed
 * @moved_at: When the orbit took its last step
 * @step: Steps taken
 * @shifted: The picture at its place on the orbit; allocated on first use
 */
struct ssd13xx_burnin {
	ktime_t changed_at, moved_at;
	unsigned int step;
	u8 *shifted;
};

bool ssd13xx_burnin_asleep(struct ssd13xx_device *ssd, ktime_t now);
u8 ssd13xx_burnin_contrast(struct ssd13xx_device *ssd, ktime_t now);
void ssd13xx_burnin_advance(struct ssd13xx_device *ssd, ktime_t now);
const u8 *ssd13xx_burnin_picture(struct ssd13xx_device *ssd);
ktime_t ssd13xx_burnin_next(struct ssd13xx_device *ssd, ktime_t now);

#endif
