# SPDX-License-Identifier: GPL-2.0
"""The panels that the driver holds, as sysfs shows them."""

from dataclasses import dataclass
from pathlib import Path

from . import Error
from .system import ROOT, read

NO_PANEL = 'no panel found: "ssd13xx doctor" says why'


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
    def address(self) -> int:
        """On SPI, its chip select."""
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
        """As programs see it, so after any rotation."""
        width, _, height = self.get('drm/card*/card*/modes').partition('x')
        return int(width or 0), int(height or 0)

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


def choose(name: str | None) -> Panel:
    panels = find()
    if not panels:
        raise Error(NO_PANEL)
    chosen = [panel for panel in panels if name is None or panel.name == name.lower()]
    if len(chosen) != 1:
        problem = 'there are several panels' if name is None else f'there is no panel {name!r}'
        raise Error(f'{problem}: use ' + ' or '.join(f'--panel {panel.name}' for panel in panels))
    return chosen[0]
