/* SPDX-License-Identifier: GPL-2.0 */
/* Between the core and the I2C and SPI modules */

#ifndef SSD13XX_BUS_H
#define SSD13XX_BUS_H

#include <linux/pm.h>
#include <linux/sysfs.h>

#include "ssd13xx_chip.h"

/**
 * struct ssd13xx_bus - The wires to a controller
 * @write: Send @cmds, then @len bytes to RAM; either may be empty. @data is
 *	   safe for DMA. Stops at the first error.
 * @cost: For the planner; the core keeps its payload up to date
 * @header: Bytes of each transfer that are not payload
 * @limit: The longest transfer that the adapter can make
 * @share: The longest that leaves other devices their turn
 * @connector_type: DRM_MODE_CONNECTOR_*
 * @bytes: Sent so far
 * @transfers: Tried so far
 */
struct ssd13xx_bus {
	int (*write)(struct ssd13xx_bus *bus, const struct ssd13xx_cmds *cmds,
		     const u8 *data, size_t len);
	struct ssd13xx_cost cost;
	unsigned int header, limit, share;
	int connector_type;
	u64 bytes, transfers;
};

int ssd13xx_probe(struct device *dev, const struct ssd13xx_panel *panel, struct ssd13xx_bus *bus);
void ssd13xx_remove(struct device *dev);
void ssd13xx_shutdown(struct device *dev);

extern const struct dev_pm_ops ssd13xx_pm_ops;
extern const struct attribute_group *ssd13xx_groups[];

#endif
