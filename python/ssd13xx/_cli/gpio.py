# SPDX-License-Identifier: GPL-2.0
"""The kernel's GPIO character devices. Debian 12 and 13 have libgpiods that differ."""

from __future__ import annotations

import fcntl
import struct
from pathlib import Path
from typing import NamedTuple

from ssd13xx._sysfs import ROOT

# From linux/gpio.h
GET_CHIP, GET_LINE, REQUEST_LINE = 0x8044b401, 0xc100b405, 0xc250b407
ACTIVE_LOW, INPUT, OUTPUT, EDGE_FALLING = 1 << 1, 1 << 2, 1 << 3, 1 << 5
PULL_UP, PULL_DOWN = 1 << 8, 1 << 9
DEBOUNCE = 3
# struct gpiochip_info: its label, and how many lines it has
CHIP = struct.Struct('=32x 32s I')
# struct gpio_v2_line_info: its name, its user, its number and its flags
LINE = struct.Struct('=32s 32s I 4x Q 176x')
# struct gpio_v2_line_request, for one line with one attribute. The kernel fills in the last field.
REQUEST = struct.Struct('=I252x 32s Q I20x I4x I4x Q 216x I 24x i')


class Line(NamedTuple):
    chip: Path
    label: str      # the chip's
    number: int
    name: str
    user: str
    flags: int


def words(field: bytes) -> str:
    return field.partition(b'\0')[0].decode(errors='replace')


def all_lines() -> list[Line]:
    lines = []
    for path in sorted(ROOT.glob('dev/gpiochip*')):
        with path.open('rb', buffering=0) as chip:
            label, count = CHIP.unpack(fcntl.ioctl(chip, GET_CHIP, bytes(CHIP.size)))
            for number in range(count):
                name, user, _, flags = LINE.unpack(
                    fcntl.ioctl(chip, GET_LINE, LINE.pack(b'', b'', number, 0)))
                lines.append(Line(path, words(label), number, words(name), words(user), flags))
    return lines


def request(line: Line, user: str, flags: int, debounce_us: int = 0) -> int:
    """Take a line, and give its file descriptor. An output starts inactive."""
    # How many attributes there are, and the one's kind, value and lines. Unused, all must be 0.
    attributes = (1, DEBOUNCE, debounce_us, 1) if debounce_us else (0, 0, 0, 0)
    asked = REQUEST.pack(line.number, user.encode(), flags, *attributes, 1, 0)
    with line.chip.open('rb', buffering=0) as chip:
        descriptor: int = REQUEST.unpack(fcntl.ioctl(chip, REQUEST_LINE, asked))[-1]
    return descriptor
