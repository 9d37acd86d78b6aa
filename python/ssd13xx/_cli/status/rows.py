# SPDX-License-Identifier: GPL-2.0
"""The status screen's rows. Each kind is a function that takes a reading and words it."""

from __future__ import annotations

import os
from argparse import ArgumentTypeError
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from .. import note_once
from ..text import terminal
from . import network, readings
from .readings import Meter

UNKNOWN = '?'


class Row(NamedTuple):
    left: str
    right: str = ''
    share: float | None = None      # drawn as a bar, if there is room
    colour: str = 'white'
    room_for: str = ''              # a wide value, so that the layout stands still as right changes


def percentage(label: str, share: float) -> Row:
    return Row(label, f'{share:.0%}', share, room_for='00%')


def host() -> Row:
    return Row(readings.host(), colour='yellow')


def address() -> Row:
    best = network.best_address()
    return Row(str(best.ip) if best else 'no network', colour='cyan')


def load() -> Row:
    value = readings.load()
    return Row('Load', f'{value:.2f}'[:4].rstrip('.'), value / (os.cpu_count() or 1))


def cpu(meter: Meter) -> Row:
    ticks = meter.per_second()
    return percentage('CPU', ticks['busy'] / (ticks['busy'] + ticks['idle'] or 1))


def memory() -> Row:
    return percentage('Mem', readings.memory_share())


def temperature() -> Row:
    celsius = readings.celsius()
    if celsius is None:
        return Row('Temp', UNKNOWN)
    return Row('Temp', f'{celsius:.0f}°C', celsius / 100)


def unreadable(label: str, path: str, error: OSError) -> Row:
    note_once(f'{path}: {error.strerror}')
    return Row(label, UNKNOWN)


def disk(path: str = '/') -> Row:
    """Make a disk's row, labelled with the last part of its path."""
    label = os.path.basename(path.rstrip('/')) or 'Disk'
    try:
        return percentage(label, readings.disk_share(path))
    except OSError as error:
        return unreadable(label, path, error)


def uptime() -> Row:
    hours, minutes = divmod(readings.uptime() // 60, 60)
    days, hours = divmod(hours, 24)
    return Row('Up', f'{days}d {hours}h' if days else f'{hours}h {minutes}m', room_for='00h 00m')


def clock() -> Row:
    return Row(f'{readings.now():%H:%M}')


def date() -> Row:
    return Row(f'{readings.now():%Y-%m-%d}')


def amount(size: float) -> str:
    """Bytes, in three characters or fewer and a unit."""
    for unit in 'kMG':
        size /= 1000
        if size < 999.5:
            break
    return f'{size:.1f}{unit}' if size < 9.95 else f'{size:.0f}{unit}'


def traffic(meter: Meter) -> Row:
    rates, best = meter.per_second(), network.best_address()
    interface = best.interface if best else ''
    received, sent = (amount(rates.get(f'{interface} {way}', 0)) for way in ('rx', 'tx'))
    return Row('Net', f'↓{received} ↑{sent}', room_for='↓000M ↑000M')


def file(label: str, path: str) -> Row:
    try:
        line = ' '.join(terminal.clean(readings.first_line(path))).strip()
    except OSError as error:
        return unreadable(label, path, error)
    return Row(label, line) if label else Row(line)


def choose(word: str) -> Callable[[], Row]:
    """The function for one word of --rows."""
    kinds: dict[str, Callable[[], Row]] = {
        'host': host, 'address': address, 'load': load,
        'cpu': partial(cpu, Meter(readings.cpu_ticks)),
        'memory': memory, 'temperature': temperature, 'disk': disk, 'uptime': uptime,
        'clock': clock, 'date': date, 'traffic': partial(traffic, Meter(readings.network_bytes)),
    }
    if word.lower() in kinds:
        return kinds[word.lower()]
    if word.lower().startswith('disk:/'):
        return partial(disk, word.partition(':')[2])
    label, _, path = word.partition('=')
    if path:
        return partial(file, label, path)
    raise ArgumentTypeError(f'there is no row {word!r}; there are {", ".join(kinds)}, '
                            'disk:/PATH and LABEL=FILE')


def usual() -> list[list[Row]]:
    """Without --rows: the same readings in three layouts, from the roomiest to the tightest."""
    name, where, busy, used, heat = host(), address(), load(), memory(), temperature()
    roomy = [name, where, busy, used]
    if heat.right != UNKNOWN:
        roomy.append(heat)
        name = name._replace(right=heat.right)
    return [roomy, [name, where, busy, used],
            [name, where, Row(f'Load {busy.right}', f'Mem {used.right}', room_for='Mem 00%')]]
