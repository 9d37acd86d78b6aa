# SPDX-License-Identifier: GPL-2.0
"""The pictures of ssd13xx test."""

from collections.abc import Iterator
from typing import NamedTuple

from PIL import Image, ImageChops, ImageDraw

from ..text import fonts


class Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int


def card(size: tuple[int, int], bits: int) -> Image.Image:
    """An arrow and an R show turns and mirrors, a frame shifts, and diagonals missing rows."""
    width, height = size
    image = Image.new('RGB', size)
    draw = ImageDraw.Draw(image)
    draw.rectangle((0, 0, width - 1, height - 1), outline='white')
    reach = min(size) // 3
    for x, dx in (0, reach), (width - 1, -reach):
        for y, dy in (0, reach), (height - 1, -reach):
            draw.line((x, y, x + dx, y + dy), 'white')

    unit = max(2, min(width // 16, height // 10))
    x, y = width // 2 - 2 * unit, height // 2
    draw.polygon([(x, y - 2 * unit - 1), (x - unit - 1, y - unit), (x + unit + 1, y - unit)],
                 'white')
    draw.rectangle((x - unit // 3, y - unit, x + unit // 3, y + 2 * unit), 'white')
    font = fonts.get(max(12, 5 * unit), 1, fonts.BOLD)
    font.draw(image, width // 2 + 1, y + 2 * unit + 1, 'R', 'red' if bits == 16 else 'white')

    if bits == 16:
        font = fonts.get(11, 1, fonts.BOLD)
        for word, y in ('RED', height // 7), ('BLUE', height - height // 7):
            font.draw(image, (width - font.width(word)) // 2, y + 4, word, colour=word)
    if bits == 4:
        step = width // 32
        for level in range(16):
            x = width // 2 + (level - 8) * step
            grey = 255 * level // 15
            draw.rectangle((x, height - 9, x + step - 1, height - 4), (grey, grey, grey))
    return image


def bars(size: tuple[int, int]) -> Image.Image:
    """Three rows thick, so that rows swapped in pairs split each one wherever it starts."""
    image = Image.new('RGB', size)
    for y in range(2, size[1] - 4, 8):
        ImageDraw.Draw(image).rectangle((0, y, size[0], y + 2), 'white')
    return image


def inverted(image: Image.Image, boxes: list[Box]) -> Image.Image:
    image = image.copy()
    for box in boxes:
        part = image.crop((box.x, box.y, box.x + box.width, box.y + box.height))
        image.paste(ImageChops.invert(part), (box.x, box.y))
    return image


def aligned(x: int) -> int:
    """Rounded down to where a column of RAM starts on every chip."""
    return x - x % 4


def patterns(goal: Image.Image) -> Iterator[tuple[str, Image.Image]]:
    """Frames that end on goal, each shaped so that the driver picks one way of addressing.

    The first has blots on it, which the others mend one by one. So a write that lands in
    the wrong place leaves a blot behind, and no later frame covers it up.
    """
    width, height = goal.size
    blots = {
        'one window': [Box(aligned(width // 4), 0, 16, height)],
        'several windows': [Box(4, 0, 4, max(8, height // 2 - 8)),
                            Box(width - 8, height // 2, 4, height // 2)],
        # A speck in every eighth row, each well away from the last.
        'page runs': [Box(aligned(8 + y * 5 % (width - 24)), y + 3, 4, 1)
                      for y in range(0, height, 8)],
        'column windows': [Box(0, 0, 2, height), Box(width - 2, 0, 2, height)],
        'repeated window': [Box(aligned(width // 2), 0, 12, 16)],
    }
    frame = inverted(goal, [box for boxes in blots.values() for box in boxes])

    yield 'clear', Image.new('RGB', goal.size)
    for rows in range(6, -1, -1):
        yield 'start line', frame.crop((0, -rows, width, height - rows))
    for name, boxes in blots.items():
        # An odd number of times, so that the blots end up mended.
        times = 7 if name == 'repeated window' else 1
        for _ in range(times):
            frame = inverted(frame, boxes)
            yield name, frame
