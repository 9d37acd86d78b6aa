# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: a real udev loads the modules, and applies the installed rules.
. scripts/ktap.sh

links_are_right() {
	udevadm settle
	for device in /sys/bus/*/drivers/ssd13xx-*/*[.-]0*; do
		links=/dev/ssd13xx/${device##*/}
		[ "$(realpath "$links/card")" = "/dev/dri/$(cd "$device/drm" && echo card*)" ]
		[ "$(realpath "$links/fb")" = "/dev/$(ls "$device/graphics")" ]
	done
	[ "$(find /dev/ssd13xx -type l | wc -l)" = 4 ]
}

# rebind bind|unbind BUS:DEVICE...
rebind() {
	local action=$1

	shift
	for panel; do
		echo "${panel#*:}" >"/sys/bus/${panel%:*}/drivers/ssd13xx-${panel%:*}/$action"
	done
	udevadm settle
}

# Cards and framebuffers change numbers with the order of binding.
links_follow_panels() {
	links_are_right
	for order in "$i2c $spi" "$spi $i2c"; do
		rebind unbind "$i2c" "$spi"
		[ ! -e /dev/ssd13xx ]
		# shellcheck disable=SC2086
		rebind bind $order
		links_are_right
		realpath "/dev/ssd13xx/${i2c#*:}/card" >>/tmp/cards
	done
	[ "$(sort -u /tmp/cards | wc -l)" = 2 ]
}

# opens GROUP FILE: a user in that group can open it for writing.
opens() {
	# shellcheck disable=SC2016
	/usr/bin/setpriv --reuid 1000 --regid 1000 --groups "$1" sh -c ': 1<>"$0"' "$2" 2>/dev/null
}

writable() {
	find "$1/" -maxdepth 1 -type f -perm -200 | sort
}

# The driver's settings are the files that come and go with it. The rest are the bus's.
video_may_use() {
	local name=${1#*:} device=/sys/bus/${1%:*}/devices/${1#*:}

	rebind unbind "$1"
	writable "$device" >/tmp/bus-files
	rebind bind "$1"
	settings=$(writable "$device" | grep -vxFf /tmp/bus-files)
	for file in $settings "/dev/ssd13xx/$name/card" "/dev/ssd13xx/$name/fb" \
		"/sys/class/backlight/$name/brightness" "/sys/class/backlight/$name/bl_power"; do
		opens video "$file" || { echo "60-ssd13xx.rules does not give video $file" && false; }
		if opens users "$file"; then echo "anyone may write $file" && false; fi
	done
	while read -r file; do
		if opens video "$file"; then echo "video may write $file" && false; fi
	done </tmp/bus-files
}

# At boot, udev replays only "add" for a panel that was bound before it started.
catches_up() {
	udevadm control --exit
	rebind unbind "$i2c"
	rebind bind "$i2c"
	dither=/sys/bus/i2c/devices/${i2c#*:}/dither
	if opens video "$dither"; then false; fi
	start_udev
	udevadm trigger --action=add --subsystem-match=i2c --settle
	opens video "$dither"
}

start_udev() {
	/usr/lib/systemd/systemd-udevd --daemon >/dev/kmsg 2>&1
}

mkdir -p /etc/udev/rules.d
cp packaging/60-ssd13xx.rules /etc/udev/rules.d
printf '%s\n' root:x:0: video:x:44: users:x:100: >/etc/group
# The host's link to it is absolute, and leads into the guest's own /bin.
ln -s /usr/bin/udevadm /bin/udevadm
start_udev
modprobe ssd13xx-sim
udevadm settle
i2c=i2c:$(basename /dev/ssd13xx/*-003c)
spi=spi:$(basename /dev/ssd13xx/spi*)

check udev/links-follow-panels links_follow_panels
check udev/video-may-use-i2c-panel video_may_use "$i2c"
check udev/video-may-use-spi-panel video_may_use "$spi"
check udev/catches-up catches_up
finish
