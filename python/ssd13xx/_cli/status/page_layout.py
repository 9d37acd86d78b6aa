# SPDX-License-Identifier: GPL-2.0
"""Lays the status screen's rows out for a panel's size."""

from PIL import Image, ImageDraw

from ..text import fonts
from .rows import Row

GAP = 4
SHORTEST_BAR = 16
# The two sizes of bitmap letters. Only in these are rows broken, or spread over pages.
SMALL_SIZES = 10, fonts.SMALL


class Sheet:
    """Measures and draws rows at one size of letters."""

    def __init__(self, size: tuple[int, int], bits: int, pixels: int):
        self.width, self.height = size
        self.bits = bits
        self.font = fonts.get(pixels, bits)
        self.slots = self.height // self.font.pitch

    def fits(self, row: Row) -> bool:
        width = self.font.width(row.left)
        if row.right:
            width += GAP + max(self.font.width(row.right), self.font.width(row.room_for))
        return width <= self.width

    def split(self, row: Row) -> list[Row]:
        """Rows that fit, broken after a dot, colon, dash or space where there is one."""
        if self.fits(row) or len(row.left + row.right) == 1:
            return [row]
        if row.right:
            return self.split(Row(row.left, colour=row.colour)) + self.split(Row(row.right))
        count = 1
        while self.fits(Row(row.left[:count + 1])):
            count += 1
        count = max(row.left.rfind(mark, 0, count) for mark in '.:- ') + 1 or count
        return [row._replace(left=row.left[:count]),
                *self.split(row._replace(left=row.left[count:]))]

    def draw_bar(self, image: Image.Image, start: int, baseline: int, share: float) -> None:
        end = self.width - self.font.width('100%') - GAP
        if end - start < SHORTEST_BAR:
            return
        colour = 'white'
        if self.bits == 16:
            colour = 'lime' if share < 0.8 else 'red'
        top = baseline + self.font.ink('H').top
        filled = round((end - start) * min(max(share, 0), 1))
        draw = ImageDraw.Draw(image)
        draw.rectangle((start, top, start + filled, baseline - 1), fill=colour)
        draw.rectangle((start, top, end, baseline - 1), outline='white')

    def draw(self, rows: list[Row], slots: int) -> Image.Image:
        image = Image.new('RGB', (self.width, self.height))
        # What is left over goes to the first row, as two-colour glass has 16 yellow lines.
        pitch, spare = divmod(self.height, slots)
        baseline = (pitch + self.font.ascent - self.font.descent + 1) // 2
        labels = ['Temp', *(row.left for row in rows if row.share is not None)]
        bars_start = max(map(self.font.width, labels)) + GAP

        for index, row in enumerate(rows):
            y = baseline + index * pitch + (spare if index else spare // 2)
            # An accent or a degree sign may be taller than plain letters.
            y = max(y, -self.font.ink(row.left + row.right).top)
            self.font.draw(image, 0, y, row.left, row.colour if self.bits == 16 else 'white')
            self.font.draw(image, self.width - self.font.width(row.right), y, row.right)
            if row.share is not None:
                self.draw_bar(image, bars_start, y, row.share)
        return image

    def paginate(self, rows: list[Row]) -> list[list[Row]]:
        """The parts of a broken row stay on one page if they can."""
        pages: list[list[Row]] = [[]]
        for parts in map(self.split, rows):
            if self.slots - len(pages[-1]) < len(parts) <= self.slots:
                pages.append([])
            for part in parts:
                if len(pages[-1]) >= max(self.slots, 1):
                    pages.append([])
                pages[-1].append(part)
        return pages

    def cost(self, rows: list[Row]) -> tuple[int, int]:
        """First the pages that they take, then the rows that must be broken."""
        return len(self.paginate(rows)), sum(not self.fits(row) for row in rows)


def pages(layouts: list[list[Row]], size: tuple[int, int], bits: int,
          largest: int) -> list[Image.Image]:
    """One page in the largest letters that fit, or else as few as can be, to take turns.

    The layouts say the same in ever fewer rows.
    """
    height = size[1]
    for pixels in range(min(height // len(layouts[-1]), largest), fonts.SMALL, -1):
        sheet = Sheet(size, bits, pixels)
        for rows in layouts:
            if len(rows) <= sheet.slots and all(map(sheet.fits, rows)):
                return [sheet.draw(rows, len(rows))]
            # The tighter layouts are for panels that lack the height for this one.
            if height // len(rows) >= 12:
                break

    sheets = [Sheet(size, bits, pixels) for pixels in SMALL_SIZES]
    ways = [(sheet, rows) for sheet in sheets if sheet.slots or sheet is sheets[-1]
            for rows in layouts]
    costs = [sheet.cost(rows) for sheet, rows in ways]
    sheet, rows = ways[costs.index(min(costs))]
    paged = sheet.paginate(rows)
    return [sheet.draw(page, max(map(len, paged))) for page in paged]
