# SPDX-License-Identifier: GPL-2.0
"""From any shades to those that the glass has."""

import bisect
import functools
import itertools
from collections.abc import Callable, Iterable
from typing import NamedTuple

from PIL import Image, ImageChops

# Closer than this to black or white is a JPEG's noise, and would give stray dots.
NOISE = 10
GAMMA = 2.2
# In a photograph, a grey below this gets too few dots for a black line to show in it.
DARK = 120


@functools.cache
def thresholds(size: tuple[int, int]) -> Image.Image:
    """An 8x8 Bayer matrix, repeated."""
    def rank(x: int, y: int) -> int:
        return sum((2 * ((x ^ y) >> bit & 1) + (y >> bit & 1)) << 4 - 2 * bit for bit in range(3))

    return Image.frombytes('L', size, bytes(4 * rank(x, y) + 2
                                            for y in range(size[1]) for x in range(size[0])))


class Levels(NamedTuple):
    """For each of 256 values: the glass's levels on either side, and how far it is between."""
    below: list[int]
    above: list[int]
    between: list[int]


@functools.cache
def levels(steps: int) -> Levels:
    def level(index: int) -> int:
        return round(min(index, steps) * 255 / steps)

    return Levels(below=[level(v * steps // 255) for v in range(256)],
                  above=[level(v * steps // 255 + 1) for v in range(256)],
                  between=[v * steps % 255 for v in range(256)])


def ordered(band: Image.Image, steps: int) -> Image.Image:
    """Each pixel goes to the level below it or the one above, by a pattern that stays put."""
    below, above, between = (band.point(table) for table in levels(steps))
    rest = ImageChops.subtract(between, thresholds(band.size))
    return Image.composite(above, below, rest.point([0] + [255] * 255))


def count_greys(frames: Iterable[Image.Image]) -> list[int]:
    counts = [0] * 256
    for frame in frames:
        counts = [old + new for old, new in zip(counts, frame.convert('L').histogram())]
    return counts


def stretch(counts: list[int], stray: float, least_range: int = 2 * NOISE) -> list[int]:
    """Make a table that spreads the greys from black to white, as 1-bit glass has none to spare.

    That stray share of glints and shadows does not set the range, unless it is all that there is.
    """
    totals = list(itertools.accumulate(counts))
    for ignored in int(totals[-1] * stray), 0:
        low = bisect.bisect_right(totals, ignored)
        high = bisect.bisect_left(totals, totals[-1] - ignored)
        if high - low > least_range:
            return [min(max(0, round((v - low) * 255 / (high - low))), 255) for v in range(256)]
    return list(range(256))


def light(value: int) -> int:
    """The share of lit dots, out of 255, that looks like this grey. 128 is far less than half."""
    if value < NOISE or value > 255 - NOISE:
        return 0 if value < NOISE else 255
    return int(round(255 * (value / 255) ** GAMMA))


def lifted(value: int) -> int:
    """Give dark greys more dots than light() does. Pale ones must still be told from white."""
    if value < NOISE:
        return 0
    # This line runs from red, which keeps its value, to where it meets light() at 200.
    return max(light(value), min(value, round(30 + 0.6 * value)))


def tones(frames: Iterable[Image.Image], art: bool, fills: set[int]) -> list[int]:
    """Make a table of the share of lit dots, out of 255, that each grey gets on 1-bit glass."""
    counts = count_greys(frames)
    if art:
        return stretch(counts, 0, 0)
    # A drawing's thin outlines are no stray shadows, and its dark colours must stand out from them.
    drawn = stretch(counts, 0.002)
    if any(2 * NOISE < drawn[grey] < DARK for grey in fills):
        return [lifted(value) for value in drawn]
    return [light(value) for value in stretch(counts, 0.02)]


def each_band(image: Image.Image, bits: int,
              change: Callable[[Image.Image, int], Image.Image]) -> Image.Image:
    """change gets a band, and the number of steps from black to white that the glass has in it."""
    if bits == 16:
        bands = zip(image.convert('RGB').split(), (31, 63, 31))
        return Image.merge('RGB', [change(band, steps) for band, steps in bands])
    return change(image.convert('L'), 2 ** bits - 1)


def nearest(band: Image.Image, steps: int) -> Image.Image:
    return band.point(lambda v: round(round(v * steps / 255) * 255 / steps))


def rounded(image: Image.Image, bits: int) -> Image.Image:
    return each_band(image, bits, nearest)


def dither(image: Image.Image, bits: int, moving: bool = False) -> Image.Image:
    if bits > 1:
        return each_band(image, bits, ordered)
    grey = image.convert('L')
    # Error diffusion keeps more detail, but in an animation its dots crawl.
    return ordered(grey, 1) if moving else grey.convert('1').convert('L')
