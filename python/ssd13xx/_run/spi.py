# SPDX-License-Identifier: GPL-2.0
"""Watches a program's own use of SPI, where a driver's device has no spidev file."""

from __future__ import annotations

from types import ModuleType
from typing import Any

from .. import _sysfs
from . import advice
from .patching import Function, StandIn, Unavailable, replace
from .places import Place


def wanted(place: Place) -> None:
    for panel in place.panels():
        advice.go_direct(panel.name)


def adapt_spidev(library: ModuleType) -> None:
    def open_file(old: Function, spi: Any, *args: Any, **options: Any) -> Any:
        try:
            return old(spi, *args, **options)
        except FileNotFoundError:
            names = [name for name in ('bus', 'device', 'client') if name in options]
            wanted(Place('spi', *args, *(options[name] for name in names)))
            raise

    if isinstance(getattr(library, 'SpiDev', None), type):
        # A class that is written in C cannot be changed.
        kind = vars(library)['SpiDev'] = type('SpiDev', (library.SpiDev,), {})
        for name in '__init__', 'open':
            replace(kind, name, open_file)


class Taken(Unavailable):
    """Blinka's file on a bus where a panel has its place. No display that is served uses it."""

    def __init__(self, place: Place, error: Exception):
        super().__init__(error)
        self._place = place

    def __getattr__(self, name: str) -> Any:
        wanted(self._place)
        return super().__getattr__(name)


def adapt_blinka(library: ModuleType) -> None:
    def init(old: Function, bus: Any, portid: Any) -> None:
        place = Place('spi', *portid) if isinstance(portid, tuple) else Place('spi', portid, 0)
        bus._ssd13xx_number = place.number
        try:
            old(bus, portid)
        except OSError as error:
            if not _sysfs.find():
                raise
            bus._spi = Taken(place, error)

    replace(library.SPI, '__init__', init)


class Deaf(StandIn):
    """The same for Adafruit_GPIO, whose programs may set the file up before they hand it over."""

    def __init__(self, place: Place):
        self._place = place

    def writebytes(self, data: Any) -> None:
        wanted(self._place)


def adapt_adafruit_gpio(library: ModuleType) -> None:
    def init(old: Function, bus: Any, port: int, device: int, *args: Any, **options: Any) -> None:
        bus._ssd13xx_place = Place('spi', port, device)
        if bus._ssd13xx_place.panels():
            bus._device = Deaf(bus._ssd13xx_place)
            return
        try:
            old(bus, port, device, *args, **options)
        except OSError as error:
            if not _sysfs.find():
                raise
            bus._device = Unavailable(error)

    replace(library.SpiDev, '__init__', init)
