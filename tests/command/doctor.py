# SPDX-License-Identifier: GPL-2.0
"""doctor: a sound made-up Raspberry Pi around a real panel, with one link broken at a time."""

import os
import re
import shutil
from pathlib import Path
from unittest import mock

from boards import Slot, bound, slot
from harness import attempt, case, same, ssd13xx, write

GLASS, PRESET = 'GLASS_SSD1306_128X64', 'ssd1306-128x64'
SLOTS = [slot('patient', GLASS, PRESET),
         slot('patient_3d', GLASS, f'{PRESET} address=0x3d'),
         slot('patient_spi', GLASS, f'{PRESET} spi'),
         slot('hasty', GLASS, PRESET, hertz=1000000),
         slot('refused', GLASS, f'compatible = "solomon,{PRESET}"; solomon,width = <200>'),
         slot('stock', GLASS, 'compatible = "solomon,ssd1306"; solomon,page-offset = <0>')]
MODULES = Path('/lib/modules')
HEADERS = MODULES / os.uname().release / 'build/Makefile'
CONFIG, OVERLAY = Path('/boot/config.txt'), Path('/boot/overlays/ssd13xx-i2c.dtbo')


def sound(name='patient'):
    shutil.rmtree('/boot', ignore_errors=True)
    shutil.rmtree(MODULES / '99.0', ignore_errors=True)
    write(CONFIG, f'dtoverlay=ssd13xx-i2c,{PRESET}\n')
    write(OVERLAY, '')
    write(HEADERS, '')
    if name:
        panel = bound(name)
        ssd13xx('text', 'x')
        return panel


def finds(name, link=None, advice='', warning=None):
    result = attempt('--panel', name, 'doctor')
    same((result.status, result.err), (1 if link else 0, ''))
    last = result.out.splitlines()[-1]
    assert re.match(f'What to do \\({link}\\): .*{advice}' if link else 'Nothing', last), result.out
    same(re.findall(r'Warning \((.*?)\)', result.out), [warning] if warning else [])
    return result.out


@case
def healthy():
    out = finds(sound().name)
    Path('/out/doctor.txt').write_text(out)
    same(re.findall(r'(?m)^ok +(\S+(?: line| clock)?)', out),
         ['board', 'system', 'ssd13xx', 'headers', 'module', 'overlay', 'boot line', 'node',
          'driver', 'panel', 'bus clock', 'errors', 'blanked', 'brightness'])
    for fact in os.uname().release, f'solomon,{PRESET}', '400 kHz', 'ssd1306, 128x64':
        assert fact in out, fact


@case
def before_the_node():
    sound(None)
    finds('none', 'node', 'Reboot')
    write(CONFIG, 'dtoverlay=ssd13xx-i2c,rotaton=90\n')
    finds('none', 'boot line', 'did you mean rotation')
    write(CONFIG, 'dtoverlay=ssd13xx-i2c' + ',dither' * 12)
    finds('none', 'boot line', 'longer than 98')
    write(CONFIG, '[none]\ndtoverlay=ssd13xx-i2c\n')
    finds('none', 'boot line', 'ssd13xx enable NAME')
    OVERLAY.unlink()
    finds('none', 'overlay', 'ssd13xx-setup overlays')


@case
def beaglebone():
    sound(None)
    CONFIG.unlink()
    write(Path('/boot/uEnv.txt'), 'uboot_overlay_addr4=/tmp/ssd13xx-bone-i2c-at-3c.dtbo\n')
    finds('none', 'overlay', 'enable" again')
    write(Path('/tmp/ssd13xx-bone-i2c-at-3c.dtbo'), '')
    finds('none', 'boot line', 'enable_uboot_overlays')


@case
def only_warnings():
    name = sound().name
    HEADERS.unlink()
    finds(name, warning='headers')
    write(HEADERS, '')
    (MODULES / '99.0/kernel').mkdir(parents=True)
    assert 'dkms autoinstall -k 99.0' in finds(name, warning='module')


@case
def set_is_live():
    panel = sound()
    out = ssd13xx('set', 'default_brightness=40', 'max_transfer_bytes=8', 'rotation=180')
    same(out.splitlines()[-2:], ['In effect now: default_brightness, max_transfer_bytes.',
                                 'Reboot for the rest to take effect.'])
    same((panel.state()['contrast'], panel.file('max_transfer_bytes').read_text()), (40, '8\n'))
    assert 'Reboot' not in ssd13xx('set', 'orbit_pixels=2')
    same(panel.file('orbit_pixels').read_text(), '2\n')


@case
def armbian():
    """On the kernel's own sysfs, from detect's line to the overlay."""
    sound(None)
    CONFIG.unlink()
    write(Path('/boot/armbianEnv.txt'), '')
    # The scripts that build an overlay need these, which the guest lacks.
    for link, target in ('/bin/bash', '/usr/bin/bash'), ('/dev/stdin', '/proc/self/fd/0'):
        if not os.path.lexists(link):
            os.symlink(target, link)
    bus = next(Slot('patient').folder.glob('i2c-*')).name[4:]
    words = re.search('sudo ssd13xx (.*)', ssd13xx('detect', '--bus', bus))[1].split()
    # The slot's own node stands in for the one that the overlay would add.
    with mock.patch('ssd13xx._cli.boot.otherboards.devices_on', return_value=[]):
        assert 'Built /boot/overlay-user/ssd13xx-patient-i2c-at-3c.dtbo' in ssd13xx(*words)
        panel = bound('patient')
        ssd13xx('text', 'x')
        assert 'bus=/patient/i2c' in finds(panel.name)


@case
def fast_bus():
    finds(sound('hasty').name, warning='bus clock')


@case
def refused_property():
    sound(None)
    refused = Slot('refused')
    try:
        refused.bind()
    except OSError:
        assert 'solomon,width is 200' in finds(refused.name, 'driver', 'log says why')
    else:
        raise AssertionError('the driver took it')


@case
def other_driver():
    sound(None)
    assert os.system('modprobe ssd130x-i2c') == 0
    finds(bound('stock', 'ssd130x-i2c').name, 'driver', 'ssd13xx-setup prefer')


@case(at_3c=('patient', 'address=0x3d'), at_3d=('patient_3d', 'address=0x3c'),
      spi=('patient_spi', r'RES is high\.$'))
def no_answer(name, advice):
    panel = sound(name)
    panel.control('cut 0 0 -1')
    attempt('text', 'y')
    finds(panel.name, 'errors', advice)
    panel.control('heal')
    panel.file('graphics/fb*/blank').write_text('4')
    ssd13xx('text', 'z')
    finds(panel.name, warning='errors')


@case(blanked=('graphics/fb*/blank', 4, 'blanked', 'ssd13xx text'),
      backlight=('backlight/*/bl_power', 4, 'blanked', 'ssd13xx on'),
      dim=('backlight/*/brightness', 0, 'brightness', 'very dim.*brightness 127'))
def dark(file, value, link, advice):
    panel = sound()
    panel.file(file).write_text(str(value))
    finds(panel.name, link, advice)
