# SPDX-License-Identifier: GPL-2.0
"""The panels that "ssd13xx run --direct" has lent to a program. _cli/loan/ does the lending."""

from __future__ import annotations

import json
import time
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import NamedTuple

from ._sysfs import ROOT, Panel, read

FOLDER = ROOT / 'run/ssd13xx-loans'
SECONDS_TO_COME_BACK = 5


class Process(NamedTuple):
    """A process's number alone will not do, as the kernel uses numbers again."""

    pid: int
    started: str

    def runs(self) -> bool:
        return self == process(self.pid)

    def __str__(self) -> str:
        return f'{read(Path(f"/proc/{self.pid}/comm"))} (process {self.pid})'


def process(pid: int) -> Process | None:
    """Look a process up, unless it has ended."""
    # After the name come the state and, as the twentieth field, the time of the start.
    fields = read(Path(f'/proc/{pid}/stat')).rpartition(')')[2].split()
    return Process(pid, fields[19]) if fields and fields[0] not in 'ZX' else None


@dataclass
class Loan:
    """Who has a panel, and all that is needed to give it back to the driver as it was."""

    path: str                       # the panel's folder in sysfs
    borrower: Process
    keeper: Process                 # waits for the borrower's end
    driver: str                     # '' if none had the panel
    chip: str = ''
    size: tuple[int, int] = (0, 0)
    bits: int = 0
    settings: dict[str, str] = field(default_factory=dict)
    framebuffer: int = 0            # its number
    console_was_on: bool = False    # on any framebuffer
    terminals: list[int] = field(default_factory=list)      # those that were on this one
    spi_mode: int | None = None
    pads: dict[str, str] = field(default_factory=dict)

    @property
    def panel(self) -> Panel:
        return Panel(Path(self.path))

    @property
    def file(self) -> Path:
        return FOLDER / f'{self.panel.name}.json'

    def save(self) -> None:
        new = self.file.with_suffix('.new')
        new.write_text(json.dumps(asdict(self)))
        new.replace(self.file)

    def is_ending(self) -> bool:
        return self.keeper.runs() and not self.borrower.runs()

    def is_abandoned(self) -> bool:
        return not self.keeper.runs() and not self.borrower.runs()

    def is_void(self) -> bool:
        """Tell whether it was ended by hand, or the panel's overlay was removed."""
        return self.is_abandoned() and (not self.panel.path.exists() or
                                        self.panel.driver.startswith('ssd13xx'))

    def fact(self) -> str:
        whom = self.borrower if self.borrower.runs() else 'a program that has ended'
        return f'on loan to {whom}'

    def advice(self) -> str:
        if self.keeper.runs():
            return 'it comes back when that ends'
        if self.borrower.runs():
            return 'stop that, and then take it back with "sudo ssd13xx on"'
        return 'take it back with "sudo ssd13xx on"'

    def __str__(self) -> str:
        return f'{self.panel.name} is {self.fact()}: {self.advice()}'


def load(name: str) -> Loan | None:
    text = read(FOLDER / f'{name}.json')
    if not text:
        return None
    loan = Loan(**json.loads(text))
    loan.borrower, loan.keeper = Process(*loan.borrower), Process(*loan.keeper)
    return None if loan.is_void() else loan


def find(name: str | None = None) -> list[Loan]:
    """List the loans, or that panel's. One whose program has just ended gets time to end too."""
    deadline = time.monotonic() + SECONDS_TO_COME_BACK
    while True:
        loans = [loan for file in sorted(FOLDER.glob('*.json'))
                 if (name is None or file.stem == name.lower()) and (loan := load(file.stem))]
        if time.monotonic() > deadline or not any(loan.is_ending() for loan in loans):
            return loans
        time.sleep(0.02)
