# SPDX-License-Identifier: GPL-2.0
"""Which panel a program means."""

from __future__ import annotations

import os
from typing import NamedTuple

from .. import _sysfs
from .._messages import note_once
from .._sysfs import Panel


class Place(NamedTuple):
    bus: str                # 'i2c' or 'spi'
    number: int | None      # of the bus, if the program says
    address: int | None     # on SPI, the chip select

    def holds(self, panel: Panel) -> bool:
        return (self.bus == panel.bus and self.number in (None, panel.bus_number) and
                self.address in (None, panel.address))

    def panels(self) -> list[Panel]:
        return [panel for panel in _sysfs.find() if self.holds(panel)]


found_in_place: set[str] = set()
served: set[str] = set()


def choose(place: Place) -> Panel | None:
    """None leaves the library to drive the bus, where there may be a panel that is not ours."""
    everywhere = _sysfs.find()
    if not everywhere:
        return None
    if named := os.environ.get('SSD13XX_RUN_PANEL'):
        return next((panel for panel in everywhere if panel.name == named), None)
    there = place.panels()
    if len(there) == 1:
        found_in_place.add(there[0].name)
        return there[0]
    # A program that has found the only panel where it is must now mean a second display.
    if len(everywhere) == 1 and everywhere[0].name not in found_in_place:
        return everywhere[0]
    note_once("the program's bus and address do not pick one of the driver's panels, so it "
              'uses the bus itself: name a panel with "ssd13xx run --panel NAME"')
    return None
