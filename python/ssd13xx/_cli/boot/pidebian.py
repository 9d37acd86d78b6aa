# SPDX-License-Identifier: GPL-2.0
"""A Raspberry Pi under Debian, which writes config.txt afresh for each kernel."""

from __future__ import annotations

from pathlib import Path

from ..catalog.setups import Setup
from ..system import ROOT, read
from .loader import Entry
from .pi import Block, Config

# The hook adds this file to what it writes.
DEBIAN_FILE = ROOT / 'etc/default/raspi-firmware-custom'
DEBIAN_HOOK = ROOT / 'etc/kernel/postinst.d/z50-raspi-firmware'


class DebianConfig(Config):
    """Each change goes to config.txt for the next boot, and to Debian's file to last."""

    def __init__(self, path: Path):
        super().__init__(path)
        self.lasting = Config(DEBIAN_FILE)
        self.files = self.lasting.files = [*self.files, *self.lasting.files]

    def twin(self, setup: Setup, config: Config) -> Block | None:
        """The block that one of the two files has in the same place."""
        for block in config.blocks():
            if self.same_place(block.setup, setup):
                return block
        return None

    def unsaved(self) -> list[Block]:
        """The blocks that only config.txt has. A file that it includes lasts by itself."""
        return [block for block in self.blocks() if block.lines[0].file.path == self.path
                and not self.twin(block.setup, self.lasting)]

    def entries(self) -> list[Entry]:
        waiting = [block for block in self.lasting.blocks() if not self.twin(block.setup, self)]
        return [*self.blocks(), *waiting]

    def put(self, setup: Setup, old: Entry | None) -> None:
        place = old.setup if old else setup
        super().put(setup, self.twin(place, self))
        lasting = self.twin(place, self.lasting)
        if lasting or self.twin(setup, self) in self.unsaved():
            self.lasting.put(setup, lasting)

    def remove(self, entry: Entry) -> None:
        if entry.lines[0].file.path != DEBIAN_FILE:
            super().remove(entry)
        while not self.twin(entry.setup, self) and (block := self.twin(entry.setup, self.lasting)):
            self.lasting.remove(block)

    def risk(self, entry: Entry) -> str:
        if entry in self.unsaved():
            return (f'The next kernel update will erase this line, as {DEBIAN_FILE} lacks it. '
                    f'Run "{entry.setup.command()}".')
        return ''


def config(path: Path) -> Config:
    """Open config.txt as this system needs. Raspberry Pi OS has a hook with Debian's name."""
    if DEBIAN_FILE.name in read(path) + read(DEBIAN_HOOK):
        return DebianConfig(path)
    return Config(path)
