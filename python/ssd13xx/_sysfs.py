# SPDX-License-Identifier: GPL-2.0
"""The panels that the driver holds, as sysfs shows them, and those on their way."""

from __future__ import annotations

import functools
import io
import os
import re
from dataclasses import dataclass
from pathlib import Path

from . import _udev
from ._messages import Error, NoPanelError, SeveralPanelsError

ROOT = Path(os.environ.get('SSD13XX_ROOT', '/'))
NO_PANEL = 'no panel found: "ssd13xx doctor" says why'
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

    @property
    def on_its_way(self) -> bool:
        """Whether the driver has yet to take it, or to finish doing so."""
        if self.driver:
            # This file comes after the card, the framebuffer and the backlight.
            return self.driver.startswith('ssd13xx') and not (self.path / 'panel_state').exists()
        return (bool(OURS.match(self.compatible))
                and read(ROOT / 'sys/bus' / self.bus / 'drivers_autoprobe') != '0')

    def gone(self) -> NoPanelError:
        return NoPanelError(f'{self.name} has gone: "ssd13xx doctor" says why')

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


def names() -> list[str]:
    """The panels that the driver holds, as "ssd13xx list" names them."""
    return [panel.name for panel in find()]


def described() -> set[Path]:
    """The device tree's nodes for panels, less those that are switched off or on a bus that is."""
    nodes = set()
    for folder, children, _ in os.walk((ROOT / 'sys/firmware/devicetree/base').resolve()):
        if read(Path(folder, 'status')) not in ('', 'ok', 'okay'):
            children.clear()
        elif OURS.match(read(Path(folder, 'compatible'))):
            nodes.add(Path(folder))
    return nodes


def wait_for(name: str | None) -> None:
    """Give the panel with that name, or else every panel, a few seconds if it is on its way."""
    nodes = functools.cache(described)

    def on_its_way() -> bool:
        present = devices()
        for panel in present:
            if name and panel.name == name.lower():
                return panel.on_its_way
        if any(panel.on_its_way for panel in present) and not name:
            return True
        # A node has no device, and so no name, until the driver of its bus is loaded.
        return bool(nodes() - {panel.node.resolve() for panel in present})

    _udev.wait_while(on_its_way, ROOT)


def choose(name: str | None, usage: str = "Screen('{}')", wait: bool = True) -> Panel:
    """The panel with that name, or the only one. usage shows the user how to name one."""
    if wait:
        wait_for(name)
    panels = find()
    if not panels:
        raise NoPanelError(NO_PANEL)
    chosen = [panel for panel in panels if name is None or panel.name == name.lower()]
    advice = 'use ' + ' or '.join(usage.format(panel.name) for panel in panels)
    if not chosen:
        raise NoPanelError(f'there is no panel {name!r}: {advice}')
    if len(chosen) > 1:
        raise SeveralPanelsError(f'there are several panels: {advice}')
    return chosen[0]
