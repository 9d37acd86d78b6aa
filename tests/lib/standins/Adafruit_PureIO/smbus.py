# SPDX-License-Identifier: GPL-2.0
"""Stands in for the I2C library below Blinka."""

from fcntl import ioctl

I2C_SLAVE = 0x0703


class SMBus:
    def __init__(self, bus):
        self._device = open(f'/dev/i2c-{bus}', 'r+b', buffering=0)

    def write_bytes(self, addr, buf):
        ioctl(self._device.fileno(), I2C_SLAVE, addr)
        self._device.write(buf)
