# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: light each panel in /out/checks.
. tests/devicetree/guest.sh

# The nodes' aliases, together, lead to our module for their bus and to no rival.
aliases() {
	local aliases

	# shellcheck disable=SC2046
	aliases=$(sed -n 's/^MODALIAS=//p' $(grep -ls ^OF_NAME=oled /sys/bus/"$1"/devices/*/uevent))
	[ "$aliases" ]
	# shellcheck disable=SC2086
	/tmp/modprobe -a -R $aliases >/tmp/modules
	is matches "$(grep -c "^ssd13xx_$1" /tmp/modules)" "$(echo "$aliases" | wc -l)"
	is rivals "$(grep -v ^ssd13xx /tmp/modules)" ''
}

echo 0 | tee /sys/bus/i2c/drivers_autoprobe >/sys/bus/spi/drivers_autoprobe
load_board
check aliases/i2c aliases i2c
check aliases/spi aliases spi
modprobe -a ssd13xx-i2c ssd13xx-spi

while IFS='|' read -r name commands; do
	pick "$name"
	check "$name" eval "$commands"
	release
done </out/checks
finish $(($(wc -l </out/checks) + 2))
