# SPDX-License-Identifier: GPL-2.0
"""A screen that lets other programs go first. ssd13xx/_turns.py has the rules."""

from __future__ import annotations

import io
import math
import os
import time

from PIL import Image

from ssd13xx import Screen, _console, _turns

from . import files, unit


class Background(Screen):
    """A picture that another program leaves stays for that many seconds."""

    def __init__(self, name: str, stay: int, is_service: bool):
        self.stay, self.is_service = stay, is_service
        self.notice = _turns.Notice(stay, is_instance=bool(unit.instance()))
        super().__init__(name)
        self.orbit_file = f'sys/bus/{self._panel.bus}/devices/{name}/orbit_pixels'
        self.console = _console.Watch(self._file.fileno(), self._index)
        # It is held open, as sysfs may forget the times of a file that is not.
        self.bell = _turns.bell(self._panel).open('rb', buffering=0)
        self.last_rung = _turns.last_taken(self.bell)
        self.last_taken = _turns.last_taken(self._file)
        self.visited_at: float | None = None
        self.own_pixels = b''

    def _take_turn(self) -> io.FileIO | None:
        # Someone who tries options out while the service runs is a program like any other.
        if not self.is_service and _turns.announced_stay(self._file) is not None:
            return super()._take_turn()
        _turns.announce(self._file, self.notice)
        return None

    def _orbit(self) -> int:
        # This is asked at every update, where pathlib would cost too much.
        return int(files.read(self.orbit_file) or 0)

    def __enter__(self) -> Background:
        return self

    def close(self) -> None:
        self.bell.close()
        super().close()

    def announce(self, state: _turns.State) -> None:
        if state is not self.notice.state and not self._turn:
            self.notice = self.notice._replace(state=state)
            _turns.announce(self._file, self.notice)

    def asked_to_wake(self) -> bool:
        before, self.last_rung = self.last_rung, _turns.last_taken(self.bell)
        return self.last_rung != before

    def draw_anew(self, at_once: bool) -> None:
        """Have the next picture light the panel. With at_once, a picture that was left goes."""
        self.own_pixels, self._woken = b'', False
        if at_once and self.visited_at is not None:
            self.visited_at = -math.inf

    def clear(self) -> None:
        self.offer(Image.new('L', self.size), dark=self.notice.state is not _turns.State.AWAKE)

    def instance_has_it(self) -> bool:
        """Tell whether a unit that is named for this panel runs. The plain one stands back."""
        other = self.is_service and not self.notice.is_instance and _turns.announced(self._file)
        return bool(other and other.is_instance)

    def pixels(self) -> bytes:
        return os.pread(self._file.fileno(), self.size[1] * self._stride, self._frame_start())

    def needs_picture(self) -> bool:
        """Tell whether our picture was drawn over, or there was none yet."""
        return not self.own_pixels

    def console_came_back(self) -> bool:
        return not self._console_stays and self.console.is_there()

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
        if self.console_came_back() or self.instance_has_it():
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
