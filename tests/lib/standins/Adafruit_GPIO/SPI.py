# SPDX-License-Identifier: GPL-2.0
"""Stands in for the SPI bus of Adafruit's older helper library."""

import spidev


class SpiDev:
    def __init__(self, port, device, max_speed_hz=500000):
        self._device = spidev.SpiDev()
        self._device.open(port, device)

    def write(self, data):
        self._device.writebytes(data)
