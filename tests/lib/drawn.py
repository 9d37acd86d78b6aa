# SPDX-License-Identifier: GPL-2.0
"""What the programs in tests/loans draw."""

from PIL import Image


def stripes():
    """With the chip's scan as after a reset, the usual glass shows its RAM upside down."""
    image = Image.new('1', (128, 64))
    image.putdata([255 * (x + 16 * (y // 8) >> y % 8 & 1) for y in range(64) for x in range(128)])
    return image.rotate(180).convert('RGB')
