# SPDX-License-Identifier: GPL-2.0
"""A push button between a GPIO line and ground, through the kernel's GPIO character device."""

from __future__ import annotations

import errno
import fcntl
import os
import re
import struct
from pathlib import Path
from typing import NamedTuple

from ssd13xx._sysfs import ROOT

from .. import Error

# From linux/gpio.h. Debian 12 and 13 have libgpiods with different interfaces.
GET_CHIP, GET_LINE, REQUEST_LINE = 0x8044b401, 0xc100b405, 0xc250b407
INPUT, EDGE_FALLING, PULL_UP, DEBOUNCE = 1 << 2, 1 << 5, 1 << 8, 3
# struct gpiochip_info: its label, and how many lines it has
CHIP = struct.Struct('32x 32s I')
# struct gpio_v2_line_info: its name, its user and its number
LINE = struct.Struct('32s 32s I 188x')
# struct gpio_v2_line_request, for one line with one attribute. The kernel fills in the last field.
REQUEST = struct.Struct('I252x 32s Q I20x I4x I4x Q 216x I 24x i')
EVENT_BYTES = 48
BOUNCE_MICROSECONDS = 20000
# The chips behind a Raspberry Pi's header. Their numbers differ between models and kernels.
PI_HEADERS = 'pinctrl-rp1', 'pinctrl-bcm2711', 'pinctrl-bcm2835'
# A Pi would let us take these pins from their bus, which would cut the panel off.
PI_BUSES = {2: 'bus/i2c/devices/i2c-1', 3: 'bus/i2c/devices/i2c-1',
            10: 'class/spi_master/spi0', 11: 'class/spi_master/spi0'}


class Line(NamedTuple):
    chip: Path
    label: str
    number: int
    name: str
    user: str


def words(field: bytes) -> str:
    return field.partition(b'\0')[0].decode(errors='replace')


def all_lines() -> list[Line]:
    lines = []
    for path in sorted(ROOT.glob('dev/gpiochip*')):
        with path.open('rb', buffering=0) as chip:
            label, count = CHIP.unpack(fcntl.ioctl(chip, GET_CHIP, bytes(CHIP.size)))
            for number in range(count):
                name, user, _ = LINE.unpack(
                    fcntl.ioctl(chip, GET_LINE, LINE.pack(b'', b'', number)))
                lines.append(Line(path, words(label), number, words(name), words(user)))
    return lines


def find(wanted: str) -> Line:
    """Find a Raspberry Pi's GPIO number, a line's name, or CHIP:NUMBER."""
    lines = all_lines()
    header = [line for line in lines if line.label in PI_HEADERS]
    if place := re.fullmatch('(.+):([0-9]+)', wanted):
        found = [line for line in lines if line.number == int(place[2]) and
                 place[1] in (line.chip.name, line.label)]
    elif header and (number := re.fullmatch('(?i)(?:gpio)?([0-9]+)', wanted)):
        found = [line for line in header if line.number == int(number[1])]
    else:
        # A BeagleBone's names have remarks, as in "P9_12 [gpmc_be1n]".
        found = [line for line in lines if line.name and
                 wanted.lower() in (line.name.lower(), line.name.lower().partition(' ')[0])]
    if not found:
        advice = ("use the GPIO's number, such as 17" if header else
                  'use a name that "gpioinfo" lists, or CHIP:NUMBER, such as gpiochip1:28')
        raise Error(f'--button: there is no GPIO {wanted!r}; {advice}')
    return found[0]


def request(wanted: str) -> int:
    """Give a file descriptor that has an event to read for each press."""
    line = find(wanted)
    bus = line.label in PI_HEADERS and PI_BUSES.get(line.number)
    if bus and (ROOT / 'sys' / bus).exists():
        raise Error(f'--button: GPIO {wanted} belongs to {Path(bus).name}; choose another')
    asked = REQUEST.pack(line.number, b'ssd13xx-status', INPUT | EDGE_FALLING | PULL_UP,
                         1, DEBOUNCE, BOUNCE_MICROSECONDS, 1, 1, 0)
    with line.chip.open('rb', buffering=0) as chip:
        try:
            descriptor: int = REQUEST.unpack(fcntl.ioctl(chip, REQUEST_LINE, asked))[-1]
        except OSError as error:
            why = (f'is in use by {line.user or "a driver"}' if error.errno == errno.EBUSY else
                   f'cannot report presses ({error.strerror})')
            raise Error(f'--button: GPIO {wanted} {why}; choose another') from None
    return descriptor


def presses(descriptor: int) -> int:
    """Count the presses since the last call. It waits if there were none."""
    return len(os.read(descriptor, 16 * EVENT_BYTES)) // EVENT_BYTES
