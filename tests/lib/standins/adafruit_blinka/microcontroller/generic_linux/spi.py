# SPDX-License-Identifier: GPL-2.0
"""Stands in for Blinka's SPI bus on Linux."""

from Adafruit_PureIO import spi


class SPI:
    def __init__(self, portid):
        self._spi = spi.SPI((portid, 0))
