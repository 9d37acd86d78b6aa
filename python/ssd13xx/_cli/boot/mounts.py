# SPDX-License-Identifier: GPL-2.0
"""Whether the boot files that we see are the ones that the boot loader will read."""

from __future__ import annotations

import os
import re
from pathlib import Path

from .. import Error, note
from ..system import ROOT, TREE, read
from .loader import Loader

BOOT, FIRMWARE = ROOT / 'boot', ROOT / 'boot/firmware'
SIGNPOST = re.compile('(?m)^[^#\n]*/boot/firmware/config.txt')


def table(path: Path) -> dict[Path, list[str]]:
    """The type and the options of each mount point in a file of fstab's form."""
    rows = [line.partition('#')[0].split() for line in read(path).splitlines()]
    return {ROOT / row[1].lstrip('/'): ','.join(row[2:4]).split(',') for row in rows if row[2:]}


def is_booted() -> bool:
    """While an image is being built, its partitions are plain folders, and rightly so."""
    return TREE.is_dir() and (ROOT / 'run/systemd/system').is_dir()


def unmounted(boot_file: Path | None) -> Path | None:
    """Find the partition with the boot files, if it is not mounted."""
    fstab = table(ROOT / 'etc/fstab')
    missing = [folder for folder in (BOOT, FIRMWARE) if folder in fstab and
               'bind' not in fstab[folder] and not os.path.ismount(folder.resolve())]
    # Raspberry Pi OS leaves a signpost in the old place.
    if boot_file == BOOT / 'config.txt' and \
            (FIRMWARE in missing or SIGNPOST.search(read(boot_file))):
        return FIRMWARE
    if BOOT in missing and (is_booted() or not any(BOOT.glob('*'))):
        return BOOT
    # A BeagleBone has a /boot/firmware too, but nothing of ours is there.
    if FIRMWARE in missing and (not boot_file or boot_file.parent == FIRMWARE and is_booted()):
        return FIRMWARE
    return None


def check_mounted(boot_file: Path | None) -> None:
    if folder := unmounted(boot_file):
        raise Error(f'{folder} is not mounted, so the boot files are out of reach: '
                    f'run "sudo mount {folder}" and try again')


def check(loader: Loader | None) -> None:
    """Refuse boot files that only lie under a mount point, and warn of those in memory."""
    check_mounted(loader.path if loader else None)
    if not loader or not is_booted() or 'overlay' not in table(ROOT / 'proc/mounts').get(ROOT, []):
        return
    if not any(os.path.ismount(folder) for folder in (BOOT, FIRMWARE)
               if loader.path.is_relative_to(folder)):
        note(f'the root file system is an overlay, so a change to {loader.path} may be '
             'lost at the reboot: switch that overlay off first')
