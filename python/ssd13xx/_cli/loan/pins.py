# SPDX-License-Identifier: GPL-2.0
"""What a chip needs beside its bus: a supply, and a reset line that is released."""

from __future__ import annotations

import contextlib
import os
import time
from collections.abc import Iterator

from .. import Error, gpio
from ..panels import Panel
from ..system import read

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


def reset_lines() -> set[gpio.Line]:
    """Find the lines that any driver holds as a reset."""
    return {line for line in gpio.all_lines() if line.user == 'reset'}


def release(line: gpio.Line) -> None:
    """Set a reset line inactive, and leave it free for the program.

    Some boards make an input of a free line, and then its pull must hold it.
    """
    rest = gpio.ACTIVE_LOW | gpio.PULL_UP if line.flags & gpio.ACTIVE_LOW else gpio.PULL_DOWN
    os.close(gpio.request(line, 'ssd13xx-loan', gpio.OUTPUT | rest))


@contextlib.contextmanager
def out_of_reset(panels: list[Panel]) -> Iterator[None]:
    """Release the reset lines that the driver leaves asserted as it lets go of these panels."""
    wired = [panel for panel in panels if panel.driver and (panel.node / 'reset-gpios').exists()]
    before = reset_lines() if wired else set()
    yield
    if not wired:
        return
    freed = before - reset_lines()
    if not freed:
        raise Error(f'{wired[0].name} would stay in reset, as its line is in no /dev/gpiochip')
    for line in freed:
        release(line)
    time.sleep(SECONDS_TO_RISE)
