# SPDX-License-Identifier: GPL-2.0
"""The way to a panel's glass that loses nothing of the picture."""

from __future__ import annotations

import atexit
import contextlib
import os
import sys
import time

from PIL import Image

from .._messages import Error, NoAnswerError, NoPanelError, note_once
from .._screen import Screen
from .._sysfs import Panel
from .brightness import Brightness
from .card import Card

# A hidden panel on the card has no vblank to keep a loop to its rate.
HIDDEN_FPS = 60


class SilentScreen(Screen):
    _quiet_about_console = True


class Output:
    """The framebuffer, where a picture outlasts its program. But the card, if the panel has no
    framebuffer, or one with too few bits, or one that the console draws in."""

    def __init__(self, panel: Panel):
        self.panel = panel
        self.fps = float(os.environ.get('SSD13XX_RUN_FPS', 'inf'))
        self.due = 0.0
        self.picture = Image.new('1', panel.size)
        self.blanked = False
        self.brightness = Brightness(panel)
        self.was_silent = self.has_drawn = self.chose_contrast = False
        self.process = os.getpid()

        self.screen = SilentScreen(panel.name) if panel.device('fb') else None
        self.target: Screen | Card
        if self.screen and self.screen.bits == panel.bits and not self.screen._console_stays:
            self.target = self.screen
        else:
            try:
                self.target = Card(panel)
            except (Error, OSError) as error:
                if not self.screen:
                    raise
                note_once(f'the picture may lose shades, or be drawn over: {error}')
                self.target = self.screen
        # Before the library's own, so that this runs after it.
        atexit.register(self.finish)

    def show(self, picture: Image.Image) -> None:
        fps = min(self.fps, HIDDEN_FPS) if self.blanked else self.fps
        early = self.due - time.monotonic()
        if early > 0:
            time.sleep(early)
        self.due = max(self.due, time.monotonic() - 1 / fps / 2) + 1 / fps
        self.picture = picture
        self.has_drawn = self.has_drawn or bool(picture.getbbox())
        try:
            self.target.show(picture)
        except NoAnswerError:
            self.was_silent = True
            raise

    def set_blanked(self, blanked: bool) -> None:
        if blanked:
            self.target.blank()
        else:
            self.target.unblank()
        self.blanked = blanked

    def check_answer(self) -> None:
        """A program that was told of a missing panel, and tries again, is told until it comes."""
        self.was_silent = self.was_silent and self.panel.get('panel_state') == 'failing'
        if self.was_silent:
            raise self.panel.silent()

    def set_contrast(self, level: int, chosen: bool) -> None:
        """The level is the chip's own. Unless the program has chosen it, it is the library's."""
        self.chose_contrast = chosen
        try:
            self.brightness.set(min(level, self.panel.max_brightness))
        except NoPanelError:
            raise
        except (Error, OSError) as error:
            note_once(f'the contrast stays as it is: {error}')

    def leaves_contrast(self) -> bool:
        """Whether the program ends by itself, with a picture that keeps its contrast.

        The library's contrast gives way to a brightness that the user has set. It does not to the
        default, or the panel would pulse with each run of a script that draws once.
        """
        wiped = self.has_drawn and not self.picture.getbbox()
        # Python sets this as an exception ends the program, also that of Ctrl-C.
        stopped = hasattr(sys, 'last_value')
        wanted = self.chose_contrast or self.brightness.was_default()
        return wanted and not (self.blanked or wiped or stopped)

    def finish(self) -> None:
        if os.getpid() != self.process:
            return
        with contextlib.suppress(Error, OSError):
            self.brightness.finish(restore=not self.leaves_contrast())
        with contextlib.suppress(Error, OSError):
            if self.screen and self.target is not self.screen and not self.screen._console_stays:
                self.hand_over(self.screen)

    def hand_over(self, screen: Screen) -> None:
        """The framebuffer shows as the card closes, and only then can it be blanked."""
        # The card is still ours, so this only keeps show() from saying that it is hidden.
        screen.blank()
        screen.show(Image.new('1', screen.size) if self.blanked else self.picture)
        self.target.close()
        if self.blanked:
            screen.blank()
            screen.show(self.picture)
        else:
            screen.unblank()
