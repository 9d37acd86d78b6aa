# SPDX-License-Identifier: GPL-2.0
"""One font file at one size: which letters it has, and the ink that they leave."""

from __future__ import annotations

import functools
import os
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageDraw, ImageFont

# No font has this, so it gives the font's sign for a missing letter.
NO_LETTER = '\U0010ffff'


class Ink(NamedTuple):
    """Drawn text. Its place is counted from where the pen began, on the baseline."""
    mask: Image.Image
    left: int
    top: int
    step: int       # how far the pen moved

    @property
    def right(self) -> int:
        return self.left + int(self.mask.width)

    @property
    def bottom(self) -> int:
        return self.top + int(self.mask.height)


def trimmed(ink: Ink) -> Ink:
    box = ink.mask.getbbox()
    if not box:
        return Ink(Image.new('L', (0, 0)), 0, 0, ink.step)
    return Ink(ink.mask.crop(box), ink.left + box[0], ink.top + box[1], ink.step)


def needs_shaping(text: str) -> bool:
    """Shaping joins and orders the letters of scripts like Arabic, but spaces them less evenly."""
    return any(unicodedata.combining(letter) or '\u0590' <= letter < '\u1e00' or
               '\ua800' <= letter < '\uac00' or '\ufb1d' <= letter < '\uff00' or
               '\U00010800' <= letter < '\U0001f000' for letter in text)


@functools.cache
def load(path: str, pixels: int, shaped: bool) -> ImageFont.FreeTypeFont | None:
    try:
        return ImageFont.truetype(path, pixels,
                                  layout_engine=None if shaped else ImageFont.Layout.BASIC)
    except OSError:
        return None


@functools.cache
def bitmap_sizes(path: str) -> list[int]:
    """The sizes that a bitmap font comes in. There are none for a font that can be scaled."""
    sizes: list[int] = []
    # This one is not kept, as each open font takes memory.
    if load.__wrapped__(path, 255, False):
        return sizes
    for pixels in range(4, 73):
        if load(path, pixels, False):
            sizes.append(pixels)
            # These hold one size, and a large one is slow to open.
            if '.bdf' in path or '.pcf' in path:
                break
    return sizes


@functools.cache
def bdf_letters(path: str) -> set[int]:
    """List a BDF font's letters, as its sign for a missing one may be one that it has."""
    if not path.lower().endswith('.bdf') or not os.path.exists(path):
        return set()
    return set(map(int, re.findall(rb'\nENCODING +([0-9]+)', Path(path).read_bytes())))


class Face:
    def __init__(self, path: str, pixels: int, zoom: int, smooth: bool):
        self.path, self.pixels, self.zoom = path, pixels, zoom
        self.mode = 'L' if smooth else '1'

    def draw(self, text: str, shaped: bool) -> Ink:
        font = load(self.path, self.pixels, shaped)
        assert font
        left, top, right, bottom = map(int, font.getbbox(text, self.mode, anchor='ls'))
        image = Image.new('L', (right - left, bottom - top))
        pen = ImageDraw.Draw(image)
        pen.fontmode = self.mode
        pen.text((-left, -top), text, 255, font, anchor='ls')
        return Ink(image, left, top, round(font.getlength(text, self.mode)))

    @functools.lru_cache(500)
    def ink(self, text: str) -> Ink:
        mask, left, top, step = trimmed(self.draw(text, needs_shaping(text)))
        zoom = self.zoom
        if zoom > 1 and mask.width:
            mask = mask.resize((mask.width * zoom, mask.height * zoom), Image.Resampling.NEAREST)
        return Ink(mask, left * zoom, top * zoom, step * zoom)

    def has(self, letter: str) -> bool:
        if unicodedata.category(letter) == 'Cf':
            return True
        if bdf_letters(self.path):
            return ord(letter) in bdf_letters(self.path)
        if letter.isspace():
            return self.ink(letter).step > 0 and not self.ink(letter).mask.width
        if needs_shaping(letter) and self.ink(letter).mask.width:
            # Shaping can split a missing letter in two, or put a dotted circle before it.
            return self.draw(letter, False) != self.draw(NO_LETTER, False)
        return self.ink(letter) != self.ink(NO_LETTER)


class PillowFace(Face):
    """The small font inside Pillow, for a system with no fonts at all. It has only Latin-1."""

    def draw(self, text: str, shaped: bool) -> Ink:
        font = getattr(ImageFont, 'load_default_imagefont', ImageFont.load_default)()
        latin = text.encode('latin-1', 'replace').decode('latin-1')
        image = Image.new('L', (6 * len(latin), 11))
        ImageDraw.Draw(image).text((0, 0), latin, 255, font)
        return Ink(image, 0, -9, image.width)

    def has(self, letter: str) -> bool:
        return ord(letter) < 256


@functools.cache
def find(path: str, pixels: int, smooth: bool) -> Face | None:
    """A bitmap font gets its nearest size, which only whole numbers enlarge."""
    sizes = bitmap_sizes(path)
    if not sizes:
        return Face(path, pixels, 1, smooth) if load(path, pixels, False) else None
    nearest = min(sizes, key=lambda size: abs(size - pixels))
    return Face(path, nearest, max(1, pixels // nearest), False)
