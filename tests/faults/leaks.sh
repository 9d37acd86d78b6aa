#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# In a guest with kmemleak=on: run these cases, unload the driver and look for what it left.
. scripts/ktap.sh

no_leaks() {
	rmmod ssd13xx_i2c ssd13xx_spi ssd13xx
	# An object is reported once it is 5 s old and two scans find it unchanged.
	# The second sleep lets RCU free what the first one used.
	sleep 6
	sleep 1
	echo scan >/sys/kernel/debug/kmemleak
	echo scan >/sys/kernel/debug/kmemleak
	cat /sys/kernel/debug/kmemleak >/out/leaks
	head -n 40 /out/leaks
	[ ! -s /out/leaks ]
}

relay faults "$@"
check no_leaks no_leaks
finish
