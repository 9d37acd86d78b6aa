# SPDX-License-Identifier: GPL-2.0
"""A screen that lets other programs go first. ssd13xx/_turns.py has the rules."""

from __future__ import annotations

import io
import os
import time

from PIL import Image

from ssd13xx import Screen, _console, _turns


class Background(Screen):
    """A picture that another program leaves stays for that many seconds."""

    def __init__(self, name: str, stay: int, is_service: bool):
        self.stay, self.is_service = stay, is_service
        super().__init__(name)
        self.last_taken = _turns.last_taken(self._file)
        self.visited_at: float | None = None
        self.own_pixels = b''

    def _take_turn(self) -> io.FileIO | None:
        # Someone who tries options out while the service runs is a program like any other.
        if not self.is_service and _turns.announced_stay(self._file) is not None:
            return super()._take_turn()
        _turns.announce_stay(self._file, self.stay)
        return None

    def pixels(self) -> bytes:
        return os.pread(self._file.fileno(), self.size[1] * self._stride, self._frame_start())

    def needs_picture(self) -> bool:
        """Tell whether our picture was drawn over, or there was none yet."""
        return not self.own_pixels

    def console_came_back(self) -> bool:
        return not self._console_stays and bool(
            _console.terminals_on(self._file.fileno(), self._index))

    def offer(self, picture: Image.Image | None = None, dark: bool = False) -> bool:
        """Whether it is our turn. If so, show the picture, or with dark also power down."""
        # This raises once the panel has gone, which we must notice even between two pictures.
        self._screen_info()
        with _turns.alone(self._file) as alone:
            if not self._turn and not self.is_free(alone):
                return False
            if dark:
                self.blank()
            if picture:
                self.show(picture)
                self.own_pixels = self.pixels()
            # However the panel went dark, the next picture lights it.
            if dark:
                self._woken = False
        return True

    def is_free(self, alone: bool) -> bool:
        taken = _turns.last_taken(self._file)
        if not alone or taken != self.last_taken:
            self.last_taken, self.visited_at = taken, time.monotonic()
        if self.console_came_back():
            self.own_pixels = b''
            return False
        if not alone:
            return False
        if self.visited_at is None:
            return True

        pixels = self.pixels()
        if pixels != self.own_pixels:
            # An empty picture is not worth waiting for.
            if any(pixels) and time.monotonic() < self.visited_at + self.stay:
                return False
            self.own_pixels = b''
            # The program may have left the panel blanked.
            self._woken = False
        self.visited_at = None
        return True
