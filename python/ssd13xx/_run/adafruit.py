# SPDX-License-Identifier: GPL-2.0
"""Adapts adafruit_ssd1306 and the older Adafruit_SSD1306."""

from __future__ import annotations

import contextlib
import functools
from types import ModuleType
from typing import Any

from PIL import Image

from .._sysfs import Panel
from . import pages, places
from .chip import MONO, Chip
from .i2c import no_answer
from .patching import Function, StandIn, arguments, replace
from .places import Place


def on_panel(new: Function) -> Function:
    """For replace(): new(chip, display, ...) runs, unless that display was left to the bus."""
    def call(old: Function, display: Any, *args: Any, **options: Any) -> Any:
        chip = vars(display).get('_ssd13xx')
        if chip:
            return new(chip, display, *arguments_after_self(old, display, args, options))
        return old(display, *args, **options)
    return call


def arguments_after_self(old: Function, display: Any, args: Any, options: Any) -> Any:
    return arguments(old, display, *args, **options).args[1:] if options else args


def start_up(old: Function, display: Any, *args: Any, **options: Any) -> None:
    chip = vars(display).get('_ssd13xx')
    with chip.start_up() if chip else contextlib.nullcontext():
        old(display, *args, **options)


def send_command(chip: Chip, display: Any, code: int) -> None:
    chip.command([code])


def can_pack(display: Any, image: Image.Image) -> bool:
    """The library has its own words for a wrong image."""
    size: tuple[int, int] = display.width, display.height
    return image.mode == '1' and image.size == size and size[1] % 8 == 0


# adafruit_ssd1306

def adapt_circuitpython(library: ModuleType) -> None:
    for name, bus in ('SSD1306_I2C', 'i2c'), ('SSD1306_SPI', 'spi'):
        kind = getattr(library, name, None)
        if kind:
            replace(kind, '__init__', functools.partial(start_circuitpython, bus))
            replace(kind, 'init_display', start_up)
            replace(kind, 'write_cmd', on_panel(send_command))
            replace(kind, 'write_framebuf', on_panel(send_framebuf))
            replace(kind, 'image', fill_framebuf)


def start_circuitpython(bus: str, old: Function, display: Any, *args: Any, **options: Any) -> None:
    call = arguments(old, display, *args, **options)
    given = call.arguments
    # busio keeps the platform's own bus as _i2c or _spi.
    number = getattr(getattr(given[bus], f'_{bus}', None), '_ssd13xx_number', None)
    address = given['addr'] if bus == 'i2c' else getattr(given['cs'], '_ssd13xx_select', None)
    panel = places.choose(Place(bus, number, address))
    if not panel:
        old(display, *args, **options)
        return

    def not_found(panel: Panel) -> Exception:
        return ValueError(f'No I2C device at address: {address:#x}')

    # The library looks for a chip on I2C as it starts, and later passes on what Linux says.
    chip = display._ssd13xx = Chip(panel, MONO, not_found if bus == 'i2c' else no_answer)
    given[bus], given['reset'] = StandIn(), None
    if bus == 'spi':
        given['dc'] = given['cs'] = StandIn()
    start_up(old, *call.args, **call.kwargs)
    chip.absent = no_answer


def send_framebuf(chip: Chip, display: Any) -> None:
    # On I2C the buffer starts with a control byte.
    length = display.width * (display.height // 8)
    chip.display(pages.unpack(bytes(display.buffer[-length:]), display.width))


def fill_framebuf(old: Function, display: Any, img: Image.Image) -> None:
    upright = img.rotate(-90 * display.rotation, expand=True) if display.rotation else img
    if can_pack(display, upright):
        data = pages.pack(upright)
        display.buffer[-len(data):] = data
    else:
        old(display, img)


# Adafruit_SSD1306

def adapt_old(library: ModuleType) -> None:
    kind = getattr(library, 'SSD1306Base', None)
    # The package offers the class of its one file again.
    if kind and kind.__module__ == library.__name__:
        replace(kind, '__init__', functools.partial(start_old, library))
        replace(kind, 'begin', start_up)
        replace(kind, 'command', on_panel(send_command))
        replace(kind, 'data', on_panel(Chip.data))
        replace(kind, 'display', on_panel(send_buffer))
        replace(kind, 'image', fill_buffer)


def start_old(library: ModuleType, old: Function, display: Any, *args: Any, **options: Any) -> None:
    call = arguments(old, display, *args, **options)
    given = call.arguments
    if given.get('spi') or given.get('sclk') is not None:
        place = getattr(given.get('spi'), '_ssd13xx_place', Place('spi', None, None))
    else:
        place = Place('i2c', given.get('i2c_bus', given.get('busnum')), given.get('i2c_address'))
    panel = places.choose(place)
    if panel:
        if not given.get('gpio'):
            # This also chooses how pins are numbered, on which the program's buttons may rely.
            with contextlib.suppress(Exception):
                library.GPIO.get_platform_gpio()
        display._ssd13xx = Chip(panel, MONO, no_answer)
        given.update(rst=None, spi=None, sclk=None, gpio=StandIn(), i2c=StandIn())
    if hasattr(display, 'begin'):
        old(*call.args, **call.kwargs)
    else:
        start_up(old, *call.args, **call.kwargs)


def send_buffer(chip: Chip, display: Any) -> None:
    chip.display(pages.unpack(bytes(display._buffer), display.width))


def fill_buffer(old: Function, display: Any, image: Image.Image) -> None:
    if can_pack(display, image):
        display._buffer[:] = pages.pack(image)
    else:
        old(display, image)
