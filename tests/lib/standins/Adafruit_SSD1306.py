# SPDX-License-Identifier: GPL-2.0
"""Stands in for Adafruit's older library, by its documented interface."""

import time

from RPi import GPIO

import busio
from page_buffer import fill_from, start_up, window


class SSD1306Base:
    def __init__(self, width, height, rst, dc=None, sclk=None, gpio=None, spi=None, i2c_bus=None,
                 i2c_address=0x3c, i2c=None):
        self.width, self.height, self.address = width, height, i2c_address
        self.gpio, self.rst, self.dc, self.spi = gpio or GPIO, rst, dc, spi
        self.i2c = None if spi else i2c or busio.I2C(i2c_bus)
        self.gpio.setmode(GPIO.BCM)
        for pin in {rst, dc} - {None}:
            self.gpio.setup(pin, GPIO.OUT)
        self.clear()

    def send(self, is_data, data):
        if self.spi:
            self.gpio.output(self.dc, is_data)
            self.spi.write(data)
        else:
            self.i2c.writeto(self.address, bytes([is_data << 6, *data]))

    def command(self, c):
        self.send(0, [c])

    def data(self, c):
        self.send(1, [c])

    def begin(self):
        if self.rst is not None:
            for level in 0, 1:
                self.gpio.output(self.rst, level)
                time.sleep(0.01)
        for code in *start_up(self.width, self.height, contrast=0xcf), 0xaf:
            self.command(code)

    def clear(self):
        self._buffer = [0] * (self.width * self.height // 8)

    def image(self, image):
        fill_from(self._buffer, image, self.width, self.height)

    def display(self):
        self.send(0, window(self.width, self.height))
        self.send(1, self._buffer)

    def set_contrast(self, contrast):
        self.command(0x81)
        self.command(contrast)


class SSD1306_128_64(SSD1306Base):
    def __init__(self, rst, **options):
        super().__init__(128, 64, rst, **options)


class SSD1306_128_32(SSD1306Base):
    def __init__(self, rst, **options):
        super().__init__(128, 32, rst, **options)
