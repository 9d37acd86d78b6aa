# SPDX-License-Identifier: GPL-2.0
"""What the driver forgets with a panel: its settings, its console and its picture."""

from __future__ import annotations

import contextlib
import fcntl
import io
import os
import stat
import time
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ssd13xx import _console, _turns
from ssd13xx._loans import Loan
from ssd13xx._screen import (FB_BLANK_POWERDOWN, FB_BLANK_UNBLANK, FBIOBLANK, FBIOGET_VSCREENINFO,
                             TOP_ROW)
from ssd13xx._sysfs import open_device

from .. import Error
from ..panels import Panel
from ..system import read

BRIGHTNESS, POWER = 'backlight/*/brightness', 'backlight/*/bl_power'
NO_SETTINGS = 'uevent', 'driver_override'
SECONDS_TO_FINISH = 5


class Picture(NamedTuple):
    pixels: bytes
    stride: int
    blanked: bool


# By the panel's name. They are kept out of the loans' files, which everybody may read.
Pictures = dict[str, Picture]


@contextlib.contextmanager
def framebuffer(panel: Panel) -> Iterator[tuple[io.FileIO, int] | None]:
    """Open a panel's framebuffer, and tell its number."""
    path = panel.device('fb')
    if not path:
        yield None
        return
    with open_device(path) as file:
        yield file, int(path.name.removeprefix('fb'))


def is_in_use(panel: Panel) -> bool:
    with framebuffer(panel) as opened:
        if not opened:
            return False
        with _turns.alone(opened[0]) as alone:
            return not alone


def wait_for_programs(panels: list[Panel]) -> None:
    """A program that draws through the driver would not survive the loan."""
    deadline = time.monotonic() + SECONDS_TO_FINISH
    while busy := next(filter(is_in_use, panels), None):
        if time.monotonic() > deadline:
            raise Error(f'another program is drawing on {busy.name}: stop it first')
        time.sleep(0.1)


def settings(panel: Panel) -> dict[str, str]:
    names = [path.name for path in panel.path.iterdir()
             if path.is_file() and path.stat().st_mode & stat.S_IWUSR]
    return {name: panel.get(name) for name in (BRIGHTNESS, POWER, *names)
            if name not in NO_SETTINGS}


def stride(panel: Panel) -> int:
    return int(panel.get('graphics/fb*/stride'))


def picture(panel: Panel, file: io.FileIO) -> Picture:
    top, = TOP_ROW.unpack_from(fcntl.ioctl(file, FBIOGET_VSCREENINFO, bytes(160)))
    pixels = os.pread(file.fileno(), panel.size[1] * stride(panel), top * stride(panel))
    # The status screen draws anew, and its old readings would look like fresh ones.
    if _turns.announced_stay(file) is not None:
        pixels = b''
    # The backlight and the idle timer also power it down, but they come back as settings.
    blanked = list(map(panel.get, ('panel_state', POWER, 'idle_off_ms'))) == ['off', '0', '0']
    return Picture(pixels, stride(panel), blanked)


def remember(loans: list[Loan]) -> Pictures:
    """Fill the loans in from their panels, and return what those show."""
    pictures = {}
    for loan in loans:
        panel = loan.panel
        if not loan.driver:
            continue
        loan.chip, loan.size, loan.bits = panel.get('chip'), panel.size, panel.bits
        loan.settings = settings(panel)
        loan.console_was_on = bool(_console.switch())
        with framebuffer(panel) as opened:
            if opened:
                file, loan.framebuffer = opened
                loan.terminals = _console.terminals_on(file.fileno(), loan.framebuffer)
                pictures[panel.name] = picture(panel, file)
    return pictures


def restore_settings(loan: Loan, patterns: Iterable[str]) -> None:
    for pattern in patterns:
        for path in loan.panel.path.glob(pattern):
            if read(path) != loan.settings[pattern]:
                path.write_text(loan.settings[pattern])


def restore_console(loan: Loan, file: io.FileIO, number: int) -> None:
    """Linux puts the console on the first framebuffer to appear, wherever it was before."""
    if loan.terminals:
        _console.move(file.fileno(), number, loan.terminals)
        return
    switch = _console.switch()
    if switch and not loan.console_was_on and _console.terminals_on(file.fileno(), number):
        switch.write_text('0')
    os.pwrite(file.fileno(), bytes(loan.panel.size[1] * stride(loan.panel)), 0)


def restore(loans: list[Loan], pictures: Pictures) -> None:
    # The panels that had the console go first, and so take it off the others.
    for loan in sorted(loans, key=lambda loan: not loan.terminals):
        restore_settings(loan, (pattern for pattern in loan.settings if pattern != POWER))
        with framebuffer(loan.panel) as opened:
            if opened:
                restore_console(loan, *opened)
                # Until the driver has lit the chip once, it leaves it as the program did.
                fcntl.ioctl(opened[0], FBIOBLANK, FB_BLANK_UNBLANK)
            restore_settings(loan, loan.settings.keys() & {POWER})

            old = pictures.get(loan.panel.name)
            if opened and old and not loan.terminals:
                if old.blanked:
                    fcntl.ioctl(opened[0], FBIOBLANK, FB_BLANK_POWERDOWN)
                if old.stride == stride(loan.panel):
                    os.pwrite(opened[0].fileno(), old.pixels, 0)
