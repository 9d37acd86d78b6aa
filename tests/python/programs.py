# SPDX-License-Identifier: GPL-2.0
"""Programs that were written for the bus. Each calls look() where the glass is to be compared.

They know the panel's place as port, and spi says on which kind of bus.
"""

import os
import random
import time

import luma.oled.device
from luma.core import cmdline
from luma.core.interface import serial
from luma.core.render import canvas
from luma.core.sprite_system import spritesheet
from luma.core.virtual import terminal, viewport
from PIL import Image
from RPi import GPIO

import Adafruit_GPIO.SPI
import Adafruit_SSD1306
import adafruit_ssd1306
import busio
import digitalio
import luma_sh1107  # noqa: F401

RESET, DC, BUTTON = 0, 1, 2


def settle():
    """A chip's outputs come on a while after the command."""
    time.sleep(0.5)


def noise(mode, size, seed=1):
    """In RGB, with every kind of colour that could be rounded the wrong way."""
    data = random.Random(seed).randbytes(3 * size[0] * size[1])
    return Image.frombytes('RGB', size, data).convert(mode)


def luma_device(port, spi, chip, address=0x3c, **options):
    if spi:
        bus = serial.spi(port=port, device=0, gpio_DC=DC, gpio_RST=RESET, reset_hold_time=0.01,
                         reset_release_time=0.5)
    else:
        bus = serial.i2c(port=port, address=address)
    device = getattr(luma.oled.device, chip)(bus, **options)
    settle()
    return device


def luma_drawing(look, rotations, modes=(None,), **place):
    for mode in modes:
        for rotate in rotations:
            device = luma_device(rotate=rotate, **place, **({'mode': mode} if mode else {}))
            with canvas(device) as draw:
                draw.rectangle(device.bounding_box, outline='white')
                for row, fill in enumerate((255, 1, 'white', 'orange')):
                    draw.text((2, 6 * row), 'Fj 7', fill=fill)
            look()

            wide = viewport(device, width=device.width + 5, height=device.height + 3)
            wide.display(noise(device.mode, wide.size))
            look()
            wide.set_position((5, 3))
            look()

            terminal(device, animate=False).println('\033[31mred\033[0m and\nplain')
            look()

            noise('RGB', (32, 16), seed=2).save('/tmp/sprites.png')
            sheet = spritesheet('/tmp/sprites.png', {'width': 16, 'height': 16},
                                {'walk': {'frames': [1, 0]}})
            for step, sprite in enumerate(sheet.animate('walk')):
                image = Image.new(device.mode, device.size)
                image.paste(sprite, (step, 0))
                device.display(image)
                look()
            device.persist = True
            device.cleanup()


def luma_controls(look, inverse=(0xa7, 0xa6), **place):
    device = luma_device(**place)
    look()
    image = noise(device.mode, device.size)
    device.display(image)
    # What is drawn but not displayed must stay unseen.
    image.paste(0, (0, 0, 20, 10))
    for level in 1, 100:
        device.contrast(level)
        look()
    for code in *inverse, 0xa5, 0xa4:
        device.command(code)
        look()
    device.command(inverse[1])
    device.hide()
    look()
    device.display(image)
    look()
    device.show()
    settle()
    look()


def luma_picture(look, persist=False, frames=1, raw=(), **place):
    device = luma_device(**place)
    device.persist = persist
    for codes in raw:
        device.command(*codes)
    for seed in range(frames):
        device.display(noise(device.mode, device.size, seed))
        look()


def luma_from_arguments(look, port, spi):
    """As luma's own examples do it."""
    parser = cmdline.create_parser('')
    device = cmdline.create_device(parser.parse_args(['-d', 'ssd1306', '--i2c-port', str(port)]))
    settle()
    device.display(noise('1', device.size))
    look()


def luma_default_bus(look, port, spi):
    luma.oled.device.ssd1306().display(noise('1', (128, 64), seed=0))
    look()


def luma_beside_another(look, port, spi):
    """The same class of bus serves a device that is no panel of the driver's."""
    other = serial.i2c(port=port, address=0x3d)
    other.command(0x81, 33)
    luma_picture(look, port=port, spi=spi, chip='ssd1306')


def luma_two_displays(look, **place):
    for seed, address in enumerate((0x3c, 0x3d)):
        device = luma_device(chip='ssd1306', address=address, **place)
        device.persist = True
        device.display(noise('1', device.size, seed))


def luma_with_pins(look, **place):
    """It leaves the numbering to luma, resets the chip by itself, and has a button."""
    device = luma_device(**place)
    GPIO.setup([RESET, BUTTON], GPIO.OUT)
    GPIO.setup(channel=DC, direction=GPIO.OUT)
    GPIO.output([RESET, BUTTON], [GPIO.LOW, GPIO.HIGH])
    assert GPIO.input(BUTTON) and GPIO.input(RESET) and list(GPIO.lines) == [BUTTON]
    GPIO.cleanup(RESET)
    # GPIO 0 is at the 27th place on the header.
    GPIO.setmode(GPIO.BOARD)
    GPIO.setup(27, GPIO.OUT)
    assert list(GPIO.lines) == [BUTTON]
    device.display(noise('1', device.size, seed=0))
    look()


def luma_killed(look, **place):
    luma_picture(look, **place)
    os._exit(0)


def circuitpython(look, port, spi, size=(128, 64)):
    reset = digitalio.DigitalInOut(digitalio.Pin(RESET))
    if spi:
        dc = digitalio.DigitalInOut(digitalio.Pin(DC))
        oled = adafruit_ssd1306.SSD1306_SPI(*size, busio.SPI(port), dc, reset, None)
    else:
        bus = busio.I2C(port)
        oled = adafruit_ssd1306.SSD1306_I2C(*size, bus, addr=0x3c, reset=reset)
        assert bus.scan() == [0x3c]
    settle()
    look()
    for oled.rotation in range(4):
        oled.image(noise('1', size[::-1] if oled.rotation % 2 else size))
        oled.pixel(3, 11, 1)
        look()
        oled.show()
        look()
    try:
        oled.image(noise('L', size))
    except ValueError:
        look()
    for call, argument in (oled.invert, True), (oled.contrast, 9), (oled.invert, False):
        call(argument)
        look()
    oled.rotate(False)
    oled.show()
    look()
    oled.poweroff()
    look()
    oled.poweron()
    settle()
    look()


def old_adafruit(look, port, spi, kind='SSD1306_128_64'):
    if spi:
        wiring = {'dc': DC, 'spi': Adafruit_GPIO.SPI.SpiDev(port, 0)}
    else:
        wiring = {'i2c_bus': port}
    disp = getattr(Adafruit_SSD1306, kind)(rst=RESET, **wiring)
    disp.begin()
    disp.clear()
    disp.display()
    settle()
    look()
    for seed in 1, 2:
        disp.image(noise('1', (disp.width, disp.height), seed))
        disp.display()
        look()
    disp.set_contrast(20)
    look()
    # The usual way to turn the picture over
    disp.command(0xa0)
    disp.command(0xc0)
    disp.display()
    look()
