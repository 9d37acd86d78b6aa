# SPDX-License-Identifier: GPL-2.0
"""Usage: likeness.py board | PATTERN...

The preview and ssd13xx screenshot against the simulated glass, or their board.
"""

import fcntl
import mmap
import os
import random
import struct
import sys
import time
from array import array
from pathlib import Path

from PIL import Image

import boards
from boards import bound, macro, slot
from harness import as_user, case, refuses, run_cases, same, ssd13xx, write
from images import equal, saved
from ssd13xx import Screen
from ssd13xx._cli import panels
from ssd13xx._cli.catalog import setups
from ssd13xx._cli.picture import capture
from ssd13xx._run import card as drm

MONO, GREY, COLOUR = 'ssd1306-128x64', 'ssd1327-96x96,spi', 'ssd1331-96x64'
# Each panel's line for enable, which is also the preview's
LINES = {
    'mono': MONO, 'grey': GREY, 'colour': COLOUR, 'wide': 'ssd1322-256x64',
    'product': 'waveshare-1in5-rgb', 'hat': 'waveshare-1in3-hat',
    'narrow': 'ssd1307-128x39,rotation=270,fbdev_bpp=1',
    'mono_dither': f'{MONO},dither,rotation=90', 'grey_dither': f'{GREY},dither,rotation=180',
    'colour_dither': f'{COLOUR},dither,rotation=270',
    'grey_1': f'{GREY},fbdev_bpp=1', 'grey_16': f'{GREY},fbdev_bpp=16',
    'colour_8': f'{COLOUR},fbdev_bpp=8', 'colour_16': f'{COLOUR},fbdev_bpp=16,dither'}
OTHERS = {'nofb': f'{MONO},no_fbdev'}
FILE, PICTURE, VIDEO = Path('/tmp/saved.png'), Path('/tmp/picture'), 44
FBIOGET_VSCREENINFO, FBIOPUT_VSCREENINFO, FBIOPAN_DISPLAY = 0x4600, 0x4601, 0x4606
SET_GAMMA, ADD_FB2 = (0xa5, '=II QQQ'), (0xb8, '=I II 4s 4x I 12x I 12x I 48x')
SET_CRTC_AT, SET_PROPERTY = (0xa2, '=QI I I II 4x I 68s'), (0xba, '=Q II 8x')


def setup_of(name):
    return setups.check([(LINES | OTHERS)[name]], 'pi')


def upright(panel):
    return panel.picture().rotate(int(panel.file('glass/rotation').read_text()), expand=True)


def from_file():
    picture = Image.open(FILE).convert('RGB')
    FILE.unlink()
    return picture


def speckles(size):
    return Image.frombytes('RGB', size, random.Random(1).randbytes(3 * size[0] * size[1]))


def photograph():
    return speckles((24, 18)).resize((320, 240), Image.Resampling.BICUBIC)


def ramps(size):
    """Every grey, and every level of each colour."""
    values = bytes(range(256))
    data = b''.join(bytes(value * on for value in values for on in colour)
                    for colour in ((1, 1, 1), (1, 0, 0), (0, 1, 0), (0, 0, 1)))
    return Image.frombytes('RGB', size, data * (size[0] * size[1] // 1024 + 1))


def screenshot(says=''):
    ssd13xx('screenshot', FILE, says=says)
    return from_file()


@case(**{name: name for name in LINES})
def module(name):
    """Nothing prepares these pictures, so all the rounding is the driver's."""
    panel = bound(name)
    with Screen() as real, Screen(preview=LINES[name], save=FILE) as preview:
        same((preview.size, preview.bits, preview.mode), (real.size, real.bits, real.mode))
        for image in ramps(real.size), speckles(real.size), speckles(real.size).convert('P'):
            real.show(image)
            preview.show(image)
            equal(from_file(), upright(panel))
            equal(screenshot(), upright(panel))


@case(**{name: name for name in ('mono', 'grey', 'colour', 'wide', 'hat', 'mono_dither')})
def command(name):
    panel = bound(name)
    for words in (['text', '--heading', 'Hall', '21.5°C'],
                  ['show', write(PICTURE, saved(photograph(), 'JPEG'))]):
        ssd13xx(*words)
        ssd13xx(*words, '--preview', LINES[name], '--save', FILE)
        assert panel.picture().getbbox()
        equal(from_file(), upright(panel))


@case
def heading_in_orbit():
    """Wherever the driver moves the picture to, the yellow rows hold the heading and no more."""
    mono = bound('mono')
    mono.file('orbit_pixels').write_text('2')
    words = 'text', '--heading', 'Égypte', r'Égypte\nÉgypte\nÉgypte'
    ssd13xx(*words)
    ssd13xx(*words, '--preview', f'{MONO},orbit_pixels=2', '--save', FILE)
    wanted, tops = from_file(), set()
    mono.file('orbit_interval_ms').write_text('200')
    for _ in range(80):
        time.sleep(0.2)
        for rows in (0, 0, 128, 16), (0, 16, 128, 64):
            got, part = mono.picture().crop(rows), wanted.crop(rows)
            equal(got.crop(got.getbbox()), part.crop(part.getbbox()))
        tops.add(mono.picture().getbbox()[1])
    same(len(tops), 5)


def lit(name):
    panel = bound(name)
    with Screen() as screen:
        screen.show(speckles(screen.size))
    return panel


def devices(panel):
    return (Path('/dev', panel.file('graphics/fb*').name),
            Path('/dev/dri', panel.file('drm/card*').name))


def as_video(paths, function):
    """Call it as a member of the group video, which gets those devices."""
    for path in paths:
        os.chown(path, 0, VIDEO)
        path.chmod(0o660)
    os.chmod('/tmp', 0o1777)
    as_user([VIDEO], function)


@case
def screenshot_by_video():
    mono = lit('mono')
    picture = mono.picture()
    as_video([], lambda: refuses('adduser .* video', 'screenshot', FILE))
    as_video(devices(mono)[:1], lambda: equal(screenshot('may be hiding'), picture))
    as_video(devices(mono), lambda: equal(screenshot(), picture))


@case
def screenshot_of_second_frame():
    grey = lit('grey')
    first = grey.picture()
    with devices(grey)[0].open('r+b', buffering=0) as fb:
        info = bytearray(fcntl.ioctl(fb, FBIOGET_VSCREENINFO, bytes(160)))
        struct.pack_into('I', info, 12, 192)
        fcntl.ioctl(fb, FBIOPUT_VSCREENINFO, info)
        os.pwrite(fb.fileno(), ramps((96, 96)).tobytes('raw', 'BGRX'), 4 * 96 * 96)
        struct.pack_into('I', info, 20, 80)
        fcntl.ioctl(fb, FBIOPAN_DISPLAY, info)
        panned = grey.picture()
        assert panned != first
        equal(screenshot(), panned)
        time.sleep(1)
        equal(grey.picture(), panned)


@case(lit=('', '', ''), blanked=('graphics/fb*/blank', '4', 'dark'),
      off=('backlight/*/bl_power', '4', 'dark'), idle=('idle_off_ms', '1000', 'dark'))
def screenshot_sends_nothing(file, value, says):
    mono = lit('mono')
    picture = mono.picture()
    if file:
        mono.file(file).write_text(value)
    time.sleep(2)
    sent = Path('/sys/kernel/debug/dri', devices(mono)[1].name.removeprefix('card'), 'bytes')

    def traces():
        """The status screen gives way if the device's time changes."""
        return sent.read_text(), mono.picture(), devices(mono)[0].stat().st_mtime_ns

    before = traces()
    equal(screenshot(says), picture)
    time.sleep(0.5)
    same(traces(), before)


@case
def screenshot_lights_nothing():
    mono = bound('mono')
    assert not screenshot('dark').getbbox()
    time.sleep(1)
    same(mono.file('panel_state').read_text(), 'off\n')


@case
def screenshot_beside_an_open_card():
    mono = lit('mono')
    picture = mono.picture()
    with devices(mono)[1].open('rb'):
        as_video(devices(mono), lambda: equal(screenshot(), picture))


@case
def screenshot_under_kms():
    mono = lit('mono')
    card = drm.Card(panels.choose(None))
    card.show(ramps((128, 64)))
    equal(screenshot(), mono.picture())
    as_video(devices(mono), lambda: refuses('KMS.*sudo', 'screenshot', FILE))
    assert not FILE.exists()
    card.close()


@case
def screenshot_without_framebuffer():
    nofb = bound('nofb')
    refuses('no picture', 'screenshot', FILE)
    card = drm.Card(panels.choose(None))
    card.show(speckles((128, 64)))
    equal(screenshot(), nofb.picture())
    card.close()


def turn_plane(card, rotation):
    card.call(capture.SET_CLIENT_CAP, capture.UNIVERSAL_PLANES, 1)
    planes, ids, values = array('I', [0]), array('I', [0] * 64), array('Q', [0] * 64)
    card.call(capture.GET_PLANES, drm.address(planes), 1)
    card.call(capture.GET_PROPERTIES, drm.address(ids), drm.address(values), 64, planes[0])
    number = next(number for number in ids if bytes(
        card.call(capture.GET_PROPERTY, number, *bytes(32))[1:]).startswith(b'rotation'))
    card.call(SET_PROPERTY, rotation, number, planes[0])


# The plane's rotation has a bit for each quarter turn, and then one for each mirror.
@case(xrgb=('colour', b'XR24', 32, 1), rgb565=('colour_dither', b'RG16', 16, 4 | 16),
      r8=('grey', b'R8  ', 8, 2 | 32), r4=('grey_dither', b'R4  ', 4, 8 | 16),
      r1=('mono_dither', b'R1  ', 1, 4 | 32))
def screenshot_of_a_plane(name, kind, depth, rotation):
    """A part of a larger buffer, turned and mirrored, and then through a gamma table."""
    panel, card = lit(name), drm.Card(panels.choose(None))
    buffer, stride, length = card.call(drm.CREATE_DUMB, 161, 160, 32, 0, 0, 0)[3:]
    with mmap.mmap(card.file.fileno(), length,
                   offset=card.call(drm.MAP_DUMB, buffer, 0)[1]) as pixels:
        pixels[:] = random.Random(2).randbytes(length)
    fb = card.call(ADD_FB2, 0, 160, 160, kind, buffer, 20 * depth, stride)[0]
    card.call(SET_CRTC_AT, drm.address(card.connectors), 1, card.crtc, fb, 8, 5, 1, card.mode)
    turn_plane(card, rotation)
    plain = upright(panel)
    equal(screenshot(), plain)

    tables = [array('H', [int(65535 * (v / 255) ** power) for v in range(256)])
              for power in (0.5, 2, 3)]
    tables[1].reverse()
    card.call(SET_GAMMA, card.crtc, 256, *map(drm.address, tables))
    assert upright(panel) != plain
    equal(screenshot(), upright(panel))
    card.close()
    time.sleep(1)
    equal(screenshot(), upright(panel))


if sys.argv[1:] == ['board']:
    print(boards.source(slot(name, macro(setup_of(name).preset), line)
                        for name, line in (LINES | OTHERS).items()))
else:
    run_cases(sys.argv[1:], boards.unbinding)
