# SPDX-License-Identifier: GPL-2.0
"""What is known of chips, presets, products and parameters.

The files are in dt-bindings/overlays, where the overlays are built from them too.
"""

from __future__ import annotations

from dataclasses import dataclass

from ..system import OVERLAY_SOURCES

BOARDS = ['pi', 'bone', 'other']


@dataclass(frozen=True)
class Chip:
    name: str
    bits: int                   # in a pixel
    spi_limit_hz: int
    longest_pulse: int          # in clocks, without a grey_table
    centred: bool               # the glass of a node with only the chip's name is centred
    turned: bool                # its COM lines are the columns
    splits_segs: bool           # com_seq and com_lrremap are about its SEG lines
    mirrors_all_coms: bool      # com_invdir mirrors all COM lines, not only those in use
    implies: dict[str, str]     # the parameters of a node with only the chip's name
    limits: dict[str, str]      # the values that a parameter may have on this chip
    lacks: list[str]            # parameters

    @property
    def columns(self) -> int:
        """Count the columns of its RAM."""
        return numbers(self.limits['width'])[0][-1]

    @property
    def rows(self) -> int:
        return numbers(self.limits['height'])[0][-1]

    @property
    def column_step(self) -> int:
        """The pixels that share an address in a row of RAM."""
        return numbers(self.limits['width'])[0].step


@dataclass(frozen=True)
class Preset:
    name: str
    buses: list[str]
    compatible: str
    chip: Chip
    implies: dict[str, str]


@dataclass(frozen=True)
class Product:
    name: str
    title: str
    buses: list[str]            # the first is the one that it comes set to
    preset: str
    on_i2c: dict[str, str]      # the parameters that it implies
    on_spi: dict[str, str]
    needs: str                  # a stock overlay
    remark: str


@dataclass(frozen=True)
class Param:
    """params.txt explains the fields."""
    name: str
    buses: list[str]
    boards: list[str]
    values: str
    sets: str
    meaning: str

    @property
    def is_flag(self) -> bool:
        return self.values == 'flag'


def numbers(values: str) -> list[range]:
    """The numbers in a text such as "1,2,4", "0..15" or, in steps of 16, "0..112/16"."""
    ranges = []
    for part in values.split(','):
        limits, _, step = part.partition('/')
        low, _, high = limits.partition('..')
        ranges.append(range(int(low, 0), int(high or low, 0) + 1, int(step or 1)))
    return ranges


def pairs(text: str, separator: str = ',') -> dict[str, str]:
    """Turn "width=64,com_seq" into {'width': '64', 'com_seq': ''}."""
    found = {}
    for word in text.split(separator):
        name, _, value = word.partition('=')
        if name:
            found[name] = value
    return found


def rows(table: str) -> list[list[str]]:
    text = (OVERLAY_SOURCES / table).read_text('utf-8')
    return [[cell.strip() for cell in line.split('|')] for line in text.splitlines()
            if line.strip() and not line.startswith('#')]


CHIPS = {
    name: Chip(name, int(bits), int(hertz), int(pulse), centred='centred' in traits,
               turned='turned' in traits, splits_segs='split SEG' in traits,
               mirrors_all_coms='mirrors all' in traits,
               implies=pairs(implies), limits=pairs(limits, ' '), lacks=lacks.split(','))
    for name, bits, hertz, pulse, traits, implies, limits, lacks in rows('chips.txt')}
PRESETS = {
    name: Preset(name, buses.split(','), compatible, CHIPS[chip], pairs(implies))
    for name, buses, compatible, chip, implies in rows('presets.txt')}
PRODUCTS = {
    name: Product(name, title, buses.split(','), preset, pairs(on_i2c), pairs(on_spi),
                  needs, remark)
    for name, title, buses, preset, on_i2c, on_spi, needs, _, remark in rows('products.txt')}
PARAMS = {
    name: Param(name, buses.split(','), BOARDS if boards == 'all' else boards.split(','),
                values, sets, meaning)
    for name, buses, boards, values, sets, meaning in rows('params.txt')}
# What enable takes first.
NAMES: dict[str, Product | Preset] = {**PRODUCTS, **PRESETS}
