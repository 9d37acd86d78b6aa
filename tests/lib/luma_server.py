# SPDX-License-Identifier: GPL-2.0
"""Goes into the background, and shows pictures with luma.oled for one client after another.

Python is slow to start in a guest, so one process serves all the cases. A client sends the line
"DEVICE PORT OPTION=NUMBER...", and then XRGB8888 frames. PORT is the number of an I2C bus, or
SPIDEV,GPIOCHIP. A byte in reply says that a frame has been sent.
"""
import fcntl
import os
import socket
import struct
import time
import traceback
from contextlib import ExitStack

from luma.core.interface import serial
from luma.oled import device
from PIL import Image

SOCKET = "/tmp/luma"
DC_LINE = 1  # SIM_LINE_dc


class Spidev:
    """Stands in for py-spidev. The bus keeps the clock that its node gives."""

    def __init__(self, path, files):
        self.file = files.enter_context(open(path, "wb", buffering=0))

    def open(self, port, chip_select):
        pass

    def writebytes(self, data):
        self.file.write(bytes(data))


class Gpio:
    """Stands in for RPi.GPIO, for one output. The structures are in <linux/gpio.h>."""

    LOW, HIGH, OUT = 0, 1, 1 << 3
    GET_LINE, SET_VALUES = 0xc250b407, 0xc010b40f
    LINE_REQUEST = struct.Struct("=I 284x Q 264x I 24x i")  # offset, flags, lines, fd

    def __init__(self, path, files):
        self.chip = files.enter_context(open(path, "rb", buffering=0))
        self.files = files

    def setup(self, line, flags):
        answer = fcntl.ioctl(self.chip, self.GET_LINE, self.LINE_REQUEST.pack(line, flags, 1, 0))
        self.fd = self.LINE_REQUEST.unpack(answer)[-1]
        self.files.callback(os.close, self.fd)

    def output(self, line, level):
        fcntl.ioctl(self.fd, self.SET_VALUES, struct.pack("=QQ", level, 1))


def connect(port, files):
    if port.isdigit():
        return serial.i2c(port=int(port))
    bus, gpios = port.split(",")
    return serial.spi(spi=Spidev(bus, files), gpio=Gpio(gpios, files), gpio_DC=DC_LINE,
                      gpio_RST=None)


def serve(client, files):
    stream = files.enter_context(client.makefile("rb"))
    name, port, *words = stream.readline().decode().split()
    options = {key: int(value) for key, value in (word.split("=") for word in words)}
    oled = getattr(device, name)(connect(port, files), **options)
    time.sleep(0.5)  # until the outputs are live

    while frame := stream.read(oled.width * oled.height * 4):
        image = Image.frombytes("RGB", oled.size, frame, "raw", "BGRX")
        oled.display(image.convert(oled.mode))
        client.sendall(b".")


listener = socket.create_server(SOCKET, family=socket.AF_UNIX)
if os.fork():
    os._exit(0)

while True:
    with listener.accept()[0] as client, ExitStack() as files:
        try:
            serve(client, files)
        except Exception:
            traceback.print_exc()
