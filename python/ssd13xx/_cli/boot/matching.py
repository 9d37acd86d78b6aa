# SPDX-License-Identifier: GPL-2.0
"""Which entry of the boot files is for which panel."""

from __future__ import annotations

import contextlib
import re

from .. import Error, panels
from ..catalog.setups import Setup
from ..panels import Panel
from . import buses, this_board
from .loader import Entry, Loader


def usual_bus(loader: Loader, bus: str) -> int | None:
    """The number of the I2C or SPI bus that a panel is on if its line names none."""
    if not loader.bus_is_known:
        return None
    if bus == 'spi':
        return 0
    # Debian's kernel numbers the buses as they come, so ask the device tree first.
    number = buses.number_of(loader.bus_node(Setup(bus)))
    if number is not None:
        return number
    return 1 if loader.board == 'pi' else 2


def may_be_on_bus(loader: Loader, setup: Setup, number: int) -> bool:
    """Judge by the bus's name, and by the numbers of the buses that are on."""
    controller = setup.place().controller
    running = buses.number_of(loader.bus_node(setup))
    if running is not None:
        return number == running
    if not controller:
        return number == usual_bus(loader, setup.bus)
    return controller == f'{setup.bus}{number}' or not re.fullmatch('(i2c|spi)[0-9]+', controller)


def entry_among(entries: list[Entry], loader: Loader, panel: Panel) -> Entry | None:
    """The entry for a panel. Where the tree does not tell, the bus's name or the usual one does."""
    node = buses.node_of(panel.path).rpartition('/')[0]
    if not node and panel.bus == 'i2c':
        node = buses.node_of(buses.DEVICES / f'i2c-{panel.bus_number}')
    unsure = []
    for entry in entries:
        if entry.setup.bus != panel.bus or entry.setup.place().address != panel.address:
            continue
        if node and loader.bus_node(entry.setup):
            if loader.bus_node(entry.setup) == node:
                return entry
        # A name that no device has may be a slip, which must not reach another bus's panel.
        elif panel.path.exists() or may_be_on_bus(loader, entry.setup, panel.bus_number):
            unsure.append(entry)
    for wanted in f'{panel.bus}{panel.bus_number}', '':
        for entry in unsure:
            if entry.setup.place().controller == wanted:
                return entry
    return unsure[0] if unsure else None


def entry_of(loader: Loader, panel: Panel) -> Entry | None:
    return entry_among(loader.entries(), loader, panel)


def entries_named(loader: Loader, name: str) -> list[Entry]:
    """The entry for the panel that --panel names, and then any others in the same place."""
    first = entry_of(loader, panels.at(name)) if panels.is_name(name) else None
    if not first:
        return []
    return [first, *(entry for entry in loader.entries()
                     if entry != first and loader.same_place(entry.setup, first.setup))]


def chosen(loader: Loader, name: str | None) -> list[Entry]:
    """The entries of the panel that --panel names, or without that option those of all."""
    if name is None or not loader.entries():
        return loader.entries()
    entries = entries_named(loader, name)
    if not entries:
        raise Error(f'{loader.path} has no line for a panel {name!r}: see "ssd13xx list"')
    return entries


def panels_of(loader: Loader, entry: Entry) -> list[Panel]:
    """The running panel that an entry gave. There are several only if the tree does not tell."""
    return [panel for panel in panels.find() if entry_of(loader, panel) == entry]


def line_of(panel: Panel) -> Setup | None:
    with contextlib.suppress(Error, OSError):
        loader = this_board.find()
        entry = entry_of(loader, panel) if loader else None
        return entry.setup if entry and not entry.unclear else None
    return None
