# SPDX-License-Identifier: GPL-2.0
"""Finding a panel and getting a picture onto its glass, and what the other drawing cases share."""

import json
import os
import re
import subprocess
import time
from pathlib import Path

from PIL import Image

from boards import bound, macro, slot
from harness import TOP, as_user, case, refuses, same, ssd13xx, write
from images import equal, ink, lettering, noise, saved
from ssd13xx._run.card import Card
from ssd13xx._cli import panels
from ssd13xx._cli.catalog import setups

MONO, GREY, SMALL, VIDEO = 'ssd1306-128x64', 'ssd1327-128x128', 'ssd1327-96x96', 44
# One preset of each size in each kind of glass: grey, the two in colour, and 1-bit.
SIZES = list({re.sub('^(ssd132|ssd133|ssd135|)[^-]*', r'\1', name): name
              for name in setups.PRESETS if '-' in name}.values())
COLOUR = [name for name in SIZES if name.startswith(('ssd1331', 'ssd1351'))]
SLOTS = [slot('mono', macro(MONO), MONO),
         slot('grey', macro(GREY), f'{GREY} spi'),
         slot('turned', macro(MONO), f'{MONO} rotation=90'),
         slot('nofb', macro(MONO), f'{MONO} no_fbdev'),
         slot('depth1', macro(SMALL), f'{SMALL} fbdev_bpp=1'),
         slot('depth8', macro(SMALL), f'{SMALL} fbdev_bpp=8 dither'),
         slot('depth16', macro(SMALL), f'{SMALL} fbdev_bpp=16'),
         *(slot(f'size{index}', macro(name), f'{name} spi') for index, name in enumerate(SIZES))]
FILE = Path('/tmp/picture')


def show(panel, data, *options):
    ssd13xx('show', *options, write(FILE, data))
    return panel.picture()


@case
def listing():
    assert 'No panel' in ssd13xx('list')
    same(json.loads(ssd13xx('list', '--json')), [])
    turned, grey = bound('turned'), bound('grey')
    ssd13xx('text', '--panel', grey.name, 'on')
    facts = json.loads(ssd13xx('list', '--json'))
    same([[row[key] for key in ('name', 'chip', 'width', 'height', 'bus', 'state')]
          for row in facts], [[turned.name, 'ssd1306', 64, 128, 'i2c', 'off'],
                              [grey.name, 'ssd1327', 128, 128, 'spi', 'on']])
    assert all(Path(row[key]).exists() for row in facts for key in ('fb', 'card', 'backlight'))
    same(ssd13xx('list').splitlines()[2].split(),
         [grey.name, 'ssd1327', '128x128', 'spi', 'on', facts[1]['fb'], facts[1]['card']])


@case
def choosing():
    refuses('no panel found', 'text', 'x')
    mono, grey = bound('mono'), bound('grey')
    refuses(f'several panels: use --panel {mono.name} or --panel {grey.name}', 'text', 'x')
    refuses("no panel '9'", 'text', '--panel', '9', 'x')
    ssd13xx('--panel', mono.name.upper(), 'text', 'x')
    assert mono.picture().getbbox() and not grey.picture().getbbox()


@case
def stays_after_exit():
    mono, image = bound('mono'), noise((128, 64), (0, 255))
    subprocess.run([TOP / 'cli/ssd13xx', 'show', '-'], input=saved(image), check=True)
    equal(mono.picture(), image)
    time.sleep(100)
    equal(mono.picture(), image)
    same(mono.rules(), '')


@case(grey=('grey', 128, 16), depth_16=('depth16', 96, 16), depth_8=('depth8', 96, 16),
      depth_1=('depth1', 96, 2))
def exact(name, side, levels):
    image = noise((side, side), range(0, 256, 255 // (levels - 1)))
    equal(show(bound(name), saved(image)), image)


@case
def turned():
    image = noise((64, 128), (0, 255))
    equal(show(bound('turned'), saved(image)), image.rotate(-90, expand=True))


@case
def unblanks():
    mono = bound('mono')
    ssd13xx('text', 'x')
    mono.file('graphics/fb*/blank').write_text('4')
    assert not mono.picture().getbbox()
    ssd13xx('text', 'y')
    assert mono.picture().getbbox()
    mono.file('backlight/*/bl_power').write_text('4')
    ssd13xx('text', 'z', says='bl_power')


@case
def without_framebuffer():
    bound('nofb')
    refuses('without no_fbdev', 'text', 'x')
    same(json.loads(ssd13xx('list', '--json'))[0]['fb'], None)


@case
def unplugged():
    mono = bound('mono')
    mono.control('cut 0 0 -1')
    refuses('does not answer', 'text', 'x')


@case
def under_a_kms_program():
    mono = bound('mono')
    card = Card(panels.choose(None))
    card.show(Image.new('1', (128, 64)))
    ssd13xx('text', '--size', 20, 'later', says='another program')
    assert not mono.picture().getbbox()
    card.close()
    time.sleep(1)
    equal(ink(mono.picture()), lettering('later', 20))


@case
def beside_an_open_card():
    mono = bound('mono')
    with open(f'/dev/dri/{mono.file("drm/card*").name}', 'rb'):
        ssd13xx('text', '--size', 20, 'now')
        equal(ink(mono.picture()), lettering('now', 20))


@case
def video_group():
    mono = bound('mono')
    fb = Path('/dev', mono.file('graphics/fb*').name)
    os.chown(fb, 0, VIDEO)
    fb.chmod(0o660)
    os.chmod('/tmp', 0o1777)
    as_user([], lambda: refuses('adduser .* video', 'text', 'x'))
    assert not mono.picture().getbbox()
    as_user([VIDEO], lambda: ssd13xx('status', '--once'))
    assert mono.picture().getbbox()
