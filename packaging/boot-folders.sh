# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154
# Where each board keeps its overlays. Part of ssd13xx-setup, which sets root.

PI='raspberrypi,|brcm,bcm2'

# may_be REGEX: by the device tree, as boards leave each other's boot files lying about.
# A mounted card or a virtual machine may be any board. The command's boot.py does the same.
may_be() {
	compatible=$root/sys/firmware/devicetree/base/compatible
	[ ! -s "$compatible" ] || grep -qzE "^($1|linux,)" "$compatible"
}

# The folder with a Raspberry Pi's config.txt; nothing on another board.
pi_boot() {
	for dir in /boot/firmware /boot; do
		[ -f "$root$dir/config.txt" ] || continue
		if may_be "$PI" || ls "$root$dir"/bcm2*-rpi-*.dtb >/dev/null 2>&1; then
			echo $dir
			return
		fi
	done
}

# unmounted DIR: fstab has a partition for it, but it is a plain folder.
unmounted() {
	grep -qsE "^\s*[^#[:space:]]+\s+$1/?\s" "$root/etc/fstab" && ! mountpoint -q "$root$1"
}

# The boot partition, if it is not mounted. While an image is being made, a plain folder may
# have its files. A BeagleBone, which has uEnv.txt, keeps no overlay in /boot/firmware.
unmounted_boot() {
	if unmounted /boot && may_be "$PI|ti,am33" && [ -z "$(ls "$root/boot")" ]; then
		echo /boot
	elif unmounted /boot/firmware && may_be "$PI" && [ ! -f "$root/boot/uEnv.txt" ]; then
		[ -f "$root/boot/firmware/config.txt" ] || echo /boot/firmware
	fi
}

# pi_setting NAME DEFAULT: each value that it may have at boot. One under a filter,
# such as [pi4] or [tryboot], adds to those before it; any other replaces them.
pi_setting() {
	awk -F = -v name="$1" -v values="$2" '
		{ sub(/^[ \t]+/, ""); sub(/[ \t\r]+$/, "") }
		/^\[/ { filtered = $0 !~ /^\[all\]/ }
		$1 == name { values = filtered ? values "\n" $2 : $2 }
		END { print values }' "$root$(pi_boot)/config.txt"
}

pi_folders() {
	boot=$(pi_boot)
	pi_setting overlay_prefix overlays/ | while read -r overlays; do
		pi_setting os_prefix '' | while read -r os; do
			# The firmware ignores a prefix that leads nowhere. It also goes back to the
			# shared overlays if the prefixed ones have no README.
			[ ! -d "$root$boot/$os" ] || echo "$boot/$os$overlays"
			if [ ! -e "$root$boot/$os${overlays}README" ] && [ -d "$root$boot/$overlays" ]; then
				echo "$boot/$overlays"
			fi
		done
	done | tr -s / | sed 's|/$||' | awk '!seen[$0]++' | grep . || echo "$boot/overlays"
}

# Current U-Boot reads a kernel's folder, and older ones its overlays/.
bone_folders() {
	for dir in "$root"/boot/dtbs/*/; do
		dir=${dir#"$root"}
		[ ! -d "$root$dir" ] || printf '%s\n' "${dir%/}" "${dir}overlays"
	done
}

# The folders that the boot loader reads.
boot_folders() {
	if [ "$(pi_boot)" ]; then
		pi_folders
	elif may_be ti,am33; then
		bone_folders
	fi
}

# Ubuntu's flash-kernel makes the boot partition anew for each kernel, and adds what is here.
FLASH_KERNEL_FOLDER=/etc/flash-kernel/dtbs/overlays

folders_to_fill() {
	boot_folders
	if [ "$(pi_boot)" ] && [ -d "$root/etc/flash-kernel" ]; then
		echo $FLASH_KERNEL_FOLDER
	fi
}

# Also those that an earlier configuration used, or that flash-kernel has copied to.
folders_to_empty() {
	folders_to_fill
	bone_folders
	for dir in "$root"/boot/overlays "$root"/boot/*/overlays "$root"/boot/firmware/*/overlays; do
		echo "${dir#"$root"}"
	done
}
