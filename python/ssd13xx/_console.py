# SPDX-License-Identifier: GPL-2.0
"""The text console, whose cursor and messages would draw over a picture."""

from __future__ import annotations

import contextlib
import fcntl
import os
import re
import struct
import time
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from ._messages import note
from ._sysfs import ROOT, read

FBIOGET_CON2FBMAP = 0x460f
FBIOPUT_CON2FBMAP = 0x4610
# The console has 63 terminals, /dev/tty1 and up. These are their numbers and their devices.
TERMINALS = range(1, 64)
DEVICES = [os.makedev(4, number) for number in TERMINALS]
# While this exists, 60-ssd13xx.rules gives the console to a monitor that appears.
TAKEN_OFF = ROOT / 'run/ssd13xx-took-console'
# A panel has room for 16 letters in a line.
GOING_OFF = '\nConsole goes off\nTo get it back:\nsudo ssd13xx\nconsole '
MOVING = '\nConsole moves to\nthe monitor '
SECONDS_TO_READ = 5


class Process(NamedTuple):
    name: str
    parent: int
    on_console: bool


def processes() -> dict[int, Process]:
    found = {}
    for path in ROOT.glob('proc/[0-9]*'):
        # pid (name) state parent group session terminal ...
        if stat := re.match(r'(?s)\d+ \((.*)\) . (\d+) \S+ \S+ (\S+) ', read(path / 'stat')):
            found[int(path.name)] = Process(stat[1], int(stat[2]), int(stat[3]) in DEVICES)
    return found


def typed_on_console() -> bool:
    """Our parents count too, as sudo gives its command a terminal of its own."""
    running, pid = processes(), os.getpid()
    while process := running.pop(pid, None):
        if process.on_console:
            return True
        pid = process.parent
    return os.isatty(2) and os.fstat(2).st_rdev in DEVICES


def warn_typist(warning: str) -> None:
    """Someone who is logged in there cannot see what we print."""
    if any(process.on_console and not process.name.endswith('getty')
           for process in processes().values()):
        with contextlib.suppress(OSError):
            terminal = os.open(ROOT / 'dev/tty0', os.O_WRONLY | os.O_NOCTTY | os.O_NONBLOCK)
            with open(terminal, 'w') as file:
                file.write(warning)
            time.sleep(SECONDS_TO_READ)


def switch() -> Path | None:
    """The file that takes the console off all framebuffers, if it is on any."""
    for driver in ROOT.glob('sys/class/vtconsole/*'):
        if 'frame buffer' in read(driver / 'name') and read(driver / 'bind') == '1':
            return driver / 'bind'
    return None


def terminals_on(fd: int, index: int) -> list[int]:
    """List the terminals that /dev/fb<index> shows. fd is any open framebuffer."""
    if not switch():
        return []
    answers = [fcntl.ioctl(fd, FBIOGET_CON2FBMAP, struct.pack('II', number, 0))
               for number in TERMINALS]
    return [number for number, shown_on in struct.iter_unpack('II', b''.join(answers))
            if shown_on == index]


class Watch:
    """Tells whether the console is on /dev/fb<index>, cheaply enough to ask every second."""

    def __init__(self, fd: int, index: int):
        self.fd, self.index = fd, index
        self.switches = [f'{ROOT}/sys/class/vtconsole/vtcon{number}/bind' for number in (0, 1)]
        self.signs: list[object] = []
        self.answer = False

    def is_there(self) -> bool:
        # Asking about every terminal waits for a sign of change, or for the next minute.
        signs: list[object] = [time.monotonic() // 60]
        try:
            signs.append(fcntl.ioctl(self.fd, FBIOGET_CON2FBMAP, struct.pack('II', 1, 0)))
            for path in self.switches:
                descriptor = os.open(path, os.O_RDONLY)
                try:
                    signs.append(os.read(descriptor, 1))
                finally:
                    os.close(descriptor)
        except OSError:
            pass
        if signs != self.signs:
            self.signs, self.answer = signs, bool(terminals_on(self.fd, self.index))
        return self.answer


def move(fd: int, index: int, terminals: Iterable[int] = TERMINALS) -> None:
    """Move the terminals to /dev/fb<index>. That also brings back a console that was off."""
    for number in terminals:
        fcntl.ioctl(fd, FBIOPUT_CON2FBMAP, struct.pack('II', number, index))


def monitor() -> int | None:
    """The first framebuffer that is not a panel's."""
    return min((int(path.name.removeprefix('fb'))
                for path in ROOT.glob('sys/class/graphics/fb[0-9]*')
                if not read(path / 'name').startswith('ssd13xx')), default=None)


def take_off(fd: int, index: int, quiet: bool = False) -> bool:
    """Take the console off /dev/fb<index>. True if it is still there, which quiet leaves unsaid."""
    terminals = terminals_on(fd, index)
    if not terminals:
        return False
    if typed_on_console():
        return True

    other, bind = monitor(), switch()
    if other is not None:
        warn_typist(MOVING)
        move(fd, other, terminals)
        note(f'moved the console from the panel to /dev/fb{other} until the next boot')
    elif bind and os.access(bind, os.W_OK):
        warn_typist(GOING_OFF)
        with contextlib.suppress(OSError):
            TAKEN_OFF.touch()
        bind.write_text('0')
        note('took the console off the panel until the next boot; "ssd13xx console" brings it back')
    elif bind:
        if not quiet:
            note('the console is on this panel and will draw over the picture: '
                 'run this once with sudo to take it off')
        return True
    return False
