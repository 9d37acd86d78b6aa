# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The guest's half of the demo: save the glass as it shows the console, and then after
# ssd13xx has run with these arguments.
set -e
glass=/sys/kernel/debug/ssd13xx-sim/demo/glass0

modprobe ssd13xx-sim
device=$(dirname "$(find /sys/devices/platform/demo -name modalias -path '*[0-9][-.]0*')")
modprobe "$(cat "$device/modalias")"

sleep 1
printf '\033[2J\033[HLinux %s\n%s\n%s\n# ' "$(uname -r | cut -d . -f 1,2)" "$(uname -m)" \
	"$(ls /dev/dri/card*)" >/dev/tty1
sleep 1
cat $glass/picture >/out/console.pgm

echo "\$ ssd13xx $*"
cli/ssd13xx "$@"
# By then the console's cursor would have blinked, if it still could.
sleep 1
cat $glass/picture >/out/client.pgm

if grep . $glass/rules; then
	echo "The driver broke these rules of the controller's manual."
	exit 1
fi
