# SPDX-License-Identifier: GPL-2.0
"""A boot loader's text file, as lines that keep their exact bytes."""

import codecs
import difflib
import re
import shlex
from dataclasses import dataclass
from pathlib import Path

from .. import Error, system

MARK = codecs.BOM_UTF8.decode('latin-1')


@dataclass(eq=False)
class Line:
    file: 'BootFile'
    raw: str    # with its indentation and its ending

    @property
    def text(self) -> str:
        return self.file.text_of(self.raw)

    @property
    def index(self) -> int:
        return self.file.lines.index(self)

    def where(self) -> str:
        return f'line {self.index + 1} of {self.file.path}'

    def put_above(self, texts: list[str]) -> None:
        self.file.insert(self.index, texts)

    def put_below(self, texts: list[str]) -> None:
        self.file.insert(self.index + 1, texts)

    def replace(self, texts: list[str]) -> None:
        if texts != [self.text]:
            self.put_above(texts)
            self.file.lines.remove(self)


class BootFile:
    """A boot loader's text file, changed line by line. One that does not exist yet is empty."""

    def __init__(self, path: Path):
        self.path = path
        self.before = path.read_bytes() if path.exists() else b''
        # A power cut can leave NUL bytes at the end. They go with the first change.
        self.unpadded, _, rest = self.before.partition(b'\0')
        if self.before.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or \
                re.match(rb'\0?([^\0]\0){2}', self.before):
            raise Error(f'{path} is not plain text, which the boot loader needs: save it as UTF-8')
        if rest.strip(b'\0 \t\r\n'):
            number = self.unpadded.count(b'\n') + 1
            raise Error(f'line {number} of {path} has NUL bytes, which hide the rest from the boot '
                        'loader: check that rest, and run '
                        f'"sudo sed -i \'s/\\x00//g\' {shlex.quote(str(path))}"')

        # What comes before the lines and after them is kept as it is.
        self.head, self.tail, self.newline = '', '', '\n'
        # Latin-1 gives back any bytes as they were, whatever their real encoding.
        self.lines = [Line(self, raw) for raw in self.split(self.unpadded.decode('latin-1'))]

    def split(self, text: str) -> list[str]:
        """Cut the text into lines, and take note of its byte-order mark and its line ending."""
        self.head = MARK if text.startswith(MARK) else ''
        if ending := re.search(r'\r\n?|\n', text):
            self.newline = ending[0]
        return re.findall(r'[^\r\n]*(?:\r\n?|\n)|[^\r\n]+', text.removeprefix(MARK))

    def text_of(self, raw: str) -> str:
        """What the boot loader takes from a line."""
        return raw.strip()

    def is_ended(self, raw: str) -> bool:
        return raw.endswith(('\r', '\n'))

    def insert(self, index: int, texts: list[str]) -> None:
        while texts and index and not self.is_ended(self.lines[index - 1].raw):
            self.lines[index - 1].raw += self.newline
        self.lines[index:index] = [Line(self, text + self.newline) for text in texts]

    def append(self, texts: list[str]) -> None:
        self.insert(len(self.lines), texts)

    def after(self) -> bytes:
        return ''.join([self.head, *(line.raw for line in self.lines), self.tail]).encode('latin-1')

    def changed(self) -> bool:
        return self.after() != self.unpadded

    def differences(self) -> list[str]:
        """List the changes, as lines such as "+ new" and "- old"."""
        before, after = (data.decode('utf-8-sig', 'replace').splitlines()
                         for data in (self.unpadded, self.after()))
        if before == after:
            return ['(only the ending of a line)']
        # The first two name the files.
        lines = list(difflib.unified_diff(before, after, n=0))[2:]
        return [f'{line[0]} {line[1:]}' for line in lines if not line.startswith('@@')]

    def save(self, backup: Path) -> None:
        if self.path.exists():
            system.replace(backup, self.before, like=self.path)
        system.replace(self.path, self.after(), like=self.path)
