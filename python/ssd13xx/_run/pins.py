# SPDX-License-Identifier: GPL-2.0
"""Keeps a program off the pins that the driver holds.

Opening one would fail, or with RPi.GPIO, which goes past the kernel, would reset the chip.
"""

from __future__ import annotations

import errno
import functools
import struct
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from .. import _sysfs
from .patching import Function, StandIn, replace

# The place on a Raspberry Pi's header of GPIO 0, 1, 2 and so on
PI_HEADER = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40,
             15, 16, 18, 22, 37, 13)
# The lines that our overlays use on a BeagleBone, whose libraries go by name
BONE_HEADER = {16: 'P9_15', 17: 'P9_23'}
# A pin in the device tree is its controller, its number there, and flags.
GPIO = struct.Struct('>III')


class Pin(NamedTuple):
    name: int | str
    select: int | None      # which chip select it is, if any


def name_of(cells: bytes) -> int | str | None:
    """Name a pin as the libraries do. They know no pin that is behind an expander."""
    if len(cells) != GPIO.size:
        return None
    for chip in _sysfs.ROOT.glob('sys/bus/gpio/devices/*'):
        if contents(chip / 'of_node/phandle') == cells[:4]:
            number: int = GPIO.unpack(cells)[1]
            if any(part.startswith(('i2c-', 'spi_master')) for part in chip.resolve().parts):
                return None
            if 'ti,omap' in _sysfs.read(chip / 'of_node/compatible'):
                return BONE_HEADER.get(number)
            return number
    return None


def contents(path: Path) -> bytes:
    return path.read_bytes() if path.exists() else b''


@functools.cache
def held() -> list[Pin]:
    pins = []
    for panel in _sysfs.find():
        for role in 'reset', 'dc':
            name = name_of(contents(panel.node / f'{role}-gpios'))
            if name is not None:
                pins.append(Pin(name, None))
        if panel.bus == 'spi':
            selects = contents(panel.node.resolve().parent / 'cs-gpios')
            name = name_of(selects[panel.address * GPIO.size:][:GPIO.size])
            if name is not None:
                pins.append(Pin(name, panel.address))
    return pins


def find(name: Any) -> Pin | None:
    return next((pin for pin in held() if pin.name == name), None)


class BlinkaPin(StandIn):
    def __init__(self) -> None:
        self.level = 1

    def value(self, level: int | None = None) -> int:
        if level is not None:
            self.level = level
        return self.level


def adapt_digitalio(library: ModuleType) -> None:
    def init(old: Function, line: Any, pin: Any) -> None:
        ours = find(pin.id)
        if not ours:
            try:
                old(line, pin)
                return
            except OSError as error:
                # Through libgpiod, an ID is a chip and a number, and the kernel knows the rest.
                ours = find(pin.id[-1]) if isinstance(pin.id, tuple) else None
                if not ours or error.errno != errno.EBUSY:
                    raise
        line._pin, line._ssd13xx_select = BlinkaPin(), ours.select
        line.direction = library.Direction.INPUT

    if hasattr(library, 'DigitalInOut'):
        replace(library.DigitalInOut, '__init__', init)


def adapt_gpio(library: ModuleType) -> None:
    """RPi.GPIO, and Adafruit_BBIO.GPIO. A call's first argument is a pin, or a list of them."""
    def is_ours(channel: Any) -> bool:
        if hasattr(library, 'getmode') and library.getmode() == library.BOARD:
            return channel in PI_HEADER and bool(find(PI_HEADER.index(channel)))
        return bool(find(channel))

    def guard(old: Function, *args: Any, **options: Any) -> Any:
        if 'channel' in options:
            args = options.pop('channel'), *args
        if args and isinstance(args[0], (list, tuple)):
            kept = [index for index, channel in enumerate(args[0]) if not is_ours(channel)]
            if not kept:
                return None
            # output() takes a list of levels too.
            args = tuple([arg[index] for index in kept] if isinstance(arg, (list, tuple)) else arg
                         for arg in args)
        elif args and is_ours(args[0]):
            return library.HIGH if old.__name__ == 'input' else None
        return old(*args, **options)

    for name in 'setup', 'output', 'input', 'cleanup':
        if hasattr(library, name):
            replace(library, name, guard)


def adapt_lgpio(library: ModuleType) -> None:
    """It is below gpiozero. A call's first arguments are a chip's handle and a pin."""
    def guard(old: Function, handle: int, gpio: int, *args: Any, **options: Any) -> Any:
        return 0 if find(gpio) else old(handle, gpio, *args, **options)

    for name in 'gpio_claim_input', 'gpio_claim_output', 'gpio_free', 'gpio_read', 'gpio_write':
        if hasattr(library, name):
            replace(library, name, guard)
