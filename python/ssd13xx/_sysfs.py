# SPDX-License-Identifier: GPL-2.0
"""The panels that the driver holds, as sysfs shows them."""

from __future__ import annotations

import io
import os
import re
from dataclasses import dataclass
from pathlib import Path

from . import _udev
from ._messages import Error, NoAnswerError, NoPanelError

ROOT = Path(os.environ.get('SSD13XX_ROOT', '/'))
# How the driver's compatibles begin
OURS = re.compile(r'\w+,(ssd13|sh11|ch11|blgdo0084b|dlc0150cnog|mcot128032|mdob128128|wea012864)')


def read(path: Path) -> str:
    """A short file of sysfs, proc or the device tree, or '' if it cannot be read."""
    try:
        return path.read_text('utf-8', 'replace').replace('\0', ' ').strip()
    except OSError:
        return ''


def open_device(path: Path) -> io.FileIO:
    _udev.wait_for_access(path, ROOT)
    try:
        return path.open('r+b', buffering=0)
    except PermissionError:
        raise _udev.no_permission(path) from None


@dataclass
class Panel:
    path: Path

    @property
    def name(self) -> str:
        return self.path.name

    @property
    def bus(self) -> str:
        return 'spi' if self.name.startswith('spi') else 'i2c'

    @property
    def bus_number(self) -> int:
        return int(self.name.removeprefix('spi').replace('.', '-').partition('-')[0])

    @property
    def address(self) -> int:
        """Its I2C address, or on SPI its chip select."""
        return int(self.name.replace('.', '-').rpartition('-')[2], 16)

    @property
    def node(self) -> Path:
        return self.path / 'of_node'

    @property
    def compatible(self) -> str:
        return read(self.node / 'compatible').partition(' ')[0]

    @property
    def driver(self) -> str:
        link = self.path / 'driver'
        return link.resolve().name if link.exists() else ''

    @property
    def size(self) -> tuple[int, int]:
        """Its size as programs see it, so after any rotation."""
        if self.get('glass/rotation'):
            size = int(self.get('glass/width')), int(self.get('glass/height'))
            return size[::-1] if int(self.get('glass/rotation')) % 180 else size
        # An older driver tells only this, and only once something has asked for the mode.
        width, _, height = self.get('drm/card*/card*/modes').partition('x')
        return int(width or 0), int(height or 0)

    @property
    def bits(self) -> int:
        """What the glass can show: 1, 4 for sixteen greys, or 16 for colour."""
        return int(self.get('bits_per_pixel') or 1)

    @property
    def brightness(self) -> int:
        """Its brightness from 0 to 255, whatever the chip's own range."""
        return round(int(self.get('backlight/*/brightness')) * 255 / self.max_brightness)

    @brightness.setter
    def brightness(self, level: int) -> None:
        if not 0 <= level <= 255:
            raise Error(f'the brightness must be from 0 to 255, not {level}')
        self.set('backlight/*/brightness', round(level * self.max_brightness / 255))

    @property
    def max_brightness(self) -> int:
        return int(self.get('backlight/*/max_brightness') or 255)

    def gone(self) -> NoPanelError:
        return NoPanelError(f'{self.name} has gone: "ssd13xx doctor" says why')

    def silent(self) -> NoAnswerError:
        return NoAnswerError(f'{self.name} does not answer: "ssd13xx doctor" says what to check')

    def set(self, pattern: str, value: int) -> None:
        path = next(self.path.glob(pattern), None)
        if not path:
            raise self.gone()
        _udev.wait_for_access(path, ROOT)
        try:
            path.write_text(str(value))
        except PermissionError:
            raise _udev.no_permission(path) from None

    def get(self, pattern: str) -> str:
        return next((read(path) for path in self.path.glob(pattern)), '')

    def device(self, kind: str) -> Path | None:
        """Its "fb" or "card" in /dev."""
        pattern, folder = {'fb': ('graphics/fb*', 'dev'), 'card': ('drm/card*', 'dev/dri')}[kind]
        return next((ROOT / folder / path.name for path in self.path.glob(pattern)), None)


def devices() -> list[Panel]:
    """Everything on I2C and SPI, whatever it is and whichever driver has it."""
    return [Panel(path) for bus in ('i2c', 'spi')
            for path in sorted(ROOT.glob(f'sys/bus/{bus}/devices/*'))
            if not path.name.startswith('i2c-')]


def find() -> list[Panel]:
    return [panel for panel in devices() if panel.driver.startswith('ssd13xx')]


def wanted() -> list[Panel]:
    """The devices that the driver would take, whether or not it has them."""
    return [panel for panel in devices()
            if OURS.match(panel.compatible) or panel.driver.startswith('ssd13xx')]


def names() -> list[str]:
    """The panels that the driver holds, as "ssd13xx list" names them."""
    return [panel.name for panel in find()]
