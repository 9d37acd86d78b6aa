# SPDX-License-Identifier: GPL-2.0
"""Stands in for Blinka's I2C bus on Linux."""

import contextlib
import fcntl

I2C_SLAVE = 0x0703


class I2C:
    def __init__(self, bus_num):
        self._i2c_bus = open(f'/dev/i2c-{bus_num}', 'r+b', buffering=0)

    def writeto(self, address, buffer):
        fcntl.ioctl(self._i2c_bus.fileno(), I2C_SLAVE, address)
        self._i2c_bus.write(buffer)

    def scan(self):
        found = []
        for address in 0x3c, 0x3d:
            with contextlib.suppress(OSError):
                self.writeto(address, b'\0')
                found.append(address)
        return found
