# SPDX-License-Identifier: GPL-2.0
"""Gives an overlay the parameters, presets and products of the tables, in its __overrides__."""

import re

from .. import Error
from ..catalog.tables import PARAMS, PRESETS, rows
from . import fdt, overrides
from .overrides import Target

# A parameter is a property, whose name has at most 31 characters.
NAME = re.compile(r'[a-z0-9_-]{1,31}')


def plain(values: str, sets: str) -> list[Target]:
    """A parameter that only sets the panel's property of the same type."""
    if values == 'flag':
        return [Target('oled', name + mark) for name, mark in zip(sets.split(), '?!')]
    return [Target('oled', sets + ('[' if values.startswith('bytes:') else ':0'))]


def add_tables(parameters: dict[str, list[Target]], board: str, bus: str) -> None:
    def add(name: str, targets: list[Target]) -> None:
        if name in parameters or not NAME.fullmatch(name):
            raise Error(f'"{name}" is taken, or is not 1 to 31 of a-z, 0-9, _ and -')
        parameters[name] = targets

    for name, param in PARAMS.items():
        if board not in param.boards or bus not in param.buses or not param.sets:
            continue
        if not param.sets.startswith('='):
            add(name, plain(param.values, param.sets))
        elif '=' in param.sets[1:]:
            add(name, overrides.expand(parameters, param.sets[1:]))
        else:
            add(name, parameters[param.sets[1:]])

    for name, row in PRESETS.items():
        if bus in row.buses:
            add(name, [Target('oled', f'compatible={row.compatible}')])

    other_boards = {name for name, param in PARAMS.items() if board not in param.boards}
    for name, _, buses, preset, on_i2c, on_spi, *_ in rows('products.txt'):
        if bus in buses.split(','):
            words = [preset, *(on_i2c if bus == 'i2c' else on_spi).split(',')]
            add(name, [target for word in words
                       if word and word.partition('=')[0] not in other_boards
                       for target in overrides.expand(parameters, word)])


def drop_unused_labels(root: fdt.Node) -> None:
    """A label gives its node a phandle, which fdtoverlay copies into the board's tree."""
    used = {label for _, node in root.walk() for value in node.properties.values()
            for label in value.references.values()}
    for _, node in root.walk():
        node.labels = [label for label in node.labels if label in used]


def complete(root: fdt.Node, board: str, bus: str) -> None:
    parameters = overrides.take(root)
    try:
        add_tables(parameters, board, bus)
    except KeyError as name:
        raise Error(f'a table names {name}, which the {bus} overlay lacks') from None
    properties = {name: overrides.encode(targets) for name, targets in parameters.items()}
    root.children.append(fdt.Node('__overrides__', properties=properties))
    drop_unused_labels(root)
