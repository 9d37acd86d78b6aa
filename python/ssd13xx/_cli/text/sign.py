# SPDX-License-Identifier: GPL-2.0
"""Lines of text on a panel, still or scrolling, perhaps under a heading."""

from __future__ import annotations

import time

from PIL import Image

from ssd13xx import Screen

from .. import note_once, preview
from . import layout
from .pipe import Pipe

# A scrolling line rests at its start for REST seconds, and is redrawn every FRAME seconds.
REST, FRAME = 1.0, 0.03
# If a pipe is silent for this many seconds at first, the heading shows without waiting for it.
SLOW_PIPE = 0.5
# The rows at the top of yellow-and-blue glass that are yellow
YELLOW_ROWS = 16


class Band:
    """Some rows of the panel, and the lines in them. Those that are too wide may move along."""

    def __init__(self, options: layout.Options, once: bool, moves: bool):
        self.options, self.once, self.moves = options, once, moves
        # The lines that move, and when each began to.
        self.moving: dict[str, float] = {}

    def name(self, row: layout.Row) -> str:
        return 'all rows' if self.options.mono else row.text

    def place(self, width: int, top: int, bottom: int, margin: int) -> None:
        """Take those rows, and stay inside them however far the orbit moves the picture."""
        self.corner = margin, top + margin
        self.size = max(1, width - 2 * margin), max(1, bottom - top - 2 * margin)

    def fill(self, page: layout.Page) -> None:
        self.page = page
        too_wide = [self.name(row) for row in page.rows if row.width > self.size[0]]
        if self.moves:
            # A line that is written again carries on from where it was.
            self.moving = {name: self.moving.get(name, time.monotonic()) for name in too_wide}
        elif too_wide and not self.options.scroll:
            note_once('some lines are too long for the panel: --scroll moves them along')

    def shift(self, name: str, lap: int) -> int:
        """How far a moving line has come, at about four letters a second."""
        speed = 2.5 * self.page.font.pixels
        seconds, lap_seconds = time.monotonic() - self.moving[name], REST + lap / speed
        if self.once and seconds >= lap_seconds:
            del self.moving[name]
            return 0
        return max(0, round((seconds % lap_seconds - REST) * speed))

    def picture(self) -> Image.Image:
        font, inside = self.page.font, Image.new('L', self.size)
        for row in self.page.rows:
            x = row.x
            if self.name(row) in self.moving:
                # Its start follows its end, after a gap.
                lap = row.width + self.size[0] // 3
                onward = -1 if row.leftward else 1
                x -= onward * self.shift(self.name(row), lap)
                font.draw(inside, x + onward * lap, row.baseline, row.text)
            font.draw(inside, x, row.baseline, row.text)
        return inside


class Sign:
    """A panel with a body of text, and with a heading above it unless that is None."""

    def __init__(self, screen: Screen, options: layout.Options, once: bool,
                 heading: str | None = None):
        self.screen, self.options, self.heading = screen, options, heading
        moves = options.scroll and not preview.is_still(screen)
        self.head, self.body = Band(options, once, moves), Band(options, once, moves)
        self.bands = [self.body] if heading is None else [self.head, self.body]

    @property
    def moving(self) -> bool:
        return any(band.moving for band in self.bands)

    def write(self, lines: list[str]) -> None:
        (width, height), margin, top = self.screen.size, preview.margin(self.screen), 0
        if self.heading is not None:
            top = min(YELLOW_ROWS, height // 2)
            # A dark row parts it from the body, on glass that has no gap there.
            self.head.place(width, 0, top if margin else top - 1, margin)
            self.head.fill(layout.lay_out_heading(self.heading, self.head.size, self.options))
            if self.head.page.too_tall:
                note_once('the heading is too tall for its rows')
        self.body.place(width, top, height, margin)
        self.body.fill(layout.lay_out(lines, self.body.size, self.options))
        if self.body.page.too_tall and not self.options.piped:
            note_once('the end of the text does not fit on the panel')
        self.draw()

    def draw(self) -> None:
        image = Image.new('L', self.screen.size)
        for band in self.bands:
            image.paste(band.picture(), band.corner)
        self.screen.show(image)

    def follow(self, pipe: Pipe) -> None:
        """Show what comes through the pipe, until it is closed."""
        if self.heading and not pipe.ready(SLOW_PIPE):
            self.write([])
        while not pipe.closed:
            if self.moving and not pipe.ready(FRAME):
                self.draw()
            else:
                self.write(pipe.gather())

    def keep_moving(self) -> None:
        while self.moving:
            time.sleep(FRAME)
            self.draw()
