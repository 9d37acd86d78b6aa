# SPDX-License-Identifier: GPL-2.0
"""A Raspberry Pi's buses and pins, on real device trees."""

import re

from harness import attempt, case, refuses, same, ssd13xx, write
from roots import (CONFIG, END, I2C1, PI_4, adapter, boot_with, doctor, files, pi_os,
                   running_panel, text)
from ssd13xx._cli.boot import upgrade

USUAL = 'ssd1306-128x64'
CHANNEL = f'{I2C1}/mux@70/i2c@1'


def bus_written():
    return ''.join(re.findall(r'bus=([^,\s]*)', text()))


@case(number=('bus=1', 'i2c1'),
      device=('bus=/dev/i2c-1', 'i2c1'),
      off_for_now=('bus=0', 'i2c0'),
      camera=('bus=i2c_csi_dsi', 'i2c_csi_dsi'),
      channel=('bus=23', CHANNEL),
      channel_by_name=('bus=i2c23', CHANNEL),
      path=(f'bus={CHANNEL}', CHANNEL),
      gpio=('bus=3', '/i2c@3'),
      gpio_by_name=('bus=i2c3', '/i2c@3'),
      controller=('bus=i2c3', 'i2c3', 'dtoverlay=i2c3\n'),
      spi=('spi bus=1 cs=2', 'spi1', 'dtoverlay=spi1-3cs\n'))
def bus(typed, written, config=''):
    pi_os(config)
    ssd13xx('enable', USUAL, *typed.split())
    same(bus_written(), written)
    assert re.search(r'(?m)^ok +boot line', doctor())


@case(header=('bus=2', ''), by_name=('bus=i2c1', ''), spi=('bus=spi0', ''),
      other=('bus=1', '/soc/i2c@7e205000'))
def debians_kernel(typed, written):
    """It has no aliases for I2C, and numbers the buses as they come."""
    boot_with(PI_4)
    adapter(1, '/soc/i2c@7e205000')
    adapter(2, I2C1)
    write(CONFIG, '')
    ssd13xx('enable', USUAL, typed)
    same(bus_written(), written)
    refuses('i2c-2', 'detect')


@case(number=('bus=7', 'no bus 7; .* are 1, 3, 22, 23'),
      name=('bus=i2c24', 'no bus i2c24'),
      spi=('bus=spi7', 'no bus spi7'),
      word=('bus=header', 'bus must be'),
      path=('bus=/soc/i2c@1', 'has no /soc/i2c@1'),
      third_select=('spi cs=2', 'no chip select 2, only cs=0 or cs=1'),
      select_not_loaded=('bus=spi1 cs=1', 'no chip select 1', 'dtoverlay=spi1-1cs\n'),
      dc_is_reset=('spi dc_pin=25', 'GPIO25 cannot be both dc_pin and reset_pin'),
      reset_is_dc=('spi reset_pin=24', 'GPIO24 cannot be both'),
      clock=('spi dc_pin=11', "spi0's SCLK"),
      data_in=('spi dc_pin=9', 'add no_miso'),
      select=('spi reset_pin=7', 'spi0-1cs'),
      moved_select=('spi dc_pin=5', "spi0's CE1", 'dtoverlay=spi0-2cs,cs1_pin=5\n'),
      other_panels=('--add spi cs=1 dc_pin=25 reset_pin=27', "other panel's reset_pin",
                    'dtoverlay=ssd13xx-spi\n'),
      i2c_data=('reset_pin=2', "i2c1's SDA"))
def refused(typed, message, config=''):
    pi_os(config)
    untouched = files()
    refuses(message, 'enable', USUAL, *typed.split())
    same(files(), untouched)


@case(no_reset='spi dc_pin=25 no_reset', three_wire='spi reset_pin=24 spi_3wire',
      no_miso='spi dc_pin=9 no_miso', swapped='spi dc_pin=25 reset_pin=24',
      shared=('--add spi cs=1', 'dtoverlay=ssd13xx-spi\n'),
      one_select=('spi dc_pin=7', 'dtoverlay=spi0-1cs\n'))
def free_pin(typed, config=''):
    pi_os(config)
    assert 'Changed' in ssd13xx('enable', USUAL, *typed.split())


@case(i2c0=('bus=i2c0', '', {0: 'SDA', 1: 'SCL'}), i2c1=('', '', {2: 'SDA', 3: 'SCL'}),
      i2c_gpio=('bus=i2c-gpio', 'dtoverlay=i2c-gpio\n', {23: 'SDA', 24: 'SCL'}),
      spi0=('spi spi_3wire', '', {7: 'CE1', 8: 'CE0', 9: 'MISO', 10: 'MOSI', 11: 'SCLK'}),
      spi1=('bus=spi1 spi_3wire', 'dtoverlay=spi1-3cs\n',
            {16: 'CE2', 17: 'CE1', 18: 'CE0', 19: 'MISO', 20: 'MOSI', 21: 'SCLK'}))
def pins_of_each_bus(typed, config, wanted):
    """From the BCM2835's table of alternative functions, and the stock i2c-gpio's defaults."""
    pi_os(config)
    said = ''.join(attempt('enable', '--dry-run', USUAL, *typed.split(), f'reset_pin={pin}').err
                   for pin in range(28))
    taken = re.findall(r"GPIO(\d+) .*'s (\w+) and", said)
    same({int(pin): signal for pin, signal in taken}, wanted)


@case(its_own_select='cs=1 dc_pin=7', reset='reset_pin=7')
def gpio7_on_debian(typed):
    """The stock overlay does not fit this tree, and so is no cure."""
    boot_with(PI_4)
    write(CONFIG, 'dtoverlay=spi0-1cs\n')
    refuses("spi0's CE1.*choose another pin", 'enable', USUAL, 'spi', *typed.split())


@case
def chip_selects_of_a_hat():
    boot_with(PI_4, '&{/soc/spi@7e204000} { cs-gpios = <1 8 1>, <1 5 1>, <1 6 1>; };')
    write(CONFIG, '')
    ssd13xx('enable', USUAL, 'spi', 'cs=2', 'dc_pin=7')
    refuses("spi0's CE2", 'set', 'dc_pin=6')


@case
def moves_below_its_bus():
    pi_os('dtoverlay=ssd13xx-i2c\ndtoverlay=i2c-mux,pca9548\n')
    ssd13xx('set', 'bus=23')
    same(text(), f'dtoverlay=i2c-mux,pca9548\ndtoverlay=ssd13xx-i2c,{USUAL},bus={CHANNEL}\n{END}')


@case(its_bus=('i2c-gpio', True), another_device=('i2c-rtc', False))
def stored_above(overlay, moves):
    pi_os(f'dtoverlay=ssd13xx-i2c,bus=i2c-gpio\ndtoverlay={overlay}\n')
    ssd13xx('set', 'dither')
    same(text().startswith(f'dtoverlay={overlay}'), moves)


@case(number=('bus=1', 'does not know a bus 1'), pin=('reset_pin=3', 'SCL'))
def doctor_on_stored_line(word, message):
    pi_os(f'dtoverlay=ssd13xx-i2c,{word}\n')
    assert re.search(rf'What to do \(boot line\): .*{message}', doctor())


@case
def multiplexers_clock():
    pi_os()
    ssd13xx('enable', USUAL, 'bus=23', 'speed=400000', says='speed does not reach')
    running_panel(23, **{upgrade.NEWEST_FILE: ''})
    assert re.search(r'bus clock +100 kHz \(of i2c-1, before the multiplexer\)', doctor())
