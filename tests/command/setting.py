# SPDX-License-Identifier: GPL-2.0
"""set, and what enable does with an old line. doctor.py has set on a real panel."""

import re

from harness import TOP, attempt, case, refuses, same, ssd13xx, write
from roots import CONFIG, END, ROOT, UENV, files, pi_os, running_panel, text

I2C, SPI = 'dtoverlay=ssd13xx-i2c', 'dtoverlay=ssd13xx-spi'
USUAL = 'ssd1306-128x64'


@case(keeps_the_wiring=(f'{SPI},sh1106-128x64,dc_pin=5,reset_pin=6', 'orbit_pixels=2',
                        f'{SPI},sh1106-128x64,dc_pin=5,reset_pin=6,orbit_pixels=2'),
      no_name=(I2C, 'dither', f'{I2C},{USUAL},dither'),
      other_spelling=(f'{I2C},rotate=90,dither', 'Rotation=180',
                      f'{I2C},{USUAL},dither,rotation=180'),
      continued=(f'{SPI}\ndtparam=cs=1', 'dither', f'{SPI},{USUAL},cs=1,dither'),
      default=(f'{I2C},rotation=90,dither', 'rotation=default', f'{I2C},{USUAL},dither'),
      flag_off=(f'{I2C},dither', 'dither=off', f'{I2C},{USUAL},dither=off'),
      speed_counts=(f'{I2C},speed=1,keep_baudrate', 'speed=100000', f'{I2C},{USUAL},speed=100000'),
      pin_counts=(f'{SPI},reset_pin=5,no_reset', 'reset_pin=6', f'{SPI},{USUAL},reset_pin=6'),
      clock_stays=(f'{SPI},ssd1351-128x128', 'bgr', f'{SPI},ssd1351-128x128,bgr'),
      upstream=(f'{SPI}-upstream', 'dither', f'{SPI}-upstream,{USUAL},dither'),
      another_chip=(f'{SPI},waveshare-0in96,dither', 'sh1106-128x64',
                    f'{SPI},sh1106-128x64,dc_pin=25,reset_pin=27,dither'),
      product_came_last=(f'{I2C},address=0x3c,adafruit-1in3', 'dither',
                         f'{I2C},adafruit-1in3,dither'),
      product_then_preset=(f'{I2C},adafruit-1in3,ssd1306-128x32', 'dither',
                           f'{I2C},ssd1306-128x32,address=0x3d,dither'))
def changes(before, typed, after):
    write(CONFIG, f'a=1\n{before}\nb=2\n')
    untouched = files()
    assert 'Would change' in ssd13xx('set', '--dry-run', *typed.split())
    same(files(), untouched)
    assert 'Reboot' in ssd13xx('set', *typed.split())
    same(text(), f'a=1\n{after}\n{END}b=2\n')
    assert 'already' in ssd13xx('set', *typed.split())


@case
def keeps_a_word_for_the_board():
    write(CONFIG, f'{I2C},audio=on\n')
    ssd13xx('set', 'dither', says='also has audio')
    same(text(), f'{I2C},{USUAL},dither,audio=on\n{END}')


@case(no_line=('', 'dither', 'enable NAME'),
      value=(I2C, 'rotation=45', 'rotation must be'),
      parameter=(I2C, 'rotaton=default', 'did you mean rotation'),
      with_the_rest=(f'{I2C},width=64,col_offset=64', 'width=96', 'col_offset'),
      bus=(I2C, 'spi', 'use "ssd13xx enable"'),
      pin=(SPI, 'dc_pin=25', 'GPIO25 cannot be both'),
      several=(f'{I2C}\n{SPI}', 'dither', '--panel'),
      no_such_panel=(I2C, '--panel 1-003d dither', 'no line for a panel'),
      taken=(f'{I2C}\n{I2C},address=0x3d', '--panel 1-003c address=0x3d', 'another panel'),
      conditional=(f'{I2C}\n[gpio4=1]\ndtparam=rotation=180', 'dither', r'line 3 .*\[gpio4=1\]'))
def refused(before, typed, message):
    write(CONFIG, before)
    untouched = files()
    refuses(message, 'set', *typed.split())
    same(files(), untouched)


@case
def one_of_several():
    pi_os(f'{I2C}\n{I2C},bus=/soc/i2c@7e804000/mux@70/i2c@1\n{SPI}\n')
    first, second = running_panel(1, dither='0'), running_panel(23, dither='0')
    same(ssd13xx('set', '--panel', '23-003c', 'dither').splitlines()[-1], 'In effect now: dither.')
    same((text(first / 'dither'), text(second / 'dither')), ('0', '1'))
    refuses('no line for a panel', 'set', '--panel', '22-003c', 'dither')
    ssd13xx('--panel', 'spi0.0', 'set', 'rotation=90')
    same(re.findall('dither|rotation|ssd13xx-...', text()),
         ['ssd13xx-i2c', 'ssd13xx-i2c', 'dither', 'ssd13xx-spi', 'rotation'])


@case(within=(100, 255, '100'), at_the_top=(127, 127, '127'), beyond=(200, 127, '127'))
def brightness_suits_the_running_chip(typed, most, level):
    """The line may already name another chip than the one that was booted with."""
    pi_os(f'{I2C}\n')
    backlight = running_panel(1) / 'backlight/1-003c'
    write(backlight / 'max_brightness', f'{most}\n')
    write(backlight / 'brightness', '1\n')
    assert 'In effect now' in ssd13xx('set', f'default_brightness={typed}')
    same(text(backlight / 'brightness'), level)


@case
def beaglebone():
    write(UENV, 'enable_uboot_overlays=1\nuboot_overlay_addr5=ssd13xx-bone-spi0.dtbo\n')
    ssd13xx('set', 'rotation=90')
    ssd13xx('set', 'dither')
    same(text(ROOT / 'lib/firmware/ssd13xx-bone-spi-at-0.txt'), f'{USUAL},rotation=90,dither\n')
    same(text(UENV).split()[1], 'uboot_overlay_addr5=/lib/firmware/ssd13xx-bone-spi-at-0.dtbo')

    write(UENV, 'uboot_overlay_addr5=/lib/firmware/ssd13xx-bone-spi0-ssd1322-256x64.dtbo\n')
    refuses('cannot tell what', 'set', 'dither')


@case(bus=(f'{SPI},dc_pin=5', USUAL, 'spi, dc_pin=5'),
      chip=(f'{I2C},sh1106-128x64', USUAL, 'the SH1106'),
      products_pins=(f'{SPI},waveshare-0in96', f'{USUAL} spi dc_pin=4', 'reset_pin=27'),
      controller=(f'{I2C},i2c0,addr=0x3d', USUAL, 'bus=i2c0, address=0x3d'),
      clock=(f'{SPI},speed=1000000', f'{USUAL} spi', 'speed=1000000'),
      nothing=(f'{I2C},dither,reset_pin=4', 'ssd1306-128x32 reset_pin=5', ''))
def enable_drops(before, typed, lost):
    write(CONFIG, before)
    ssd13xx('enable', *typed.split(), says=lost and f'drops {lost} from .*ssd13xx set')


# A frame at 4 MHz: 65,536 clocks make 61 a second, and any more make under 60.
@case(mono=('ssd1306-128x64 spi', None),
      grey=('ssd1327-128x128 spi', None),
      grey_3_wire=('ssd1322-256x64 spi_3wire', 8000000),
      colour=('ssd1351-128x128', 8000000),
      product=('adafruit-1in27-rgb', 8000000),
      chips_limit=('ssd1331-96x64', 6666666),
      i2c=('ssd1363-256x128 i2c', None),
      own=('ssd1351-128x128 speed=2000000', 2000000))
def new_clock(typed, hertz):
    write(CONFIG, '')
    ssd13xx('enable', *typed.split())
    same(re.findall(r'speed=(\d+)', text()), [str(hertz)] if hertz else [])
    assert 'already' in ssd13xx('enable', *typed.split())


@case
def stored_clock_stays():
    write(CONFIG, f'{SPI},ssd1351-128x128\n')
    ssd13xx('enable', 'ssd1351-128x128', 'rotation=90')
    same(text(), f'{SPI},ssd1351-128x128,rotation=90\n{END}')


@case
def manuals_commands():
    """Each is taken for a panel on either bus, or a tall one. One with capitals is a pattern."""
    pages = ''.join(page.read_text() for page in [TOP / 'README.md', *TOP.glob('Doc*/**/*.md')])
    commands = set(re.findall(r'(?m)sudo ssd13xx ((?:set|enable) [-a-z0-9_= ]+)(?:[`#]|$)', pages))
    assert len(commands) > 20, commands
    for command in commands:
        statuses = []
        for line in I2C, SPI, f'{SPI},ssd1363-256x128':
            write(CONFIG, line)
            statuses.append(attempt(*command.split()).status)
        assert 0 in statuses, command
