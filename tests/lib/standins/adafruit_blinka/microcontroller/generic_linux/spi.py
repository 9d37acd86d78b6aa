# SPDX-License-Identifier: GPL-2.0
"""Stands in for Blinka's SPI bus on Linux."""

import spidev


class SPI:
    def __init__(self, portid):
        self._spi = spidev.SpiDev()
        self._spi.open(portid, 0)
