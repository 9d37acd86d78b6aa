# SPDX-License-Identifier: GPL-2.0
"""Lays the status screen's rows out under one another, for a panel's size."""

from __future__ import annotations

from typing import NamedTuple, TypeVar

from ..text import fonts
from ..text.fonts import Font
from . import lines
from .lines import BITMAP, Line
from .parts import Box, Part

# Two-colour glass has this many yellow lines, above the blue ones.
TWO_COLOURS, YELLOW = ((128, 64), 1), 16
AnyLine = TypeVar('AnyLine')


class Glass(NamedTuple):
    size: tuple[int, int]
    bits: int
    margin: int

    @property
    def box(self) -> Box:
        return Box(self.margin, self.margin, *(max(side - 2 * self.margin, 1)
                                               for side in self.size))

    @property
    def zones(self) -> list[Box]:
        """The parts of the glass, each of one colour, that nothing may cross."""
        yellow = YELLOW - self.margin
        if (self.size, self.bits) != TWO_COLOURS or yellow < fonts.SMALL:
            return [self.box]
        return self.box.strips([yellow, self.box.height - yellow])


def slots(zones: list[Box], font: Font) -> int:
    """Count the lines that fit. Between two colours the glass has a gap of its own."""
    spare = 2 if len(zones) > 1 and font.pixels == BITMAP else 0
    return max(sum((zone.height + spare) // font.pitch for zone in zones), 1)


def paginate(broken: list[list[AnyLine]], room: int) -> list[list[AnyLine]]:
    """The pieces of a broken row stay on one page if they can."""
    pages: list[list[AnyLine]] = [[]]
    for pieces in broken:
        if room - len(pages[-1]) < len(pieces) <= room:
            pages.append([])
        for piece in pieces:
            if len(pages[-1]) >= room:
                pages.append([])
            pages[-1].append(piece)
    return pages


def share_out(zone: Box, some: list[Line], font: Font, count: int) -> list[Box]:
    """Give each line its box. Big rows and graphs get all that the others leave."""
    needs = [sum(lines.reach(font, line.row)) for line in some]
    tall = sum(line.is_tall for line in some)
    lows = [max(min(font.pitch + 1, zone.height // len(some)), need) for need in needs]
    rest = zone.height - sum(low for low, line in zip(lows, some) if not line.is_tall)
    if tall and rest >= tall * font.pitch:
        return zone.strips([rest if line.is_tall else low * tall for low, line in zip(lows, some)])
    boxes = zone.strips([1] * max(count, len(some)))[:len(some)]
    # An accent or a degree sign is taller than plain letters.
    if any(need > box.height for need, box in zip(needs, boxes)):
        for wanted in [max(need, font.pitch - 1) for need in needs], needs:
            if (spare := zone.height - sum(wanted)) >= 0:
                return zone.strips([need * len(some) + spare for need in wanted])
    return boxes


def boxes_for(page: list[Line], zones: list[Box], font: Font, count: int) -> list[Box]:
    """count is the number of lines on the fullest page, as all have the same spacing."""
    if len(zones) == 1:
        return share_out(zones[0], page, font, count)

    def with_yellow(number: int) -> list[Box]:
        return (share_out(zones[0], page[:number], font, number) +
                share_out(zones[1], page[number:], font, count - number))

    def merit(boxes: list[Box]) -> tuple[int, bool]:
        sizes = [lines.largest(font.pixels, font.bits, line.row, box).pixels
                 for line, box in zip(page, boxes)]
        # The yellow stays empty above a first row that becomes twice as high for it.
        return min(sizes), page[0].is_tall and boxes[0].height >= 2 * YELLOW

    most = [number for number in (1, 0, 2) if number <= len(page) and
            count - number <= max(zones[1].height // fonts.SMALL, 1)]
    return max(map(with_yellow, most or [1]), key=merit)


def place(page: list[Line], zones: list[Box], font: Font, count: int) -> list[Part]:
    boxes = boxes_for(page, zones, font, count)
    small = [(line, box) for line, box in zip(page, boxes) if line.row.look != 'big']
    columns = lines.columns_for(
        [line._replace(row=line.row._replace(share=None, graph=()))
         if lines.has_graph_beneath(line, box, font) else line for line, box in small],
        font, zones[0].width, min((box.height for _, box in small), default=0))
    parts = []
    for line, box in zip(page, boxes):
        if line.row.look == 'big':
            parts += lines.big(line, box, font)
        else:
            if columns.hides_label(line.row):
                line = line._replace(row=line.row._replace(left=''))
            # The yellow lines may be too few for the page's letters.
            own = lines.largest(font.pixels, font.bits, line.row, box)
            parts += lines.plain(line, box, own, columns)
    return parts


def lay_out(rows: list[Line], glass: Glass) -> list[list[Part]]:
    """Make one page in the largest letters that fit, or else as few as can be, to take turns."""
    box, zones = glass.box, glass.zones
    tall = sum(line.is_tall for line in rows)
    pixels = box.height // (len(rows) + tall)
    if tall:
        pixels = min(pixels, max(box.height // 8, BITMAP + 1))
    while pixels > BITMAP:
        font = fonts.get(pixels, glass.bits)
        excess = max(lines.needed(font, line.row) for line in rows) / box.width
        if excess <= 1 and font.pitch * len(rows) <= box.height:
            return [place(rows, zones, font, len(rows))]
        pixels = lines.smaller(pixels, max(excess, 1))

    ways = []
    # The orbit carries lines across the colours anyway, so no page is added for their sake.
    for parts in [zones, [box]] if glass.margin else [zones]:
        for font in fonts.get(BITMAP, glass.bits), fonts.get(fonts.SMALL, glass.bits):
            broken = [lines.split(line, font, box.width) for line in rows]
            pages = paginate(broken, slots(parts, font))
            cramped = font.pitch * (len(rows) + tall if tall else 1) > box.height
            cost = len(pages), sum(len(pieces) > 1 for pieces in broken), cramped
            ways.append(((*cost, font.pixels if cramped else -font.pixels), pages, parts, font))
    _, pages, zones, font = min(ways, key=lambda way: way[0])
    return [place(page, zones, font, max(map(len, pages))) for page in pages]
