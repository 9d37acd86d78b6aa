/* SPDX-License-Identifier: GPL-2.0 */
/* From a device's properties to its configuration */

#ifndef SSD13XX_PROPS_H
#define SSD13XX_PROPS_H

#include "ssd13xx_panels.h"

struct device;

/**
 * struct ssd13xx_number - A property of one cell
 * @name: The property
 * @value: Holds the default, which is checked too, as other properties may rule it out
 * @min: The lowest legal value
 * @max: The highest legal value
 * @step: From one legal value to the next; 0 is 1
 * @mask: The bits that the controller would keep of a value above @max, or 0
 * @vital: No default gives the same picture, so a bad value is always refused
 */
struct ssd13xx_number {
	const char *name;
	u32 *value;
	u32 min, max, step, mask;
	bool vital;
};

int ssd13xx_read_number(struct device *dev, const struct ssd13xx_config *cfg,
			const struct ssd13xx_number *number);
int ssd13xx_config_read(struct device *dev, const struct ssd13xx_panel *panel,
			struct ssd13xx_config *cfg);

#endif
