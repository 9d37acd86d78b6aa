#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# In the guest: load the simulator and the sender, bind nothing, and run the cases.
set -e

echo 0 >/sys/bus/spi/drivers_autoprobe
modprobe -a ssd13xx-sim sender
exec simulator "$@"
