# SPDX-License-Identifier: GPL-2.0
"""A program shows the same through "ssd13xx run" as it did on the bus, frame for frame."""

import inspect
from unittest import SkipTest

import luma.oled.device

import luma_sh1107  # noqa: F401
from harness import case
from stage import both_ways

GREY = {'modes': ('RGB', '1')}
# The slot, then the library's class and its options. Older versions lack some classes.
PANELS = {
    'ssd1306_i2c': ('ssd1306', {}),
    'ssd1306_spi': ('ssd1306', {}),
    'small': ('ssd1306', {'width': 64, 'height': 48}),
    'ssd1305': ('ssd1305', {}),
    'ssd1309': ('ssd1309', {}),
    'ssd1315': ('ssd1306', {}),
    'sh1106': ('sh1106', {}),
    'sh1107': ('sh1107', {}),
    # That class starts at column 2, which suits the CH1116's glass and not the CH1115's.
    'column2': ('ch1115', {}),
    'ch1116': ('sh1106', {}),
    'ssd1322': ('ssd1322', GREY),
    'ssd1322_nhd': ('ssd1322_nhd', GREY),
    'ssd1325': ('ssd1325', GREY),
    'ssd1327_i2c': ('ssd1327', GREY),
    'ssd1362': ('ssd1362', GREY),
    'ssd1363': ('ssd1363', GREY),
    'ssd1331': ('ssd1331', {}),
    'ssd1351': ('ssd1351', {'bgr': True}),
}
SETUPS = {
    'hat': 'sh1106', 'quarter': 'ssd1306', 'three_quarters': 'sh1107', 'mirrored': 'ssd1306',
    'mirrored_sh1107': 'sh1107', 'half_turn': 'ssd1331', 'bgr': 'ssd1331', 'ssd1351': 'ssd1351',
    'grey1': 'ssd1327', 'grey8': 'ssd1327', 'grey16': 'ssd1327', 'colour8': 'ssd1331',
    'colour16': 'ssd1331', 'mono1': 'ssd1306', 'no_fb': 'ssd1306',
}


def class_of(chip):
    if not hasattr(luma.oled.device, chip):
        raise SkipTest(f'this luma.oled has no {chip}')
    return getattr(luma.oled.device, chip)


@case(**{slot: (slot, *row) for slot, row in PANELS.items()})
def drawing(slot, chip, options):
    # Some classes pack by the turned width, which garbles a quarter turn on the bus.
    garbles = 'self.width' in inspect.getsource(class_of(chip).display)
    rotations = [0, 2] if garbles else [0, 1, 2, 3]
    both_ways(slot, 'luma_drawing', 5 * len(rotations), chip=chip, rotations=rotations, **options)


@case(**{slot: (slot, chip) for slot, chip in SETUPS.items()})
def set_up_as(slot, chip):
    class_of(chip)
    size = {'width': 128, 'height': 128} if slot == 'mirrored_sh1107' else {}
    both_ways(slot, 'luma_picture', 3, chip=chip, frames=2, **size)


@case(ssd1306=('ssd1306_i2c', 'ssd1306', 0xa6), ssd1322=('ssd1322', 'ssd1322', 0xa6),
      ssd1325=('ssd1325', 'ssd1325', 0xa4), ssd1327=('ssd1327_spi', 'ssd1327', 0xa4),
      ssd1331=('ssd1331', 'ssd1331', 0xa4), on_the_card=('grey1', 'ssd1327', 0xa4))
def controls(slot, chip, normal):
    both_ways(slot, 'luma_controls', 5, chip=chip, inverse=(0xa7, normal))


@case(persist='luma_picture', killed='luma_killed')
def picture_stays(program):
    both_ways('ssd1306_i2c', program, 1, chip='ssd1306', persist=program != 'luma_killed')


@case
def from_arguments():
    both_ways('ssd1306_i2c', 'luma_from_arguments', 2)


@case(i2c=('with_reset', (128, 64)), spi=('ssd1306_spi', (128, 64)), narrow=('narrow', (128, 32)))
def circuitpython(slot, size):
    both_ways(slot, 'circuitpython', 6, size=size)


@case(i2c=('with_reset', 'SSD1306_128_64'), spi=('ssd1306_spi', 'SSD1306_128_64'),
      narrow=('narrow', 'SSD1306_128_32'))
def old_adafruit(slot, kind):
    both_ways(slot, 'old_adafruit', 4, kind=kind)
