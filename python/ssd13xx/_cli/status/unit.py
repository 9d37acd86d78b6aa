# SPDX-License-Identifier: GPL-2.0
"""What passes between the status screen and systemd. Outside our own units it all does nothing."""

from __future__ import annotations

import contextlib
import os
import socket
import struct
from pathlib import Path

# The first file descriptor that systemd hands to a service
HANDED_OVER = 3


def name() -> str:
    return os.environ.get('SSD13XX_UNIT', '')


def instance() -> str:
    """Give the panel that a unit such as ssd13xx-status@1-003c is for, or ''."""
    return name().partition('@')[2]


def tell(message: str, descriptor: int | None = None) -> None:
    """Send a message of sd_notify(3). "systemctl status" and doctor show what follows STATUS=."""
    address = os.environ.get('NOTIFY_SOCKET')
    if not name() or not address:
        return
    files = [] if descriptor is None else [
        (socket.SOL_SOCKET, socket.SCM_RIGHTS, struct.pack('i', descriptor))]
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
        systemd.sendmsg([message.encode(errors='replace')], files, 0,
                        '\0' + address[1:] if address.startswith('@') else address)


def stored_button() -> int | None:
    """Give the GPIO line that root left with systemd as the unit started."""
    return HANDED_OVER if name() and os.environ.get('LISTEN_FDNAMES') == 'button' else None


def note_path(key: str) -> Path | None:
    folder = os.environ.get('RUNTIME_DIRECTORY')
    return Path(folder, key) if name() and folder else None


def remember(key: str, value: str) -> None:
    """Keep a note that outlasts a restart of the unit, but not a stop."""
    if path := note_path(key):
        # A full /run is no reason to stop drawing.
        with contextlib.suppress(OSError):
            path.write_text(value)


def recall(key: str) -> str:
    path = note_path(key)
    return path.read_text() if path and path.exists() else ''
