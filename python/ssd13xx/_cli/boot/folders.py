# SPDX-License-Identifier: GPL-2.0
"""The folders in which each board keeps its ready overlays."""

import functools
from pathlib import Path

from .. import Error
from ..system import ROOT
from . import this_board
from .bootfile import BootFile
from .configtxt import Reading

# Ubuntu's flash-kernel makes the boot partition anew for each kernel, and adds what is here.
FLASH_KERNEL = ROOT / 'etc/flash-kernel/dtbs/overlays'


def of_pi(config: Path) -> list[Path]:
    """Any model's sections count, as a card may move between models."""
    boot = config.parent
    try:
        reading = Reading(config, '', functools.cache(BootFile))
    except Error:
        return [boot / 'overlays']

    found = []
    for overlays in reading.possible_values('overlay_prefix', 'overlays/'):
        shared = boot / overlays.lstrip('/')
        for system in reading.possible_values('os_prefix', ''):
            prefixed = (system + overlays).lstrip('/')
            # The firmware ignores a prefix that leads nowhere. It also goes back to the shared
            # overlays if the prefixed ones have no README.
            if (boot / system.lstrip('/')).is_dir():
                found.append(boot / prefixed)
            if not (boot / f'{prefixed}README').exists() and shared.is_dir():
                found.append(shared)
    return list(dict.fromkeys(found)) or [boot / 'overlays']


def of_bone() -> list[Path]:
    """Current U-Boot reads a kernel's folder, and older ones its overlays/."""
    kernels = [path for path in sorted(ROOT.glob('boot/dtbs/*')) if path.is_dir()]
    return [folder for kernel in kernels for folder in (kernel, kernel / 'overlays')]


def read_at_boot() -> list[Path]:
    if config := this_board.pi_config():
        return of_pi(config)
    return of_bone() if this_board.may_be(*this_board.BONE) else []


def to_fill() -> list[Path]:
    if this_board.pi_config() and (ROOT / 'etc/flash-kernel').is_dir():
        return [*read_at_boot(), FLASH_KERNEL]
    return read_at_boot()


def to_empty() -> list[Path]:
    """These include any that an earlier configuration used, or that flash-kernel has copied to."""
    patterns = 'boot/overlays', 'boot/*/overlays', 'boot/firmware/*/overlays'
    return [*to_fill(), *of_bone(), *(path for pattern in patterns for path in ROOT.glob(pattern))]
