# SPDX-License-Identifier: GPL-2.0
"""Stands in for RPi.GPIO, on the lines of $GPIOCHIP. The structures are in <linux/gpio.h>.

As with Raspberry Pi OS's version of it, a line that a driver holds cannot be set up.
"""

import fcntl
import os
import struct

LOW, HIGH, BOARD, BCM, IN, OUT = 0, 1, 10, 11, 1 << 2, 1 << 3
GET_LINE, GET_VALUES, SET_VALUES = 0xc250b407, 0xc010b40e, 0xc010b40f
LINE_REQUEST = struct.Struct('=I 284x Q 264x I 24x i')  # offset, flags, lines, fd
mode, lines = None, {}


def setmode(numbering):
    global mode
    mode = numbering


def getmode():
    return mode


def each(channel):
    return channel if isinstance(channel, list) else [channel]


def setup(channel, direction):
    assert mode, 'setmode() comes first'
    cleanup(channel)
    with open(os.environ['GPIOCHIP'], 'rb') as chip:
        for line in each(channel):
            answer = fcntl.ioctl(chip, GET_LINE, LINE_REQUEST.pack(line, direction, 1, 0))
            lines[line] = LINE_REQUEST.unpack(answer)[-1]


def output(channel, level):
    for line, high in zip(each(channel), each(level)):
        fcntl.ioctl(lines[line], SET_VALUES, struct.pack('=QQ', high, 1))


def input(channel):
    return fcntl.ioctl(lines[channel], GET_VALUES, struct.pack('=QQ', 0, 1))[0]


def cleanup(channel):
    for line in each(channel):
        if line in lines:
            os.close(lines.pop(line))
