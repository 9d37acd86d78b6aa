# SPDX-License-Identifier: GPL-2.0
"""Overlays for U-Boot. They take no parameters, so each panel gets one built.

Beside each is a note, NAME.txt, of the words that it was built from.
"""

from pathlib import Path

from ..catalog import setups
from ..catalog.setups import Setup
from ..system import ROOT, read
from .envfile import EnvFile
from .loader import Entry, Loader

CARRIAGE_RETURN = 'its line ends in a carriage return, which U-Boot takes for a part of the name'


def files(overlay: str) -> list[Path]:
    """An overlay with that full path, and its note."""
    path = ROOT / overlay.lstrip('/')
    return [path, path.with_suffix('.txt')]


def entry(bus: str, overlay: str) -> Entry:
    words = read(files(overlay)[1])
    unclear = '' if words else f'cannot tell what {overlay} was built from'
    return Entry(setups.loose(bus, words.split(',')), overlay, unclear=unclear)


class UBoot(Loader):
    """What the BeagleBone and the other boards have in common."""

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
