#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: guest.sh SLOT...
# In the guest: measure on the bus, hand the panels to the driver, and measure again.
set -e
export PYTHONPATH=tests/lib:tests/python:tests/lib/standins
measure="/usr/bin/python3 tests/python/bench/measure.py"

tests/python/guest.sh true
for device in /sys/bus/spi/devices/*; do
	echo spidev >"$device/driver_override"
	echo "${device##*/}" >/sys/bus/spi/drivers/spidev/bind
done
$measure bus "$@"

for device in /sys/bus/spi/devices/*; do
	echo "${device##*/}" >/sys/bus/spi/drivers/spidev/unbind
	echo >"$device/driver_override"
done
for control in /sys/kernel/debug/ssd13xx-sim/*/glass0/control; do
	echo power-cycle >"$control"
done
for device in /sys/bus/spi/devices/* /sys/bus/i2c/devices/*-003c; do
	echo "${device##*/}" >"${device%/devices/*}/drivers_probe"
	while [ ! -e "$device/refresh_interval_ms" ]; do sleep 1; done
	echo 0 >"$device/refresh_interval_ms"
done
# shellcheck disable=SC2086
cli/ssd13xx run $measure run "$@"
