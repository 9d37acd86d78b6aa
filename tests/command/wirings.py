# SPDX-License-Identifier: GPL-2.0
"""Usage: wirings.py board|try|judge FILE [PATTERN...]

ssd13xx test against wrong wirings. A viewer answers its questions in one boot, and the line
that it prints is used for the next. FILE carries each case's lines from boot to boot.
"""

import fnmatch
import json
import os
import re
import sys
import traceback
from pathlib import Path
from unittest import mock

from PIL import ImageChops

import boards
from harness import attempt, case, run_cases, same, write
from ssd13xx._cli.boot import this_board
from ssd13xx._cli.catalog import glass, setups, tables
from ssd13xx._cli.diagnose import testcard
from viewer import Viewer

USUAL = 'ssd1306-128x64'


def wired(chip, width, height, *pins):
    return f'GLASS("{chip}", {width}, {height}, {", ".join(map(str, pins))})'


def clone(height, *pins):
    return wired('ssd1306-clone', 128, height, 127, -1, *pins)


def fbtft(chip, *more):
    return '; '.join([f'compatible = "{chip}"', 'buswidth = <8>', *more])


# The glass, the line that the user starts with or their node, and the line that must come of it.
WIRINGS = {
    'right': ('GLASS_SSD1306_128X64', USUAL, USUAL),
    'mirrored': (wired('ssd1306', 128, 64, 0, 1, 63, 31, -1), USUAL, f'{USUAL} segment_no_remap'),
    'flipped': (wired('ssd1306', 128, 64, 127, -1, 0, 32, 1), USUAL, f'{USUAL} com_invdir=off'),
    'upside_down': (wired('ssd1306', 128, 64, 0, 1, 0, 32, 1), f'{USUAL} spi dither',
                    f'{USUAL} spi dither rotation=180'),
    'turned': ('GLASS_SSD1306_128X64', f'{USUAL} address=0x3d rotation=90',
               f'{USUAL} address=0x3d'),
    'orbiting': ('GLASS_SSD1306_128X64', *2 * [f'{USUAL} orbit_pixels=4 orbit_interval_ms=100']),
    'wrapped': ('GLASS_SSD1306_128X64', f'{USUAL} com_offset=16', USUAL),
    'everything': ('GLASS_SSD1305_128X64',
                   'ssd1305-128x64 rotation=270 segment_no_remap col_offset=1 com_offset=61',
                   'ssd1305-128x64'),
    'sequential': (wired('ssd1306', 128, 64, 127, -1, 63, 62, -2), USUAL, f'{USUAL} com_seq'),
    'alternate': (wired('ssd1306', 128, 32, 127, -1, 47, 15, -1), 'ssd1306-128x32',
                  'ssd1306-128x32 com_seq=off'),
    'swapped': (wired('ssd1306', 128, 64, 127, -1, 31, 63, -1), USUAL, f'{USUAL} com_lrremap'),
    'shorter': ('GLASS_SSD1306_128X32', USUAL, 'ssd1306-128x32'),
    'taller': ('GLASS_SSD1306_128X64', 'adafruit-pioled', USUAL),
    'smaller': ('GLASS_SSD1306_64X48', USUAL, 'ssd1306-64x48'),
    'column': (wired('sh1106', 128, 64, 131, -1, 63, 31, -1), 'unbranded-1in3',
               'unbranded-1in3 col_offset=0'),
    'product': ('GLASS_SH1106_128X64', 'waveshare-1in3-hat', 'waveshare-1in3-hat rotation=0'),
    'sh1106': ('GLASS_SH1106_128X64', USUAL, 'sh1106-128x64'),
    'clone': (clone(64, 63, 31, -1), USUAL, f'{USUAL} plain_addressing'),
    'short_clone': (clone(32, 31, 30, -2), 'ssd1306-128x32', 'ssd1306-128x32 plain_addressing'),
    'no_resistor': ('GLASS_WEA012864D', USUAL, f'{USUAL} internal_iref'),
    'converter': ('GLASS_SSD1327_96X96; converter-on-gpio', 'ssd1327-96x96',
                  'ssd1327-96x96 converter_on_gpio'),
    'narrow_mirrored': (wired('ssd1306', 96, 16, 32, 1, 15, 14, -2), 'ssd1306-96x16',
                        'ssd1306-96x16 segment_no_remap col_offset=32'),
    'sh1107_turned': ('GLASS_SH1107_128X128', 'sh1107-128x128 rotation=90 com_offset=96',
                      'sh1107-128x128'),
    'sh1107_mirrored': (wired('sh1107', 64, 128, 0, 1, 95, 94, -2) + '; coms-across',
                        'sh1107-64x128', 'sh1107-64x128 com_invdir'),
    'ssd1322_mirrored': (wired('ssd1322', 256, 64, 383, -1, 63, 62, -2) + '; dual-com',
                         'ssd1322-256x64', 'ssd1322-256x64 segment_no_remap=off col_offset=96'),
    'ssd1325_flipped': (wired('ssd1325', 128, 64, 0, 1, 6, 46, 1), 'ssd1325-128x64',
                        'ssd1325-128x64 com_invdir=off com_offset=68'),
    'ssd1327_flipped': (wired('ssd1327', 96, 96, 111, -1, 16, 80, 1), 'ssd1327-96x96',
                        'ssd1327-96x96 com_invdir=off com_offset=96'),
    'doubled_mirrored': (wired('ssd1322', 128, 64, 104, 2, 63, 62, -2) +
                         '; dual-com; double-segments',
                         'ssd1322-128x64', 'ssd1322-128x64 segment_no_remap col_offset=52'),
    'colour_flipped': (wired('ssd1351', 128, 96, 0, 1, 0, 64, 1) + '; bgr', 'adafruit-1in27-rgb',
                       'adafruit-1in27-rgb com_invdir=off bgr'),
    'columns_swapped': ('GLASS_SPLIT_SEGS("ssd1362", 256, 64, 127, 255, -1, 0, 1, 2)',
                        'ssd1362-256x64', 'ssd1362-256x64 com_lrremap'),
    'fbtft_upside_down': (wired('ssd1306', 128, 64, 0, 1, 0, 32, 1), fbtft('solomon,ssd1306'),
                          f'{USUAL} spi rotation=180'),
    'fbtft_half_turn': ('GLASS_SH1106_128X64', fbtft('sinowealth,sh1106', 'rotate = <180>'),
                        'sh1106-128x64 spi'),
    'fbtft_quarter_turn': ('GLASS_SSD1306_128X32',
                           fbtft('solomon,ssd1306', 'height = <32>', 'rotate = <90>'),
                           'ssd1306-128x32 spi'),
    'fbtft_own_wiring': (wired('ssd1325', 128, 64, 127, -1, 8, 48, 1),
                         fbtft('solomon,ssd1325', 'rotate = <90>'),
                         'ssd1325-128x64 segment_no_remap=off com_invdir=off com_offset=64'),
    'fbtft_norns': ('GLASS_SSD1322_128X64', fbtft('solomon,ssd1322', 'rotate = <180>'),
                    'ssd1322-128x64'),
    'node_not_doubled': (wired('ssd1322', 128, 64, 176, 1, 63, 62, -2) + '; dual-com',
                         fbtft('solomon,ssd1322', 'solomon,width = <128>', 'solomon,height = <64>',
                               'rotation = <180>'), 'ssd1322-256x64 width=128 col_offset=176'),
    'fbtft_converter': ('GLASS_SSD1351_128X128; converter-on-gpio',
                        fbtft('solomon,ssd1351', 'bgr', 'rotate = <180>', 'backlight = <2>'),
                        'ssd1351-128x128 fbdev_bpp=16 converter_on_gpio'),
}
# A driver that does not show its glass, as until the reboot after an upgrade.
WIRINGS['old_driver'] = *WIRINGS['turned'][:2], 'reboot'
WIRINGS |= {f'bgr_{preset[:7]}': (boards.macro(preset), f'{preset} bgr', preset)
            for preset in tables.PRESETS if preset.startswith(('ssd1331', 'ssd1351'))}


def interview(name, line):
    """What the command says. If that is that the line is right, the glass must agree."""
    text = ''
    if '"' not in line:
        setup = setups.check(line.split(), 'pi')
        text = ','.join([f'dtoverlay=ssd13xx-{setup.bus}', *setup.words()])
    write(Path('/boot/config.txt'), text)
    slot = boards.bound(name)
    slot.control('instant 1')
    bits = slot.bits()
    viewer = Viewer(slot, bits)

    def is_dir(path):
        return os.path.isdir(path) and (path.name, name) != ('glass', 'old_driver')

    with mock.patch('builtins.input', viewer), mock.patch.object(Path, 'is_dir', is_dir):
        status, out, err = attempt('test')
    if 'reboot, and test again' in err:
        return 'reboot'
    same((status, err), (0, ''))
    if 'set up right' in out:
        picture = viewer.last
        picture.save(f'/out/card-{name}.png')
        same(ImageChops.difference(picture, testcard.card(picture.size, bits)).getbbox(), None)
        same(slot.rules(), '')
    return out


def next_line(line, out):
    """What the printed command makes of the line, less the words that then change nothing."""
    command, words = re.search('sudo ssd13xx (enable|set) (.*)', out).groups()
    if command == 'enable':
        assert words.split()[0] != line.split()[0], f'set would have done: {out}'
        return words
    same(attempt('set', *words.split()).status, 0)
    setup = this_board.find().entries()[0].setup
    return glass.describe(glass.of_setup(setup), setup).command().partition(' enable ')[2]


def try_all():
    for name, story in stories.items():
        if not story['end']:
            try:
                with boards.unbinding():
                    out = interview(name, story['lines'][-1])
                if out == 'reboot':
                    story['lines'].append(out)
                if out == 'reboot' or 'set up right' in out:
                    story['end'] = 'right'
                    continue
                assert not story.get('promised'), f'the last line was to be right, but: {out}'
                story['lines'].append(next_line(story['lines'][-1], out))
                story['promised'] = 'test again' not in out
            except Exception:
                story['end'] = traceback.format_exc(-3)
    path.write_text(json.dumps(stories, indent=1))


action, path, patterns = sys.argv[1], Path(sys.argv[2]), sys.argv[3:] or ['*']
stories = json.loads(path.read_text()) if path.exists() else {
    name: {'lines': [line], 'end': ''} for name, (_, line, _) in WIRINGS.items()
    if any(fnmatch.fnmatch(f'wirings/corrected/{name.replace("_", "-")}', pattern)
           for pattern in patterns)}


@case(**{name: name for name in stories})
def corrected(name):
    story, wanted = stories[name], WIRINGS[name][2]
    assert story['end'] == 'right', f'{story["lines"]}\n{story["end"]}'
    same(story['lines'][-1], wanted)


if action == 'board':
    path.write_text(json.dumps(stories))
    slots = [boards.slot(name, WIRINGS[name][0], story['lines'][-1])
             for name, story in stories.items() if not story['end']]
    print(boards.source(slots) if slots else '', end='')
elif action == 'try':
    try_all()
else:
    run_cases([])
