# SPDX-License-Identifier: GPL-2.0
"""Which board this is, and so which boot loader it has."""

from __future__ import annotations

import contextlib
import fcntl
import os
from collections.abc import Iterator
from pathlib import Path

from .. import Error
from ..system import ROOT, TREE, read
from . import bone, mounts, otherboards, pidebian
from .loader import Loader

# How their device trees' compatibles begin
PI, BONE = ('raspberrypi,', 'brcm,bcm2'), ('ti,am33',)
NO_LOADER = ('found no boot configuration of a Raspberry Pi, a BeagleBone, Armbian, DietPi or '
             "Radxa OS: add the panel to this board's device tree")


def may_be(*compatibles: str) -> bool:
    """Boards leave each other's boot files lying about, so the device tree decides.

    A mounted card or a virtual machine has no tree of the board's, and may be any.
    """
    board = read(TREE / 'compatible').split()
    return not board or any(name.startswith((*compatibles, 'linux,')) for name in board)


def boot_file() -> Path | None:
    """Find a Raspberry Pi's config.txt or a BeagleBone's uEnv.txt."""
    # Raspberry Pi OS keeps a /boot/config.txt that only points to the first.
    for folder in ROOT / 'boot/firmware', ROOT / 'boot':
        # With the Pi's own trees in it, this is a Pi's image that another board is preparing.
        if (folder / 'config.txt').is_file() and \
                (may_be(*PI) or any(folder.glob('bcm2*-rpi-*.dtb'))):
            return folder / 'config.txt'
    if (ROOT / 'boot/uEnv.txt').is_file() and may_be(*BONE):
        return ROOT / 'boot/uEnv.txt'
    return None


def pi_config() -> Path | None:
    path = boot_file()
    return path if path and path.name == 'config.txt' else None


def find() -> Loader | None:
    if path := pi_config():
        return pidebian.config(path)
    if path := boot_file():
        return bone.Environment(path)
    return otherboards.find()


@contextlib.contextmanager
def editing() -> Iterator[Loader]:
    """The boot loader, locked so that two of us at once do not lose a change."""
    loader = find()
    mounts.check(loader)
    if not loader:
        raise Error(NO_LOADER)
    lock = os.open(ROOT / 'boot', os.O_RDONLY)
    try:
        fcntl.flock(lock, fcntl.LOCK_EX)
        loader = find()
        assert loader
        yield loader
    finally:
        os.close(lock)
