# SPDX-License-Identifier: GPL-2.0
"""A push button between a GPIO line and ground."""

from __future__ import annotations

import errno
import os
import re
from pathlib import Path

from ssd13xx._sysfs import ROOT

from .. import Error, gpio

EVENT_BYTES = 48
BOUNCE_MICROSECONDS = 20000
# The chips behind a Raspberry Pi's header. Their numbers differ between models and kernels.
PI_HEADERS = 'pinctrl-rp1', 'pinctrl-bcm2711', 'pinctrl-bcm2835'
# A Pi would let us take these pins from their bus, which would cut the panel off.
PI_BUSES = {2: 'bus/i2c/devices/i2c-1', 3: 'bus/i2c/devices/i2c-1',
            10: 'class/spi_master/spi0', 11: 'class/spi_master/spi0'}


def find(wanted: str) -> gpio.Line:
    """Find a Raspberry Pi's GPIO number, a line's name, or CHIP:NUMBER."""
    lines = gpio.all_lines()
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
    try:
        return gpio.request(line, 'ssd13xx-status', gpio.INPUT | gpio.EDGE_FALLING | gpio.PULL_UP,
                            BOUNCE_MICROSECONDS)
    except OSError as error:
        why = (f'is in use by {line.user or "a driver"}' if error.errno == errno.EBUSY else
               f'cannot report presses ({error.strerror})')
        raise Error(f'--button: GPIO {wanted} {why}; choose another') from None


def presses(descriptor: int) -> int:
    """Count the presses since the last call. It waits if there were none."""
    return len(os.read(descriptor, 16 * EVENT_BYTES)) // EVENT_BYTES
