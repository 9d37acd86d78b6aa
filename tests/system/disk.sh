# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2153,SC2154
# The disk of an arm64 Debian that is laid out like a Raspberry Pi's, and an initramfs to mount it.
# It needs tests/install/root.sh.

. scripts/guest/image.sh

SYSTEM=$work/system
read -ra DEBS <<<"base-files base-passwd bash dash coreutils findutils grep sed util-linux mount \
	login libpam-runtime systemd-sysv udev kmod sudo \
	$(sed -n 's/^install\t//p' scripts/packages.txt | sed 's/\bdkms\b//' | xargs)"

# The packages are only unpacked, as their scripts would need an arm64 processor.
unpack_debian() {
	say "Fetching a Debian for arm64, once"
	unpack_root root "$HOST_SUITE" arm64 "${DEBS[@]}"
	rm -r root/usr/share/{doc,locale,man}
	/usr/bin/python3 -m compileall -q -s root -p / root/usr/lib/python3*
}

# What those scripts and an installer would have done, and the test's own ways in.
configure() {
	local units=etc/systemd/system

	cd "$SYSTEM" || return
	cp usr/share/base-passwd/passwd.master etc/passwd
	sed 's/^\(sudo\|video\):.*/&pi/' usr/share/base-passwd/group.master >etc/group
	echo 'pi::1000:100::/home/pi:/bin/bash' >>etc/passwd
	put etc/sudoers.d/pi 'pi ALL=(ALL) NOPASSWD: ALL' 'Defaults !fqdn'
	put etc/pam.d/common-auth 'auth required pam_unix.so nullok'
	put etc/pam.d/common-account 'account required pam_unix.so'
	put etc/pam.d/common-session 'session required pam_unix.so'
	cp etc/pam.d/common-session{,-noninteractive}
	put etc/pam.d/common-password
	put etc/hostname raspberrypi
	put etc/hosts '127.0.0.1 localhost raspberrypi'
	put etc/default/locale LANG=C.UTF-8
	# Without one, systemd takes this for a first boot and enables every unit.
	put etc/machine-id 0123456789abcdef0123456789abcdef
	mkdir -p $units/{getty,multi-user}.target.wants var/log/journal
	ln -s /lib/systemd/system/getty@.service $units/getty.target.wants/getty@tty1.service
	ln -s /dev/null $units/getty-static.service
	ln -s /dev/null $units/serial-getty@ttyAMA0.service
	# The emulated processor would spend long on these.
	ln -s /dev/null $units/systemd-hwdb-update.service
	ln -s /dev/null $units/ldconfig.service
	# The usual 90 s are too few on a busy host.
	put etc/systemd/system.conf.d/patience.conf '[Manager]' Default{DeviceTimeout,TimeoutStart}Sec=900

	put etc/modules-load.d/board.conf ssd13xx-sim
	put etc/modprobe.d/no-monitor-yet.conf 'blacklist virtio_gpu'
	# Without -opost a terminal writes line by line, and QEMU drops what a busy host cannot queue.
	# shellcheck disable=SC2016
	put home/pi/.profile 'if [ "$(tty)" = /dev/hvc0 ]; then' \
		'stty -echo -opost; export TERM=dumb; PS1="[status \$?] "; fi'
	# shellcheck disable=SC2016
	put $units/observer.service '[Service]' 'Environment=TERM=dumb "PS1=[status $?] "' \
		'ExecStart=sh -c "stty -echo -opost; exec sh -i"' StandardInput=tty TTYPath=/dev/hvc1 \
		KillSignal=SIGHUP
	ln -s ../observer.service $units/multi-user.target.wants
}

# make_disk FILES: with those files of the root in which the driver was installed.
make_disk() {
	local modules=$SYSTEM/usr/lib/modules/$RELEASE debian

	debian=$(cached "system-$HOST_SUITE-$(md5sum <<<"${DEBS[*]}" | cut -c 1-8)" unpack_debian)
	cp -a "$debian/root" "$SYSTEM"
	(configure)
	as_root tar -c -C "$ROOT" -T "$1" | tar -x --keep-directory-symlink -C "$SYSTEM"

	cp build/arm64/bin/stripes "$SYSTEM/usr/bin"
	mkdir "$modules/kernel"
	cp build/arm64/modules/{ssd13xx-sim,push-button}.ko "$modules/kernel"
	# shellcheck disable=SC2046
	add_modules "$modules/kernel" "$kernel" virtio_input virtio-gpu i2c-dev \
		$(dependencies "$modules"/kernel/* "$modules"/updates/dkms/*)
	cp "$kernel/modules.builtin" "$modules"
	touch "$modules"/modules.{order,builtin.modinfo}
	depmod -b "$SYSTEM" "$RELEASE"

	as_root chown -hR 0:0 "$SYSTEM"
	as_root chown -R 1000:100 "$SYSTEM/home/pi"
	as_root chmod 4755 "$SYSTEM/usr/bin/sudo"
	truncate -s 1G "$work/disk"
	as_root mkfs.ext4 -q -d "$SYSTEM" "$work/disk"
}

make_initramfs() {
	local root=$work/initramfs needed=(virtio_mmio virtio_blk virtio_console crc32c_generic ext4)

	make_root "$root" "$kernel" "$(scripts/fetch userland arm64)"
	add_modules "$root/lib/modules/$RELEASE" "$kernel" "${needed[@]}"
	depmod -b "$root" "$RELEASE"
	put "$root/init" '#!/bin/busybox sh' '/bin/busybox --install -s /bin' \
		"modprobe -a ${needed[*]}" 'mount -t devtmpfs dev /dev' \
		'mount -t ext4 /dev/vda /host' 'exec switch_root /host /sbin/init'
	(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$work/initrd"
}
