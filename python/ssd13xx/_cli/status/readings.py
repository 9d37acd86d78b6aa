# SPDX-License-Identifier: GPL-2.0
"""What the status screen can say about the machine. A share is from 0 to 1."""

from __future__ import annotations

import contextlib
import os
import re
import shutil
import time
from collections.abc import Callable
from datetime import datetime

from ..system import ROOT, read
from . import network

LONGEST_LINE = 400


def host() -> str:
    return read(ROOT / 'proc/sys/kernel/hostname').partition('.')[0]


def load() -> float:
    return float(read(ROOT / 'proc/loadavg').split()[0])


def memory_share() -> float:
    memory = dict(re.findall(r'(\w+): +(\d+)', read(ROOT / 'proc/meminfo')))
    return 1 - int(memory['MemAvailable']) / int(memory['MemTotal'])


def celsius() -> float | None:
    for pattern in 'thermal/thermal_zone*/temp', 'hwmon/hwmon*/temp1_input':
        for path in sorted(ROOT.glob(f'sys/class/{pattern}')):
            with contextlib.suppress(ValueError):
                return int(read(path)) / 1000
    return None


def disk_share(path: str) -> float:
    """Like df, this leaves out the space that only root may fill."""
    usage = shutil.disk_usage(path)
    return usage.used / max(usage.used + usage.free, 1)


def uptime() -> int:
    return int(float(read(ROOT / 'proc/uptime').split()[0]))


def now() -> datetime:
    # The time zone may have been changed since we started.
    time.tzset()
    return datetime.now()


def first_line(path: str) -> str:
    # A named pipe must not hold the screen up.
    file = os.open(path, os.O_RDONLY | os.O_NONBLOCK | os.O_NOCTTY)
    try:
        data = os.read(file, LONGEST_LINE)
    finally:
        os.close(file)
    return data.decode('utf-8-sig', 'replace').partition('\n')[0]


def cpu_ticks() -> dict[str, int]:
    user, nice, system, idle, waiting, irq, softirq, stolen = map(
        int, read(ROOT / 'proc/stat').split()[1:9])
    return {'busy': user + nice + system + irq + softirq + stolen, 'idle': idle + waiting}


def network_bytes() -> dict[str, int]:
    """Read every interface's counters, under names such as "eth0 rx"."""
    return {f'{path.parent.parent.name} {path.name[:2]}': int(read(path) or 0)
            for path in network.folder('').glob('*/statistics/[rt]x_bytes')}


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
