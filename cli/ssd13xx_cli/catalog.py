# SPDX-License-Identifier: GPL-2.0
"""The overlays' tables of presets, products and parameters, and checking words against them."""

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from . import Error
from .system import SHARE

ON, OFF = ('', 'on', 'yes', 'true', 'y', '1'), ('off', 'no', 'false', 'n', '0')
BUSES = ('i2c', 'spi')


def table(name: str, *columns: str) -> dict[str, dict[str, str]]:
    text = (SHARE / f'dt-bindings/overlays/{name}.txt').read_text('utf-8')
    rows = [[cell.strip() for cell in line.split('|')] for line in text.splitlines()
            if line.strip() and not line.startswith('#')]
    return {row[0]: dict(zip(columns, row[1:])) for row in rows}


PRESETS = table('presets', 'buses', 'compatible')
PRODUCTS = table('products', 'title', 'buses', 'preset', 'i2c', 'spi', 'needs', 'confidence',
                 'remark')
PARAMS = table('params', 'buses', 'boards', 'values', 'sets', 'meaning')
NAMES = PRODUCTS | PRESETS


@dataclass
class Setup:
    """One panel's boot line. A flag that is on has the value ''."""
    bus: str
    name: str = 'ssd1306-128x64'
    params: dict[str, str] = field(default_factory=dict)

    @property
    def preset(self) -> str:
        return self.product('preset') or self.name

    def product(self, column: str) -> str:
        return PRODUCTS.get(self.name, {}).get(column, '')

    def implied(self) -> dict[str, str]:
        return loose(self.bus, self.product(self.bus).split(',')).params

    def place(self) -> tuple[str, int]:
        """Its controller if not the usual one, and its address or chip select there."""
        params = self.implied() | self.params
        bus = params.get('bus', '')
        text = params.get('address', '0x3c') if self.bus == 'i2c' else params.get('cs', '0')
        return '' if bus in ('i2c1', 'i2c_arm', 'spi0') else bus, integer(text) or 0

    def words(self) -> list[str]:
        return [self.name] + [f'{name}={value}' if value else name
                              for name, value in self.params.items()]

    def command(self) -> str:
        bus = [] if NAMES[self.name]['buses'].startswith(self.bus) else [self.bus]
        return ' '.join(['sudo ssd13xx enable', self.name, *bus, *self.words()[1:]])


def integer(text: str) -> int | None:
    if re.fullmatch('0[xX][0-9a-fA-F]{1,16}', text):
        return int(text, 16)
    return int(text) if re.fullmatch('[0-9]{1,20}', text) else None


def unalias(name: str, value: str) -> tuple[str, str]:
    sets = PARAMS.get(name, {}).get('sets', '')
    if not sets.startswith('='):
        return name, value
    name, _, fixed = sets[1:].partition('=')
    return name, fixed or value


def loose(bus: str, words: Iterable[str]) -> Setup:
    """What a boot line says, right or wrong."""
    setup = Setup(bus)
    for word in filter(None, words):
        name, _, value = word.partition('=')
        if name in NAMES:
            setup.name = name
        else:
            name, value = unalias(name, value)
            setup.params[name] = value
    return setup


def either(words: list[str]) -> str:
    return ' or '.join(', '.join(words).rsplit(', ', 1))


def nearest(word: str, known: Iterable[str], otherwise: str) -> str:
    known = list(known)
    close = ([name for name in known if len(word) > 2 and word in name] or
             difflib.get_close_matches(word, known, 1))
    return f'did you mean {either(close[:7])}?' if close else otherwise


def check_number(name: str, value: str, legal: str) -> str:
    number = integer(value)
    for part in legal.split(','):
        low, _, high = part.partition('..')
        if number is not None and int(low, 0) <= number <= int(high or low, 0):
            return hex(number) if '0x' in legal else str(number)

    hint = ''
    if name == 'address':
        # Modules are labelled with the address shifted left.
        meant = {'78': '0x3c', '7a': '0x3d', '3c': '0x3c', '3d': '0x3d'}.get(value[-2:])
        hint = f'; did you mean {meant}?' if meant else ''
    legal = either(legal.replace('..', ' to ').split(','))
    raise Error(f'{name} must be {legal}, not {value!r}{hint}')


def check_value(name: str, typed: str) -> str:
    """The value as the firmware wants it. Nothing but letters, digits and _@/.- gets through."""
    legal, value = PARAMS[name]['values'], typed.lower()
    if legal == 'flag':
        if value not in ON + OFF:
            raise Error(f'{name} must be on or off, not {typed!r}')
        return '' if value in ON else 'off'
    if legal == 'none':
        if value:
            raise Error(f'{name} takes no value')
    elif legal == 'text':
        if not re.fullmatch('[A-Za-z0-9_@/.-]{1,80}', typed):
            raise Error(f'{name} must be a name or a path in the device tree, not {typed!r}')
        return typed if typed.startswith('/') else value
    elif legal.startswith('bytes:'):
        if not re.fullmatch(f'[0-9a-f]{{{2 * int(legal[6:])}}}', value):
            raise Error(f'{name} must be {legal[6:]} pairs of hex digits, not {typed!r}')
    else:
        return check_number(name, value, legal)
    return value


def check(typed: list[str], board: str) -> Setup:
    """What the user typed: a name, and then a bus and parameters in any order."""
    first, *words = [word.strip(' ') for word in ','.join(typed).split(',')]
    name = first.lower()
    if name not in NAMES:
        raise Error(f'there is no product or preset {first!r}: ' +
                    nearest(name, NAMES, 'see "ssd13xx list --products"'))

    buses = NAMES[name]['buses'].split(',')
    asked = [bus for word in words for bus in BUSES
             if word.lower() == bus or word.lower().startswith(f'bus={bus}')]
    setup = Setup(asked[0] if asked else buses[0], name)
    if len(set(asked)) > 1:
        raise Error('a panel is on either i2c or spi, not both')
    if setup.bus not in buses:
        raise Error(f'{name} has no {setup.bus.upper()}, only {buses[0].upper()}')

    for word in words:
        name, _, value = word.partition('=')
        name = name.lower()
        if word.lower() in ('', *BUSES):
            continue
        if name in NAMES:
            raise Error(f'give one product or preset, not both {setup.name} and {name}')
        if name not in PARAMS:
            raise Error(f'there is no parameter {name!r}: ' +
                        nearest(name, [*PARAMS, *BUSES], 'see "man ssd13xx"'))
        if setup.bus not in PARAMS[name]['buses']:
            other = PARAMS[name]['buses']
            raise Error(f'{name} is only for {other.upper()}' +
                        (f': add the word {other}' if other in buses else ''))
        if board not in PARAMS[name]['boards']:
            raise Error(f'{name} is only for the Raspberry Pi')
        name, value = unalias(name, check_value(name, value))
        setup.params[name] = value
    return setup
