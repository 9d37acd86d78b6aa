# SPDX-License-Identifier: GPL-2.0
"""Programs that go to the bus by themselves: to look for the panel, to drive it, or for a sensor.

The slot "shared" has the panel at 0x3c, and at 0x3d a chip that passes for the sensor.
"""

import contextlib
import os
import subprocess

from boards import Slot, bound
from harness import TOP, case, same
from stage import LAUNCH, STANDINS, finished, place

SMBUS, SMBUS2 = (f'import {name}; bus = {name}.SMBus(PORT)\n' for name in ('smbus', 'smbus2'))
BLINKA = 'import busio; bus = busio.I2C(PORT)\n'
RAW = 'import fcntl; file = open(f"/dev/i2c-{PORT}", "r+b", 0)\n'
DRAW = 'from luma.oled.device import ssd1306; ssd1306()\n'
SCAN = '''
for address in range(3, 0x78):
    try:
        {}
        print(hex(address))
    except OSError:
        pass
'''
SWALLOW = 'for _ in 1, 2:\n try: {}\n except OSError as error: print(error.errno)'


def names_direct(result, out):
    same(result[:2], (0, out))
    assert result.err.count('\n') == 1 and 'ssd13xx run --direct' in result.err, result


@case(smbus=SMBUS + SCAN.format('bus.write_quick(address)'),
      smbus2=SMBUS2 + SCAN.format('bus.write_byte(i2c_addr=address, value=0)'),
      blinka=BLINKA + SCAN.format('bus.writeto(address, b"")'))
def scan_finds_the_panel(source):
    same(finished(source, bound('shared'), PYTHONPATH=STANDINS), (0, '0x3c\n0x3d\n', ''))


@case(smbus=SMBUS, smbus2=SMBUS2)
def probe_then_draw(opening):
    probes = 'print(bus.read_byte(0x3c), bus.read_i2c_block_data(0x3c, 0, 2))\n'
    same(finished(opening + probes + DRAW, bound('shared')), (0, '0 [0, 0]\n', ''))


@case
def probe_then_child_draws():
    # In a guest, starting Python takes no time.
    child = ('import subprocess, sys, time; time.sleep(0.1)\n'
             f'subprocess.run([sys.executable, "-c", {DRAW!r}])')
    same(finished(f'{SMBUS}bus.read_byte(0x3c)\n{child}', bound('shared')), (0, '', ''))


@case
def smbus_keeps_its_ways():
    source = ('import smbus; bus = smbus.SMBus(); bus.open(bus=PORT); bus.pec = 1\n'
              'print(bus.pec, bus.read_byte(0x3c)); bus.close()\n')
    same(finished(source + DRAW, bound('shared')), (0, 'True 0\n', ''))


@case
def probe_then_nothing():
    names_direct(finished(SMBUS + 'bus.read_byte(0x3c)', bound('shared')), '')


@contextlib.contextmanager
def unplugged():
    panel = bound('shared')
    panel.control('unplug')
    try:
        # The driver notices only as it tries to light the panel.
        panel.file('graphics/fb*/blank').write_text('0')
        yield panel
    finally:
        panel.control('plug')


@case
def probe_of_unplugged_panel():
    source = SMBUS + SWALLOW.format('bus.write_quick(0x3c)')
    with unplugged() as panel:
        same(finished(source, panel), (0, '121\n121\n', ''))


@case(smbus=('import smbus\n', 'smbus.SMBus(PORT).write_byte_data(0x3c, 0, 0xe3)', '16\n16\n'),
      smbus2=(SMBUS2, 'bus.write_i2c_block_data(0x3c, 0, [0xe3])', '16\n16\n'),
      blinka=(BLINKA, 'bus.writeto(0x3c, b"\\0\\xe3")', '16\n16\n'),
      ioctl=(RAW, 'fcntl.ioctl(file, 0x703, 0x3c)', '16\n16\n'),
      forced=(RAW, 'fcntl.ioctl(file, 0x706, 0x3c)', ''),
      messages=(SMBUS2, 'bus.i2c_rdwr(smbus2.i2c_msg.write(0x3c, [0, 0xe3]))', ''))
def own_driver(opening, call, out):
    source = opening + SWALLOW.format(call)
    names_direct(finished(source, bound('shared'), PYTHONPATH=STANDINS), out)


@case(spidev=('import spidev', 'spidev.SpiDev(PORT, 0)', '2\n2\n', ''),
      later=('import spidev', 'spidev.SpiDev().open(device=0, bus=PORT)', '2\n2\n', ''),
      blinka=('import busio', 'busio.SPI(PORT).write(b"1")', '2\n2\n', STANDINS),
      old=('from Adafruit_GPIO import SPI', 'SPI.SpiDev(PORT, 0).write([1])', '', STANDINS))
def own_driver_on_spi(opening, call, out, folder):
    source = f'{opening}\n{SWALLOW.format(call)}'
    names_direct(finished(source, bound('ssd1306_spi'), PYTHONPATH=folder), out)


@case
def sensors_get_no_line():
    bound('ssd1306_spi')
    source = (f'{SMBUS}bus.write_byte_data(0x3d, 0, 0xe3); bus.write_quick(0x3c)\n'
              f'{SWALLOW.format("bus.write_quick(0x76)")}\n'
              f'{SMBUS2}bus.i2c_rdwr(smbus2.i2c_msg.write(0x3d, [0, 0x81, 33]))\n'
              f'{RAW}{SCAN.format("fcntl.ioctl(file, 0x703, address)")}'
              f'import spidev\n{SWALLOW.format("spidev.SpiDev(99, 1)")}')
    panel = bound('shared')
    result = finished(source, panel)
    same((result.status, result.err), (0, ''))
    assert '\ncontrast 33\n' in (panel.glass.parent / 'glass1/state').read_text()


def i2cdetect(panel, *before):
    command = [*before, 'i2cdetect', '-y', str(place(panel)['port'])]
    environment = os.environ | {'PATH': '/usr/bin:/usr/sbin', 'PYTHONPATH': str(TOP / 'python')}
    return subprocess.check_output(command, env=environment, text=True)


@case
def i2cdetect_as_without_the_driver():
    wanted = i2cdetect(Slot('shared'))
    assert ' 3c 3d ' in wanted, wanted
    panel = bound('shared')
    assert ' UU 3d ' in i2cdetect(panel)
    # Also where one "ssd13xx run" starts another
    same(i2cdetect(panel, *LAUNCH, *LAUNCH), wanted)


@case
def i2cdetect_of_unplugged_panel():
    with unplugged() as panel:
        assert ' -- 3d ' in i2cdetect(panel, *LAUNCH)
