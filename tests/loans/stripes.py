# SPDX-License-Identifier: GPL-2.0
"""Usage: stripes.py BUS.SELECT DC [RESET]

The picture of stripes.c, on SPI and with pins of its own, as Waveshare's programs have them.
It prints its process's number once it has drawn, and ends with its input.
"""

import fcntl
import os
import struct
import sys
import time

import spidev
from RPi import GPIO

SPI_IOC_WR_MODE = 0x40016b01
place, dc, *reset = sys.argv[1], *map(int, sys.argv[2:])


def send(level, data):
    GPIO.output(dc, level)
    bus.writebytes(data)


bus = spidev.SpiDev()
bus.open(*map(int, place.split('.')))
GPIO.setmode(GPIO.BCM)
GPIO.setup([dc, *reset], GPIO.OUT)
for pin in reset:
    for level in GPIO.LOW, GPIO.HIGH:
        GPIO.output(pin, level)
        time.sleep(0.1)

for page in range(8):
    send(GPIO.LOW, [0xb0 + page, 0x00, 0x10])
    send(GPIO.HIGH, [(x + 16 * page) % 256 for x in range(128)])
send(GPIO.LOW, [0x8d, 0x14, 0xaf])
time.sleep(0.2)

# It leaves a mode behind in which the chip would not understand the driver.
with open(f'/dev/spidev{place}', 'rb') as file:
    fcntl.ioctl(file, SPI_IOC_WR_MODE, struct.pack('B', 1))
print(os.getpid(), flush=True)
sys.stdin.read()
