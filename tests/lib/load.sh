#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# In the guest: load the modules, bind nothing, and run a command.
set -e

echo 0 >/sys/bus/i2c/drivers_autoprobe
echo 0 >/sys/bus/spi/drivers_autoprobe
modprobe -a fixed vgem ssd13xx-sim "${DRIVER:-ssd13xx}-i2c" "${DRIVER:-ssd13xx}-spi"
RESULTS=/out exec "$@"
