# SPDX-License-Identifier: GPL-2.0
"""Gives a luma.oled that lacks one a class for the SH1107, written from the chip's manual."""

import sys
from types import SimpleNamespace

import luma.oled.device


class sh1107(luma.oled.device.device):
    def __init__(self, serial_interface=None, width=64, height=128, rotate=0):
        super().__init__(luma.oled.const.sh1106, serial_interface)
        self.capabilities(width, height, rotate)
        # Off, page mode, all 128 lines, the offset that centres narrow glass, and no mirroring
        self.command(0xae, 0x20, 0xa8, 0x7f, 0xd3, 0x60 if width == 64 else 0, 0xa0, 0xc0, 0xa6)
        self.contrast(0x7f)
        self.clear()
        self.show()

    def display(self, image):
        image = self.preprocess(image)
        for page in range(image.height // 8):
            self.command(0xb0 + page, 0x00, 0x10)
            # As in luma.oled's own class, a pixel's lowest bit counts.
            self.data([sum((image.getpixel((x, 8 * page + bit)) & 1) << bit for bit in range(8))
                       for x in range(image.width)])


if not hasattr(luma.oled.device, 'sh1107'):
    luma.oled.device.sh1107 = sh1107
    # "ssd13xx run" adapted the library as it was imported, before it had this class.
    if hooks := sys.modules.get('_ssd13xx_for_run._run.luma'):
        hooks.adapt_devices(SimpleNamespace(sh1107=sh1107))
