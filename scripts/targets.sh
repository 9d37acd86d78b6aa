# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# The kernels that the tests build for and boot.

# target NAME: set the variables that describe it.
target() {
	TARGET=$1 KERNEL=$1 SERIES=6.12 SUITE=$HOST_SUITE DEB_ARCH=arm64
	BUILD=$TOP/build/$1

	case $1 in
	uml | uml-gcov) KERNEL=uml DEB_ARCH=$(dpkg --print-architecture) ;;
	arm64) ;;
	armhf) DEB_ARCH=armhf ;;
	6.1) SERIES=6.1 SUITE=bookworm ;;
	6.18) SERIES=6.18 SUITE=trixie-backports ;;
	7.3) SERIES=7.3 SUITE=trixie-backports ;;
	*) die "no target '$1'; there are uml, uml-gcov, arm64, armhf, 6.1, 6.18 and 7.3" ;;
	esac

	case $KERNEL in
	uml) KARCH=um CROSS='' PACKAGES=uml ;;
	armhf) KARCH=arm CROSS=arm-linux-gnueabihf- PACKAGES=armhf FLAVOUR=armmp ;;
	*) KARCH=arm64 CROSS=aarch64-linux-gnu- PACKAGES=arm64 FLAVOUR=arm64 ;;
	esac
}

# kbuild KDIR ARG...: run the kernel's make for the target.
kbuild() {
	# Debian's headers name a gcc, assume its features and ask for BTF; ours may be older.
	local options=(CC="${CROSS}gcc" CONFIG_DEBUG_INFO_BTF_MODULES= CONFIG_CC_OPT_INLINE_MEMSET=)

	# An older one does not align cold functions, which ftrace on arm64 needs.
	if [ "$KARCH" = arm64 ] && [ "$("${CROSS}gcc" -dumpversion)" -lt 14 ]; then
		options+=(CC="${CROSS}gcc -D__cold__=" CONFIG_CC_HAS_MIN_FUNCTION_ALIGNMENT=)
	fi
	make -s -j"$(nproc)" -C "$1" ARCH="$KARCH" CROSS_COMPILE="$CROSS" "${options[@]}" "${@:2}"
}
