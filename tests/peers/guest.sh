#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# In the guest: draw with mainline's driver, and then with luma.oled.
status=0

DRIVER=ssd130x tests/lib/load.sh peers || status=1

modprobe i2c-dev
# luma.oled takes 96x16 glass to be centred in RAM, which the module's is not.
DRIVER=luma RESULTS=/out peers 'peer/*_i2c' '-peer/*96x16*' && exit "$status"
