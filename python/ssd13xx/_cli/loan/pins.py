# SPDX-License-Identifier: GPL-2.0
"""What a chip needs beside its bus: a supply, and a reset line that is released."""

from __future__ import annotations

import contextlib
import fcntl
import os
import struct
import time
from collections.abc import Iterator
from pathlib import Path

from .. import Error
from ..panels import Panel
from ..system import ROOT, read

# From <linux/gpio.h>, with only the fields that are needed here
GET_CHIPINFO, CHIP = 0x8044b401, struct.Struct('=64x I')                # lines
GET_LINEINFO, LINE = 0xc100b405, struct.Struct('=32x 32s I 4x Q 176x')  # user, offset, flags
GET_LINE, REQUEST = 0xc250b407, struct.Struct('=I 284x Q 264x I 24x i')  # offset, flags, 1, file
ACTIVE_LOW, OUTPUT, PULL_UP, PULL_DOWN = 1 << 1, 1 << 3, 1 << 8, 1 << 9
# RES rises slowly on cheap modules.
SECONDS_TO_RISE = 0.1


def check_supplies(panel: Panel) -> None:
    """Refuse a panel that would lose its power with its driver."""
    for supply in panel.path.glob('supplier:regulator:*/supplier'):
        # A regulator that cannot be switched has no state.
        if (supply / 'state').exists() and not (supply / 'of_node/regulator-always-on').exists():
            raise Error(f'{panel.name} would be dark without the driver, which switches its supply '
                        f'{read(supply / "name")}: to lend it, give that regulator-always-on')
    if panel.driver and (panel.node / 'pwms').exists():
        raise Error(f'{panel.name} would be dark without the driver, which runs its PWM')


def lines(panel: Panel) -> set[bytes]:
    files = [panel.node / 'reset-gpios', panel.node / 'dc-gpios']
    return {file.read_bytes() for file in files if file.exists()}


def with_sharers(chosen: list[Panel], others: list[Panel]) -> list[Panel]:
    """Add the panels that share RES or D/C with a chosen one, as they would keep that pin busy."""
    taken = set().union(*map(lines, chosen))
    more = [panel for panel in others if panel not in chosen and lines(panel) & taken]
    return with_sharers(chosen + more, others) if more else chosen


def reset_lines() -> dict[tuple[Path, int], int]:
    """Find the lines that any driver holds as a reset, with their flags."""
    found = {}
    for path in ROOT.glob('dev/gpiochip*'):
        # Raspberry Pi OS has a link with an old name.
        if path.is_symlink():
            continue
        with path.open('rb') as chip:
            count, = CHIP.unpack(fcntl.ioctl(chip, GET_CHIPINFO, bytes(CHIP.size)))
            for offset in range(count):
                answer = fcntl.ioctl(chip, GET_LINEINFO, LINE.pack(b'', offset, 0))
                user, _, flags = LINE.unpack(answer)
                if user.rstrip(b'\0') == b'reset':
                    found[path, offset] = flags
    return found


def release(path: Path, offset: int, flags: int) -> None:
    """Set a reset line inactive, and leave it free for the program.

    Some boards make an input of a free line, and then its pull must hold it.
    """
    wanted = OUTPUT | (ACTIVE_LOW | PULL_UP if flags & ACTIVE_LOW else PULL_DOWN)
    with path.open('rb') as chip:
        os.close(REQUEST.unpack(fcntl.ioctl(chip, GET_LINE, REQUEST.pack(offset, wanted, 1, 0)))[3])


@contextlib.contextmanager
def out_of_reset(panels: list[Panel]) -> Iterator[None]:
    """Release the reset lines that the driver leaves asserted as it lets go of these panels."""
    wired = [panel for panel in panels if panel.driver and (panel.node / 'reset-gpios').exists()]
    before = reset_lines() if wired else {}
    yield
    if not wired:
        return
    freed = before.keys() - reset_lines().keys()
    if not freed:
        raise Error(f'{wired[0].name} would stay in reset, as its line is in no /dev/gpiochip')
    for path, offset in freed:
        release(path, offset, before[path, offset])
    time.sleep(SECONDS_TO_RISE)
