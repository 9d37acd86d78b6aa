# SPDX-License-Identifier: GPL-2.0
"""The module's panels, as the option --panel names them."""

from __future__ import annotations

import re

from ssd13xx import Error, Screen, _choosing, _sysfs
from ssd13xx._choosing import NO_PANEL, wait_for
from ssd13xx._sysfs import Panel, devices, find, wanted

__all__ = ['NO_PANEL', 'Panel', 'at', 'choose', 'devices', 'find', 'is_name', 'screen',
           'wait_for', 'wanted']


def is_name(name: str) -> bool:
    return bool(re.fullmatch(r'[0-9]{1,4}-[0-9a-f]{4}|spi[0-9]{1,5}\.[0-9]', name.lower()))


def at(name: str) -> Panel:
    """The panel that has that name, or that will have it once it is set up."""
    if not is_name(name):
        raise Error(f'--panel takes a name such as 1-003c or spi0.0, not {name!r}')
    bus = 'spi' if name.lower().startswith('spi') else 'i2c'
    return Panel(_sysfs.ROOT / 'sys/bus' / bus / 'devices' / name.lower())


def choose(name: str | None, wait: bool = True) -> Panel:
    return _choosing.choose(name, usage='--panel {}', wait=wait)


def screen(name: str | None) -> Screen:
    return Screen(choose(name).name, preview='')
