# SPDX-License-Identifier: GPL-2.0
"""Lines of text on a panel, still or scrolling."""

import time

from PIL import Image

from ssd13xx import Screen

from .. import note_once, panels
from . import layout
from .pipe import Pipe

# A scrolling line rests at its start for REST seconds, and is redrawn every FRAME seconds.
REST, FRAME = 1.0, 0.03


class Sign:
    """Lines on a panel, of which those that are too wide may move along."""

    def __init__(self, screen: Screen, panel: panels.Panel, options: layout.Options, once: bool):
        self.screen, self.panel, self.options, self.once = screen, panel, options, once
        # The lines that move, and when each began to.
        self.moving: dict[str, float] = {}

    def name(self, row: layout.Row) -> str:
        return 'all rows' if self.options.mono else row.text

    def write(self, lines: list[str]) -> None:
        # The driver moves the picture this far each way, to spread the wear.
        self.margin = int(self.panel.get('orbit_pixels') or 0)
        width, height = self.screen.size
        self.size = max(1, width - 2 * self.margin), max(1, height - 2 * self.margin)
        self.page = layout.lay_out(lines, self.size, self.options)

        too_wide = [self.name(row) for row in self.page.rows if row.width > self.size[0]]
        if self.options.scroll:
            # A line that is written again carries on from where it was.
            self.moving = {name: self.moving.get(name, time.monotonic()) for name in too_wide}
        elif too_wide:
            note_once('some lines are too long for the panel: --scroll moves them along')
        if self.page.too_tall and not self.options.piped:
            note_once('the end of the text does not fit on the panel')
        self.draw()

    def shift(self, name: str, lap: int) -> int:
        """How far a moving line has come, at about four letters a second."""
        speed = 2.5 * self.page.font.pixels
        seconds, lap_seconds = time.monotonic() - self.moving[name], REST + lap / speed
        if self.once and seconds >= lap_seconds:
            del self.moving[name]
            return 0
        return max(0, round((seconds % lap_seconds - REST) * speed))

    def draw(self) -> None:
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
        image = Image.new('L', self.screen.size)
        image.paste(inside, (self.margin, self.margin))
        self.screen.show(image)

    def follow(self, pipe: Pipe) -> None:
        """Show what comes through the pipe, until it is closed."""
        while not pipe.closed:
            if self.moving and not pipe.ready(FRAME):
                self.draw()
            else:
                self.write(pipe.gather())

    def keep_moving(self) -> None:
        while self.moving:
            time.sleep(FRAME)
            self.draw()
