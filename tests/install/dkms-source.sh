# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Building what DKMS is given, without DKMS.

. scripts/targets.sh
DRIVER=drivers/gpu/drm/tiny/ssd13xx

# dkms_source DIR: make that folder, as installing would in /usr/src.
dkms_source() {
	mkdir "$1.root"
	packaging/stage "$1.root" /usr
	mv "$1.root"/usr/src/ssd13xx-* "$1"
	rm -r "$1.root"
}
