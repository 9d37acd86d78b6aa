# SPDX-License-Identifier: GPL-2.0
"""The steps by which a panel comes at boot, for a case to take one at a time."""

import contextlib
import subprocess
import time
from pathlib import Path

from boards import Slot

VIDEO = 44


def sh(command):
    subprocess.run(command, shell=True, check=True)


def bus():
    sh('modprobe ssd13xx-sim')


def driver():
    """udev is held back, so the files are still root's."""
    sh('udevadm control --stop-exec-queue && modprobe ssd13xx-i2c')


def rules():
    sh('udevadm control --start-exec-queue && udevadm settle')


STEPS = bus, driver, rules


def take(steps, pause=0):
    for step in steps:
        time.sleep(pause)
        step()


def up_for(seconds):
    Path('/tmp/uptime').write_text(f'{seconds}.00 0.00\n')


def glass():
    return Slot('mono')


@contextlib.contextmanager
def from_the_start():
    up_for(20)
    sh('mount -o bind /tmp/uptime /proc/uptime')
    try:
        yield
    finally:
        sh('umount /proc/uptime; rmmod ssd13xx-i2c ssd13xx-sim 2>/dev/null; true')
        rules()
