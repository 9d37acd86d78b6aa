# SPDX-License-Identifier: GPL-2.0
"""Refusing a value, the spellings of a parameter, and list --params. Runs on the host."""

import contextlib
import json
import os
import re
import shutil
import sys
from pathlib import Path
from unittest import mock

from harness import TOP, case, refuses, run_cases, same, ssd13xx, write
from ssd13xx._cli.catalog import setups
from ssd13xx._cli.catalog.tables import CHIPS, NAMES, PARAMS

ROOT = Path(os.environ['SSD13XX_ROOT'])
CONFIG = ROOT / 'boot/firmware/config.txt'


@contextlib.contextmanager
def on_a_pi():
    shutil.rmtree(ROOT, ignore_errors=True)
    write(ROOT / 'sys/firmware/devicetree/base/model', 'Raspberry Pi 4 Model B Rev 1.4\0')
    write(ROOT / 'sys/firmware/devicetree/base/compatible', 'raspberrypi,4-model-b\0brcm,bcm2711\0')
    write(CONFIG, '')
    yield


@case(vcomh=('ssd1306-128x64 vcomh=0x25', '0 to 112 in steps of 16 on this SSD1306'),
      brightness=('ssd1325-128x64 default_brightness=255', '0 to 127 on this SSD1325'),
      divider=('ssd1322-256x64 dclk_div=3', '1, 2, 4, 8 or 16 on this SSD1322'),
      far_out=('ssd1322-256x64 dclk_div=99', '1, 2, 4, 8 or 16'),
      implied_offset=('ssd1306-72x40 width=128', 'col_offset can be at most 0 .* not 28'),
      products_offset=('zjy-2in7 width=400', 'col_offset can be at most 80 in steps of 4.* not 96'),
      doubled=('ssd1322-256x64 double_segments', 'width must be 2 to 240 in steps of 2'),
      phases=('ssd1327-96x96 prechargep1=13', 'must be 2 to 27.* not 13 \\+ 15'),
      falling=('ssd1327-96x96 grey_table=0102030405060708090a0b0c0d3f3e', 'above the one before'),
      short_pulse=('ssd1305-128x32 lookup_table=1e3f3f3f', 'must be 1f to 3f, not 1e'),
      three_wire=('ssd1331-96x64 spi_3wire', 'only 4-wire'))
def refused(line, reason):
    refuses(reason, 'enable', *line.split())
    same(CONFIG.read_text(), '')


@case(forward=('com_no_invdir', 'com_invdir=off'),
      alternate=('com_no_seq=on', 'com_seq=off'),
      remap=('segment_remap', 'segment_no_remap=off'),
      resistor=('external_iref', 'internal_iref=off'),
      twice_undone=('segment_remap=off', 'segment_no_remap'),
      last_counts=('com_no_seq com_seq', 'com_seq'))
def spelling(typed, written):
    ssd13xx('enable', 'ssd1306-128x64', *typed.split())
    assert f',ssd1306-128x64,{written}\n' in CONFIG.read_text(), CONFIG.read_text()


@case
def every_property_by_its_own_name():
    """The manual says: drop "solomon," and write underscores for dashes."""
    binding = (TOP / 'dt-bindings/display/solomon,ssd13xx.yaml').read_text()
    names = re.findall(r"(?m)^  '?\^?solomon,([\w()-]+)", binding)
    assert len(names) > 30
    same([name for name in names if re.sub('[()]', '', name).replace('-', '_') not in PARAMS], [])


@case(lacking=('sh1106-128x64 com_lrremap', 'SH1106 has no com_lrremap'),
      stuck_on=('ssd1322-128x64 double_segments=off', 'no effect on ssd1322-128x64'),
      nothing_set=('sh1106-128x64 com_lrremap=off', ''),
      it_has=('ssd1362-256x64 com_lrremap', ''))
def ignored(line, said):
    sentences = setups.ignored(setups.check(line.split(), 'pi'))
    same([said in sentence for sentence in sentences], [True] if said else [])


def listed(*words):
    return {row['name']: row for row in json.loads(ssd13xx('list', '--json', '--params', *words))}


@case
def list_suits_the_panel():
    mono, grey = listed('adafruit-pioled'), listed('ssd1322-256x64')
    same((mono['height']['given'], mono['vcomh']['values']), ('32', '0 to 112 in steps of 16'))
    same(grey['col_offset']['values'], '0 to 224 in steps of 4')
    same(listed('ssd1322-256x64', 'width=480', 'col_offset=0')['col_offset']['values'], '0')
    assert {'address', 'com_lrremap', 'page_offset'} <= mono.keys() - grey.keys()
    assert {'dc_pin', 'double_segments'} <= grey.keys() - mono.keys()
    assert not {'bgr', 'addr', 'com_no_seq', 'fps'} & (mono.keys() | grey.keys())
    assert 'dc_pin' in listed('ssd1306-128x64', 'spi')
    assert re.search(r'(?m)^rotation +0, 90, 180 or 270 +180 ',
                     ssd13xx('list', '--params', 'coral-enviro'))
    refuses('did you mean adafruit-pioled', 'list', '--params', 'adafruit-piold')
    refuses('no panel', 'list', '--params')


@case
def list_fits_a_terminal():
    """Nothing is cut off for that."""
    table = 'grey_table=010203040506080a0d1014181d2228'
    for words in *([name] for name in NAMES), ['ssd1327-96x96', 'spi', table]:
        with mock.patch.dict(os.environ, COLUMNS='80'):
            said = ssd13xx('list', '--params', *words)
        assert max(map(len, said.splitlines())) <= 80, said
        assert re.search('(?m)^bus +number or name ', said), said
        column = said.splitlines()[1].index('MEANING')
        same(' '.join(line[column:] for line in said.splitlines()[2:]).split(),
             ' '.join(row['meaning'] for row in listed(*words).values()).split())


@case
def every_name_takes_what_is_listed():
    for name in NAMES:
        for param, row in listed(name).items():
            if row['values'][0].isdigit() and 'hex' not in row['values']:
                setups.check([name, f'{param}={re.match("[0-9a-fx]+", row["values"])[0]}'], 'pi')


@case
def frame_bytes():
    """From the manuals: RAM takes 1, 4 or 16 bits for each of a pixel's SEG lines."""
    sizes = {'ssd1306-128x32': 512, 'ssd1327-96x96': 4608, 'ssd1322-128x64': 8192,
             'ssd1351-128x128': 32768}
    same({name: setups.Setup('spi', name).frame_bytes for name in sizes}, sizes)


@case
def ram_of_every_chip():
    """From the manuals, and for the chips with none from u8g2."""
    rams = {(132, 64): 'ssd1305 sh1106 ch1116', (128, 64): 'ssd1306 ssd1309 ssd1315 ch1115',
            (128, 39): 'ssd1307 ssd1316', (128, 128): 'sh1107 ssd1327 ssd1351',
            (480, 128): 'ssd1322', (128, 80): 'ssd1325', (96, 64): 'ssd1331',
            (256, 64): 'ssd1362', (320, 160): 'ssd1363'}
    for size, names in rams.items():
        for name in names.split():
            same((name, CHIPS[name].columns, CHIPS[name].rows), (name, *size))
    same(sorted(' '.join(rams.values()).split()), sorted(CHIPS))


run_cases(sys.argv[1:], on_a_pi)
