# SPDX-License-Identifier: GPL-2.0
"""Simulated panels: their device tree, made on the host, and their glass in the guest."""

import contextlib
import os
import re
from pathlib import Path

from PIL import Image

import harness  # noqa: F401
from ssd13xx._cli.catalog import setups, tables

FLAGS = ('', 'on')


def macro(preset):
    return 'GLASS_' + preset.upper().replace('-', '_')


def properties(setup):
    """What the overlay makes of a boot line."""
    yield f'compatible = "{tables.PRESETS[setup.preset].compatible}"'
    for name, value in (setup.implied() | setup.params).items():
        row = tables.PARAMS[name]
        sets = row.sets.split()
        if row.is_flag:
            yield from sets[:1] if value in FLAGS else sets[1:]
        elif sets and name != 'address':
            yield f'{sets[0]} = <{value}>'


def slot(name, glass, line, hertz=400000):
    """line is the words of ssd13xx enable, a node's properties, or None for no node."""
    bus, index, node = 'spi' if line and 'buswidth' in line else 'i2c', 0, line
    if line and '"' not in line:
        setup = setups.check(line.split(), 'pi')
        bus, index, node = setup.bus, setup.place()[1] & 1, '; '.join(properties(setup))
    wiring = (f'reg = <{0x3c + index}>' if bus == 'i2c' else
              f'reg = <{index}>; spi-max-frequency = <4000000>; SIM_DC({name}, {index})')
    panel = f'panel@0 {{ {node}; {wiring}; }};' if node else ''
    setup = f'SIM_I2C({hertz})' if bus == 'i2c' else 'SIM_SPI'
    glass = glass if '{' in glass else f'glass{index} {{ {glass}; }};'
    return f'{name}: {name} {{ SIM_SLOT; {glass} {bus} {{ {setup}; {panel} }}; }};'


def source(slots):
    return '\n'.join(['#include "sim.dtsi"', '/ {', *slots, '};', ''])


class Slot:
    def __init__(self, name):
        self.folder = Path('/sys/devices/platform', name)
        self.glass = sorted(Path('/sys/kernel/debug/ssd13xx-sim', name).glob('glass*'))[0]
        self.device = next((path for pattern in ('i2c-*/*-003?', 'spi_master/*/spi*.*')
                            for path in self.folder.glob(pattern)), None)
        self.name = self.device and self.device.name

    def bind(self, driver=None):
        bus = 'spi' if self.name.startswith('spi') else 'i2c'
        Path(f'/sys/bus/{bus}/drivers/{driver or "ssd13xx-" + bus}/bind').write_text(self.name)

    def picture(self, glass=None):
        """In RGB, with each glass's highest level as 255."""
        data = ((glass or self.glass) / 'picture').read_bytes()
        kind, size, most, pixels = data.split(b'\n', 3)
        image = Image.frombytes('RGB' if kind == b'P6' else 'L', tuple(map(int, size.split())),
                                pixels)
        # Red and blue have only the even levels.
        tops = (62, 63, 62) if kind == b'P6' else (int(most),)
        return image.point([min(255, round(level * 255 / top))
                            for top in tops for level in range(256)]).convert('RGB')

    def bits(self):
        return {1: 1, 15: 4, 63: 16}[int((self.glass / 'picture').read_bytes().split(b'\n')[2])]

    def state(self):
        text = (self.glass / 'state').read_text()
        return {name: int(value) for name, value in re.findall(r'(?m)^(\w+) (\d+)$', text)}

    def control(self, command):
        (self.glass / 'control').write_text(command)

    def rules(self):
        return (self.glass / 'rules').read_text()

    def file(self, pattern):
        return next(self.device.glob(pattern))


BOUND = []


def bound(name, driver=None):
    """That slot, with its driver until the case ends."""
    BOUND.append(Slot(name))
    BOUND[-1].bind(driver)
    return BOUND[-1]


@contextlib.contextmanager
def unbinding():
    try:
        yield
    finally:
        while BOUND:
            last = BOUND.pop()
            with contextlib.suppress(FileNotFoundError):
                (last.device / 'driver/unbind').write_text(last.name)
            last.control('heal')
        os.chdir('/')
