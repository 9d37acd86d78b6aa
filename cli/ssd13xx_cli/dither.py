# SPDX-License-Identifier: GPL-2.0
"""From any shades to those that the glass has."""

import functools

from PIL import Image, ImageChops

# Closer than this to black or white is a JPEG's noise, and would give stray dots.
NOISE = 10


@functools.cache
def thresholds(size: tuple[int, int]) -> Image.Image:
    """An 8x8 Bayer matrix, repeated."""
    def rank(x: int, y: int) -> int:
        return sum((2 * ((x ^ y) >> bit & 1) + (y >> bit & 1)) << 4 - 2 * bit for bit in range(3))

    return Image.frombytes('L', size, bytes(4 * rank(x, y) + 2
                                            for y in range(size[1]) for x in range(size[0])))


def ordered(band: Image.Image, steps: int) -> Image.Image:
    """Each pixel goes to the level below it or the one above, by a pattern that stays put."""
    def level(index: int) -> int:
        return round(min(index, steps) * 255 / steps)

    below = band.point(lambda v: level(v * steps // 255))
    above = band.point(lambda v: level(v * steps // 255 + 1))
    rest = ImageChops.subtract(band.point(lambda v: v * steps % 255), thresholds(band.size))
    return Image.composite(above, below, rest.point(lambda v: 255 if v else 0))


def dither(image: Image.Image, bits: int, moving: bool = False) -> Image.Image:
    if bits == 16:
        bands = zip(image.convert('RGB').split(), (31, 63, 31))
        return Image.merge('RGB', [ordered(band, steps) for band, steps in bands])
    grey = image.convert('L')
    if bits == 4:
        return ordered(grey, 15)
    grey = grey.point(lambda v: 0 if v < NOISE else 255 if v > 255 - NOISE else v)
    # Error diffusion keeps more detail, but in an animation its dots crawl.
    return ordered(grey, 1) if moving else grey.convert('1').convert('L')
