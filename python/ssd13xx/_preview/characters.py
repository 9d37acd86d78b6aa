# SPDX-License-Identifier: GPL-2.0
"""A picture as lines of characters, each of which stands for a cell of a few pixels."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from PIL import Image, ImageChops

Colour = tuple[int, ...]
Cell = tuple[Colour, ...]
# It gives the part of an escape sequence that names a colour.
Palette = Callable[[Colour], str]
BLACK, RESET = (0, 0, 0), '\033[0m'


class Cells(NamedTuple):
    width: int
    places: Sequence[tuple[int, int]]   # the pixel that each bit of a letter's index stands for
    letters: str

    @property
    def height(self) -> int:
        return len(self.places) // self.width

    def needed(self, size: tuple[int, int]) -> tuple[int, int]:
        """Count the columns and lines that a picture takes."""
        return -(-size[0] // self.width), -(-size[1] // self.height)


HALVES = Cells(1, [(0, 0), (0, 1)], ' ▀▄█')
ASCII = HALVES._replace(letters=" '.:")
BRAILLE = Cells(2, [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)],
                ''.join(map(chr, range(0x2800, 0x2900))))


def true_colour(colour: Colour) -> str:
    return '2;{};{};{}'.format(*colour)


@functools.lru_cache(4096)
def one_of_256(colour: Colour) -> str:
    """These are a cube with six steps of each colour, and then 24 greys."""
    if max(colour) - min(colour) < 12 and 4 < colour[1] < 247:
        return f'5;{232 + min(23, (colour[1] - 3) // 10)}'
    red, green, blue = (0 if value < 48 else max(1, (value - 35) // 40) for value in colour)
    return f'5;{16 + 36 * red + 6 * green + blue}'


def split(picture: Image.Image, cells: Cells) -> Iterator[list[Cell]]:
    """Yield each line's cells, as the colours of their pixels."""
    columns, rows = cells.needed(picture.size)
    width = columns * cells.width
    data = picture.convert('RGB').crop((0, 0, width, rows * cells.height)).tobytes()
    pixels: list[Colour] = list(zip(data[::3], data[1::3], data[2::3]))
    for top in range(0, rows * cells.height, cells.height):
        yield [tuple([pixels[(top + y) * width + left + x] for x, y in cells.places])
               for left in range(0, width, cells.width)]


def lit(cell: Cell, cells: Cells) -> tuple[str, Colour]:
    """A letter has one colour, so it shows the cell's brighter pixels, in their mean colour."""
    half = max(max(colour) for colour in cell) / 2
    bright = {bit: colour for bit, colour in enumerate(cell) if max(colour) > half}
    mean = tuple(sum(values) // len(bright) for values in zip(*bright.values()))
    return cells.letters[sum(1 << bit for bit in bright)], mean or BLACK


def plain(picture: Image.Image, cells: Cells) -> list[str]:
    """With no colours to be had, shades become patterns."""
    dots = functools.reduce(ImageChops.lighter, picture.split()).convert('1')
    return [''.join(lit(cell, cells)[0] for cell in line) for line in split(dots, cells)]


def coloured(picture: Image.Image, cells: Cells, palette: Palette) -> list[str]:
    @functools.cache
    def paint(cell: Cell) -> tuple[str, str]:
        if cells == HALVES:
            letter, (front, back) = '▀', cell
        else:
            (letter, front), back = lit(cell, cells), BLACK
        return f'\033[38;{palette(front)};48;{palette(back)}m', letter

    return [''.join(colours + ''.join(letter for _, letter in run)
                    for colours, run in itertools.groupby(map(paint, line), lambda pair: pair[0]))
            + RESET for line in split(picture, cells)]
