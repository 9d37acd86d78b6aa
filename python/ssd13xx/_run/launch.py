# SPDX-License-Identifier: GPL-2.0
"""What "ssd13xx run" does beforehand, for the parts of a program that are not in Python."""

from __future__ import annotations

import contextlib
import os
import re
import shutil
from pathlib import Path

from .. import _sysfs
from . import advice

TOOLS = Path(__file__).parent / 'startup/bin'
BUS_FILES = {'i2c': b'/dev/i2c', 'spi': b'/dev/spidev'}
# These tell a program for a panel from one for a sensor.
PANEL_WORDS = rb'ssd13\d\d|sh110\d|(?<![a-z])oled'
# Reading a larger program would hold up its start.
MOST_BYTES = 16 << 20


def prepare(program: str) -> None:
    # A program may ask whether i2cdetect is installed.
    if shutil.which('i2cdetect'):
        os.environ['PATH'] = os.pathsep.join([str(TOOLS), *os.get_exec_path()])

    code = machine_code(program)
    for panel in _sysfs.find():
        if BUS_FILES[panel.bus] in code and re.search(PANEL_WORDS, code.lower()):
            advice.give(f'{program} seems to drive the panel by itself: {advice.DIRECT}')


def machine_code(program: str) -> bytes:
    """The program's file if it is compiled, or else nothing."""
    path = Path(shutil.which(program) or program)
    with contextlib.suppress(OSError):
        if not path.name.startswith('python') and 0 < path.stat().st_size <= MOST_BYTES:
            with path.open('rb') as file:
                if file.read(4) == b'\x7fELF':
                    return file.read()
    return b''
