# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A minimal Debian in $ROOT, outside the checkout, with DKMS and the arm64
# kernel's headers. Those headers call the cross compiler by themselves, so
# DKMS runs natively and still makes modules that the guest can load.

. tests/install/fakes.sh
scripts/need test || exit
kernel=$(scripts/fetch arm64) || exit
RELEASE=$(release_of "$kernel/headers")
work=$(mktemp -d -p /var/tmp)
trap 'as_root rm -rf --one-file-system "$work"' EXIT
ROOT=$work/root

PRESENT=apt-utils,dkms,gcc-aarch64-linux-gnu,binutils-multiarch,pahole,libelf1,git
PRESENT+=,device-tree-compiler,python3,python3-pil,fonts-dejavu-core,xfonts-base

bootstrap() {
	say "Making a clean Debian root, once"
	apt_sources "$HOST_SUITE" | as_root mmdebstrap --quiet --variant=apt --dpkgopt=force-unsafe-io \
		--include="$PRESENT" "$HOST_SUITE" - - >root.tar
}

# in_root COMMAND...: its mounts are private, and end with it. MOUNTS has commands that make more.
in_root() {
	# shellcheck disable=SC2016
	as_root unshare --mount sh -ec "${MOUNTS:-:}"'; mount -t proc proc "$0/proc"
		exec chroot "$0" env -i PATH=/usr/sbin:/usr/bin HOME=/root "$@"' "$ROOT" "$@"
}

new_root() {
	local tarball

	tarball=$(cached "root-$HOST_SUITE-$(md5sum <<<"$PRESENT" | cut -c 1-8)" bootstrap)/root.tar
	as_root mkdir "$ROOT"
	as_root tar -xf "$tarball" -C "$ROOT"
	as_root cp -a --no-preserve=ownership "$kernel"/usr/{src,lib} "$ROOT/usr"
	# DKMS deletes depmod's indexes if the kernel has no module of its own.
	as_root install -Dt "$ROOT/usr/lib/modules/$RELEASE/kernel" \
		"$kernel/$(grep -m 1 /virtio_mmio.ko "$kernel/modules.list")"
	in_root sh -ec "sed -i 's|$kernel||' /usr/src/linux-headers-$RELEASE/Makefile
		mkdir -p /lib/modules/$RELEASE && cd /lib/modules/$RELEASE
		ln -sfn /usr/src/linux-headers-$RELEASE build
		touch modules.order modules.builtin modules.builtin.modinfo && depmod $RELEASE"
}

# copy_checkout DIR: what git would hand out, uncommitted changes included.
copy_checkout() {
	mkdir "$1"
	git ls-files -z --cached --others --exclude-standard |
		tar -c --null --ignore-failed-read -T - | tar -x -C "$1"
}

# add_kernel RELEASE [bare]: another kernel, which is quick to build for.
add_kernel() {
	fake_kernel "$work/fake" "$@"
	as_root cp -r "$work/fake/lib/modules/$1" "$ROOT/usr/lib/modules"
}

has_driver() {
	in_root dkms status ssd13xx -k "$1" | grep ': installed'
	ls "$ROOT/usr/lib/modules/$1"/updates/dkms/ssd13xx{,-i2c,-spi}.ko*
}

# Every path but the tools' own records, and the contents of all configuration.
inventory() {
	in_root sh -c 'find / -xdev -regextype egrep \( -regex "/(tmp|var/(log|cache|lib/(dpkg|apt)))" \
		-o -regex "/var/lib/dkms/mok\..*" -o -regex "/usr/lib/modules/[^/]*-fake/modules\..*" \) \
		-prune -o -print | sort
		find /boot /etc -type f -exec md5sum {} + | sort'
}

# board COMMANDS: make the root, and its /boot with them. Beside the real kernel it has
# a second one, one that is too old, and the running one without its headers.
board() {
	new_root
	add_kernel 6.12.1-fake
	add_kernel 5.15.1-fake
	add_kernel "$(uname -r)" bare
	in_root sh -ec "cd /boot; $1"
	inventory >"$OUT/before"
}

lights_panel() {
	local modules=$OUT/$1 module

	mkdir "$modules"
	for module in "$ROOT/usr/lib/modules/$RELEASE"/updates/dkms/*; do
		xz -dcf "$module" >"$modules/$(basename "$module" .xz)"
	done
	scripts/vm -t arm64 -m "$modules" -o "$modules" -b tests/install/board.dts tests/install/light.sh
}

# builds_for_each LOG
builds_for_each() {
	has_driver "$RELEASE"
	has_driver 6.12.1-fake
	[ "$(grep -c '^Building the driver for Linux' "$1")" = 2 ]
	grep 'Skipped Linux 5.15.1-fake.*too old' "$1"
	grep "WARNING: the running kernel, Linux $(uname -r), has no driver" "$1"
}

nothing_left() {
	in_root "$@"
	inventory | diff "$OUT/before" -
}
