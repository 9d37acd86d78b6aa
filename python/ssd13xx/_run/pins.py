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
    """RPi.GPIO, and Adafruit_BBIO.GPIO. A call's first argument is a pin, or a list of them.

    A program may time a sensor's pulses with these calls, which take little longer than an empty
    function does. So the usual ones go straight to the library, and not through replace().
    """
    real: Any = ModuleType('real')
    vars(real).update(vars(library))
    ours: set[int | str] = set()
    numbering = None

    def name_pins() -> None:
        names = [pin.name for pin in held()]
        if hasattr(real, 'getmode') and real.getmode() == real.BOARD:
            names = [place for gpio, place in enumerate(PI_HEADER) if gpio in names]
        ours.clear()
        ours.update(names)

    def setmode(mode: int) -> None:
        nonlocal numbering
        real.setmode(mode)
        if mode != numbering:
            numbering = mode
            name_pins()

    def setup(channel: Any, direction: Any, *args: Any, **options: Any) -> Any:
        if type(channel) is not int or channel in ours:
            return without(ours, real.setup, channel, direction, *args, **options)
        if args or options:
            return real.setup(channel, direction, *args, **options)
        return real.setup(channel, direction)

    def input(channel: Any) -> Any:
        return real.HIGH if channel in ours else real.input(channel)

    def output(channel: Any, value: Any) -> Any:
        if type(channel) is int:
            return None if channel in ours else real.output(channel, value)
        if type(channel) is list and ours.isdisjoint(channel):
            return real.output(channel, value)
        return without(ours, real.output, channel, value)

    def cleanup(channel: Any = None) -> Any:
        if type(channel) is int:
            return None if channel in ours else real.cleanup(channel)
        return real.cleanup() if channel is None else without(ours, real.cleanup, channel)

    name_pins()
    for new in setmode, setup, input, output, cleanup:
        if old := getattr(library, new.__name__, None):
            setattr(library, new.__name__, functools.wraps(old)(new))


def without(ours: set[int | str], old: Function, channel: Any, *args: Any, **options: Any) -> Any:
    """Make the call for those of its pins that are the program's."""
    if not isinstance(channel, (list, tuple)):
        return None if channel in ours else old(channel, *args, **options)
    if ours.isdisjoint(channel):
        return old(channel, *args, **options)
    kept = [index for index, pin in enumerate(channel) if pin not in ours]
    # output() takes a list of levels too.
    fewer = ([arg[index] for index in kept] if isinstance(arg, (list, tuple)) else arg
             for arg in (channel, *args))
    return old(*fewer, **options) if kept else None


def adapt_lgpio(library: ModuleType) -> None:
    """It is below gpiozero. A call's first arguments are a chip's handle and a pin."""
    ours = {pin.name for pin in held()}

    def guard(old: Function) -> Function:
        @functools.wraps(old)
        def call(handle: int, gpio: int, *args: Any, **options: Any) -> Any:
            return 0 if gpio in ours else old(handle, gpio, *args, **options)
        return call

    for name in 'gpio_claim_input', 'gpio_claim_output', 'gpio_free', 'gpio_read', 'gpio_write':
        if hasattr(library, name):
            setattr(library, name, guard(getattr(library, name)))
