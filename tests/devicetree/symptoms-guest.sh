# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: show /out/card.pgm on each panel in /out/checks, and save its glass.
. tests/devicetree/guest.sh
set -e

# Light is taken to be proportional to contrast, with 127 as full white.
save() {
	sleep 0.1 # an SH1106 lights later than the SSD1306 that it is taken for
	[ "$slot" != snow ] || echo noise-ram 1 >"$glass/control"
	sed "3s/.*/$((127 / $(reading contrast)))/" "$glass/picture" >"/out/$slot.pgm"
}

load_board
modprobe -a ssd13xx-i2c ssd13xx-spi
while IFS='|' read -r name _; do
	pick "$name"
	set -- "$device"/drm/card*
	ssd13xx-show -d "/dev/dri/${1##*/}" -t 1 /out/card.pgm | { read -r _ && save; }
done </out/checks
