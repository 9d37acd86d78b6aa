# SPDX-License-Identifier: GPL-2.0
"""Lays out a page that has dials, as the usual one does: a heading, lines, and the dials."""

from __future__ import annotations

import math

from ..text import fonts
from ..text.fonts import Font
from . import icons, lines, tiles
from .lines import BITMAP, GAP, Line, needs_label
from .page_layout import Glass
from .parts import LABEL, VALUE, Box, Dial, Icon, Part, Rule, Text, band_width, capitals
from .rows import Row

SMALLEST_DIAL, LARGEST_LETTERS = 19, 16
# From this side on, a dial has its value inside, and its icon in the opening.
ROOMY_DIAL = 39


def value_of(line: Line) -> Row:
    return Row(line.row.right or line.row.left, room_for=line.row.room_for)


def reading(line: Line, box: Box, font: Font, baseline: int) -> Text:
    text = Text(line.which, box, font, baseline, VALUE if line.row.right else LABEL, 0.5)
    text.narrow = lines.largest(font.pixels, font.bits, Row('100%'), box)
    return text


def common_font(pixels: int, bits: int, rows: list[Row], box: Box) -> Font | None:
    font = min((lines.largest(pixels, bits, row, box) for row in rows), key=lambda one: one.pixels)
    return font if all(lines.needed(font, row) <= box.width for row in rows) else None


def dials(gauges: list[Line], area: Box, bits: int, pixels: int) -> list[Part]:
    """Set them in the grid that makes them largest. There are no parts if they do not fit."""
    labels = [Row(line.row.left) for line in gauges if needs_label(line.row)]

    def side_in(across: int) -> int:
        height = area.height // math.ceil(len(gauges) / across)
        # A smaller dial has its value beneath it.
        return min(area.width // across - GAP, height - (2 if height > ROOMY_DIAL + 1 else 2 * GAP))

    across = max((count for count in range(len(gauges), 0, -1)
                  if count == 2 or len(gauges) % count == 0), key=side_in)
    cells = [cell for strip in area.strips([1] * math.ceil(len(gauges) / across))
             for cell in strip.columns([1] * across)]
    cell = Box(0, 0, min(cell.width for cell in cells), min(cell.height for cell in cells))
    # An odd side gives the dial a middle pixel, as the icons have.
    values, side = list(map(value_of, gauges)), min(cell.width - GAP, cell.height - 2) - 1 | 1
    hollow = int(side - 2 * band_width(side)) - 3
    inside = side >= ROOMY_DIAL and not labels and common_font(
        side // 3, bits, values, cell._replace(width=hollow))
    font = inside or common_font(pixels, bits, values + labels, cell._replace(width=cell.width - 1))
    if not font:
        return []
    below = max(lines.reach(font, row)[1] for row in values)
    # A degree sign may reach into the dial's opening.
    above = max(lines.reach(font, Row(row.left.replace('°', '')))[0] for row in values)
    label_above, label_below = lines.reach(font, Row(''.join(row.left for row in labels)))
    text = 0 if inside else 2 + above + below + (2 + label_above + label_below) * bool(labels)
    if not inside:
        # The dial's opening takes an eighth off its height.
        side = min(side, (cell.height - text - 2) * 8 // 7) - 1 | 1
    if side < SMALLEST_DIAL:
        return []

    parts: list[Part] = []
    high = side if inside else side * 7 // 8 + 1
    icon = icons.LARGE if inside else icons.side_within(side // 2 + 1)
    for line, box in zip(gauges, cells):
        index, middle = line.which, box.left + box.width // 2
        top = box.top + (box.height - high - text + 2) // 2
        parts.append(Dial(index, Box(middle - side // 2, top, side, high), bits))
        if line.row.icon in icons.ART:
            y = top + (side - icon if inside else (side - icon) // 2)
            parts.append(Icon(index, Box(middle - icon // 2, y, icon, icon), bits))
        baseline = top + ((side + capitals(font)) // 2 if inside else high + 1 + above)
        if inside:
            box = Box(middle - hollow // 2, top, hollow, side)
        parts.append(reading(line, box, font, baseline))
        if needs_label(line.row):
            parts.append(Text(index, box, font, baseline + below + 2 + label_above, LABEL, 0.5))
    return parts


def text_line(line: Line, box: Box, font: Font, align: float = 0.5) -> list[Part]:
    columns = lines.columns_for([line], font, box.width, box.height)
    if not line.row.right and not line.has_bar:
        spare = int((box.width - columns.label_end(font, line.row)) * align)
        box = box._replace(left=box.left + spare, width=box.width - spare)
    return lines.plain(line, box, font, columns)


def heading(line: Line, box: Box, font: Font, align: float) -> list[Part]:
    """Set it in bold if it is short enough."""
    line = line._replace(row=line.row._replace(icon=''))
    bold = lines.largest(max(font.pixels, BITMAP + 3), font.bits, line.row, box, fonts.BOLD)
    return text_line(line, box, bold if bold.pixels > BITMAP and not line.piece.cut.stop else font,
                     align)


def with_dials(texts: list[Line], gauges: list[Line], glass: Glass, pixels: int) -> list[Part]:
    """Give one page whose lines have letters of that size, or nothing if they leave no room."""
    box, bits, font = glass.box, glass.bits, fonts.get(pixels, glass.bits)
    broken = [piece for line in texts for piece in lines.split(line, font, box.width)]
    # A line is broken only if the smallest letters would not keep it whole.
    if len(broken) > len(texts) and (pixels > BITMAP or pixels == BITMAP and all(
            lines.needed(fonts.get(fonts.SMALL, bits), line.row) <= box.width for line in texts)):
        return []
    # On a wide panel, the second line stands beside the heading.
    widths = [lines.needed(font, line.row) + 4 * GAP for line in texts[:2]]
    pair = box.width > 3 * box.height and len(widths) == 2 and sum(widths) <= box.width
    if box.width > 3 * box.height and not pair and pixels > BITMAP + 1:
        return []
    title = font.pitch + 3 if texts else 0
    if len(glass.zones) > 1:
        title = glass.zones[0].height
    rest = broken[1 + pair:]
    heights = [title, *[font.pitch + (pixels > BITMAP)] * len(rest)]
    if sum(heights) > box.height - SMALLEST_DIAL:
        return []
    top, *strips, area = box.strips([*heights, box.height - sum(heights)])
    parts = dials(gauges, area, bits, max(pixels, BITMAP + 1)) or (
        dials(gauges, area, bits, BITMAP) if pixels <= BITMAP else [])
    if parts and texts:
        top, rule = top.strips([top.height - 1, 1])
        parts.append(Rule(texts[0].which, rule, bits))
        if pair:
            top, beside = top.columns([box.width - widths[1], widths[1]])
            parts += text_line(broken[1], beside, font, 1)
        parts += heading(broken[0], top, font, 0 if pair else 0.5)
        for line, strip in zip(rest, strips):
            parts += text_line(line, strip, font)
    return parts


def lay_out(rows: list[Line], glass: Glass) -> list[list[Part]]:
    """Give the pages, or none if these rows are better shown under one another."""
    gauges = [line for line in rows if line.row.look == 'dial']
    texts = [line for line in rows if line.row.look != 'dial']
    if not gauges or any(line.is_tall for line in texts):
        return []
    box = glass.box
    largest = min(max(box.height // 9, box.width // 18, BITMAP + 1), LARGEST_LETTERS)
    for pixels in *range(largest, BITMAP - 1, -1), fonts.SMALL:
        if parts := with_dials(texts, gauges, glass, pixels):
            return [parts]
    return tiles.lay_out(texts, gauges, glass)
