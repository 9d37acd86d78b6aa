# SPDX-License-Identifier: GPL-2.0
"""A device for luma.core's canvas, viewport, terminal and the rest.

    from luma.core.render import canvas
    from ssd13xx.luma import Device

    with canvas(Device()) as draw:
        draw.text((0, 0), 'Hello', fill='white')
"""

from __future__ import annotations

import os

from luma.core.device import device
from luma.core.interface.serial import noop
from PIL import Image

from ._screen import PREVIEW_NAME, Screen

__all__ = ['Device']


class Device(device):  # type: ignore[misc]
    """The panel with that name, or else the only one. rotate counts quarter turns clockwise.

    The mode is '1' or, for grey and colour glass, 'RGB', unless another is asked for.
    As with luma.oled, the panel goes dark at exit unless persist is set.
    preview and save are as for Screen.
    """

    def __init__(self, name: str | None = None, rotate: int = 0, mode: str | None = None, *,
                 preview: str | None = None, save: str | os.PathLike[str] | None = None):
        self._screen = Screen(name, preview=preview, save=save)
        super().__init__(serial_interface=noop())
        if mode is None:
            mode = '1' if self._screen.bits == 1 else 'RGB'
        self.capabilities(*self._screen.size, rotate, mode)

    def display(self, image: Image.Image) -> None:
        self._screen.show(self.preprocess(image))

    def show(self) -> None:
        self._screen.unblank()

    def hide(self) -> None:
        self._screen.blank()

    def contrast(self, level: int) -> None:
        self._screen.brightness = level

    def cleanup(self) -> None:
        # A preview does not wear out, and would leave nothing but a black picture to look at.
        if self._screen.name == PREVIEW_NAME:
            self.persist = True
        super().cleanup()
        self._screen.close()
