#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: guest.sh 'DRIVER TEST...'...
# In the guest: run those tests of the benchmark on each panel of panels.txt that the driver
# knows. TEST runs on all of a panel's buses, and TEST/main on the first.
set -f

# cases DRIVER TEST...
cases() {
	driver=$1
	shift
	grep -v '^#' tests/bench/panels.txt | while read -r panel buses peers; do
		case ,ssd13xx,$peers, in *,"$driver",*) ;; *) continue ;; esac
		for test; do
			case $test in
			*/main) echo "${test%/main}/bench_${panel}_${buses%%,*}" ;;
			*) echo "$test/bench_${panel}_*" ;;
			esac
		done
	done
}

echo 0 >/sys/bus/i2c/drivers_autoprobe
echo 0 >/sys/bus/spi/drivers_autoprobe
modprobe -a ssd13xx-sim i2c-dev ssd13xx-i2c ssd13xx-spi ssd130x-i2c ssd130x-spi || exit
export RESULTS=/out

status=0
for run; do
	# shellcheck disable=SC2046,SC2086
	DRIVER=${run%% *} bench $(cases $run) || status=1
done
exit $status
