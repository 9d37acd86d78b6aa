# SPDX-License-Identifier: GPL-2.0
"""luma_show.py DEVICE PORT OPTION=NUMBER...: show each XRGB8888 frame of the input with luma.oled.

PORT is the number of an I2C bus, or SPIDEV,GPIOCHIP. A byte on the output says that a frame
has been sent.
"""
import fcntl
import os
import struct
import sys
import time

from luma.core.interface import serial
from luma.oled import device
from PIL import Image

DC_LINE = 1  # SIM_LINE_dc


class Spidev:
    """Stands in for py-spidev. The bus keeps the clock that its node gives."""

    def __init__(self, path):
        self.fd = os.open(path, os.O_WRONLY)

    def open(self, port, chip_select):
        pass

    def writebytes(self, data):
        os.write(self.fd, bytes(data))


class Gpio:
    """Stands in for RPi.GPIO, for one output. The structures are in <linux/gpio.h>."""

    LOW, HIGH, OUT = 0, 1, 1 << 3
    GET_LINE, SET_VALUES = 0xc250b407, 0xc010b40f
    LINE_REQUEST = struct.Struct("=I 284x Q 264x I 24x i")  # offset, flags, lines, fd

    def __init__(self, path):
        self.chip = os.open(path, os.O_RDWR)

    def setup(self, line, flags):
        answer = fcntl.ioctl(self.chip, self.GET_LINE, self.LINE_REQUEST.pack(line, flags, 1, 0))
        self.fd = self.LINE_REQUEST.unpack(answer)[-1]

    def output(self, line, level):
        fcntl.ioctl(self.fd, self.SET_VALUES, struct.pack("=QQ", level, 1))


def connect(port):
    if port.isdigit():
        return serial.i2c(port=int(port))
    bus, gpios = port.split(",")
    return serial.spi(spi=Spidev(bus), gpio=Gpio(gpios), gpio_DC=DC_LINE, gpio_RST=None)


options = {name: int(value) for name, value in (word.split("=") for word in sys.argv[3:])}
oled = getattr(device, sys.argv[1])(connect(sys.argv[2]), **options)
time.sleep(0.5)  # until the outputs are live

while frame := sys.stdin.buffer.read(oled.width * oled.height * 4):
    image = Image.frombytes("RGB", oled.size, frame, "raw", "BGRX")
    oled.display(image.convert(oled.mode))
    os.write(1, b".")

# The glass belongs to the next test by now, so luma.oled must not clear it.
os._exit(0)
