# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Parts for made-up systems.

# put FILE [LINE...]
put() {
	mkdir -p "${1%/*}"
	if [ $# = 1 ]; then : >"$1"; else printf '%s\n' "${@:2}" >"$1"; fi
}

# fake_tool NAME COMMANDS: it is found first by whatever runs with $OUT/bin on its PATH.
fake_tool() {
	rm -f "$OUT/bin/$1"
	put "$OUT/bin/$1" '#!/bin/sh' "$2"
	chmod +x "$OUT/bin/$1"
}

# fake_package ROOT NAME ARCH [DEPENDS]: an entry in dpkg's database.
fake_package() {
	mkdir -p "$1/var/lib/dpkg"
	printf '%s\n' "Package: $2" 'Status: install ok installed' "Architecture: $3" 'Version: 1' \
		'Maintainer: none' 'Description: none' ${4:+"Depends: $4"} '' >>"$1/var/lib/dpkg/status"
}

# fake_kernel ROOT RELEASE [bare]: a kernel whose headers make empty modules; bare has none.
fake_kernel() {
	local build=$1/lib/modules/$2/build

	put "$1/lib/modules/$2/kernel/stock"
	[ "${3:-}" != bare ] || return 0
	put "$build/include/linux/kernel.h"
	put "$build/include/linux/cleanup.h"
	put "$build/include/generated/utsrelease.h" "#define UTS_RELEASE \"$2\""
	put "$build/include/config/auto.conf" CONFIG_{MODULES,DRM,DRM_KMS_HELPER,I2C,REGMAP_I2C}=y \
		CONFIG_{DRM_GEM_SHMEM_HELPER,BACKLIGHT_CLASS_DEVICE,SPI_MASTER}=y
	cp "$build/include/config/auto.conf" "$build/.config"
	# shellcheck disable=SC2016
	put "$build/Makefile" 'clean:' 'modules: ssd13xx.ko ssd13xx-i2c.ko ssd13xx-spi.ko' \
		'%.ko: ; aarch64-linux-gnu-as /dev/null -o $(M)/drivers/gpu/drm/tiny/ssd13xx/$@'
}

# is EXPECTED COMMAND...: the command succeeds, and prints these words.
is() {
	local output

	output=$("${@:2}" | xargs)
	[ "$output" = "$1" ] || die "'${*:2}' printed '$output', not '$1'"
}
