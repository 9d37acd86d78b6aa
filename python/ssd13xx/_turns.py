# SPDX-License-Identifier: GPL-2.0
"""How programs and the status screen take turns on a panel.

They meet at the framebuffer's device file, which all of them may open. The kernel drops a
program's locks however it ends, so nothing is ever left to clean up.

- A program holds a shared flock() while it runs. The status screen draws under an exclusive one.
- A program also touches the file, in case it is gone before the status screen next looks.
- The status screen locks a few bytes. The number of the first is the seconds that a program's
  picture may stay, and how many follow it says the rest of its Notice.
- To wake it, touch the backlight's bl_power, which the same people may write.
"""

from __future__ import annotations

import contextlib
import enum
import fcntl
import io
import os
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ._messages import note
from ._sysfs import Panel, open_device
from ._udev import no_permission

# struct flock: type, whence, start, length and pid
BYTE_LOCK = struct.Struct('hhqqi4x')


class State(enum.IntEnum):
    AWAKE = 0
    ASLEEP = 1
    NIGHT = 2


class Notice(NamedTuple):
    """What a status screen says of itself. An instance is a unit that is named for this panel."""

    stay: int
    state: State = State.AWAKE
    is_instance: bool = False


def take(panel: Panel) -> io.FileIO | None:
    """Keep the status screen away until the file is closed. It needs a framebuffer, too."""
    path = panel.device('fb')
    if not path:
        return None
    file = open_device(path)
    fcntl.flock(file, fcntl.LOCK_SH)
    # A container's /dev may be read-only.
    with contextlib.suppress(OSError):
        os.utime(file.fileno())
    seconds = announced_stay(file)
    if seconds is not None:
        note(f'the status screen gives way, and returns {seconds} seconds after this ends; '
             'its option --stay changes that')
    return file


def announced(file: io.FileIO) -> Notice | None:
    """Read another status screen's notice. None means that none is running."""
    question = BYTE_LOCK.pack(fcntl.F_WRLCK, os.SEEK_SET, 0, 0, 0)
    kind, _, start, length, _ = BYTE_LOCK.unpack(fcntl.fcntl(file, fcntl.F_OFD_GETLK, question))
    if kind == fcntl.F_UNLCK:
        return None
    is_instance, state = divmod(length - 1, len(State))
    return Notice(start, State(state), is_instance == 1)


def announced_stay(file: io.FileIO) -> int | None:
    notice = announced(file)
    return notice.stay if notice else None


def announce(file: io.FileIO, notice: Notice) -> None:
    length = 1 + notice.state + len(State) * notice.is_instance
    # The second step drops what is left of a longer lock.
    for kind, start, count in ((fcntl.F_RDLCK, notice.stay, length),
                               (fcntl.F_UNLCK, notice.stay + length, 0)):
        fcntl.fcntl(file, fcntl.F_OFD_SETLK, BYTE_LOCK.pack(kind, os.SEEK_SET, start, count, 0))


def state_of(panel: Panel) -> State | None:
    """Ask a panel's status screen whether it sleeps. None means that none is running."""
    path = panel.device('fb')
    if not path:
        return None
    with open_device(path) as file:
        notice = announced(file)
    return notice.state if notice else None


def bell(panel: Panel) -> Path:
    """Give the file whose time of change tells the status screen to wake."""
    for path in panel.path.glob('backlight/*/bl_power'):
        return path
    raise panel.gone()


def wake(panel: Panel) -> None:
    try:
        os.utime(bell(panel))
    except PermissionError:
        raise no_permission(bell(panel)) from None


def last_taken(file: io.FileIO) -> int:
    """A number that changes whenever a program takes its turn."""
    return os.fstat(file.fileno()).st_mtime_ns


@contextlib.contextmanager
def alone(file: io.FileIO) -> Iterator[bool]:
    """Whether no program is running. If so, one that starts meanwhile waits."""
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        locked = True
    except BlockingIOError:
        locked = False
    try:
        yield locked
    finally:
        fcntl.flock(file, fcntl.LOCK_UN)
