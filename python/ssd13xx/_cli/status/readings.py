# SPDX-License-Identifier: GPL-2.0
"""What the status screen can say about the machine. A share is from 0 to 1."""

from __future__ import annotations

import contextlib
import os
import time
from collections.abc import Callable
from datetime import datetime
from typing import NamedTuple

from ..text import pipe
from . import network
from .files import names_in, read

LONGEST_LINE = 400


def host() -> str:
    return read('proc/sys/kernel/hostname').partition('.')[0]


def load() -> float:
    return float(read('proc/loadavg').split()[0])


class Space(NamedTuple):
    share: float
    used: int
    total: int


def memory() -> Space:
    text = read('proc/meminfo')
    total, free = (1024 * int(text.partition(name)[2].split(None, 1)[0])
                   for name in ('MemTotal:', 'MemAvailable:'))
    return Space(1 - free / total, total - free, total)


def celsius() -> float | None:
    for folder, file in ('sys/class/thermal', 'temp'), ('sys/class/hwmon', 'temp1_input'):
        for name in sorted(names_in(folder)):
            with contextlib.suppress(ValueError):
                return int(read(f'{folder}/{name}/{file}')) / 1000
    return None


def disk(path: str) -> Space:
    """Like df, this leaves out of the share the space that only root may fill."""
    facts = os.statvfs(path)
    used = facts.f_blocks - facts.f_bfree
    return Space(used / max(used + facts.f_bavail, 1), used * facts.f_frsize,
                 facts.f_blocks * facts.f_frsize)


def uptime() -> int:
    return int(float(read('proc/uptime').split()[0]))


def now() -> datetime:
    # The time zone may have been changed since we started.
    time.tzset()
    return datetime.now()


def first_line(path: str) -> str:
    # A named pipe must not hold the screen up.
    file = os.open(path, os.O_RDONLY | os.O_NONBLOCK | os.O_NOCTTY)
    try:
        # A character takes up to four bytes.
        data = os.read(file, 4 * LONGEST_LINE + 4)
    finally:
        os.close(file)
    line = pipe.decoder_for(data).decode(data, final=True).partition('\n')[0][:LONGEST_LINE]
    # The device tree ends its strings with a NUL.
    return pipe.check_decoded(line.rstrip('\0'), path)


def cpu_ticks() -> dict[str, int]:
    user, nice, system, idle, waiting, irq, softirq, stolen = map(
        int, read('proc/stat').split(None, 9)[1:9])
    return {'busy': user + nice + system + irq + softirq + stolen, 'idle': idle + waiting}


def network_bytes() -> dict[str, int]:
    """Read every interface's counters, under names such as "eth0 rx"."""
    return {f'{name} {way}': int(network.fact(name, f'statistics/{way}_bytes') or 0)
            for name in names_in('sys/class/net') for way in ('rx', 'tx')}


class Meter:
    """How fast some counters grow."""

    def __init__(self, count: Callable[[], dict[str, int]]):
        self.count = count
        self.before: dict[str, int] | None = None
        self.since = 0.0

    def per_second(self) -> dict[str, float]:
        """Give the rates since the last call. The first call watches for a moment."""
        if self.before is None:
            self.before, self.since = self.count(), time.monotonic()
            time.sleep(0.5)
        counts, moment = self.count(), time.monotonic()
        rates = {name: max(count - self.before.get(name, count), 0) / (moment - self.since)
                 for name, count in counts.items()}
        self.before, self.since = counts, moment
        return rates
