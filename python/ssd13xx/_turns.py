# SPDX-License-Identifier: GPL-2.0
"""How programs and the status screen take turns on a panel.

They meet at the framebuffer's device file, which all of them may open. The kernel drops a
program's locks however it ends, so nothing is ever left to clean up.

- A program holds a shared flock() while it runs. The status screen draws under an exclusive one.
- A program also touches the file, in case it is gone before the status screen next looks.
- The status screen locks one byte. Its number is the seconds that a program's picture may stay.
"""

from __future__ import annotations

import contextlib
import fcntl
import io
import os
import struct
from collections.abc import Iterator

from ._messages import note
from ._sysfs import Panel, open_device

# struct flock: type, whence, start, length and pid
BYTE_LOCK = struct.Struct('hhqqi4x')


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


def announced_stay(file: io.FileIO) -> int | None:
    """Ask the status screen how long a picture may stay. None means that none is running."""
    question = BYTE_LOCK.pack(fcntl.F_WRLCK, os.SEEK_SET, 0, 0, 0)
    kind, _, start, _, _ = BYTE_LOCK.unpack(fcntl.fcntl(file, fcntl.F_OFD_GETLK, question))
    return None if kind == fcntl.F_UNLCK else int(start)


def announce_stay(file: io.FileIO, seconds: int) -> None:
    fcntl.fcntl(file, fcntl.F_OFD_SETLK, BYTE_LOCK.pack(fcntl.F_RDLCK, os.SEEK_SET, seconds, 1, 0))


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
