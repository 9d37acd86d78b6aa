# SPDX-License-Identifier: GPL-2.0
"""This board's boot loader, and which of its entries is which running panel."""

import contextlib
import fcntl
import os
import re
from collections.abc import Iterator

from . import Error, bone, buses, mounts, otherboards, panels, pidebian
from .catalog import Setup
from .loader import Entry, Loader
from .panels import Panel
from .system import ROOT, TREE, read

NO_LOADER = ('found no boot configuration of a Raspberry Pi, a BeagleBone, Armbian, DietPi or '
             "Radxa OS: add the panel to this board's device tree")


def may_be(*compatibles: str) -> bool:
    """Boards leave each other's boot files lying about, so the device tree decides.

    A mounted card or a virtual machine has no tree of the board's, and may be any.
    """
    board = read(TREE / 'compatible').split()
    return not board or any(name.startswith((*compatibles, 'linux,')) for name in board)


def find() -> Loader | None:
    # Raspberry Pi OS keeps a /boot/config.txt that only points to the first.
    for folder in ROOT / 'boot/firmware', ROOT / 'boot':
        # With the Pi's own trees in it, this is a Pi's image that another board is preparing.
        if (folder / 'config.txt').is_file() and \
                (may_be('raspberrypi,', 'brcm,bcm2') or any(folder.glob('bcm2*-rpi-*.dtb'))):
            return pidebian.config(folder / 'config.txt')
    if (ROOT / 'boot/uEnv.txt').is_file() and may_be('ti,am33'):
        return bone.Environment(ROOT / 'boot/uEnv.txt')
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
        loader = find()
        entry = entry_of(loader, panel) if loader else None
        return entry.setup if entry and not entry.unclear else None
    return None
