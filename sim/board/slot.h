/* SPDX-License-Identifier: GPL-2.0 */
/* A slot: up to two glasses, and the parts that connect them to the kernel. */
#ifndef SIM_SLOT_H
#define SIM_SLOT_H

#include "glass.h"

#define SIM_GLASSES	2

struct sim_slot {
	struct device *dev;
	struct sim_glass *glass[SIM_GLASSES];
};

int sim_pins_add(struct sim_slot *slot);
int sim_i2c_add(struct sim_slot *slot, struct device_node *np);
int sim_spi_add(struct sim_slot *slot, struct device_node *np);
int sim_debugfs_add(struct sim_slot *slot, struct dentry *root);

#endif
