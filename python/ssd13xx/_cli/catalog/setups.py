# SPDX-License-Identifier: GPL-2.0
"""A panel's boot line, and checking that the driver would take it."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from .. import Error
from .tables import NAMES, PARAMS, PRESETS, PRODUCTS, Chip, numbers

ON = '', 'on', 'yes', 'true', 'y', '1'
OFF = 'off', 'no', 'false', 'n', '0'
BUSES = 'i2c', 'spi'
# The overlays' SPI clock
USUAL_HZ = 4000000
# Modules are labelled with their address shifted left.
ADDRESS_MEANT = {'78': '0x3c', '7a': '0x3d', '3c': '0x3c', '3d': '0x3d'}


class Place(NamedTuple):
    controller: str     # '' for the usual one
    address: int        # on SPI, the chip select


@dataclass
class Setup:
    """One panel's boot line. A flag that is on has the value ''."""
    bus: str
    name: str = 'ssd1306-128x64'
    params: dict[str, str] = field(default_factory=dict)

    @property
    def preset(self) -> str:
        return PRODUCTS[self.name].preset if self.name in PRODUCTS else self.name

    @property
    def needs(self) -> str:
        """A stock overlay that must be loaded first, or ''."""
        return PRODUCTS[self.name].needs if self.name in PRODUCTS else ''

    @property
    def remark(self) -> str:
        return PRODUCTS[self.name].remark if self.name in PRODUCTS else ''

    @property
    def chip(self) -> Chip:
        return PRESETS[self.preset].chip

    @property
    def segments(self) -> int:
        """How many of the chip's columns make one pixel."""
        return 2 if self.flag('double_segments') else 1

    @property
    def frame_bytes(self) -> int:
        return self.number('width') * self.segments * self.number('height') * self.chip.bits // 8

    def implied(self) -> dict[str, str]:
        """The parameters that its product stands for."""
        if self.name not in PRODUCTS:
            return {}
        product = PRODUCTS[self.name]
        return dict(product.on_i2c if self.bus == 'i2c' else product.on_spi)

    def all_params(self) -> dict[str, str]:
        """Give its own parameters, and those that its product and its preset stand for."""
        return PRESETS[self.preset].implies | self.implied() | self.params

    def number(self, name: str) -> int:
        """Give a parameter's value, or 0 if nothing sets it."""
        return integer(self.all_params().get(name, '')) or 0

    def flag(self, name: str) -> bool:
        """Tell whether the driver would find this flag on."""
        if name in self.chip.lacks:
            return False
        value = (self.implied() | self.params).get(name)
        if value is not None and value not in OFF:
            return True
        if value is not None and opposite(name):
            return False
        return name in PRESETS[self.preset].implies

    def place(self) -> Place:
        params = self.implied() | self.params
        bus = params.get('bus', '')
        text = params.get('address', '0x3c') if self.bus == 'i2c' else params.get('cs', '0')
        return Place('' if bus in ('i2c1', 'i2c_arm', 'spi0') else bus, integer(text) or 0)

    def words(self) -> list[str]:
        return [self.name] + [f'{name}={value}' if value else name
                              for name, value in self.params.items()]

    def command(self) -> str:
        name, *params = self.words()
        if self.bus != NAMES[name].buses[0]:
            params.insert(0, self.bus)
        return ' '.join(['sudo ssd13xx enable', name, *params])


def integer(text: str) -> int | None:
    if re.fullmatch('0[xX][0-9a-fA-F]{1,16}', text):
        return int(text, 16)
    return int(text) if re.fullmatch('[0-9]{1,20}', text) else None


def opposite(flag: str) -> str:
    """The flag that undoes this one, as com_no_seq undoes com_seq, or ''."""
    properties = PARAMS[flag].sets.split()
    if len(properties) != 2:
        return ''
    return next(other.name for other in PARAMS.values() if other.sets.split() == properties[::-1])


def unalias(name: str, value: str) -> tuple[str, str]:
    """A parameter in its usual spelling, which is the first in params.txt."""
    if name not in PARAMS:
        return name, value
    if PARAMS[name].sets.startswith('='):
        name, _, fixed = PARAMS[name].sets[1:].partition('=')
        return name, fixed or value
    other, order = opposite(name), list(PARAMS)
    if other and order.index(other) < order.index(name) and value in ON + OFF:
        return other, 'off' if value in ON else ''
    return name, value


def loose(bus: str, words: Iterable[str]) -> Setup:
    """What a boot line says, right or wrong."""
    setup = Setup(bus)
    for word in words:
        name, _, value = word.partition('=')
        if name in NAMES:
            setup.name = name
        elif word:
            name, value = unalias(name, value)
            setup.params[name] = value
    return setup


def either(words: list[str]) -> str:
    """Join the words as in "a, b or c"."""
    if len(words) == 1:
        return words[0]
    return ', '.join(words[:-1]) + ' or ' + words[-1]


def nearest(word: str, known: list[str], otherwise: str) -> str:
    close = [name for name in known if len(word) > 2 and word in name]
    if not close:
        close = difflib.get_close_matches(word, known, 1)
    return f'did you mean {either(close[:7])}?' if close else otherwise


def in_words(values: str) -> str:
    return either(values.replace('..', ' to ').replace('/', ' in steps of ').split(','))


def span(low: int, high: int, step: int) -> str:
    """Write a range as the tables do."""
    high -= (high - low) % step
    if low == high:
        return str(low)
    return f'{low}..{high}' if step == 1 else f'{low}..{high}/{step}'


def legal_numbers(setup: Setup, name: str) -> str:
    """What the driver takes for a parameter, on this chip and with this size."""
    chip = setup.chip
    columns, step = chip.columns // setup.segments, chip.column_step // setup.segments
    if name == 'width':
        return span(step, columns, step)
    if name == 'col_offset':
        return span(0, columns - setup.number('width'), step)
    if name == 'page_offset' and chip.limits[name] != '0':
        return span(0, (chip.rows - setup.number('height')) // 8, 1)
    return chip.limits.get(name, PARAMS[name].values)


def is_among(number: int | None, values: str) -> bool:
    return number is not None and any(number in part for part in numbers(values))


def check_number(setup: Setup, name: str, value: str) -> str:
    number, legal = integer(value), legal_numbers(setup, name)
    if number is not None and is_among(number, legal):
        return hex(number) if '0x' in legal else str(number)

    chip = setup.chip.name.upper()
    if name in ('col_offset', 'page_offset') and number is not None:
        size = f'{setup.number("width")}x{setup.number("height")}'
        raise Error(f'{name} can be at most {in_words(legal).removeprefix("0 to ")} on this {chip} '
                    f'with {size} glass, not {value}')
    if name in setup.chip.limits:
        raise Error(f'{name} must be {in_words(legal)} on this {chip}, not {value!r}')
    problem = f'{name} must be {in_words(legal)}, not {value!r}'
    if name == 'address' and value[-2:] in ADDRESS_MEANT:
        problem += f'; did you mean {ADDRESS_MEANT[value[-2:]]}?'
    raise Error(problem)


def is_number(name: str) -> bool:
    return PARAMS[name].values[0].isdigit()


def check_form(name: str, typed: str) -> str:
    """The value as the firmware wants it. A number is left for check_number()."""
    legal, value = PARAMS[name].values, typed.lower()
    if legal == 'flag':
        if value not in ON + OFF:
            raise Error(f'{name} must be on or off, not {typed!r}')
        return '' if value in ON else 'off'
    if legal == 'none' and value:
        raise Error(f'{name} takes no value')
    if legal == 'text':
        if not re.fullmatch('[A-Za-z0-9_@/.-]{1,80}', typed):
            raise Error(f'{name} must be a name or a path in the device tree, not {typed!r}')
        return typed if typed.startswith('/') else value
    if legal.startswith('bytes:'):
        count = int(legal.removeprefix('bytes:'))
        if len(value) != 2 * count or not re.fullmatch('[0-9a-f]*', value):
            raise Error(f'{name} must be {count} pairs of hex digits, not {typed!r}')
    return value


def check_pulses(setup: Setup) -> None:
    """Check the tables of pulse widths, and the room that they leave for pre-charge."""
    chip = setup.chip
    for name in 'lookup_table', 'grey_table':
        if name in setup.params and name not in chip.lacks:
            for pulse in bytes.fromhex(setup.params[name]):
                if not is_among(pulse, chip.limits[name]):
                    legal = numbers(chip.limits[name])[0]
                    raise Error(f'each byte of {name} must be {legal[0]:02x} to {legal[-1]:02x}, '
                                f'not {pulse:02x}')
    if 'grey_table' in chip.lacks:
        return

    greys = list(bytes.fromhex(setup.params.get('grey_table', '')))
    if greys != sorted(set(greys)):
        raise Error('each byte of grey_table must be above the one before')
    longest = greys[-1] if greys else chip.longest_pulse
    first, second = setup.number('prechargep1'), setup.number('prechargep2')
    if first + second >= longest:
        raise Error(f'prechargep1 + prechargep2 must be 2 to {longest - 1}, below the end of '
                    f'grey_table, not {first} + {second}')


def check_limits(setup: Setup) -> None:
    """Refuse what the driver would, and spell each number as the firmware wants it."""
    # The size comes first, as it decides how much room there is for the offsets.
    for name in ['width', 'height', 'col_offset', *setup.params]:
        if name not in setup.params:
            check_number(setup, name, str(setup.number(name)))
        elif is_number(name):
            setup.params[name] = check_number(setup, name, setup.params[name])
    check_pulses(setup)
    if setup.params.get('spi_3wire') == '' and 'spi_3wire' in setup.chip.lacks:
        raise Error(f'the {setup.chip.name.upper()} has only 4-wire SPI: leave out spi_3wire')


def choose_bus(name: str, words: list[str]) -> str:
    asked = {bus for word in words for bus in BUSES
             if word.lower() == bus or word.lower().startswith(f'bus={bus}')}
    if len(asked) > 1:
        raise Error('a panel is on either i2c or spi, not both')
    buses = NAMES[name].buses
    bus = asked.pop() if asked else buses[0]
    if bus not in buses:
        raise Error(f'{name} has no {bus.upper()}, only {buses[0].upper()}')
    return bus


def check_name(setup: Setup, name: str, board: str) -> None:
    """Refuse a parameter that does not exist on this bus and board."""
    if name in NAMES:
        raise Error(f'give one product or preset, not both {setup.name} and {name}')
    if name not in PARAMS:
        raise Error(f'there is no parameter {name!r}: ' +
                    nearest(name, [*PARAMS, *BUSES], f'see "ssd13xx list --params {setup.name}"'))
    if setup.bus not in PARAMS[name].buses:
        other = PARAMS[name].buses[0]
        advice = f': add the word {other}' if other in NAMES[setup.name].buses else ''
        raise Error(f'{name} is only for {other.upper()}{advice}')
    if board not in PARAMS[name].boards:
        raise Error(f'{name} is only for the Raspberry Pi')


def check(typed: list[str], board: str) -> Setup:
    """Check what the user typed: a name, and then a bus and parameters in any order.

    Nothing but letters, digits and _@/.- gets through.
    """
    first, *words = [word.strip(' ') for word in ','.join(typed).split(',')]
    if first.lower() not in NAMES:
        raise Error(f'there is no product or preset {first!r}: ' +
                    nearest(first.lower(), list(NAMES), 'see "ssd13xx list --products"'))

    setup = Setup(choose_bus(first.lower(), words), first.lower())
    for word in words:
        if word.lower() in ('', *BUSES):
            continue
        name, _, value = word.partition('=')
        name = name.lower()
        check_name(setup, name, board)
        name, value = unalias(name, check_form(name, value))
        setup.params[name] = value
    check_limits(setup)
    return setup


def ignored(setup: Setup) -> list[str]:
    """A sentence for each parameter that the driver will take, but to no effect."""
    sentences = []
    for name, value in setup.params.items():
        # "off" sets no property at all, unless the flag has an opposite.
        if name in setup.chip.lacks and (value not in OFF or opposite(name)):
            sentences.append(f'the {setup.chip.name.upper()} has no {name}, and will ignore it')
        elif name in PARAMS and PARAMS[name].is_flag and value in OFF and setup.flag(name):
            sentences.append(f'{name}=off has no effect on {setup.preset}: choose another preset')
    return sentences
