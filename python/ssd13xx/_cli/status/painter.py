# SPDX-License-Identifier: GPL-2.0
"""Turns rows into pictures, in a layout that is kept for as long as it serves."""

from __future__ import annotations

import time

from PIL import Image

from ..text import faces
from . import dashboard, page_layout
from .lines import Line
from .page_layout import Glass
from .parts import COLOUR_BITS, Part, Text
from .rows import Row

ZEROS = str.maketrans('123456789', '0' * 9)
# Seconds for which room is kept for words that have gone, as they may well return.
PATIENCE = 600


def shape(row: Row) -> Row:
    """Leave out of a row all that changes with its numbers. Digits have one width."""
    left, right = row.left.translate(ZEROS), row.right.translate(ZEROS)
    if row.room_for and len(right or left) <= len(row.room_for):
        left, right = (left, row.room_for) if right else (row.room_for, '')
    return Row(left, right, None if row.share is None else 0, '', row.room_for, row.icon,
               row.icon_will_do, None, row.fickle, row.look, (0,) * bool(row.graph))


def kind(row: Row) -> tuple[object, ...]:
    """Give what needs a new layout whenever it changes, such as a new address or label."""
    left = '' if row.fickle and not row.right else row.left
    return left, bool(row.right), row.share is None, row.icon, row.look, bool(row.graph)


class Painter:
    def __init__(self, glass: Glass):
        self.glass = glass
        self.shapes: list[Row] = []
        self.pages: list[list[Part]] = []
        self.suited = 0.0
        self.shown: list[Row] = []
        self.images: list[Image.Image] = []
        # The rows whose widest value would be broken. They get only the room that they now need.
        self.cramped: set[int] = set()

    def texts(self) -> list[Text]:
        return [part for page in self.pages for part in page if isinstance(part, Text)]

    def serves(self, rows: list[Row]) -> bool:
        shapes = self.shapes_of(rows)
        if shapes == self.shapes:
            self.suited = time.monotonic()
            return True
        if (list(map(kind, shapes)) != list(map(kind, self.shapes)) or
                time.monotonic() > self.suited + PATIENCE):
            return False
        changed = [part for part in self.texts() if shapes[part.index] != self.shapes[part.index]]
        # Other words break in other places.
        return all(not part.piece.cut.stop and part.holds(rows[part.index]) for part in changed)

    def shapes_of(self, rows: list[Row]) -> list[Row]:
        return [shape(row._replace(room_for='') if index in self.cramped else row)
                for index, row in enumerate(rows)]

    def lay_out(self, rows: list[Row]) -> None:
        self.shapes, self.suited = self.shapes_of(rows), time.monotonic()
        lines = [Line(index, row) for index, row in enumerate(self.shapes)]
        self.pages = dashboard.lay_out(lines, self.glass) or page_layout.lay_out(lines, self.glass)
        if cramped := {part.index for part in self.texts()
                       if part.piece.cut.stop and self.shapes[part.index].room_for}:
            self.cramped |= cramped
            self.lay_out(rows)

    def draw(self, rows: list[Row]) -> list[Image.Image]:
        """Give the pages, in which only the rows that have changed are drawn again."""
        if not self.serves(rows):
            self.lay_out(rows)
            # The letters are kept, so the fonts that were tried need not stay open.
            faces.load.cache_clear()
            mode = 'RGB' if self.glass.bits == COLOUR_BITS else 'L'
            self.images, self.shown = [Image.new(mode, self.glass.size) for _ in self.pages], []
        for page, image in zip(self.pages, self.images):
            changed = [part for part in page
                       if not self.shown or rows[part.index] != self.shown[part.index]]
            for part in changed:
                image.paste(0, (*part.box[:2], part.box.right, part.box.bottom))
            for part in changed:
                part.draw(image, rows[part.index])
        self.shown = rows
        return [image.copy() for image in self.images]
