# SPDX-License-Identifier: GPL-2.0
"""Stands in for Blinka's I2C bus on Linux."""

import contextlib

from Adafruit_PureIO import smbus


class I2C:
    def __init__(self, bus_num):
        self._i2c_bus = smbus.SMBus(bus_num)

    def writeto(self, address, buffer):
        self._i2c_bus.write_bytes(address, buffer)

    def scan(self):
        found = []
        for address in 0x3c, 0x3d:
            with contextlib.suppress(OSError):
                self.writeto(address, b'\0')
                found.append(address)
        return found
