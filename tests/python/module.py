# SPDX-License-Identifier: GPL-2.0
"""import ssd13xx"""

import fcntl
import os
import re
import struct
import time
from unittest import mock

from luma.core.render import canvas
from PIL import Image

import ssd13xx
from boards import bound
from harness import TOP, as_user, case, join, same, spawn, ssd13xx as command
from programs import noise
from running import shows
from ssd13xx.luma import Device

FBIOGET_VSCREENINFO, FBIOPUT_VSCREENINFO = 0x4600, 0x4601


def raises(pattern, function, *args, kind=ssd13xx.Error):
    try:
        function(*args)
    except ssd13xx.Error as error:
        assert re.search(pattern, str(error)) and type(error) is kind, repr(error)
    else:
        raise AssertionError('no error')


@case
def surface():
    """It is a promise, so it grows only on purpose."""
    same(ssd13xx.__all__, ['Error', 'NoAnswerError', 'NoPanelError', 'NoPermissionError', 'Screen',
                           'SeveralPanelsError', 'names'])
    bound('ssd1306_i2c')
    with ssd13xx.Screen() as screen:
        same([name for name in dir(screen) if not name.startswith('_')],
             ['bits', 'blank', 'brightness', 'close', 'mode', 'name', 'show', 'size', 'unblank'])


@case
def choosing():
    same(ssd13xx.names(), [])
    raises('no panel found', ssd13xx.Screen, kind=ssd13xx.NoPanelError)
    first, second = bound('ssd1306_i2c'), bound('ssd1327_spi')
    same(ssd13xx.names(), [first.name, second.name])
    raises(rf"several panels: use Screen\('{first.name}'\) or", ssd13xx.Screen,
           kind=ssd13xx.SeveralPanelsError)
    raises("no panel '9-003c'", ssd13xx.Screen, '9-003c', kind=ssd13xx.NoPanelError)
    with ssd13xx.Screen(second.name) as screen:
        same(screen.name, second.name)


@case
def kinds_of_error():
    panel = bound('ssd1306_i2c')
    as_user([], lambda: raises('adduser', ssd13xx.Screen, kind=ssd13xx.NoPermissionError))
    panel.control('cut 0 0 -1')
    with ssd13xx.Screen() as screen:
        raises('does not answer', screen.show, Image.new('1', screen.size),
               kind=ssd13xx.NoAnswerError)
        (panel.device / 'driver/unbind').write_text(panel.name)
        raises('has gone', setattr, screen, 'brightness', 1, kind=ssd13xx.NoPanelError)


@case(mono=('ssd1306_i2c', (128, 64), '1'), turned=('quarter', (64, 128), '1'),
      turned_back=('three_quarters', (128, 64), '1'),
      grey=('ssd1327_spi', (128, 128), 'L'), grey_at_1=('grey1', (128, 128), '1'),
      colour=('ssd1331', (96, 64), 'RGB'), colour_at_8=('colour8', (96, 64), 'L'),
      colour_at_16=('colour16', (96, 64), 'RGB'))
def every_mode_of_image(name, size, mode):
    panel = bound(name)
    with ssd13xx.Screen() as screen:
        same((screen.size, screen.mode), (size, mode))
        for seed, other in enumerate(('1', 'L', 'P', 'LA', 'RGB', 'RGBA')):
            image = noise('1', size, seed).convert('L')
            screen.show(image.convert(other))
            clockwise = {'quarter': 90, 'three_quarters': 270}.get(name, 0)
            shows(panel, image.rotate(-clockwise, expand=True))
        raises('the image is 3x2, but', screen.show, Image.new(mode, (3, 2)))


@case(ssd1306=('ssd1306_i2c', 200), ssd1325=('ssd1325', 100))
def brightness(name, contrast):
    panel = bound(name)
    with ssd13xx.Screen() as screen:
        screen.show(Image.new('1', screen.size, 1))
        screen.brightness = 200
        same(panel.state()['contrast'], contrast)
        assert abs(screen.brightness - 200) <= 1
        raises('from 0 to 255', setattr, screen, 'brightness', 256)


@case
def blanking():
    panel, image = bound('ssd1306_i2c'), noise('1', (128, 64))
    with ssd13xx.Screen() as screen:
        screen.blank()
        screen.show(image)
        same(panel.state()['display_on'], 0)
        screen.unblank()
        shows(panel, image)


@case
def after_a_pan():
    """Another program has left the second frame on show."""
    panel = bound('ssd1306_i2c')
    command('text', 'Hello')
    wanted = panel.picture()
    with ssd13xx.Screen() as screen, open(f'/dev/{panel.file("graphics/fb*").name}', 'rb') as fb:
        info = bytearray(fcntl.ioctl(fb, FBIOGET_VSCREENINFO, bytes(160)))
        # The virtual height, and the offsets
        struct.pack_into('3I', info, 12, 128, 0, 64)
        fcntl.ioctl(fb, FBIOPUT_VSCREENINFO, info)
        screen.show(noise('1', screen.size))
        shows(panel, noise('1', screen.size))
    command('text', 'Hello')
    shows(panel, wanted)


@case(mono=('ssd1306_i2c', '1'), grey=('ssd1327_spi', 'RGB'))
def luma_device(name, mode):
    panel = bound(name)

    def program():
        device = Device(rotate=1)
        same((device.mode, device.size), (mode, panel.picture().size[::-1]))
        with canvas(device) as draw:
            draw.point((0, 0), fill='white')
        same(panel.picture().getbbox(), (127, 0, 128, 1))
        device.contrast(77)
        same(panel.state()['contrast'], 77)
        device.hide()
        assert not panel.picture().getbbox()
        device.show()
        assert panel.picture().getbbox()
        device.cleanup()
        same(panel.state()['display_on'], 0)

    join(spawn(program))


@case(module='hello.py', picture='photo.py', luma='framed.py')
def manuals_file(name):
    page = (TOP / 'Documentation/programs.md').read_text()
    source = re.search(rf'(?s)`{name}`[^`]*```python\n(.*?)```', page)[1]
    panel = bound('ssd1306_i2c')
    os.chdir('/tmp')
    noise('RGB', (300, 200)).save('cat.jpg')
    with mock.patch.object(time, 'sleep'):
        join(spawn(lambda: exec(source, {})))
    panel.picture().save(f'/out/{name}.png')
    assert 50 < panel.picture().convert('L').histogram()[255] < 6000
