# SPDX-License-Identifier: GPL-2.0
"""Adapts luma.oled."""

from __future__ import annotations

import contextlib
import functools
import importlib
from types import ModuleType
from typing import Any

from PIL import Image

from .. import _sysfs
from .._sysfs import Panel
from . import places
from .chip import MONO, SH1107, Chip, Model
from .patching import Function, arguments, replace
from .places import Place

# luma.oled's classes, and the remap command that each sends
MODELS = {
    'ch1115': MONO, 'sh1106': MONO, 'ssd1305': MONO, 'ssd1306': MONO, 'ssd1309': MONO,
    'ssd1315': MONO, 'ssd1316': MONO, 'sh1107': SH1107,
    'ssd1322': Model('ssd1322', segment_no_remap=True, com_invdir=True),            # A0 14
    'ssd1322_nhd': Model('ssd1322', segment_no_remap=False, com_invdir=True),       # A0 16
    'ssd1325': Model('ssd1325', segment_no_remap=True, com_invdir=True),            # A0 50
    'ssd1327': Model('ssd1327', segment_no_remap=False, com_invdir=True),           # A0 53
    'ssd1331': Model('ssd1331', segment_no_remap=False, com_invdir=True),           # A0 72
    'ssd1351': Model('ssd1351', segment_no_remap=True, com_invdir=True, bgr=True),  # A0 70
    'ssd1362': Model('ssd1362', segment_no_remap=False, com_invdir=False),          # A0 43
    'ssd1363': Model('ssd1363', segment_no_remap=False, com_invdir=True),           # A0 32
}
# The library weighs the colours so, and rounds down to one of sixteen levels.
GREY_WEIGHTS = 306 / 2**14, 601 / 2**14, 117 / 2**14, -0.5
GREYS = [min(17 * level, 255) for level in range(256)]
# Its other 1-bit classes light every pixel that is not 0.
ODD_IS_LIT = [0, 255] * 128


def adapt_buses(serial: ModuleType) -> None:
    """A bus is opened only when it is used, as nobody can tell before whether it is a panel's."""
    for name in 'i2c', 'spi', 'gpio_cs_spi', 'bitbang':
        if hasattr(serial, name):
            put_off_opening(getattr(serial, name))


def put_off_opening(kind: Any) -> None:
    def init(old: Function, bus: Any, /, *args: Any, **options: Any) -> None:
        if type(bus) is not kind:
            old(bus, *args, **options)
            return
        # gpio_cs_spi names none of its options.
        given = {**arguments(old, bus, *args, **options).arguments, **options}
        bus._ssd13xx_place = place_of(kind.__name__, given)
        if not _sysfs.find():
            old(bus, *args, **options)
            return
        bus._ssd13xx_open = functools.partial(old, bus, *args, **options)
        if kind.__name__ != 'i2c' and not given.get('gpio'):
            # This also chooses how pins are numbered, on which the program's buttons may rely.
            with contextlib.suppress(Exception):
                bus.__rpi_gpio__()

    def missing(bus: Any, name: str) -> Any:
        if name.startswith('__') or '_ssd13xx_open' not in vars(bus):
            raise AttributeError(f'{type(bus).__name__!r} object has no attribute {name!r}')
        open_now(bus)
        return getattr(bus, name)

    replace(kind, '__init__', init)
    kind.__getattr__ = missing


def open_now(bus: Any) -> None:
    opener = getattr(bus, '__dict__', {}).pop('_ssd13xx_open', None)
    if opener:
        opener()


def place_of(kind: str, given: dict[str, Any]) -> Place:
    if kind != 'i2c':
        return Place('spi', given.get('port'), given.get('device'))
    try:
        address = int(str(given['address']), 0)
    except ValueError:
        address = -1
    # A bus that the program has opened itself overrides the port.
    return Place('i2c', None if given.get('bus') else given.get('port'), address)


def adapt_devices(devices: ModuleType) -> None:
    for name, model in MODELS.items():
        kind = getattr(devices, name, None)
        if kind:
            replace(kind, '__init__', functools.partial(start, model))
            replace(kind, 'display', display)
            replace(kind, 'command', command)


def core(device: Any, name: str) -> ModuleType:
    """A module of the device's own luma.core, which may be a copy inside another package."""
    base = next(kind.__module__ for kind in type(device).__mro__
                if kind.__module__.endswith('core.device'))
    return importlib.import_module(base.removesuffix('device') + name)


def not_found(device: Any, place: Place, panel: Panel) -> Exception:
    error: type[Exception] = core(device, 'error').DeviceNotFoundError
    if place.bus == 'spi':
        return error('SPI device not found')
    return error(f'I2C device not found on address: 0x{place.address:02X}')


def start(model: Model, old: Function, device: Any, *args: Any, **options: Any) -> None:
    # One of the library's classes may be calling another.
    if '_ssd13xx' in vars(device):
        old(device, *args, **options)
        return
    call = arguments(old, device, *args, **options)
    bus = call.arguments['serial_interface'] or core(device, 'interface.serial').i2c()
    call.arguments['serial_interface'] = bus
    place = getattr(bus, '__dict__', {}).get('_ssd13xx_place')
    panel = places.choose(place) if place else None
    if not place or not panel:
        device._ssd13xx = None
        open_now(bus)
        old(*call.args, **call.kwargs)
        return

    if call.arguments.get('bgr'):
        model = model._replace(bgr=not model.bgr)
    chip = device._ssd13xx = Chip(panel, model, functools.partial(not_found, device, place))
    vars(bus).pop('_ssd13xx_open', None)
    bus.command = lambda *codes: chip.command(codes)
    bus.data = chip.data
    bus.cleanup = lambda: None
    with chip.start_up():
        old(*call.args, **call.kwargs)


def display(old: Function, device: Any, image: Image.Image) -> None:
    chip = vars(device).get('_ssd13xx')
    # The library has its own words for a wrong image.
    if not chip or (image.mode, image.size) != (device.mode, device.size):
        old(device, image)
        return
    image = device.preprocess(image)
    if image.mode == 'RGB' and hasattr(device, '_render_greyscale'):
        chip.display(image.convert('L', GREY_WEIGHTS).point(GREYS))
    elif chip.model.chip == 'sh1107':
        chip.display(image.point(ODD_IS_LIT))
    else:
        # The program may draw on in its own.
        chip.display(image.copy())


def command(old: Function, device: Any, *codes: int) -> None:
    chip = vars(device).get('_ssd13xx')
    if not chip:
        old(device, *codes)
    elif codes:
        chip.command(codes)
