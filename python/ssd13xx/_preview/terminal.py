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


def shrunk(picture: Image.Image, cells: Cells, room: os.terminal_size) -> Image.Image:
    """Make it fit, with a line to spare for a caption and one for the cursor."""
    small = picture.copy()
    small.thumbnail((room.columns * cells.width, max(1, room.lines - 2) * cells.height),
                    Image.Resampling.BOX)
    return small


class Terminal:
    def __init__(self) -> None:
        self.animates = is_terminal()
        self.kinds, self.palette = usable_cells(), usable_palette()
        self.shown: list[str] = []
        # The terminal's size, once pictures go to its top.
        self.anchored: os.terminal_size | None = None
        if self.animates and sys.platform == 'win32':
            # The side effect is that Windows' console obeys escape sequences.
            os.system('')

    def lettered(self, picture: Image.Image, cells: Cells) -> list[str]:
        if self.palette:
            return characters.coloured(picture, cells, self.palette)
        return characters.plain(picture, cells)

    def lines(self, picture: Image.Image, room: os.terminal_size) -> list[str]:
        """Take the best kind of cells that fits. A pipe gets every pixel, fit or not."""
        for cells in self.kinds:
            width, height = cells.needed(picture.size)
            if fits := width <= room.columns and (height <= room.lines or not self.animates):
                break
        if self.animates and not fits:
            caption = f'Scaled down. A terminal of {width}x{height} shows every pixel.'
            return [*self.lettered(shrunk(picture, cells, room), cells), caption[:room.columns]]
        if self.animates and (width + 2 > room.columns or height + 2 >= room.lines):
            return self.lettered(picture, cells)
        return framed(self.lettered(picture, cells), width, cells)

    def draw(self, picture: Image.Image) -> None:
        room, first = shutil.get_terminal_size(), not self.shown
        self.shown = self.lines(picture, room)
        try:
            if first or not self.animates:
                print('\n'.join(self.shown), flush=True)
                return
            if self.anchored != room:
                if not self.anchored:
                    atexit.register(self.close)
                self.anchored = room
                # What was on the terminal scrolls into its history.
                print('\n' * room.lines + go_to(len(self.shown) + 1), end='')
            self.repaint()
        except KeyboardInterrupt:
            if self.animates and not self.anchored:
                print(RESET)
            self.close()
            raise

    def repaint(self) -> None:
        rows = (go_to(number) + ERASE_TO_END + line for number, line in enumerate(self.shown, 1))
        print(SAVE_CURSOR + ''.join(rows) + RESTORE_CURSOR, end='', flush=True)

    def close(self) -> None:
        if not self.anchored:
            return
        bottom, self.anchored = self.anchored.lines, None
        atexit.unregister(self.close)
        # Ctrl-C drops the output that is under way: half a picture, and the cursor's way back.
        print(RESET + go_to(bottom), end='')
        if isinstance(sys.exc_info()[1], KeyboardInterrupt):
            self.repaint()
        print(end='\n' if len(self.shown) >= bottom else '', flush=True)
