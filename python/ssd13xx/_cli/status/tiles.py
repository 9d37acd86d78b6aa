# SPDX-License-Identifier: GPL-2.0
"""Lays out a page that has no room for its dials. Each becomes a tile: an icon and a value."""

from __future__ import annotations

import math

from ..text import fonts
from ..text.fonts import Font
from . import icons, lines, page_layout
from .lines import BITMAP, GAP, Columns, Line, needs_label
from .page_layout import Glass
from .parts import LABEL, VALUE, Bar, Box, Part, Text
from .rows import Row

SIZES = BITMAP + 1, BITMAP, fonts.SMALL
# The height of a tile's bar, with the gap above it
BAR = 3


def tile_width(line: Line, font: Font) -> int:
    """Give the room that a dial needs when it is only an icon or label, and a value."""
    if not line.row.right:
        return lines.needed(font, line.row)
    start = lines.label_width(font, line.row) + 1 if needs_label(line.row) else icons.SMALL
    return start + 2 + lines.full_width(font, line.row)


def all_words(some: list[Line]) -> Row:
    """Join the words that stand in one line, to measure its height."""
    return Row(''.join(row.left for _, row, _ in some if row.look != 'dial' or
                       needs_label(row) or not row.right), ''.join(row.right for _, row, _ in some))


def reach(some: list[Line], font: Font) -> tuple[int, int]:
    above, below = lines.reach(font, all_words(some))
    return max(above, icons.SMALL), below


def tiles(some: list[Line], box: Box, font: Font, bars: bool, level: int = 0) -> list[Part]:
    """Set them side by side, perhaps each above its bar. level sets the baseline."""
    parts: list[Part] = []
    above, below = reach(some, font)
    widths = [tile_width(line, font) + 2 for line in some]
    if max(widths) * len(some) <= box.width:
        widths = [1] * len(some)
    for line, cell in zip(some, box.columns(widths)):
        row = line.row
        if cell.right < box.right:
            cell = cell._replace(width=cell.width - min(max(
                cell.width - tile_width(line, font), 0), 2 * GAP))
        bar = BAR * (bars and row.share is not None)
        baseline = level or cell.top + (cell.height - below - bar + above + 1) // 2
        if bar:
            parts.append(Bar(line.which, cell._replace(top=baseline + below + 1, height=BAR - 1),
                             font.bits))
        start = icons.SMALL + 2
        if needs_label(row) or not row.right:
            start = lines.label_width(font, row) + 3
            parts.append(Text(line.which, cell, font, baseline, LABEL))
        elif cell.height >= icons.SMALL:
            parts.append(lines.icon_at(line.which, cell, icons.SMALL, font, baseline))
        value = cell._replace(left=cell.left + start, width=cell.width - start)
        parts.append(Text(line.which, value, font, baseline, VALUE))
    return parts


def in_lines(texts: list[Line], gauges: list[Line], glass: Glass, font: Font,
             corner: bool) -> list[list[list[Line]]]:
    """Give pages of lines, each with what stands in it. corner puts a dial beside the heading."""
    width = glass.box.width
    groups = [[[piece] for piece in lines.split(line, font, width)] for line in texts]
    if corner:
        if not texts or len(gauges) < 2 or (lines.needed(font, texts[0].row) + GAP +
                                            tile_width(gauges[-1], font) > width):
            return []
        groups[0][0].append(gauges[-1])
        gauges = gauges[:-1]
    for count in range(1, len(gauges) + 1):
        across = math.ceil(len(gauges) / count)
        strips = [gauges[start:start + across] for start in range(0, len(gauges), across)]
        if all(sum(tile_width(line, font) + 2 for line in strip) - 2 <= width for strip in strips):
            return page_layout.paginate([*groups, strips], page_layout.slots(glass.zones, font))
    return []


def lay_out(texts: list[Line], gauges: list[Line], glass: Glass) -> list[list[Part]]:
    """Take the fewest pages, then the fewest broken rows, then the largest letters."""
    ways = [(pages, font) for font in (fonts.get(size, glass.bits) for size in SIZES)
            for corner in (True, False) if (pages := in_lines(texts, gauges, glass, font, corner))
            if font.pitch <= glass.box.height + 1]
    if not ways:
        return []
    pages, font = min(ways, key=lambda way: (len(way[0]), sum(
        bool(strip[0].piece.cut.start) for page in way[0] for strip in page)))
    drawn = []
    for page in pages:
        parts: list[Part] = []
        together = [Line(0, all_words(strip)) for strip in page]
        boxes = page_layout.boxes_for(together, glass.zones, font, len(page))
        # A line of dials takes a little more of the height, for its bars.
        heights = [max(font.pitch + (strip[0] in gauges), sum(lines.reach(font, line.row)))
                   for strip, line in zip(page, together)]
        if len(glass.zones) == 1 and sum(heights) <= glass.box.height:
            boxes = glass.box.strips(heights)
        bars = all(box.height >= sum(reach(strip, font)) + BAR
                   for strip, box in zip(page, boxes) if strip[0] in gauges)
        for strip, box in zip(page, boxes):
            if strip[0] in gauges:
                parts += tiles(strip, box, font, bars)
                continue
            if strip[1:]:
                last = tile_width(strip[1], font)
                box, corner = box.columns([box.width - last, last])
                parts += tiles(strip[1:], corner, font, False,
                               lines.baseline_in(box, font, all_words(strip)))
                box = box._replace(width=box.width - GAP)
            parts += lines.plain(strip[0], box, font, Columns(0, False))
        drawn.append(parts)
    return drawn
