# SPDX-License-Identifier: GPL-2.0
"""Tells a drawing, such as a logo, from a photograph, by its fills: areas of one plain colour."""

from __future__ import annotations

from PIL import Image, ImageChops

from .background import near, where

# A JPEG's plain colour strays by this many greys.
STRAY = 2
# A fill covers this share of a picture at least, and a drawing's fills together this share.
LEAST_FILL, LEAST_DRAWING = 0.03, 0.5
# With more than this, it is a photograph that was saved in few colours.
MOST_FILLS = 8
# A ground that is darker than this, as in a screenshot, is meant as black.
DARK_GROUND = 50
# An outline is darker than its fill by this many greys.
OUTLINE = 20


def around(counts: list[int], grey: int, reach: int = STRAY) -> int:
    return sum(counts[max(0, grey - reach):grey + reach + 1])


def ground_of(image: Image.Image, solid: Image.Image) -> int | None:
    """Find the grey that most of the picture's edge has, if there is one."""
    edge = solid.copy()
    edge.paste(0, (1, 1, image.width - 1, image.height - 1))
    counts = image.histogram(edge)
    grey = counts.index(max(counts))
    return int(grey) if around(counts, grey) > image.width + image.height else None


def is_fill(counts: list[int], grey: int) -> bool:
    """In a photograph, a grey is about as common as those next to it."""
    if not counts[grey] or counts[grey] < max(counts[max(0, grey - STRAY):grey + STRAY + 1]):
        return False
    own, wider = around(counts, grey), around(counts, grey, 5 * STRAY)
    return own > LEAST_FILL * sum(counts) and (own > 0.8 * wider or counts[grey] > 0.3 * wider)


def meets_darker(image: Image.Image, grey: int) -> bool:
    """Tell whether a tenth of that fill's rim has something darker beside it."""
    if grey < OUTLINE:
        return False
    fill = where(image, grey - STRAY, min(255, grey + STRAY))
    rim, met = (ImageChops.darker(fill, near(other)).histogram()[255]
                for other in (ImageChops.invert(fill), where(image, 0, grey - OUTLINE)))
    return bool(10 * met > rim)


def outlined(picture: Image.Image, invert: bool) -> set[int]:
    """Give the greys of a drawing's fills that must be told from something darker beside them."""
    solid = where(picture.getchannel('A'), 128)
    image = ImageChops.invert(picture.convert('L')) if invert else picture.convert('L')
    image = ImageChops.darker(image, solid)
    counts, ground = image.histogram(solid), ground_of(image, solid)
    if ground is not None:
        # A photograph may have a plain ground too, so only the rest counts.
        counts = [0 if abs(grey - ground) <= STRAY else n for grey, n in enumerate(counts)]

    fills = [grey for grey in range(256) if is_fill(counts, grey)]
    if len(fills) > MOST_FILLS or \
            sum(around(counts, grey) for grey in fills) < LEAST_DRAWING * sum(counts):
        return set()
    if ground is not None and ground >= DARK_GROUND:
        fills.append(ground)
    return {grey for grey in fills if meets_darker(image, grey)}
