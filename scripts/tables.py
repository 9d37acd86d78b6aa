#!/usr/bin/python3 -B
# SPDX-License-Identifier: GPL-2.0
"""Usage: tables.py [--check]

From the tables of dt-bindings/overlays, write the binding's lists of compatibles and the
manual's lists of controllers and products. With --check, change nothing, and fail if one
is out of date.
"""

import sys

import binding
import manual
from facts import BARE, CHIPS, PROPERTY, TOP, VALUES, numbers, rows

PAGES = TOP / 'Documentation/reference/panels.md', TOP / 'Documentation/products.md'
LEVELS = {1: '2', 4: '16', 16: '65,536 colours'}
# The manual's table of limits leaves out what follows from the RAM, and the opposites of flags.
SAID_ELSEWHERE = ('width', 'height', 'page_offset', 'col_offset', 'com_offset', 'spi_3wire',
                  'com_no_seq', 'external_iref')


def words_table(head: list[str], lines: list[list[str]]) -> str:
    return manual.table(head, lines, text_columns=len(head))


def controllers_list() -> str:
    lines = []
    for chip in CHIPS.values():
        ram = 'x'.join(str(numbers(chip.limits[side])[-1]) for side in ('width', 'height'))
        buses = ', '.join(BARE[chip.name].buses).upper()
        if 'spi_3wire' in chip.lacks:
            buses = buses.replace('SPI', '4-wire SPI')
        lines.append([f'`{BARE[chip.name].name}`', ram, LEVELS[chip.bits], buses,
                      f'{chip.spi_limit_hz / 1e6:.3g} MHz'])
    return words_table(['Bare controller', 'RAM', 'Levels', 'Bus', 'SPI limit'], lines)


def limits_list() -> str:
    """List each parameter that not all controllers take alike, and which of them take what."""
    lines = []
    for parameter, name in PROPERTY.items():
        chips_for: dict[str, list[str]] = {}
        for chip in CHIPS.values():
            legal = chip.limits.get(parameter, VALUES[parameter])
            if parameter in chip.lacks:
                legal = 'ignored'
            chips_for.setdefault(legal, []).append(chip.name.upper())
        if len(chips_for) == 1 or parameter in SAID_ELSEWHERE:
            continue
        usual = max(chips_for, key=lambda legal: len(chips_for[legal]))
        if len(chips_for[usual]) > len(CHIPS) / 2:
            del chips_for[usual]
            chips_for[usual] = ['the others']
        for legal, chips in chips_for.items():
            words = legal.replace('..', ' to ').replace('/', ' in steps of ').replace(',', ', ')
            if legal != 'ignored' or chips != ['the others']:
                lines.append([f'`{name}`', words, ', '.join(chips)])
    return words_table(['Property', 'Values', 'Controllers'], lines)


def products_list() -> str:
    lines = []
    for name, title, buses, preset, on_i2c, on_spi, needs, confidence, remark in \
            sorted(rows('products.txt', 9)):
        words = f'`{preset}`'
        if on_i2c == on_spi or ',' not in buses:
            words += f', `{on_i2c or on_spi}`' if on_i2c or on_spi else ''
        else:
            words += ''.join(f'; on {bus} `{implied}`'
                             for bus, implied in (('I2C', on_i2c), ('SPI', on_spi)) if implied)
        if needs:
            remark = f'`enable` also loads the overlay `{needs}`. {remark}'.rstrip()
        lines.append([title, f'`{name}`', buses.upper().replace(',', ', '), words, confidence,
                      remark])
    return words_table(['Product', 'Name', 'Bus', 'Stands for', 'Confidence', 'Remarks'], lines)


def main() -> None:
    if sys.argv[1:] not in ([], ['--check']):
        sys.exit(__doc__)
    pages = manual.filled(PAGES, {'controllers': controllers_list(), 'limits': limits_list(),
                                  'products': products_list()})
    for path, text in {binding.PATH: binding.text(), **pages}.items():
        if path.read_text('utf-8') == text:
            continue
        if sys.argv[1:]:
            sys.exit(f'{path.relative_to(TOP)} is not what the tables say: run "make tables"')
        path.write_text(text, 'utf-8')


if __name__ == '__main__':
    main()
