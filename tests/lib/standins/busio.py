# SPDX-License-Identifier: GPL-2.0
"""Stands in for Blinka's busio. A bus is named by its number, as there is no board."""

from adafruit_blinka.microcontroller.generic_linux import i2c, spi


class I2C:
    def __init__(self, number):
        self._i2c = i2c.I2C(number)
        self.writeto, self.scan = self._i2c.writeto, self._i2c.scan


class SPI:
    def __init__(self, number):
        self._spi = spi.SPI(number)

    def write(self, data):
        self._spi._spi.writebytes(data)
