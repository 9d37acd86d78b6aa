# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The guest's half of slow-disk: upgrade the overlays on FAT, and record each write to the disk.
set -e
export SSD13XX_ROOT=/tmp/root
BOOT=$SSD13XX_ROOT/boot/firmware
SECTORS=70000

# mark FOLDER: end a step, and copy the files as Linux shows them.
mark() {
	dmsetup message boot 0 mark step
	mkdir -p "$1"
	cp -r $BOOT/. "$1"
}

# The log takes writes only when the disk is told to empty its cache.
write_back() {
	sync
	/usr/bin/sync /dev/dm-0
}

# fill [gaps]: old overlays, between files that put a new entry in another sector than theirs.
fill() {
	mkdir $BOOT/overlays
	echo arm_64bit=1 >$BOOT/config.txt
	for number in $(seq 10 25); do echo early >"$BOOT/overlays/early$number.dat"; done
	seq 900 >$BOOT/overlays/ssd13xx-i2c.dtbo
	seq 800 >$BOOT/overlays/ssd13xx-spi.dtbo
	for number in $(seq 10 25); do echo late >"$BOOT/overlays/late$number.dat"; done
	[ -z "$1" ] || rm $BOOT/overlays/early*
}

modprobe -a loop dm-log-writes vfat nls_cp437 nls_ascii
echo 0 >/proc/sys/vm/dirty_writeback_centisecs
cp -r /out/staged/usr/sbin /out/staged/usr/share /tmp
mkdir -p $BOOT

for gaps in '' -with-gaps; do
	story=/out/overlays$gaps
	truncate -s $((SECTORS * 512)) /tmp/disk /tmp/log
	losetup /dev/loop0 /tmp/disk
	losetup /dev/loop1 /tmp/log
	dmsetup create boot --noudevsync --table "0 $SECTORS log-writes /dev/loop0 /dev/loop1"
	/usr/sbin/mkfs.fat -F 32 -s 1 /dev/dm-0 >/dev/null
	mount -t vfat /dev/dm-0 $BOOT
	fill "$gaps"
	write_back
	mark "$story/1-start"

	PATH=/usr/bin:/bin /usr/bin/dash -c '/usr/bin/dash /tmp/sbin/ssd13xx-setup check &&
		/usr/bin/dash /tmp/sbin/ssd13xx-setup overlays'
	cmp /tmp/share/ssd13xx/overlays/ssd13xx-i2c.dtbo $BOOT/overlays/ssd13xx-i2c.dtbo
	mark "$story/2-overlays"
	write_back
	mark "$story/3-writeback"

	umount $BOOT
	dmsetup remove --noudevsync boot
	losetup -d /dev/loop0
	losetup -d /dev/loop1
	head -c 4194304 /tmp/log >"$story.log"
	rm /tmp/disk /tmp/log
done
