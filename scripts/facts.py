# SPDX-License-Identifier: GPL-2.0
"""Read the tables of dt-bindings/overlays for `make tables`, and refuse a row that is amiss.

The head of each table explains its fields.
"""

import sys
from collections.abc import Container, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

TOP = Path(__file__).resolve().parents[1]
TRAITS = 'centred', 'turned', 'split SEG pins', 'mirrors all COM lines'


class Chip(NamedTuple):
    name: str
    bits: int
    spi_limit_hz: int
    limits: dict[str, str]
    lacks: list[str]


class Compatible(NamedTuple):
    name: str
    buses: list[str]
    chip: str
    implies: Sequence[str] = ()
    deprecated: bool = False
    requires: Sequence[str] = ()
    own: Sequence[str] = ()


def rows(table: str, fields: int) -> list[list[str]]:
    text = (TOP / 'dt-bindings/overlays' / table).read_text('utf-8')
    found = [[cell.strip() for cell in line.split('|')] for line in text.splitlines()
             if line.strip() and not line.startswith('#')]
    for row in found:
        if len(row) != fields:
            sys.exit(f'{table}: {row[0]} has {len(row)} fields, and needs {fields}')
        if [other[0] for other in found].count(row[0]) > 1:
            sys.exit(f'{table}: {row[0]} has more than one row')
    return found


def numbers(values: str) -> Sequence[int]:
    """Return the numbers in a text such as "1,2,4", "0..15" or, in steps of 16, "0..112/16"."""
    if '..' not in values:
        return [int(number) for number in values.split(',')]
    limits, _, step = values.partition('/')
    low, _, high = limits.partition('..')
    return range(int(low), int(high) + 1, int(step or 1))


def known(where: str, words: Iterable[str], choices: Container[str]) -> list[str]:
    """Return the words, less any "=VALUE". Each must be among the choices."""
    names = [word.partition('=')[0] for word in words if word]
    for name in names:
        if name not in choices:
            sys.exit(f'{where}: "{name}" means nothing there')
    return names


PARAMS = rows('params.txt', 6)
VALUES = {name: values for name, _, _, values, _, _ in PARAMS}
# The overlays' sources define spi_3wire, so its row names no property.
PROPERTY = {'spi_3wire': 'solomon,spi-3wire'} | {
    name: sets.split()[0] for name, _, _, _, sets, _ in PARAMS if sets and sets[0] != '='}


def read_chip(row: list[str]) -> Chip:
    name, bits, hertz, _, traits, implies, limits, lacks = row
    where = f'chips.txt: {name}'
    known(where, traits.split(','), TRAITS)
    known(where, [*implies.split(','), *limits.split()], PROPERTY)
    own = dict(word.split('=') for word in limits.split())
    for parameter, values in own.items():
        widest = VALUES[parameter]
        if not widest.startswith('bytes:') and \
                any(number not in numbers(widest) for number in numbers(values)):
            sys.exit(f'{where}: {parameter}={values} goes beyond the {widest} of params.txt')
    return Chip(name, int(bits), int(hertz), own, known(where, lacks.split(','), PROPERTY))


def read_bare(row: list[str]) -> Compatible:
    name, buses, chip, deprecated, requires, own = row
    where = f'bare.txt: {name}'
    known(where, [chip], CHIPS)
    return Compatible(name, known(where, buses.split(','), ('i2c', 'spi')), chip,
                      deprecated=bool(known(where, [deprecated], ['deprecated'])),
                      requires=requires.split(), own=own.split())


def read_preset(row: list[str]) -> Compatible:
    name, buses, compatible, chip, implies = row
    where = f'presets.txt: {name}'
    known(where, [chip], CHIPS)
    if compatible.partition(',')[2] != name:
        sys.exit(f'{where}: its compatible must be VENDOR,{name}')
    return Compatible(compatible, known(where, buses.split(','), BARE[chip].buses), chip,
                      known(where, implies.split(','), PROPERTY))


CHIPS = {row[0]: read_chip(row) for row in rows('chips.txt', 8)}
CONTROLLERS = [read_bare(row) for row in rows('bare.txt', 6)]
BARE = {each.chip: each for each in CONTROLLERS if not each.deprecated}
if BARE.keys() != CHIPS.keys():
    sys.exit(f'bare.txt needs a row for {", ".join(CHIPS.keys() - BARE.keys())}')
PRESETS = [read_preset(row) for row in rows('presets.txt', 5)]
