# SPDX-License-Identifier: GPL-2.0
"""Pictures on standard output, as large as the terminal allows.

The first is printed like any other output. Later ones replace each other at the top of the
terminal, and what the program prints goes below them. No mode of the terminal is changed, so
there is little to restore, however the program ends.
"""

from __future__ import annotations

import atexit
import os
import shutil
import sys

from PIL import Image

from .._messages import note_once
from . import characters
from .characters import ASCII, BRAILLE, HALVES, RESET, Cells, Palette

SAVE_CURSOR, RESTORE_CURSOR, ERASE_TO_END = '\0337', '\0338', '\033[K'


def go_to(line: int) -> str:
    return f'\033[{line}H'


def is_terminal() -> bool:
    return sys.stdout.isatty() and os.environ.get('TERM') != 'dumb'


def usable_cells() -> list[Cells]:
    """List the kinds that the output's encoding has, the best looking first."""
    try:
        BRAILLE.letters.encode(sys.stdout.encoding or 'utf-8')
    except UnicodeError:
        return [ASCII]
    return [HALVES, BRAILLE]


def usable_palette() -> Palette | None:
    if not is_terminal() or os.environ.get('NO_COLOR'):
        return None
    if os.environ.get('COLORTERM') in ('truecolor', '24bit'):
        return characters.true_colour
    return characters.one_of_256


def framed(lines: list[str], width: int, cells: Cells) -> list[str]:
    """Show where the glass ends, as most terminals are black too."""
    if cells == ASCII:
        return [f'+{"-" * width}+', *(f'|{line}|' for line in lines), f'+{"-" * width}+']
    return [f'┌{"─" * width}┐', *(f'│{line}│' for line in lines), f'└{"─" * width}┘']


class Terminal:
    def __init__(self) -> None:
        self.animates = is_terminal()
        self.kinds, self.palette = usable_cells(), usable_palette()
        self.printed = False
        # The terminal's size and the picture's lines, once pictures go to the top.
        self.anchored: tuple[os.terminal_size, int] | None = None
        if self.animates and sys.platform == 'win32':
            # The side effect is that Windows' console obeys escape sequences.
            os.system('')

    def fitted(self, picture: Image.Image, room: tuple[int, int]) -> tuple[Image.Image, Cells]:
        for cells in self.kinds:
            columns, lines = cells.needed(picture.size)
            if columns <= room[0] and lines <= room[1]:
                return picture, cells
        if not self.animates:
            return picture, cells
        note_once(f'scaled down: a terminal of {columns}x{lines} shows every pixel')
        small = picture.copy()
        # Two lines are left for that note and for the cursor.
        small.thumbnail((room[0] * cells.width, max(1, room[1] - 2) * cells.height),
                        Image.Resampling.BOX)
        return small, cells

    def lines(self, picture: Image.Image, room: tuple[int, int]) -> list[str]:
        picture, cells = self.fitted(picture, room)
        if self.palette:
            lines = characters.coloured(picture, cells, self.palette)
        else:
            lines = characters.plain(picture, cells)
        width = cells.needed(picture.size)[0]
        if self.animates and (width + 2 > room[0] or len(lines) + 2 >= room[1]):
            return lines
        return framed(lines, width, cells)

    def draw(self, picture: Image.Image) -> None:
        room = shutil.get_terminal_size()
        lines = self.lines(picture, (room.columns, room.lines if self.animates else sys.maxsize))
        if not self.animates or not self.printed:
            self.printed = True
            try:
                print('\n'.join(lines), flush=True)
            except KeyboardInterrupt:
                print(RESET if self.animates else '')
                raise
            return

        text = ''
        if self.anchored != (room, len(lines)):
            # What was on the terminal scrolls into its history.
            text = '\n' * room.lines + go_to(len(lines) + 1)
            if not self.anchored:
                atexit.register(self.close)
            self.anchored = room, len(lines)
        rows = (go_to(number) + ERASE_TO_END + line for number, line in enumerate(lines, 1))
        print(text + SAVE_CURSOR + ''.join(rows) + RESTORE_CURSOR, end='', flush=True)

    def close(self) -> None:
        """Ctrl-C drops the output that is under way, which may leave the cursor anywhere."""
        if self.anchored:
            room, lines = self.anchored
            self.anchored = None
            atexit.unregister(self.close)
            print(RESET + go_to(room.lines), end='\n' if lines >= room.lines else '', flush=True)
