# SPDX-License-Identifier: GPL-2.0
"""Goes into the background, and shows pictures with luma.oled for one client after another.

Python is slow to start in a guest, so one process serves all the cases. A client sends the line
"DEVICE PORT OPTION=NUMBER...", and then XRGB8888 frames. PORT is the number of an I2C bus, or
SPIDEV,GPIOCHIP. A byte in reply says that a frame has been sent.
"""
import os
import socket
import sys
import time
import traceback
from contextlib import ExitStack

from luma.core.interface import serial
from luma.oled import device
from PIL import Image

sys.path.append(os.path.join(os.path.dirname(__file__), "standins"))
import spidev  # noqa: E402
from RPi import GPIO  # noqa: E402

SOCKET = "/tmp/luma"
DC_LINE = 1  # SIM_LINE_dc


def connect(port, files):
    if port.isdigit():
        return serial.i2c(port=int(port))
    bus, os.environ["GPIOCHIP"] = port.split(",")
    number, select = map(int, bus.removeprefix("/dev/spidev").split("."))
    spi = spidev.SpiDev()
    GPIO.setmode(GPIO.BCM)
    files.callback(GPIO.cleanup, DC_LINE)
    interface = serial.spi(spi, GPIO, number, select, gpio_DC=DC_LINE, gpio_RST=None)
    files.callback(spi.close)
    return interface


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
