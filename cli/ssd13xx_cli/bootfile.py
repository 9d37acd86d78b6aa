# SPDX-License-Identifier: GPL-2.0
"""A boot loader's configuration, as lines that keep their exact bytes."""

import codecs
from abc import ABC, abstractmethod
from dataclasses import dataclass
from pathlib import Path

from . import Error, system
from .catalog import Setup


@dataclass
class Entry:
    """One panel's lines."""
    setup: Setup
    lines: list[int]


class BootFile(ABC):
    board: str

    def __init__(self, path: Path):
        self.path, self.before = path, path.read_bytes()
        if self.before.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or \
                b'\0' in self.before.rstrip(b'\0'):
            raise Error(f'{path} is not plain text, which the boot loader needs: save it as UTF-8')
        self.mark = codecs.BOM_UTF8 if self.before.startswith(codecs.BOM_UTF8) else b''
        self.lines = [line.decode('latin-1')
                      for line in self.before[len(self.mark):].splitlines(keepends=True)]
        first = self.lines[0] if self.lines else ''
        self.newline = first[len(first.rstrip('\r\n')):] or '\n'
        # Other files to write first, and to remove afterwards.
        self.wanted: dict[Path, bytes] = {}
        self.unwanted: list[Path] = []

    @abstractmethod
    def entries(self) -> list[Entry]:
        """The panels that it sets up on this board."""

    @abstractmethod
    def enable(self, setup: Setup, old: Entry | None) -> None:
        """Add a panel, or put it in the place of an old one."""

    @abstractmethod
    def overlay(self, entry: Entry) -> str:
        """The file that it loads: a name, or a full path."""

    @abstractmethod
    def fault(self, entry: Entry) -> str:
        """Why the boot loader would not follow those lines, or ''."""

    def describe(self, entry: Entry) -> str:
        return '; '.join(self.lines[index].strip() for index in entry.lines)

    def remove(self, entry: Entry) -> None:
        # Emptied, so that the other entries' line numbers still hold.
        for index in entry.lines:
            self.lines[index] = ''

    def put(self, texts: list[str], old: Entry | None = None) -> None:
        block = ''.join(text + self.newline for text in texts)
        if not old:
            if self.lines and not ''.join(self.lines).endswith(('\r', '\n')):
                block = self.newline + block
            self.lines.append(block)
        elif texts != [self.lines[index].strip() for index in old.lines]:
            self.remove(old)
            self.lines[old.lines[0]] = block

    def after(self) -> bytes:
        return self.mark + ''.join(self.lines).encode('latin-1')

    def backup(self) -> Path:
        return self.path.with_name(f'{self.path.name}.ssd13xx.bak')

    def save(self) -> None:
        for path, data in self.wanted.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            system.replace(path, data, like=self.path)
        if self.after() != self.before:
            system.replace(self.backup(), self.before, like=self.path)
            system.replace(self.path, self.after(), like=self.path)
        for path in set(self.unwanted) - set(self.wanted):
            path.unlink(missing_ok=True)
