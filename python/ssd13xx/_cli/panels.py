# SPDX-License-Identifier: GPL-2.0
"""The module's panels, as the option --panel names them."""

from __future__ import annotations

import re

from ssd13xx import Error, Screen, _sysfs
from ssd13xx._sysfs import NO_PANEL, Panel, devices, find

__all__ = ['NO_PANEL', 'Panel', 'at', 'choose', 'devices', 'find', 'is_name', 'screen', 'wait']


def is_name(name: str) -> bool:
    return bool(re.fullmatch(r'[0-9]{1,4}-[0-9a-f]{4}|spi[0-9]{1,5}\.[0-9]', name.lower()))


def at(name: str) -> Panel:
    """The panel that has that name, or that will have it once it is set up."""
    if not is_name(name):
        raise Error(f'--panel takes a name such as 1-003c or spi0.0, not {name!r}')
    bus = 'spi' if name.lower().startswith('spi') else 'i2c'
    return Panel(_sysfs.ROOT / 'sys/bus' / bus / 'devices' / name.lower())


def wait(name: str | None) -> None:
    """Give a panel that is on its way a few seconds. Returns quietly, whether or not it came."""
    _sysfs.wait_for(name)


def choose(name: str | None, wait: bool = True) -> Panel:
    return _sysfs.choose(name, usage='--panel {}', wait=wait)


def screen(name: str | None) -> Screen:
    return Screen(choose(name).name)
