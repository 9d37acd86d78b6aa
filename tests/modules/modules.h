/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of real modules share. Their slots are in tests/modules/boards. */
#ifndef MODULES_H
#define MODULES_H

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness.h"

#define HEAL_MS		2000
#define REFRESH_MS	32000

/* Scrolls, blocks and single pixels, with the glass checked after each */
void exercise(struct panel *p, struct picture *pic);

/* The kernel's log lines about this device that match a regex */
int logged(const struct panel *p, const char *regex);

/* The device's sysfs file holds this text. */
bool status_is(const struct panel *p, const char *file, const char *value);

/* Sleeps the system, and takes the panel's power away meanwhile. */
void sleep_unpowered(struct panel *p);

#endif
