# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What a guest boots from: its device tree and its initramfs.

# The machine's own tree, or a bare root, as source.
base_tree() {
	if [ "$KARCH" = um ]; then
		# Without a compatible the regulator core refuses dummy supplies.
		echo '/dts-v1/; / { compatible = "linux,uml"; };'
	else
		dtc -q -I dtb -O dts "$1" | sed -E '/(kaslr|rng)-seed/d'
	fi
}

# board_source BOARD KERNEL_DIR CPP_ARG...
board_source() {
	local includes=("$2"/headers/source/include "$2"/usr/src/*-common/include)

	if [[ $1 == *.dtb ]]; then
		dtc -q -I dtb -O dts "$1"
	else
		cpp -nostdinc -undef -x assembler-with-cpp -D__DTS__ -I "$TOP/tests/lib" \
			-I "$TOP" "${includes[@]/#/-I}" "${@:3}" "$1"
	fi | sed 's|/dts-v1/;||'
}

# add_modules DIR KERNEL_DIR NAME...: copy the kernel's own modules of these
# names, and what they need. A name with no file is built in.
add_modules() {
	local dir=$1 kernel=$2 name file

	for name in "${@:3}"; do
		file=$(grep -m 1 -E "/${name//[-_]/[-_]}\.ko(\.xz)?$" "$kernel/modules.list") ||
			continue
		name=$(basename "${file%.xz}")
		[ ! -e "$dir/$name" ] || continue
		# Unpacked once, as the emulated processor would be slow at it.
		if [ ! -e "$kernel/modules/$name" ]; then
			xz -dcf "$kernel/$file" >"$kernel/modules/$name.$$"
			mv "$kernel/modules/$name.$$" "$kernel/modules/$name"
		fi
		cp "$kernel/modules/$name" "$dir"
		# shellcheck disable=SC2046
		add_modules "$dir" "$kernel" $(dependencies "$dir/$name")
	done
}

dependencies() {
	modinfo -F depends "$@" | tr , '\n' | sort -u
}

# make_root ROOT KERNEL_DIR USERLAND MODULE...
make_root() {
	local root=$1 kernel=$2 release dir

	release=$(release_of "$kernel/headers")
	dir=$root/lib/modules/$release
	mkdir -p "$dir" "$root"/{bin,sbin,dev,proc,sys,tmp,run,host,etc/modprobe.d}
	cp "$TOP/scripts/guest/init" "$root"
	cp "$3/bin/busybox" "$root/bin"
	echo 'root:x:0:0::/tmp:/bin/sh' >"$root/etc/passwd"

	if [ $# -gt 3 ]; then
		cp "${@:4}" "$dir"
		# shellcheck disable=SC2046
		add_modules "$dir" "$kernel" $(dependencies "${@:4}")
	fi
	add_modules "$dir" "$kernel" virtio_mmio 9pnet_virtio 9p fixed i2c-dev vgem
	cp "$kernel/modules.builtin" "$dir"
	touch "$dir"/modules.{order,builtin.modinfo}
	depmod -b "$root" "$release"
}

# pack_shares ROOT USERLAND: put the read-only shares into the initramfs. While QEMU's guest
# waits for the host it is idle, so its simulated clock leaps from timer to timer: on a busy
# host one small read can take half a minute. A /usr other than USERLAND's stays a share.
pack_shares() {
	local root=$1

	mkdir "$root"/{src,build}
	cp -r "$BUILD/bin" "$root/build"
	(cd "$TOP" && kernel_sources . \( -path ./build -o -name .git \) -prune -false -o -size -4M |
		tar -c --ignore-failed-read --verbatim-files-from -T -) | tar -x -C "$root/src"
	sed -i -E '/^(src|build) /d' "$root/shares"

	grep -qxF "usr ro $(realpath "$2/usr")" "$root/shares" || return 0
	tar -c -C "$2" --exclude=gconv --exclude=usr/share usr | tar -x -C "$root"
	sed -i '/^usr /d' "$root/shares"
}
