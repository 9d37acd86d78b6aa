# SPDX-License-Identifier: GPL-2.0
"""The running system's I2C buses, and their nodes in the device tree.

A node is given by its path in the tree, such as /soc/i2c@7e804000.
"""

from __future__ import annotations

import re
from pathlib import Path

from ..system import ROOT, TREE, read

DEVICES = ROOT / 'sys/bus/i2c/devices'


def folder(node: str) -> Path:
    return TREE / node.lstrip('/')


def node_of(device: Path) -> str:
    """The node of a device in sysfs, or '' if it has none."""
    target = (device / 'of_node').resolve()
    if not target.is_relative_to(TREE.resolve()):
        return ''
    return f'/{target.relative_to(TREE.resolve())}'


def alias(name: str) -> str:
    return read(TREE / 'aliases' / name)


def label(name: str) -> str:
    return read(TREE / '__symbols__' / name)


def running() -> dict[int, str]:
    """The node of each bus that is on, by the number that i2cdetect gives it."""
    nodes = {int(bus.name.removeprefix('i2c-')): node_of(bus)
             for bus in DEVICES.glob('i2c-[0-9]*')}
    return {number: nodes[number] for number in sorted(nodes) if nodes[number]}


def number_of(node: str) -> int | None:
    for number, candidate in running().items():
        if candidate == node:
            return number
    return None


def typed_number(bus: str) -> int | None:
    """Find the bus's number in "3", "i2c3", "i2c-3" or "/dev/i2c-3"."""
    found = re.fullmatch(r'(?:i2c-?|/dev/i2c-)?([0-9]{1,4})', bus)
    return int(found[1]) if found else None


def listing() -> str:
    numbers = ', '.join(map(str, running()))
    return f'the I2C buses that are on are {numbers}' if numbers else 'no I2C bus is on'


def clock_source(device: Path) -> Path:
    """The bus in sysfs that clocks a device. Behind a multiplexer, that is the one before it."""
    path = device.resolve()
    for above in [*reversed(path.parents), path]:
        if re.fullmatch('i2c-[0-9]+', above.name) and above.parent.name != 'platform':
            return above
    return path.parent


def clock_node(node: str) -> str:
    """Find the node of the bus that clocks this one. Behind a multiplexer, that is another."""
    number = number_of(node)
    if number is None:
        return node
    return node_of(clock_source(DEVICES / f'i2c-{number}')) or node
