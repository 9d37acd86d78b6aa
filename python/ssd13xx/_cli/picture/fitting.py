# SPDX-License-Identifier: GPL-2.0
"""A picture's size on the panel. Art in two colours, such as a QR code, keeps its square pixels."""

from __future__ import annotations

import math
from typing import NamedTuple

from PIL import Image, ImageChops, ImageOps

# Larger pictures are not searched for art, which takes several copies of them.
LARGEST_ART = 5_000_000


class Target(NamedTuple):
    size: tuple[int, int]
    bits: int
    fill: bool = False      # cover the panel, and lose what sticks out
    invert: bool = False

    def holds(self, size: tuple[int, int]) -> bool:
        return size[0] <= self.size[0] and size[1] <= self.size[1]

    def zoom(self, size: tuple[int, int]) -> float:
        zooms = self.size[0] / size[0], self.size[1] / size[1]
        return max(zooms) if self.fill else min(zooms)

    def reduction(self, size: tuple[int, int]) -> int:
        """How many times smaller it can be made roughly, whichever way it is then turned."""
        side = min(size) if self.fill else max(size)
        return max(1, side // (3 * max(self.size)))


def ink_of_art(image: Image.Image) -> Image.Image | None:
    """For art in two colours, mark in white wherever it differs from its first pixel."""
    if image.width * image.height > LARGEST_ART or image.mode.startswith(('I', 'F', 'LAB')):
        return None
    # This makes all that is transparent one colour.
    plain = image.convert('RGBA').convert('RGBa')
    if len(plain.getcolors(2) or []) != 2:
        return None
    band = next(band for band in plain.split() if len(band.getcolors() or []) == 2)
    ground = band.getpixel((0, 0))
    return band.point(lambda v: 0 if v == ground else 255)


def grain(image: Image.Image) -> int:
    """The side of the squares that art is made of: 3 for a code from qrencode. Otherwise 1."""
    ink = ink_of_art(image)
    if not ink:
        return 1
    common = math.gcd(*image.size)
    for side in range(min(common, 64), 1, -1):
        if common % side == 0:
            again = ink.reduce(side).resize(ink.size, Image.Resampling.NEAREST)
            if not ImageChops.difference(again, ink).getbbox():
                return side
    return 1


def without_spare_border(image: Image.Image, target: Target) -> Image.Image:
    """Art that is too large only by its empty border is cut down, as shrinking would blur it."""
    ink = None if target.holds(image.size) else ink_of_art(image)
    box = ink.getbbox() if ink else None
    if not box:
        return image
    ink_left, ink_top, ink_right, ink_bottom = box
    if not target.holds((ink_right - ink_left, ink_bottom - ink_top)):
        return image
    width, height = min(image.width, target.size[0]), min(image.height, target.size[1])
    left = min(max(0, (ink_left + ink_right - width) // 2), image.width - width)
    top = min(max(0, (ink_top + ink_bottom - height) // 2), image.height - height)
    return image.crop((left, top, left + width, top + height))


def scaled(image: Image.Image, target: Target, art: bool = False) -> Image.Image:
    zoom = target.zoom(image.size)
    if art:
        zoom = math.ceil(zoom) if target.fill else math.floor(zoom)
    method = Image.Resampling.NEAREST if zoom % 1 == 0 else Image.Resampling.HAMMING
    if target.fill and not art:
        return ImageOps.fit(image, target.size, method)
    return image.resize((max(1, round(image.width * zoom)), max(1, round(image.height * zoom))),
                        method)
