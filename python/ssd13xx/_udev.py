# SPDX-License-Identifier: GPL-2.0
"""Waiting for udev, which loads the driver and gives a panel's files to the group video.

A unit or a cron job can start before it has done either.
"""

from __future__ import annotations

import contextlib
import os
import stat
import time
from collections.abc import Callable
from pathlib import Path

from ._messages import NoPermissionError

# Windows lacks these, and a preview does not need them.
with contextlib.suppress(ImportError):
    import grp
    import pwd

BOOT_SECONDS = 120
# All of a program's waits share these ten seconds, so what never comes delays it only once.
pauses = [0.2] * 50


def at_work(root: Path) -> bool:
    """Whether anything may still come: during the boot, or while udev has events to handle."""
    try:
        mounts = [line.split() for line in (root / 'proc/mounts').read_bytes().splitlines()]
        uptime = float((root / 'proc/uptime').read_text().split()[0])
    except OSError:
        return False
    # A container has a /dev of its own, to which the kernel adds nothing.
    if {mount[1]: mount[2] for mount in mounts}.get(b'/dev') != b'devtmpfs':
        return False
    return uptime < BOOT_SECONDS or os.path.exists(root / 'run/udev/queue')


def wait_while(missing: Callable[[], bool], root: Path) -> None:
    if at_work(root):
        while pauses and missing():
            time.sleep(pauses.pop())


def video() -> grp.struct_group | None:
    try:
        return grp.getgrnam('video')
    except KeyError:
        return None


def in_video() -> bool:
    group = video()
    return group is not None and group.gr_gid in (os.getegid(), *os.getgroups())


def has_joined_video() -> bool:
    """Whether the user is listed as a member, which takes effect only at the next login."""
    group = video()
    try:
        return group is not None and pwd.getpwuid(os.geteuid()).pw_name in group.gr_mem
    except KeyError:
        return False


def wait_for_access(path: Path, root: Path) -> None:
    """Give a file a few seconds to appear and become writable, if it ever will for this user."""
    def missing() -> bool:
        if not path.exists():
            return True
        # If the group may write already, something else forbids it, such as a read-only /sys.
        return (os.geteuid() != 0 and not os.access(path, os.W_OK)
                and not path.stat().st_mode & stat.S_IWGRP)

    if not os.access(path, os.W_OK) and (os.geteuid() == 0 or in_video()):
        wait_while(missing, root)


def advice() -> str:
    """Say what this user should do about a panel's file that is closed to them."""
    if in_video():
        return 'udev has not given it to the group video; try again, or use sudo'
    if has_joined_video():
        return 'you joined the group video after this began; log in again or reboot, or use sudo'
    return 'run "sudo adduser $USER video" and log in again, or use sudo'


def no_permission(path: Path) -> NoPermissionError:
    return NoPermissionError(f'no permission for {path}: {advice()}')
