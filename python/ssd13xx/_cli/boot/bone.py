# SPDX-License-Identifier: GPL-2.0
"""The BeagleBone's uEnv.txt. Its overlays go in /lib/firmware, which upgrades leave alone."""

from __future__ import annotations

import re
from pathlib import Path

from .. import Error
from ..catalog.setups import Setup
from ..overlays import build
from . import buses, uboot
from .loader import Entry

OURS = re.compile(r'(uboot_overlay_addr\d|dtb_overlay)=(\S*ssd13xx-bone-(i2c|spi|sw)\S*\.dtbo)')
# These come ready-made, for the usual panel.
READY = ('ssd13xx-bone-i2c2.dtbo', 'ssd13xx-bone-spi0.dtbo')
SWITCH = 'enable_uboot_overlays'
# The lower four replace the overlays of capes.
SLOTS = [f'uboot_overlay_addr{number}' for number in range(4, 8)]


def overlay_path(setup: Setup) -> str:
    return f'/lib/firmware/ssd13xx-bone-{setup.bus}-at-{setup.place().address:x}.dtbo'


def slot_of(entry: Entry) -> str:
    return entry.lines[0].text.partition('=')[0]


class Environment(uboot.UBoot):
    board = 'bone'

    def __init__(self, path: Path):
        super().__init__(path)
        self.file = self.open_environment()

    def entries(self) -> list[Entry]:
        entries = []
        for line in self.file.lines:
            if found := OURS.match(line.text):
                entry = uboot.entry('i2c' if found[3] == 'i2c' else 'spi', found[2])
                entry.lines = [line]
                if entry.overlay in READY:
                    entry.unclear = ''
                entries.append(entry)
        return entries

    def bus_node(self, setup: Setup) -> str:
        return buses.label('i2c2' if setup.bus == 'i2c' else 'spi0')

    def is_overridden(self, entry: Entry) -> bool:
        return self.file.assignments(slot_of(entry))[-1] is not entry.lines[0]

    def is_switched_on(self) -> bool:
        return self.file.value(SWITCH).strip() == '1'

    def fault(self, entry: Entry) -> str:
        if self.is_overridden(entry):
            return f'a later line also sets {slot_of(entry)}'
        rest = entry.lines[0].text.partition(entry.overlay)[2]
        if rest == '\r':
            return uboot.CARRIAGE_RETURN
        if rest.strip(' \t'):
            return "its line has something after the file's name"
        return '' if self.is_switched_on() else f'{SWITCH} is not 1'

    def forget(self, entry: Entry) -> None:
        """Only an overlay that we built is ours to delete."""
        if entry.overlay == overlay_path(entry.setup):
            self.unwanted += uboot.files(entry.overlay)

    def remove(self, entry: Entry) -> None:
        self.forget(entry)
        entry.lines[0].replace([])

    def put(self, setup: Setup, old: Entry | None) -> None:
        if old and self.is_overridden(old):
            self.remove(old)
            old = None
        free = [slot for slot in SLOTS if not self.file.value(slot).strip()]
        if not old and not free:
            raise Error(f'{SLOTS[0]} to {SLOTS[-1][-1]} are all taken in {self.path}: free one')
        path = overlay_path(setup)
        overlay = build.for_uboot(build.FOR_BONE[setup.bus], self.board, setup.words())
        self.store(path, overlay, setup)
        if not self.is_switched_on():
            self.file.append([f'{SWITCH}=1'])
        if old:
            self.forget(old)
            old.lines[0].replace([f'{slot_of(old)}={path}'])
        else:
            self.file.append([f'{free[0]}={path}'])
