# SPDX-License-Identifier: GPL-2.0
"""Drawing through a panel's framebuffer, where a picture outlasts its program."""

from __future__ import annotations

import contextlib
import errno
import io
import os
import struct
from typing import TYPE_CHECKING

from . import _choosing, _sysfs
from ._messages import Error, note

# Windows has no fcntl. It has no panels either, and a preview needs none of these.
with contextlib.suppress(ImportError):
    import fcntl

    from . import _console, _turns

if TYPE_CHECKING:
    from PIL import Image

FBIOGET_VSCREENINFO = 0x4600
FBIOPAN_DISPLAY = 0x4606
FBIOBLANK = 0x4611
FBIO_WAITFORVSYNC = 0x40044620
FB_BLANK_UNBLANK, FB_BLANK_POWERDOWN = 0, 4
# Parts of struct fb_var_screeninfo
SIZE_AND_DEPTH, TOP_ROW = struct.Struct('II 16x I'), struct.Struct('20x I')
MODES = {1: '1', 4: 'L', 16: 'RGB'}
PREVIEW_NAME = 'preview'


def names() -> list[str]:
    """The panels that Screen() can open, as "ssd13xx list" names them."""
    return [PREVIEW_NAME] if os.environ.get('SSD13XX_PREVIEW') else _sysfs.names()


class Screen:
    """A panel, ready to be drawn on: the one with that name, or else the only one.

    name  such as '1-003c' or 'spi0.0'
    size  (width, height), after any rotation
    bits  what reaches the glass: 1, 4 for sixteen greys, or 16 for colour
    mode  the Pillow mode that suits this: '1', 'L' or 'RGB'

    With preview, a preset or a product such as 'ssd1306-128x64', it needs no panel. It draws in
    the terminal what that one would show, or in the PNG file that save names. The variables
    SSD13XX_PREVIEW and SSD13XX_SAVE stand in for an argument that is left out.
    """

    _quiet_about_console = False
    _animates = True

    def __new__(cls, name: object = None, *args: object, preview: object = None,
                **options: object) -> Screen:
        """help() shows these arguments. A subclass may have others."""
        if cls is Screen and (os.environ.get('SSD13XX_PREVIEW') if preview is None else preview):
            from ._preview.screen import Preview
            return super().__new__(Preview)
        return super().__new__(cls)

    def __init__(self, name: str | None = None, *, preview: str | None = None,
                 save: str | os.PathLike[str] | None = None):
        if preview:
            raise Error('only Screen itself has a preview, not a class that is made from it')
        if save:
            raise Error("save is for a preview: add one, such as preview='ssd1306-128x64'")
        # Not at the top: Pillow takes a second to load on a small board.
        from ._pixels import pack

        self._pack = pack
        self._panel = _choosing.choose(name)
        self.name: str = self._panel.name
        path = self._panel.device('fb')
        if not path:
            raise Error(f'{self.name} has no framebuffer to draw on: '
                        'enable it without no_fbdev, and reboot')
        self._file = _sysfs.open_device(path)
        self._index = int(path.name.removeprefix('fb'))
        self._console_stays = _console.take_off(self._file.fileno(), self._index,
                                                quiet=self._quiet_about_console)
        self._turn = self._take_turn()

        width, height, self._depth = SIZE_AND_DEPTH.unpack_from(self._screen_info())
        self._stride = int(self._panel.get('graphics/fb*/stride'))
        self._woken = False
        self._describe((width, height), self._panel.bits)

    def show(self, image: Image.Image) -> None:
        """Show an image of the screen's size, in any mode. Returns once it is on the glass."""
        self._check_size(image)
        os.pwrite(self._file.fileno(), self._pack(image, self._depth, self._stride),
                  self._frame_start())
        if self._woken:
            fcntl.ioctl(self._file, FBIO_WAITFORVSYNC, bytes(4))
        else:
            # Only for the first picture, so that blanking the panel later is respected.
            self.unblank()
            self._say_what_hides_it()

    def blank(self) -> None:
        """Power the panel down. It keeps its picture, and show() can still change that."""
        self._woken = True
        fcntl.ioctl(self._file, FBIOBLANK, FB_BLANK_POWERDOWN)

    def unblank(self) -> None:
        self._woken = True
        fcntl.ioctl(self._file, FBIOBLANK, FB_BLANK_UNBLANK)

    @property
    def brightness(self) -> int:
        """From 0, which is dim but not dark, to 255. It can be set."""
        return self._panel.brightness

    @brightness.setter
    def brightness(self, level: int) -> None:
        self._panel.brightness = level

    def close(self) -> None:
        """The picture stays, until a status screen that gave way returns."""
        self._file.close()
        if self._turn:
            self._turn.close()

    def __enter__(self) -> Screen:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _describe(self, size: tuple[int, int], glass_bits: int) -> None:
        self.size: tuple[int, int] = size
        self.bits: int = min(glass_bits, 4 if self._depth == 8 else self._depth)
        self.mode: str = MODES[self.bits]

    def _check_size(self, image: Image.Image) -> None:
        if image.size != self.size:
            raise Error('the image is {}x{}, but the panel is {}x{}: resize it'
                        .format(*image.size, *self.size))

    def _orbit(self) -> int:
        return int(self._panel.get('orbit_pixels') or 0)

    def _take_turn(self) -> io.FileIO | None:
        return _turns.take(self._panel)

    def _screen_info(self) -> bytes:
        return fcntl.ioctl(self._file, FBIOGET_VSCREENINFO, bytes(160))

    def _frame_start(self) -> int:
        """Another program may have panned to a second frame."""
        top: int = TOP_ROW.unpack_from(self._screen_info())[0]
        return top * self._stride

    def _say_what_hides_it(self) -> None:
        try:
            # Panning to the same place changes nothing, but tells of a KMS program.
            fcntl.ioctl(self._file, FBIOPAN_DISPLAY, self._screen_info())
        except OSError as error:
            if error.errno == errno.EBUSY:
                note('another program has the panel; the picture will show when it ends')

        if self._panel.get('backlight/*/bl_power') not in ('', '0'):
            note('the panel is switched off (bl_power): "ssd13xx on" switches it on')
        # The driver keeps trying, so a later failure need not end an animation or a status screen.
        if self._panel.get('panel_state') == 'failing':
            raise self._panel.silent()
