# SPDX-License-Identifier: GPL-2.0
"""Stands in for py-spidev. The bus keeps the clock that its node gives."""


class SpiDev:
    def open(self, port, device):
        self.file = open(f'/dev/spidev{port}.{device}', 'r+b', buffering=0)

    def writebytes(self, data):
        self.file.write(bytes(data))

    def close(self):
        self.file.close()
