# SPDX-License-Identifier: GPL-2.0
"""The recipes of starting.md, and the program that they start."""

import re
import textwrap

from booting import glass
from harness import TOP

STATS = '''
from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.oled.device import ssd1306

device = ssd1306(i2c())
device.persist = True
with canvas(device) as draw:
    draw.rectangle((10, 20, 39, 29), fill='white')
'''


def shows_stats():
    return glass().picture().getbbox() == (10, 20, 40, 30)


def recipe(name):
    page = (TOP / 'Documentation/starting.md').read_text()
    return textwrap.dedent(re.search(f'<!-- recipe {name} -->\n+((?:    .*\n)+)', page)[1])
