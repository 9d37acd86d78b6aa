#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# In the guest: load the simulator and the drivers written elsewhere, and bind nothing.
set -e

echo 0 >/sys/bus/i2c/drivers_autoprobe
echo 0 >/sys/bus/spi/drivers_autoprobe
modprobe -a ssd13xx-sim i2c-dev ssd130x-i2c ssd130x-spi \
	fb_sh1106 fb_ssd1305 fb_ssd1306 fb_ssd1325 fb_ssd1331 fb_ssd1351
[ -d /sys/bus/spi/drivers/spidev ] || modprobe spidev
