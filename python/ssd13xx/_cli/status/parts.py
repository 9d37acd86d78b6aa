# SPDX-License-Identifier: GPL-2.0
"""What a page is made of. Each part has its place, and draws there what its row now says."""

from __future__ import annotations

import functools
import itertools
import math
import re
from typing import Any, NamedTuple

from PIL import Image, ImageChops, ImageColor, ImageDraw

from ..text.faces import Ink
from ..text.fonts import Font
from . import icons
from .rows import Row

COLOUR_BITS = 16
READING = re.compile(r'(?=.*[0-9])[ -~°↓↑]+')
# A dial is open at the bottom.
SWEEP = math.radians(270)


class Box(NamedTuple):
    left: int
    top: int
    width: int
    height: int

    @property
    def right(self) -> int:
        return self.left + self.width

    @property
    def bottom(self) -> int:
        return self.top + self.height

    def strips(self, heights: list[int]) -> list[Box]:
        """Cut it from top to bottom, in those proportions."""
        ends = [self.top + end * self.height // sum(heights)
                for end in itertools.accumulate(heights)]
        return [self._replace(top=top, height=end - top)
                for top, end in zip([self.top, *ends], ends)]

    def columns(self, widths: list[int]) -> list[Box]:
        """Cut it from left to right, in those proportions."""
        turned = Box(self.top, self.left, self.height, self.width)
        return [self._replace(left=box.top, width=box.height) for box in turned.strips(widths)]


@functools.lru_cache(64)
def light(colour: str, bits: int, strength: float = 1) -> Any:
    """Give a pixel's value. Only colour glass heeds the colour."""
    if bits != COLOUR_BITS:
        return 255 if bits == 1 else round(255 * strength)
    return tuple(round(level * strength) for level in ImageColor.getrgb(colour))


@functools.lru_cache(400)
def letter_ink(font: Font, letter: str) -> Ink:
    font.check(letter)
    return font.ink(letter)


class Words(NamedTuple):
    """Text that is ready to paste, and how far it reaches from the start of its baseline."""
    pieces: list[tuple[Image.Image, int, int]]
    width: int
    above: int
    below: int


@functools.lru_cache(64)
def words(font: Font, text: str) -> Words:
    """Readings are set from kept letters, as asking FreeType for each new one is costly."""
    pieces, x, right, above, below = [], 0, 0, 0, 0
    for piece in text if READING.fullmatch(text) else [text]:
        mask, left, top, step = letter_ink(font, piece) if len(piece) == 1 else font.ink(piece)
        if len(piece) > 1:
            font.check(piece)
        # Some letters reach back behind the pen, where the glass may end.
        x = max(x, -left)
        width, height = mask.size
        pieces.append((mask, x + left, top))
        right, x = x + left + width, x + step
        above, below = max(above, -top), max(below, top + height)
    return Words(pieces, max(x, right), above, below)


def capitals(font: Font) -> int:
    return words(font, 'H').above


class Part:
    """index says which row it shows."""

    def __init__(self, index: int, box: Box, bits: int):
        self.index, self.box, self.bits = index, box, bits

    def holds(self, row: Row) -> bool:
        """Tell whether it can show the row as that now is."""
        return True

    def draw(self, image: Image.Image, row: Row) -> None:
        raise NotImplementedError


class Piece(NamedTuple):
    """Which of a row's letters: those of left or right, and only some if the row is broken."""
    side: str
    cut: slice = slice(None)

    def of(self, row: Row) -> str:
        return (row.left if self.side == 'left' else row.right)[self.cut]


LABEL, VALUE = Piece('left'), Piece('right')


class Text(Part):
    """align is 0 for the left of the box, 0.5 for its middle and 1 for its right."""

    def __init__(self, index: int, box: Box, font: Font, baseline: int, piece: Piece,
                 align: float = 0):
        super().__init__(index, box, font.bits)
        self.font, self.baseline, self.piece, self.align = font, baseline, piece, align
        # For a rare value, such as 100%, that is too wide for the box.
        self.narrow = font

    def words(self, row: Row) -> Words:
        text = words(self.font, self.piece.of(row))
        return text if text.width <= self.box.width else words(self.narrow, self.piece.of(row))

    def holds(self, row: Row) -> bool:
        _, width, above, below = self.words(row)
        return (width <= self.box.width and
                self.box.top + above <= self.baseline <= self.box.bottom - below)

    def draw(self, image: Image.Image, row: Row) -> None:
        pieces, width, _, _ = self.words(row)
        x = self.box.left + int((self.box.width - width) * self.align)
        colour = light('white' if row.right else row.colour, self.bits)
        for mask, left, top in pieces:
            image.paste(colour, (x + left, self.baseline + top), mask)


class Icon(Part):
    def draw(self, image: Image.Image, row: Row) -> None:
        image.paste(light(row.colour, self.bits), self.box[:2],
                    icons.mask(row.icon, self.box.width))


@functools.lru_cache(16)
def track(width: int, height: int, bits: int) -> Image.Image:
    """Mask what a reading has not reached: dimly, or with dots where there is no grey."""
    if bits > 1:
        return Image.new('L', (width, height), 70)
    dots = Image.new('L', (width, height))
    dots.paste(Image.frombytes('L', (width, 1), b'\xff\0' * width), (0, height // 2))
    return dots


class Rule(Part):
    def draw(self, image: Image.Image, row: Row) -> None:
        image.paste(light(row.colour, self.bits), self.box[:2], track(*self.box[2:], self.bits))


def reached(row: Row, length: int) -> int:
    """Give how much of the length its share fills. Only nothing at all leaves it empty."""
    return math.ceil(length * min(max(row.share or 0, 0), 1) - 1e-9)


class Bar(Rule):
    def draw(self, image: Image.Image, row: Row) -> None:
        super().draw(image, row)
        left, top, width, height = self.box
        colour = light(row.colour, self.bits)
        image.paste(colour, (left, top, left + reached(row, width), top + height))
        if self.bits == 1:
            image.paste(colour, (left + width - 1, top, left + width, top + height))


def band_width(side: int) -> float:
    return max(min(side / 8, 3.1), side / 13)


@functools.lru_cache(4)
def ring(side: int, bits: int) -> tuple[bytes, Image.Image, Image.Image]:
    """Give how far round a dial each pixel is, from 0 to 254, and the masks of band and track."""
    radius, thick = side / 2, band_width(side)
    turns, band = bytearray(), bytearray()
    for y, x in itertools.product(range(side), repeat=2):
        across, up = x + 0.5 - radius, radius - y - 0.5
        turn = math.atan2(across, up) / SWEEP + 0.5
        cover = thick / 2 + 0.5 - abs(math.hypot(across, up) - radius + thick / 2)
        cover = min(max(cover, 0), 1) if 0 <= turn <= 1 else 0
        turns.append(int(254 * min(max(turn, 0), 1)))
        band.append(255 * round(cover) if bits == 1 else round(255 * cover))
    mask = Image.frombytes('L', (side, side), bytes(band))
    rest = track(side, side, bits)
    if bits == 1:
        rest = Image.new('L', mask.size)
        ImageDraw.Draw(rest).ellipse((0, 0, side - 1, side - 1), outline=255)
    return bytes(turns), mask, ImageChops.multiply(mask, rest)


@functools.lru_cache(32)
def dial(side: int, bits: int, steps: int) -> Image.Image:
    turns, band, rest = ring(side, bits)
    lit = Image.frombytes('L', band.size, turns.translate((b'\xff' * steps).ljust(256, b'\0')))
    return ImageChops.lighter(rest, ImageChops.darker(band, lit))


class Dial(Part):
    def draw(self, image: Image.Image, row: Row) -> None:
        # 51 steps are as many as a small dial can show, and few enough to be kept.
        image.paste(light(row.colour, self.bits), self.box[:2],
                    dial(self.box.width, self.bits, 5 * reached(row, 51)))


class Graph(Part):
    """The newest reading is at the right, and a time without readings is left empty."""

    def draw(self, image: Image.Image, row: Row) -> None:
        left, top, width, height = self.box
        columns, floor = row.graph[2 - width:], top + height - 1
        known = [value for value in columns if value is not None]
        low, high = 0.0, 1.0
        if row.share is None and known:
            low, high = min(known), max(known)
            if low == high:
                low, high = min(0, 2 * low), max(0, 2 * high) or (low == 0)
        colour, pen = light(row.colour, self.bits), ImageDraw.Draw(image)
        image.paste(colour, (left, floor), track(width, 1, self.bits))
        # Marks at each quarter of the scale
        if height >= 16:
            pen.point([(x, floor - (height - 1) * quarter // 4) for quarter in (1, 2, 3, 4)
                       for x in range(left, left + width, 16)], light(row.colour, self.bits, 0.5))

        scale, runs = (height - 1) / (high - low), [list[tuple[int, int]]()]
        for x, value in enumerate(columns, left + width - 2 - len(columns)):
            if value is not None:
                value = low if value < low else high if value > high else value
                runs[-1].append((x, floor - int((value - low) * scale + 0.5)))
            elif runs[-1]:
                runs.append([])
        for run in filter(None, runs):
            if self.bits > 1:
                pen.polygon([(run[0][0], floor), *run, (run[-1][0], floor)],
                            light(row.colour, self.bits, 0.3))
            pen.line([run[0], *run], colour)
        # The present reading stands as a post, so that a graph of one reading shows it too.
        if runs[-1]:
            image.paste(colour, (left + width - 2, runs[-1][-1][1], left + width, floor + 1))
