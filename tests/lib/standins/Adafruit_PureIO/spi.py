# SPDX-License-Identifier: GPL-2.0
"""Stands in for the SPI library below Blinka."""


class SPI:
    def __init__(self, device):
        self.file = open('/dev/spidev{}.{}'.format(*device), 'r+b', buffering=0)

    def writebytes(self, data):
        self.file.write(bytes(data))
