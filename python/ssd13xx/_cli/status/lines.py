# SPDX-License-Identifier: GPL-2.0
"""One line of a page: how much room it needs, and where in it icon, label, bar and value go."""

from __future__ import annotations

from typing import NamedTuple

from ..text import fonts
from ..text.fonts import Font
from . import icons
from .parts import LABEL, VALUE, Bar, Box, Graph, Icon, Part, Piece, Text, capitals, words
from .rows import Row

GAP = 4
SHORTEST_BAR = 16
# Above this size letters can be scaled. Up to it they are bitmaps, of this size or fonts.SMALL.
BITMAP = 10


class Line(NamedTuple):
    """A row or a piece of one, with the widest words that it may have."""
    which: int      # the row's place in --rows
    row: Row
    piece: Piece = LABEL

    @property
    def is_tall(self) -> bool:
        return self.row.look == 'big' or bool(self.row.graph)

    @property
    def has_bar(self) -> bool:
        return self.row.share is not None or bool(self.row.graph)


def needs_label(row: Row) -> bool:
    return not row.icon_will_do and bool(row.right)


def width_of(font: Font, *texts: str) -> int:
    """Give the widest's width. Zeros stand for any digit, of which a bold 4 may be wider."""
    return max(words(font, text.replace('0', digit)).width for text in texts for digit in '04')


def label_width(font: Font, row: Row) -> int:
    return width_of(font, row.left, '' if row.right else row.room_for)


def value_width(font: Font, row: Row) -> int:
    return width_of(font, row.right, row.room_for) if row.right else 0


def full_width(font: Font, row: Row) -> int:
    """Give the value's width with room for 100%, which is too rare to make letters smaller for."""
    return max(value_width(font, row), width_of(font, '100%') * row.right.endswith('%'))


def needed(font: Font, row: Row) -> int:
    return label_width(font, row) + (GAP + value_width(font, row) if row.right else 0)


def reach(font: Font, row: Row) -> tuple[int, int]:
    """Give how far its letters may go above and below the baseline. A unit M may turn into k."""
    texts = [words(font, text)
             for text in (row.left, row.right, '0123456789' + 'k' * ('M' in row.right))]
    return max(text.above for text in texts), max(text.below for text in texts)


def baseline_in(box: Box, font: Font, row: Row, bar: int = 0) -> int:
    """Centre the capitals, unless tails, an accent or a bar beneath would then stick out."""
    above, below = reach(font, row)
    middle = box.top + (box.height + capitals(font) - bar + 1) // 2
    return max(min(middle, box.bottom - max(below, font.descent, bar)), box.top + above)


def largest(pixels: int, bits: int, row: Row, box: Box, style: str = fonts.REGULAR) -> Font:
    """Give the largest letters, up to that size, in which the row fits the box."""
    while True:
        font = fonts.get(pixels, bits, style if pixels > BITMAP else fonts.REGULAR)
        excess = max(needed(font, row) / max(box.width, 1),
                     sum(reach(font, row)) / max(box.height, 1))
        if excess <= 1 or pixels <= fonts.SMALL:
            return font
        pixels = smaller(pixels, excess)


def smaller(pixels: int, excess: float) -> int:
    """Give the next size to try. Hopeless ones are skipped, as each font takes memory."""
    if pixels <= BITMAP:
        return fonts.SMALL
    return max(min(pixels - 1, int(pixels / excess * 1.1) + 1), BITMAP)


def split(line: Line, font: Font, width: int) -> list[Line]:
    """Give lines that fit, broken after a dot, colon, dash or space where there is one."""
    index, row, piece = line
    if needed(font, row) <= width or len(row.left + row.right) == 1:
        return [line]
    if row.right:
        value = row._replace(left=row.right, right='', icon='', icon_will_do=False)
        if needed(font, value) > width:
            value = value._replace(room_for='')
        return [*split(Line(index, Row(row.left)), font, width),
                *split(Line(index, value, VALUE), font, width)]
    count, start = 1, piece.cut.start or 0
    while count < len(row.left) and width_of(font, row.left[:count + 1]) <= width:
        count += 1
    if count == len(row.left):
        return [line._replace(row=row._replace(room_for=''))]
    count = max(row.left.rfind(mark, 0, count) for mark in '.:- ') + 1 or count
    first = Line(index, Row(row.left[:count]), piece._replace(cut=slice(start, start + count)))
    rest = Line(index, Row(row.left[count:]), piece._replace(cut=slice(start + count, None)))
    return [first, *split(rest, font, width)]


def icon_side(font: Font, height: int) -> int:
    return icons.side_within(min(max(capitals(font) * 3 // 2, icons.SMALL), height - 1)) or \
        icons.side_within(min(height, icons.SMALL))


def icon_at(index: int, box: Box, side: int, font: Font, baseline: int) -> Icon:
    top = baseline - (capitals(font) + side + 1) // 2
    top = min(max(top, box.top), box.bottom - side)
    return Icon(index, Box(box.left, top, side, side), font.bits)


class Columns(NamedTuple):
    """What the lines of a page share, so that their labels and bars stand under one another."""
    icon: int           # the icons' side, or 0 for none
    terse: bool         # an icon takes its label's place where it can
    bar_left: int = 0
    bar_right: int = 0

    def indent(self, row: Row) -> int:
        return self.icon + max(self.icon // 3, 2) if self.icon and row.icon in icons.ART else 0

    def hides_label(self, row: Row) -> bool:
        return self.terse and row.icon_will_do and bool(self.indent(row))

    def label_end(self, font: Font, row: Row) -> int:
        return self.icon if self.hides_label(row) else self.indent(row) + label_width(font, row)


def columns_for(lines: list[Line], font: Font, width: int, height: int) -> Columns:
    """Give up the icons, or else the labels that they can replace, to make room for the bars."""
    side = icon_side(font, height)
    barred = [line.row for line in lines if line.has_bar]
    ways = []
    for way in Columns(side, False), Columns(side, True), Columns(0, False):
        if not way.icon or all(way.label_end(font, row) + GAP * bool(row.right) +
                               value_width(font, row) <= width for _, row, _ in lines):
            left = max((way.label_end(font, row) for row in barred), default=0)
            right = max((full_width(font, row) for row in barred), default=0)
            ways.append(way._replace(bar_left=left + GAP, bar_right=width - right - GAP))
    if height >= capitals(font) * 3 // 2 + 6 and all(not row.graph for row in barred) and \
            all(way.bar_right - way.bar_left < width // 4 for way in ways):
        # There is more room beneath the lines than in them.
        return next(way for way in ways if not way.terse)._replace(bar_left=0, bar_right=0)
    # A longer bar is worth more than a label that the icon says again.
    return max(ways, key=lambda way: min(way.bar_right - way.bar_left, width // 4) if barred else 0)


def bar_beneath(line: Line, box: Box, font: Font, baseline: int,
                columns: Columns) -> list[Part]:
    """Put the bar under the line's words, or under the value alone if the label has tails."""
    left = box.left + columns.indent(line.row)
    if words(font, line.row.left).below and line.row.right:
        left = box.left + columns.label_end(font, line.row) + GAP
    top = baseline + 1 + (box.bottom - baseline > 4)
    height = min(box.bottom - top - (box.bottom - top > 2), max(capitals(font) // 5, 2))
    if height < 1:
        return []
    return [Bar(line.which, Box(left, top, box.right - left, height), font.bits)]


def has_graph_beneath(line: Line, box: Box, font: Font) -> bool:
    return bool(line.row.graph) and box.height >= 2 * font.pitch


def plain(line: Line, box: Box, font: Font, columns: Columns) -> list[Part]:
    """Set icon, label, bar and value in one line, with the bar or graph beneath if need be."""
    index, row, piece = line
    parts: list[Part] = []
    if has_graph_beneath(line, box, font):
        high = max(font.pitch, sum(reach(font, row))) + 1
        box, rest = box.strips([high, box.height - high])
        parts.append(Graph(index, rest._replace(height=rest.height - 1), font.bits))
        line = line._replace(row=row._replace(share=None, graph=()))

    start, end = columns.bar_left, columns.bar_right
    # Where there is no room beneath the letters, even a short bar beside them is better.
    cramped = box.height <= capitals(font) + 2 or bool(row.graph)
    if end - start < SHORTEST_BAR and cramped:
        start, end = columns.label_end(font, row) + GAP, box.width - full_width(font, row) - GAP
    if not row.right:
        start = max(start, columns.indent(row) + width_of(font, '100%') + GAP)
    beside = end - start >= (GAP if cramped else SHORTEST_BAR)
    baseline = baseline_in(box, font, row, 0 if beside or not line.has_bar else 4)
    label_end = columns.label_end(font, row) + 1 if row.right else box.width
    value_start = label_end
    if line.has_bar and beside:
        label_end, value_start = start, end
        if row.graph:
            parts.append(Graph(index, Box(box.left + start, box.top, end - start, box.height - 1),
                               font.bits))
        else:
            height = capitals(font) * 3 // 5 | 1
            parts.append(Bar(index, Box(box.left + start, baseline - (capitals(font) + height) // 2,
                                        end - start, height), font.bits))
    elif row.share is not None and line.has_bar:
        parts += bar_beneath(line, box, font, baseline, columns)

    if indent := columns.indent(row):
        parts.append(icon_at(index, box, min(columns.icon, icons.side_within(box.height)), font,
                             baseline))
    if not columns.hides_label(row):
        parts.append(Text(index, box._replace(left=box.left + indent, width=label_end - indent),
                          font, baseline, piece))
    if row.right:
        parts.append(Text(index, box._replace(left=box.left + value_start,
                                              width=box.width - value_start),
                          font, baseline, VALUE, 1))
    return parts


def big(line: Line, box: Box, small: Font) -> list[Part]:
    """The value fills the box, beside a small label and above its bar or graph."""
    index, row, piece = line
    parts: list[Part] = []
    small = largest(small.pixels, small.bits, row, box)
    if row.graph and box.height >= 24:
        box, rest = box.strips([1, 1])
        parts.append(Graph(index, rest._replace(height=rest.height - 1), small.bits))
    elif row.share is not None and box.height >= sum(reach(small, row)) + 5:
        box, rest = box.strips([box.height - 4, 4])
        parts.append(Bar(index, rest._replace(height=3), small.bits))
    value, label = row, box._replace(width=label_width(small, row) + GAP // 2)
    if row.right:
        widest = max(row.right, row.room_for, '100%' * row.right.endswith('%'), key=len)
        value, piece = Row(row.right, room_for=widest), VALUE
        box = box._replace(left=label.right, width=box.width - label.width)
    # It keeps its distance from the lines above and below.
    inner = box._replace(height=box.height - box.height // 8)
    font = largest(max(box.height * 4 // 3, fonts.SMALL), small.bits, value, inner, fonts.BOLD)
    above, below = reach(font, value)
    baseline = box.top + (box.height + above - below) // 2
    if row.right:
        above, below = reach(small, row)
        parts.append(Text(index, label, small,
                          max(min(baseline, box.bottom - below), box.top + above), LABEL))
    return [*parts, Text(index, box, font, baseline, piece, 1 if row.right else 0.5)]
