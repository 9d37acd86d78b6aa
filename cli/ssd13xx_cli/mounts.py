# SPDX-License-Identifier: GPL-2.0
"""Whether the boot files that we see are the ones that the boot loader will read."""

import os
import re
from pathlib import Path

from . import Error, note
from .loader import Loader
from .system import ROOT, TREE, read

BOOT, FIRMWARE = ROOT / 'boot', ROOT / 'boot/firmware'


def table(path: Path) -> dict[Path, list[str]]:
    """The type and the options of each mount point in a file of fstab's form."""
    rows = [line.partition('#')[0].split() for line in read(path).splitlines()]
    return {ROOT / row[1].lstrip('/'): ','.join(row[2:4]).split(',') for row in rows if row[2:]}


def is_booted() -> bool:
    """While an image is being built, its partitions are plain folders, and rightly so."""
    return TREE.is_dir() and (ROOT / 'run/systemd/system').is_dir()


def unmounted(loader: Loader | None) -> Path | None:
    """The partition with the boot files, if it is not mounted."""
    # Raspberry Pi OS leaves a signpost in the old place.
    if loader and loader.path == BOOT / 'config.txt' and \
            re.search('(?m)^[^#\n]*/boot/firmware/config.txt', read(loader.path)):
        return FIRMWARE
    if loader and not is_booted():
        return None
    fstab = table(ROOT / 'etc/fstab')
    # A BeagleBone has a /boot/firmware too, but nothing of ours is there.
    for folder in [BOOT] if loader and loader.board != 'pi' else [BOOT, FIRMWARE]:
        if folder in fstab and 'bind' not in fstab[folder] and \
                not os.path.ismount(folder.resolve()):
            return folder
    return None


def check(loader: Loader | None) -> None:
    """Refuse boot files that only lie under a mount point, and warn of those in memory."""
    if folder := unmounted(loader):
        raise Error(f'{folder} is not mounted, so the boot files are out of reach: '
                    f'run "sudo mount {folder}" and try again')
    if not loader or not is_booted() or 'overlay' not in table(ROOT / 'proc/mounts').get(ROOT, []):
        return
    if not any(os.path.ismount(folder) for folder in (BOOT, FIRMWARE)
               if loader.path.is_relative_to(folder)):
        note(f'the root file system is an overlay, so a change to {loader.path} may be '
             'lost at the reboot: switch that overlay off first')
