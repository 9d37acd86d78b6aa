# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Checks for scripts in the guest. They act on the panel in $slot.
. scripts/ktap.sh

# udev loads modules with kmod, which unlike busybox knows softdep.
ln -s /usr/bin/kmod /tmp/modprobe

# pick SLOT: sets slot, device, bus, glass, and panel as `light` names it.
pick() {
	slot=$1
	device=
	eval "device=\$device_$1"
	bus=${device#/sys/bus/}
	bus=${bus%%/*}
	set -- "/sys/kernel/debug/ssd13xx-sim/$slot"/glass?
	glass=$1
	panel=$slot
	[ "${glass##*/}" = glass0 ] || panel=$slot.1
}

load_board() {
	modprobe ssd13xx-sim
	grep -sE '^OF_FULLNAME=/[^/]+/(i2c|spi)/' /sys/bus/i2c/devices/*/uevent \
		/sys/bus/spi/devices/*/uevent |
		sed -E 's|(.*)/uevent:OF_FULLNAME=/([^/]+).*|\2 \1|' >/tmp/devices
	eval "$(sed 's/^/device_/; s/ /=/' /tmp/devices)"
}

# is WHAT VALUE GLOB
is() {
	# shellcheck disable=SC2254
	case $2 in $3) return ;; esac
	echo "$1 is '$2', not '$3'"
	return 1
}

module_alias() {
	sed -n 's/^MODALIAS=//p' "$device/uevent"
}

driven_by() {
	local first

	read -r first <"$device/uevent"
	[ -e "$device/driver" ] || first=
	is driver "${first#DRIVER=}" "$1"
}

lit() {
	light "$panel" "/out/$slot.pgm"
	driven_by "ssd13xx-$bus"
}

release() {
	[ ! -e "$device/driver" ] || echo "${device##*/}" >"$device/driver/unbind"
}

# With no frame drawn yet, after which the start line is the planner's to choose.
lit_anew() {
	release
	echo "${device##*/}" >"/sys/bus/$bus/drivers/ssd13xx-$bus/bind"
	echo 0 | tee "$device"/graphics/fb*/blank
}

reading() {
	sed -n "s/^$1 //p" "$glass/state"
}

state() {
	is "$1" "$(reading "$1")" "$2"
}

# mounted DEGREES: `lit` has seen the picture turned back by the node's rotation.
mounted() {
	local cell=0

	absent of_node/rotation || cell=0x$(od -An -tx1 "$device/of_node/rotation" | tr -d ' ')
	is rotation $((cell)) "$1"
}

# The driver has the glass's reset line in hand.
resets() {
	[ -e "$device/driver" ] || lit
	state reset 0
	release
	state reset 1
}

# The chip is reset behind the driver's back, and the next refresh brings the picture back.
relights() {
	lit_anew
	head -c 4096 /dev/urandom >"/dev/$(ls "$device/graphics")"
	sleep 1
	cat "$glass/picture" >/tmp/before
	state lit 1
	echo noise-reset >"$glass/control"
	state lit 0
	sleep 31
	cmp "$glass/picture" /tmp/before
}

# pace HZ: the clock that the I2C bus really ran at.
pace() {
	is clock $(($(reading clocks) * 1000000000 / $(reading wire_ns))) "$1"
}

# setting GLOB VALUE: a file of the device.
setting() {
	# shellcheck disable=SC2086
	is "$1" "$(cat "$device"/$1)" "$2"
}

absent() {
	[ ! -e "$device/$1" ]
}

# connector REGEX: what modetest says of it, as one line.
connector() {
	modetest -M ssd13xx -c | tr -s '\n\t' ' ' | grep -E "$1"
}
