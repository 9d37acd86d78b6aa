# SPDX-License-Identifier: GPL-2.0
"""detect, on chips that give a status byte."""

import re
import shutil
from pathlib import Path

from boards import Slot, bound, slot
from harness import case, refuses, same, ssd13xx, write

SSD1306, SH1106 = 'GLASS_SSD1306_128X64; answers-status', 'GLASS_SH1106_128X64; answers-status'
SLOTS = [slot('both', f'glass0 {{ {SSD1306}; }}; glass1 {{ {SH1106}; }};', None),
         slot('nibble0', f'{SH1106} = <0>', None),
         slot('nibble6', f'{SSD1306} = <6>', None),
         slot('nibble1', f'{SH1106} = <1>', None),
         slot('taken', SSD1306, 'ssd1306-128x64')]


def bus_of(name):
    return next(Slot(name).folder.glob('i2c-*')).name[4:]


@case(both=('both', 'ssd1306-128x64', 'sh1106-128x64 address=0x3d'),
      nibble_0=('nibble0', 'sh1106-128x64'), nibble_6=('nibble6', 'ssd1306-128x64'),
      unknown=('nibble1', 'ssd1306-128x64'))
def guesses(name, *lines):
    out = ssd13xx('detect', '--bus', bus_of(name))
    same(tuple(re.findall('sudo ssd13xx enable (.*)', out)), lines)
    assert 'guess' in out and ('does not tell' in out) == (name == 'nibble1'), out
    state = Slot(name).state()
    same((state['setting_changes'], state['data_bytes'], Slot(name).rules()), (0, 0, ''))


@case
def leaves_a_bound_device():
    taken = bound('taken')
    taken.control('clear-counters')
    out = ssd13xx('detect', '--bus', bus_of('taken'))
    assert 'belongs to the driver ssd13xx-i2c' in out and 'enable' not in out, out
    same(taken.state()['transfers'], 0)


@case(absent=('cut 0 0 -1', 'nothing answers'), stuck=('stuck 1', 'is stuck'))
def no_answer(fault, message):
    taken = Slot('taken')
    taken.control(fault)
    try:
        refuses(message, 'detect', '--bus', bus_of('taken'))
    finally:
        taken.control('stuck 0')
        taken.control('heal')


@case(pi=('config.txt', 1), beaglebone=('uEnv.txt', 2))
def header_bus(file, number):
    shutil.rmtree('/boot', ignore_errors=True)
    refuses('name it with --bus', 'detect')
    refuses('is off or missing', 'detect', '--bus', 999)
    write(Path('/boot', file), '')
    try:
        assert f'0x3c on I2C bus {number} ' in ssd13xx('detect')
    finally:
        shutil.rmtree('/boot')
