# SPDX-License-Identifier: GPL-2.0
"""The BeagleBone's uEnv.txt.

U-Boot's overlays take no parameters, so each panel gets one built. It goes in /lib/firmware,
which kernel upgrades leave alone, beside a note of the words that it was built from.
"""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from . import Error, catalog
from .bootfile import BootFile, Entry
from .catalog import Setup
from .system import ROOT, SHARE, read

OURS = re.compile(r'(uboot_overlay_addr\d|dtb_overlay)=(\S*ssd13xx-bone-(i2c|spi|sw)\S*\.dtbo)')
SWITCH = 'enable_uboot_overlays'
# The lower four replace the overlays of capes.
SLOTS = [f'uboot_overlay_addr{number}' for number in range(4, 8)]


def build(setup: Setup) -> bytes:
    if not shutil.which('dtc'):
        raise Error('building the overlay needs dtc: sudo apt install device-tree-compiler')
    with tempfile.TemporaryDirectory() as folder:
        result = subprocess.run([SHARE / 'scripts/overlays', folder, setup.bus, setup.name,
                                 ','.join(setup.words()[1:])], capture_output=True, text=True)
        if result.returncode:
            raise Error('cannot build the overlay: ' + result.stderr.strip().partition('\n')[0])
        return next(Path(folder).glob('*.dtbo')).read_bytes()


def overlay_path(setup: Setup) -> str:
    return f'/lib/firmware/ssd13xx-bone-{setup.bus}-at-{setup.place()[1]:x}.dtbo'


def files(overlay: str) -> tuple[Path, Path]:
    path = ROOT / overlay.lstrip('/')
    return path, path.with_suffix('.txt')


class Environment(BootFile):
    board = 'bone'

    def value(self, name: str) -> str:
        values = [line.strip()[len(name) + 1:] for line in self.lines
                  if line.lstrip().startswith(f'{name}=')]
        return values[-1] if values else ''

    def overlay(self, entry: Entry) -> str:
        return self.lines[entry.lines[0]].strip().partition('=')[2]

    def entries(self) -> list[Entry]:
        return [Entry(catalog.loose('i2c' if found[3] == 'i2c' else 'spi',
                                    read(files(found[2])[1]).split(',')), [index])
                for index, line in enumerate(self.lines) if (found := OURS.match(line.strip()))]

    def fault(self, entry: Entry) -> str:
        return '' if self.value(SWITCH) == '1' else f'{SWITCH} is not 1'

    def describe(self, entry: Entry) -> str:
        return f'{super().describe(entry)} {read(files(self.overlay(entry))[1])}'.rstrip()

    def remove(self, entry: Entry) -> None:
        if self.overlay(entry) == overlay_path(entry.setup):
            self.unwanted += files(self.overlay(entry))
        super().remove(entry)

    def enable(self, setup: Setup, old: Entry | None) -> None:
        free = [self.lines[old.lines[0]].strip().partition('=')[0]] if old else \
            [slot for slot in SLOTS if not self.value(slot)]
        if not free:
            raise Error(f'{SLOTS[0]} to {SLOTS[-1][-1]} are all taken in {self.path}: free one')
        path = overlay_path(setup)
        overlay, words = files(path)
        self.wanted = {overlay: build(setup), words: ','.join(setup.words()).encode() + b'\n'}
        if self.value(SWITCH) != '1':
            self.put([f'{SWITCH}=1'])
        self.put([f'{free[0]}={path}'], old)
