# SPDX-License-Identifier: GPL-2.0
"""A Screen with no panel behind it."""

from __future__ import annotations

import os
import time

from PIL import Image

from .._cli.catalog import setups
from .._messages import Error
from .._pixels import pack, unpack
from .._screen import PREVIEW_NAME, Screen
from . import shades
from .png import Png
from .terminal import Terminal

# A panel holds a loop with no pause to its frame rate, and so does this.
FRAME_SECONDS = 1 / 60
USUAL_BRIGHTNESS = 127


class Preview(Screen):
    """What Screen() gives when a preview is asked for."""

    def __init__(self, name: str | None = None, *, preview: str | None = None,
                 save: str | os.PathLike[str] | None = None):
        preview = preview or os.environ['SSD13XX_PREVIEW']
        save = save or os.environ.get('SSD13XX_SAVE')
        self._setup = setup = setups.check(preview.split(), 'pi')
        self._output: Png | Terminal = Png(save) if save else Terminal()
        self._animates = self._output.animates
        self._depth = setup.number('fbdev_bpp') or 32
        size = setup.number('width'), setup.number('height')
        self.name = PREVIEW_NAME
        self._describe(size[::-1] if setup.number('rotation') % 180 else size, setup.chip.bits)

        self._brightness = setup.number('default_brightness') or USUAL_BRIGHTNESS
        self._picture = self._dark = Image.new('RGB' if setup.chip.bits == 16 else 'L', self.size)
        self._drawn: Image.Image | None = None
        self._blanked, self._due = False, 0.0

    def show(self, image: Image.Image) -> None:
        self._check_size(image)
        setup, stride = self._setup, 4 * self.size[0]
        given = unpack(pack(image, self._depth, stride), self.size, self._depth, stride)
        self._picture = shades.on_glass(given, setup.chip.bits, self._depth, setup.flag('dither'),
                                        setup.number('rotation'))
        time.sleep(max(0.0, self._due - time.monotonic()))
        self._due = time.monotonic() + FRAME_SECONDS
        self._draw()

    def blank(self) -> None:
        self._blanked = True
        self._draw()

    def unblank(self) -> None:
        self._blanked = False
        self._draw()

    @property
    def brightness(self) -> int:
        """It is kept, but does not change the picture."""
        return self._brightness

    @brightness.setter
    def brightness(self, level: int) -> None:
        if not 0 <= level <= 255:
            raise Error(f'the brightness must be from 0 to 255, not {level}')
        self._brightness = level

    def close(self) -> None:
        self._output.close()

    def _orbit(self) -> int:
        return self._setup.number('orbit_pixels')

    def _draw(self) -> None:
        picture = self._dark if self._blanked else self._picture
        if picture != self._drawn:
            self._output.draw(picture)
            self._drawn = picture
