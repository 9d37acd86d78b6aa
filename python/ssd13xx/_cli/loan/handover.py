# SPDX-License-Identifier: GPL-2.0
"""The steps from the driver to a program, and back."""

from __future__ import annotations

import contextlib
import fcntl
import os
from collections.abc import Iterator

from ssd13xx import _loans
from ssd13xx._loans import Loan, Process

from .. import Error
from ..panels import Panel
from ..system import output
from . import bus, looks, pins


@contextlib.contextmanager
def locked() -> Iterator[None]:
    """Let only one process at a time lend panels or take them back."""
    os.umask(0o022)
    _loans.FOLDER.mkdir(parents=True, exist_ok=True)
    with open(os.open(_loans.FOLDER / 'lock', os.O_CREAT, 0o600)) as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


def lend(panels: list[Panel], borrower: Process,
         keeper: Process) -> tuple[list[Loan], looks.Pictures]:
    """Lend all of the panels, or none."""
    with locked():
        for panel in panels:
            take_back_abandoned(panel)
            pins.check_supplies(panel)
            bus.load_module(panel)
        looks.wait_for_programs(panels)

        # All is noted first, as the console moves on from a panel that goes.
        loans = [Loan(str(panel.path), borrower, keeper, panel.driver) for panel in panels]
        pictures = looks.remember(loans)
        try:
            for loan in loans:
                loan.save()
            with pins.out_of_reset(panels):
                for panel in panels:
                    bus.unbind(panel)
            for loan in loans:
                bus.offer(loan)
                loan.save()
        except BaseException:
            take_back(loans, pictures)
            raise
    # udev gives the bus's file its group, for a program that does not stay root.
    output('udevadm', 'settle', '--timeout=3')
    return loans, pictures


def take_back(loans: list[Loan], pictures: looks.Pictures) -> None:
    """Give the panels to the driver again. The caller holds the lock."""
    # Each gets the lowest free framebuffer, so this order gives them their old numbers.
    present = sorted((loan for loan in loans if loan.panel.path.exists()),
                     key=lambda loan: loan.framebuffer)
    for loan in present:
        bus.reclaim(loan)
    looks.restore(present, pictures)
    for loan in loans:
        loan.file.unlink(missing_ok=True)


def take_back_abandoned(panel: Panel) -> None:
    """End a panel's loan whose keeper was killed, and refuse any other."""
    loan = _loans.load(panel.name)
    if not loan:
        return
    if not loan.is_abandoned():
        raise Error(str(loan))
    take_back([loan], {})
