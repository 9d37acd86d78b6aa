#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# In a guest on uml-gcov: run a command, and leave the driver's counts in /out.

collect() {
	find /sys/kernel/debug/gcov -path '*/tiny/ssd13xx/*.gcda' | while read -r file; do
		copy=/out/${file##*/tiny/ssd13xx/}
		[ -d "${copy%/*}" ] || mkdir -p "${copy%/*}"
		cat "$file" >"$copy"
	done
}

"$@"
status=$?
collect

# Processes outlive the shutdown hooks for as long as the simulator lingers.
while sleep 1; do collect; done &
exit "$status"
