# SPDX-License-Identifier: GPL-2.0
"""What "ssd13xx run" does that has no like on the bus."""

import os
import time
from pathlib import Path
from statistics import median

from PIL import ImageChops

from boards import Slot, bound
from harness import case, same
from programs import noise
from stage import through_run

VIDEO = 44
PICTURE = noise('1', (128, 64), seed=0).convert('RGB')


def shows(panel, image):
    same(ImageChops.difference(panel.picture(), image.convert('RGB')).getbbox(), None)


def picture(panel, **options):
    options = {'chip': 'ssd1306', 'persist': True} | options
    return through_run(panel, 'luma_picture', **options)


@case
def only_panel_at_another_place():
    panel = bound('ssd1306_spi')
    played = through_run(panel, 'luma_default_bus')
    same(played.printed, '')
    same(played.looks[0].picture[-128 * 64:], PICTURE.convert('L').point(bool).tobytes())


@case(i2c=0, spi=1)
def place_chooses(index):
    panels = [bound(name) for name in ('ssd1306_i2c', 'ssd1306_spi', 'sh1106', 'ssd1309')]
    chosen = panels.pop(index)
    same(picture(chosen).printed, '')
    shows(chosen, PICTURE)
    assert not any(panel.picture().getbbox() for panel in panels)


@case
def option_chooses():
    first, second = bound('ssd1306_i2c'), bound('ssd1306_spi')
    picture(first, environment={'SSD13XX_RUN_PANEL': second.name})
    shows(second, PICTURE)
    assert not first.picture().getbbox()


@case
def unknown_place_keeps_the_bus():
    bound('ssd1306_i2c'), bound('ssd1306_spi')
    other = Slot('ssd1315')
    printed = picture(other).printed
    assert printed.count('\n') == 1 and '--panel' in printed, printed
    shows(other, PICTURE)


@case
def other_devices_keep_the_bus():
    panel = bound('shared')
    same(through_run(panel, 'luma_beside_another').printed, '')
    assert '\ncontrast 33\n' in (panel.glass.parent / 'glass1/state').read_text()


@case
def second_display_keeps_the_bus():
    panel = bound('shared')
    assert 'uses the bus itself' in through_run(panel, 'luma_two_displays').printed
    shows(panel, PICTURE)
    same(panel.picture(panel.glass.parent / 'glass1'), noise('1', (128, 64)).convert('RGB'))


@case
def held_pins():
    panel = bound('ssd1306_spi')
    played = through_run(panel, 'luma_with_pins', chip='ssd1306')
    same(played.printed, '')
    same(played.looks[0].picture[-128 * 64:], PICTURE.convert('L').point(bool).tobytes())


@case
def wrong_size():
    panel = bound('narrow')
    printed = picture(panel, frames=3).printed
    assert printed.count('\n') == 1 and '128x64 pixels, but' in printed, printed
    shows(panel, noise('1', (128, 64), seed=2).crop((0, 0, 128, 32)))


@case(ssd1325=('ssd1325', 64), ssd1316=('ssd1316', 32), ch1115=('ch1115', 64))
def another_kind_of_chip(name, height):
    """The class for the SSD1306 never gave a right picture on these."""
    panel = bound(name)
    same(picture(panel, height=height).printed, '')
    shows(panel, noise('1', (128, height), seed=0))


@case
def raw_commands():
    """Taken for commands, the scroll command's arguments would switch the panel off."""
    panel = bound('ssd1306_i2c')
    scroll = [(0x26, 0, 0xae), (0, 0xae, 0, 0xff)]
    printed = picture(panel, raw=[*scroll, (0x2e,), *scroll]).printed
    assert printed.count('\n') == 1 and 'command 0x26' in printed, printed
    shows(panel, PICTURE)


@case(panel=('ssd1306_spi', None), card=('no_fb', None), option=('ssd1306_spi', 5))
def pace(name, fps):
    panel = bound(name)
    panel.control('instant 1')
    looks = picture(panel, frames=12, environment={'SSD13XX_RUN_FPS': str(fps or 'inf')}).looks
    seconds = median(after.time - before.time for before, after in zip(looks, looks[1:]))
    state = looks[1].state.decode().split()
    rate = fps or int(state[state.index('frame_mhz') + 1]) / 1000
    assert 0.95 < seconds * rate < 1.05, (seconds, rate)


@case
def contrast_beyond_the_chips():
    """The SSD1325's has seven bits."""
    panel = bound('ssd1325')
    same(picture(panel, raw=[(0x81, 1), (0x81, 200)]).printed, '')
    same(panel.state()['contrast'], 127)


@case
def card_hands_over():
    """As far as the framebuffer's depth allows"""
    panel = bound('grey1')
    same(picture(panel, chip='ssd1327', mode='1').printed, '')
    time.sleep(1)
    shows(panel, noise('1', (128, 128), seed=0))


@case
def two_at_once():
    """The second cannot have the card, and falls back on the framebuffer."""
    panel = bound('grey1')
    with open(f'/dev/dri/{panel.file("drm/card*").name}', 'rb'):
        assert 'another program' in picture(panel, chip='ssd1327', mode='1').printed
    time.sleep(1)
    shows(panel, noise('1', (128, 128), seed=0))


@case(luma=('ssd1306_i2c', 'luma_controls', {'chip': 'ssd1306'}),
      card=('no_fb', 'luma_controls', {'chip': 'ssd1306'}),
      circuitpython=('with_reset', 'circuitpython', {}))
def member_of_video(name, program, options):
    """With what the udev rule allows, and so with no right to the bus or the pins"""
    panel = bound(name)
    nodes = [*(Path('/dev', path.name) for path in panel.device.glob('graphics/fb*')),
             Path('/dev/dri', panel.file('drm/card*').name)]
    for path in *nodes, panel.file('backlight/*/brightness'):
        os.chown(path, 0, VIDEO)
        path.chmod(0o664 if path.name == 'brightness' else 0o660)
    assert 'adduser $USER video' in through_run(panel, program, groups=[], **options).printed
    played = through_run(panel, program, groups=[VIDEO], **options)
    same(played.printed, '')
    assert {100, 9} & {look.contrast() for look in played.looks}
    assert len({look.picture for look in played.looks}) >= 5
