# SPDX-License-Identifier: GPL-2.0
"""The shades that the driver gives a picture. It follows image/ssd13xx_convert.c."""

from __future__ import annotations

import functools

from PIL import Image, ImageChops

# The driver's weights. Pillow's own give a grey that is sometimes one off.
LUMINANCE = 77 / 256, 150 / 256, 29 / 256, 0
COLOUR_BITS = 5, 6, 5


def bayer(x: int, y: int) -> int:
    """Give the threshold of the driver's 8x8 dither at that place on the glass."""
    return 2 + sum((2 * ((x ^ y) >> bit & 1) + (y >> bit & 1)) << 6 - 2 * bit for bit in range(3))


@functools.cache
def thresholds(size: tuple[int, int], rotation: int) -> Image.Image:
    """The pattern is fixed to the glass, so it turns with it."""
    width, height = size[::-1] if rotation % 180 else size
    data = bytes(bayer(x, y) for y in range(height) for x in range(width))
    return Image.frombytes('L', (width, height), data).rotate(rotation, expand=True)


def levels(band: Image.Image, top: int, threshold: Image.Image) -> Image.Image:
    """Work out (value * top + threshold) // 255 for each pixel, in steps that fit a byte."""
    carry = ImageChops.add(band.point(lambda v: v * top % 255), threshold).point(lambda v: v // 255)
    return ImageChops.add(band.point(lambda v: v * top // 255), carry)


def spread(band: Image.Image, top: int) -> Image.Image:
    return band.point(lambda level: min(255, round(level * 255 / top)))


def on_glass(image: Image.Image, bits: int, depth: int, dither: bool, rotation: int) -> Image.Image:
    """Give an RGB image the shades of glass with that many bits, the brightest as 255.

    depth is that of the buffer which it was read from.
    """
    threshold = thresholds(image.size, rotation) if dither else Image.new('L', image.size, 127)
    if bits < 16:
        top = 2 ** bits - 1
        return spread(levels(image.convert('L', LUMINANCE), top, threshold), top)

    def colour(band: Image.Image, kept: int) -> Image.Image:
        top = 2 ** kept - 1
        if dither and depth != 16:
            return spread(levels(band, top, threshold), top)
        return spread(band.point(lambda v: v >> 8 - kept), top)

    return Image.merge('RGB', list(map(colour, image.split(), COLOUR_BITS)))
