# SPDX-License-Identifier: GPL-2.0
"""How large the letters of ssd13xx text are, and where each row goes."""

from __future__ import annotations

import functools
import re
import sys
import unicodedata
from collections.abc import Callable, Set
from dataclasses import dataclass, replace
from typing import NamedTuple

from . import faces, fonts
from .fonts import Font

# The size of last resort, where a word would otherwise be broken or lost.
TINY = 6
# The smallest sizes for letters that no bitmap font gives us, and for Chinese and its like.
SMALL_OUTLINE, SMALL_WIDE = 9, 12
# More than any panel holds.
MOST_LETTERS = 2000
# A line that could stay whole is wrapped only if its letters then grow by this much.
WORTH_WRAPPING = 1.5
# The pieces between which a line may break. Chinese and Japanese need no space for that.
CHINESE = '\u3041-\u30ff\u4e00-\u9fff'
WORDS = f' *(?:[{CHINESE}][、。，！？」）ー]*|[^ {CHINESE}]+)'
# A path or a web address that is too long for one row breaks best after a slash.
PARTS = f' *[^ /{CHINESE}]*/+|{WORDS}'
# What sets the columns of a table apart
COLUMN_GAP = '[^ ]  +[^ ]'


@dataclass
class Options:
    bits: int
    pixels: int | None = None       # None for the largest that fit
    font: str | None = None
    mono: bool = False
    scroll: bool = False
    piped: bool = False             # the last lines matter most, and they start at the left

    def font_at(self, pixels: int) -> Font:
        return fonts.get(pixels, self.bits, fonts.MONO if self.mono else fonts.REGULAR, self.font)


class Row(NamedTuple):
    text: str
    x: int
    baseline: int
    width: int      # with --mono that of the widest row, so that the columns scroll as one
    leftward: bool  # it is read from right to left


class Page(NamedTuple):
    font: Font
    rows: list[Row]
    too_tall: bool


class Block:
    """Rows one below the other, the first with its baseline at 0."""

    def __init__(self, texts: list[str], font: Font):
        self.texts, self.font = texts, font
        self.inks = inks = [font.ink(text) for text in texts]
        # Accents and tails may need more room than plain letters.
        needed = [upper.bottom + font.gap - lower.top for upper, lower in zip(inks, inks[1:])]
        self.pitch = max([font.pitch, *needed])
        self.top = inks[0].top
        self.height = self.pitch * (len(inks) - 1) + inks[-1].bottom - self.top
        # Leading spaces count, and so does ink to the left of the pen.
        self.left = min(0, *(ink.left for ink in inks))
        self.width = max(ink.right for ink in inks) - self.left

    def fits(self, size: tuple[int, int]) -> bool:
        return self.width <= size[0] and self.height <= size[1]


@functools.lru_cache(100)
def wrap(line: str, font: Font, width: int, pieces: str) -> list[str]:
    """Break it between the pieces, or inside one that is too long by itself."""
    def fits(text: str) -> bool:
        return Block([text], font).width <= width

    rows = ['']
    for word in re.findall(pieces, line):
        if fits(rows[-1] + word):
            rows[-1] += word
            continue
        if rows[-1]:
            rows.append('')
        word = word.lstrip(' ')
        for letter in [word] if fits(word) else fonts.clusters(word):
            if rows[-1] and not fits(rows[-1] + letter):
                rows.append('')
            rows[-1] += letter
    return rows


def wrapped(lines: list[str], font: Font, width: int, pieces: str = WORDS) -> Block:
    return Block([row for line in lines for row in wrap(line, font, width, pieces)], font)


def too_long(lines: list[str], font: Font, width: int, pieces: str = WORDS) -> set[str]:
    """Find the pieces that wrapping would have to break."""
    found = {piece.lstrip(' ') for line in lines for piece in re.findall(pieces, line)}
    return {piece for piece in found if Block([piece], font).width > width}


def sizes_for(lines: list[str], height: int, options: Options) -> list[int]:
    """The sizes of letters to choose from, the smallest first."""
    if options.pixels:
        return [options.pixels]
    if options.font and faces.bitmap_sizes(options.font):
        return faces.bitmap_sizes(options.font)
    text = ''.join(lines)
    if any(unicodedata.category(letter) == 'Lo' and fonts.is_wide(letter) for letter in text):
        smallest = SMALL_WIDE
    elif options.font or faces.needs_shaping(text):
        smallest = SMALL_OUTLINE
    else:
        smallest = fonts.SMALL
    return list(range(smallest, max(smallest, height) + 1))


def largest(sizes: list[int], good: Callable[[int], bool]) -> int | None:
    """Find the largest good size by halving, as each try draws all the text."""
    if not sizes or not good(sizes[0]):
        return None
    low, high = 0, len(sizes) - 1
    while low < high:
        middle = (low + high + 1) // 2
        if good(sizes[middle]):
            low = middle
        else:
            high = middle - 1
    return sizes[low]


def largest_wrapped(lines: list[str], size: tuple[int, int], options: Options, sizes: list[int],
                    pieces: str = WORDS, may_break: Set[str] = frozenset()) -> Block | None:
    """Wrap them at the largest of these sizes at which all shows, and no other piece breaks."""
    def good(pixels: int) -> bool:
        font = options.font_at(pixels)
        return (len(lines) * font.ascent <= size[1] and
                too_long(lines, font, size[0], pieces) <= may_break and
                wrapped(lines, font, size[0], pieces).fits(size))

    pixels = largest(sizes, good)
    return wrapped(lines, options.font_at(pixels), size[0], pieces) if pixels else None


def keep_whole(lines: list[str], pixels: int) -> bool:
    """Several lines stay as they were written while that is legible, and a table always does."""
    is_table = sum(bool(re.search(COLUMN_GAP, line)) for line in lines) > 1
    return len(lines) > 1 and (pixels > fonts.SMALL or is_table)


def must_wrap(lines: list[str], size: tuple[int, int], options: Options, sizes: list[int],
              may_be_tiny: bool) -> Block:
    """Take the first way in which all of the text shows. Breaking a word comes last."""
    if options.piped:
        # Wrapping is slow, and only the end will show.
        lines = '\n'.join(lines)[-MOST_LETTERS:].split('\n')
    font = options.font_at(sizes[0])
    smallest = wrapped(lines, font, size[0])
    long_words = too_long(lines, font, size[0])

    block = None
    if smallest.fits(size):
        block = largest_wrapped(lines, size, options, sizes, PARTS if long_words else WORDS)
    if not block and may_be_tiny and (long_words or not options.piped):
        block = largest_wrapped(lines, size, options, [TINY])
    if not block and smallest.fits(size):
        block = largest_wrapped(lines, size, options, sizes, may_break=long_words)
    return block or smallest


def choose(lines: list[str], size: tuple[int, int], options: Options) -> Block:
    """Choose the size of the letters, and where the lines break."""
    width, height = size
    sizes = sizes_for(lines, height, options)
    may_be_tiny = sizes[0] == fonts.SMALL and not options.pixels and not options.font

    def whole(pixels: int) -> Block:
        return Block(lines, options.font_at(pixels))

    fitting = largest(sizes, lambda pixels: whole(pixels).fits(size))
    if options.scroll:
        # Moving text is easy to follow with a dozen letters in view.
        easy = largest([pixels for pixels in sizes if pixels <= width // 7],
                       lambda pixels: whole(pixels).height <= height)
        return whole(max(fitting or sizes[0], easy or sizes[0]))
    if options.mono:
        # Wrapping would undo the columns.
        block = whole(fitting or sizes[0])
        if not fitting and may_be_tiny and (block.width > width or whole(TINY).fits(size)):
            return whole(TINY)
        return block
    if not fitting:
        return must_wrap(lines, size, options, sizes, may_be_tiny)
    if keep_whole(lines, fitting):
        return whole(fitting)
    larger = [pixels for pixels in sizes if pixels >= WORTH_WRAPPING * fitting]
    return largest_wrapped(lines, size, options, larger) or whole(fitting)


def lay_out(lines: list[str], size: tuple[int, int], options: Options) -> Page:
    width, height = size
    # One more than can show, so that it is still plain that they do not all fit.
    most = height // 4 + 2
    lines = lines[-most:] if options.piped else lines[:most]
    block = choose(lines or [''], size, options)

    if block.height <= height:
        baseline = (height - block.height) // 2 - block.top
    elif options.piped:
        baseline = height - block.height - block.top
    else:
        baseline = -block.top

    rows = []
    alone = len(block.texts) == 1
    for text, ink in zip(block.texts, block.inks):
        row_width = block.width if options.mono else ink.right - block.left
        leftward = fonts.starts_at_right(''.join(block.texts) if options.mono else text)
        if row_width > width and leftward:
            x = width - ink.right
        elif row_width > width or (options.piped and not alone):
            x = -block.left
        elif options.mono:
            x = (width - block.width) // 2 - block.left
        else:
            x = (width - ink.right - ink.left) // 2
        # Half a row is only clutter.
        if alone or 0 <= baseline + ink.top and baseline + ink.bottom <= height:
            rows.append(Row(text, x, baseline, row_width, leftward))
        baseline += block.pitch
    return Page(block.font, rows, block.height > height)


def lay_out_heading(text: str, size: tuple[int, int], options: Options) -> Page:
    """Set it in one row, as large as fits. --size and a pipe's rules are only for the body."""
    options = replace(options, pixels=None, piped=False)
    sizes = sizes_for([text], size[1], options)
    if sizes[0] == fonts.SMALL and not options.font and not options.scroll:
        sizes.insert(0, TINY)

    def fits(pixels: int, width: int) -> bool:
        return Block([text], options.font_at(pixels)).fits((width, size[1]))

    pixels = largest(sizes, lambda pixels: fits(pixels, size[0]))
    if not pixels and options.scroll:
        pixels = largest(sizes, lambda pixels: fits(pixels, sys.maxsize))
    # With scroll set, no line is wrapped.
    return lay_out([text], size, replace(options, pixels=pixels or sizes[0], scroll=True))
