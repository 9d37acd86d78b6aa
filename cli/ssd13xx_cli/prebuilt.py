# SPDX-License-Identifier: GPL-2.0
"""Overlays for U-Boot. They take no parameters, so each panel gets one built.

Beside each is a note, NAME.txt, of the words that it was built from.
"""

import shutil
import subprocess
import tempfile
from pathlib import Path

from . import Error, catalog
from .catalog import Setup
from .envfile import EnvFile
from .loader import Entry, Loader
from .system import ROOT, SHARE, read

CARRIAGE_RETURN = 'its line ends in a carriage return, which U-Boot takes for a part of the name'


def run_tool(failure: str, *command: str | Path) -> None:
    if not shutil.which('dtc'):
        raise Error('building the overlay needs dtc: sudo apt install device-tree-compiler')
    result = subprocess.run(command, capture_output=True, text=True, errors='replace')
    if result.returncode:
        reason = result.stderr.strip().partition('\n')[0]
        raise Error(f'{failure}: {reason}')


def build(kind: str, words: list[str]) -> bytes:
    """kind is one of those that scripts/overlays takes."""
    with tempfile.TemporaryDirectory() as folder:
        run_tool('cannot build the overlay', SHARE / 'scripts/overlays', folder, kind,
                 words[0], ','.join(words[1:]))
        return next(Path(folder).glob('*.dtbo')).read_bytes()


def files(overlay: str) -> list[Path]:
    """An overlay with that full path, and its note."""
    path = ROOT / overlay.lstrip('/')
    return [path, path.with_suffix('.txt')]


def entry(bus: str, overlay: str) -> Entry:
    words = read(files(overlay)[1])
    unclear = '' if words else f'cannot tell what {overlay} was built from'
    return Entry(catalog.loose(bus, words.split(',')), overlay, unclear=unclear)


class Prebuilt(Loader):
    # For params.txt: what holds for a BeagleBone holds for any board without the Pi's firmware.
    board = 'bone'

    def open_environment(self) -> EnvFile:
        file = EnvFile(self.path)
        self.files.append(file)
        return file

    def store(self, overlay: str, data: bytes, setup: Setup) -> None:
        path, note = files(overlay)
        self.wanted |= {path: data, note: ','.join(setup.words()).encode() + b'\n'}

    def describe(self, entry: Entry) -> str:
        where = super().describe(entry) or entry.overlay
        return f'{where} {read(files(entry.overlay)[1])}'.rstrip()
