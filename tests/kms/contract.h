/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of the KMS interface share. Many keep a point of IGT's generic tests. */
#ifndef CONTRACT_H
#define CONTRACT_H

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness.h"

#define MONO		"mod_wea_i2c"
#define BOTH_CHIPS	MONO " mod_dlc_spi"

long long mode_period_ns(const drmModeModeInfo *mode);

/* drmWaitVBlank(), which returns 0 or -errno here */
int wait_vblank(struct panel *p, int type, unsigned int sequence, drmVBlankReply *reply);

#endif
