# SPDX-License-Identifier: GPL-2.0
"""Stands in for Blinka's digitalio, for outputs. It goes past the stand-in for RPi.GPIO's front
door, as Blinka does on boards other than the Raspberry Pi."""

import runpy
from pathlib import Path
from types import SimpleNamespace

GPIO = SimpleNamespace(**runpy.run_path(str(Path(__file__).parent / 'RPi/GPIO.py')))
GPIO.setmode(GPIO.BCM)
Direction = SimpleNamespace(INPUT='in', OUTPUT='out')


class Pin:
    def __init__(self, number):
        self.id = number

    def value(self, level):
        GPIO.output(self.id, level)


class DigitalInOut:
    def __init__(self, pin):
        GPIO.setup(pin.id, GPIO.OUT)
        self._pin = pin

    value = property(fset=lambda self, level: self._pin.value(level))
