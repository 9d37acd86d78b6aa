# SPDX-License-Identifier: GPL-2.0
"""Lettering that stays sharp on a few pixels."""

import functools

from PIL import Image, ImageDraw, ImageFont

from . import Error

REGULAR = '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf'
BOLD = '/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf'
# Below this, letters run together on 1-bit glass.
SMALLEST = 9


@functools.cache
def font(size: int, path: str = REGULAR, shaped: bool = False) -> ImageFont.FreeTypeFont:
    """Shaping joins and orders the letters of scripts like Arabic, but spaces them less evenly."""
    try:
        return ImageFont.truetype(path, size,
                                  layout_engine=None if shaped else ImageFont.Layout.BASIC)
    except OSError:
        if path in (REGULAR, BOLD):
            raise Error('the font is missing: sudo apt install fonts-dejavu-core') from None
        raise Error(f'cannot read {path!r} as a font of size {size}') from None


def pen(image: Image.Image, bits: int) -> ImageDraw.ImageDraw:
    draw = ImageDraw.Draw(image)
    draw.fontmode = '1' if bits == 1 else 'L'
    return draw
