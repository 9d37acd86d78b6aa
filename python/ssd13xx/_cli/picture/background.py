# SPDX-License-Identifier: GPL-2.0
"""What goes behind the transparent parts of a picture."""

import functools
from collections.abc import Iterable

from PIL import Image, ImageChops, ImageFilter


def over(colour: str, image: Image.Image) -> Image.Image:
    return Image.alpha_composite(Image.new('RGBA', image.size, colour),
                                 image.convert('RGBA')).convert('RGB')


def where(band: Image.Image, low: int, high: int = 255) -> Image.Image:
    return band.point([0] * low + [255] * (high + 1 - low) + [0] * (255 - high))


def near(mask: Image.Image) -> Image.Image:
    return where(mask.filter(ImageFilter.BoxBlur(2)), 1)


def hidden_share(image: Image.Image, colour: str) -> float:
    """How much of the picture's outline would be lost on that colour."""
    alpha = image.getchannel('A')
    if alpha.getextrema() == (255, 255):
        return 0
    outline = ImageChops.darker(where(alpha, 32), near(where(alpha, 0, 127)))
    if not outline.getbbox():
        return 0
    contrast = ImageChops.difference(image.convert('RGB'), Image.new('RGB', image.size, colour))
    seen = ImageChops.darker(where(alpha, 32),
                             where(functools.reduce(ImageChops.lighter, contrast.split()), 64))
    # A shadow or a dark rim is not missed, as what it surrounds still shows.
    hidden = ImageChops.subtract(outline, near(seen))
    return float(hidden.histogram()[255] / outline.histogram()[255])


def choose(frames: Iterable[Image.Image]) -> str:
    """Black, unless that would hide part of the picture and white would hide less."""
    shares = [(hidden_share(frame, 'black'), hidden_share(frame, 'white')) for frame in frames]
    on_black, on_white = (sum(column) / len(shares) for column in zip(*shares))
    return 'white' if on_black > max(0.05, on_white) else 'black'
