# SPDX-License-Identifier: GPL-2.0
"""The status screen's rows. Each kind is a function that takes a reading and words it."""

from __future__ import annotations

import os
import re
from typing import NamedTuple

from .. import note_once
from ..text import terminal
from . import network, readings
from .readings import Meter, Space

UNKNOWN = '?'
NUMBER = re.compile(r'[-+]?[0-9]{1,20}([.,][0-9]+)?')
# From this share on, colour glass shows a reading in red.
ALARMING = 0.8


class Row(NamedTuple):
    left: str
    right: str = ''
    share: float | None = None      # drawn as a bar or a dial
    colour: str = 'white'
    room_for: str = ''              # a wide value, so that the layout stands still as right changes
    icon: str = ''
    icon_will_do: bool = False      # it says as much as left does
    number: float | None = None     # for a graph, where there is no share
    fickle: bool = False            # its words may change at any moment, and change back
    look: str = ''                  # 'big' or 'dial'
    graph: tuple[float | None, ...] = ()


def gauge(label: str, value: str, share: float, icon: str, colour: str, room_for: str) -> Row:
    # A change that is too small to see does not have the row drawn again.
    return Row(label, value, round(share * 256) / 256, colour if share < ALARMING else 'red',
               room_for, icon, True)


def one_line(text: str) -> str:
    return text.strip() if text.isascii() and text.isprintable() else \
        ' '.join(terminal.clean(text)).strip()


def host() -> Row:
    return Row(readings.host(), colour='yellow', icon='host')


def address(interface: str = '') -> Row:
    best = network.address_of(interface) if interface else network.best_address()
    if not best:
        return Row(f'no {interface or "network"}', colour='cyan', icon='address')
    icon = 'wifi' if best.interface.startswith('wl') else 'address'
    return Row(str(best.ip), colour='cyan', icon=icon)


def wifi(interface: str = '') -> Row:
    levels = network.wifi_levels()
    interface = interface or min(levels, default='')
    if interface not in levels:
        return Row('no Wi-Fi', colour='cyan', icon='wifi')
    # Nothing gets through at -100 dBm, and -50 is plenty. Some drivers give a percentage instead.
    level = levels[interface]
    share = min(max((level + 100) / 50 if level < 0 else level / 100, 0), 1)
    return Row(one_line(network.wifi_name(interface)) or 'Wi-Fi', f'{share:.0%}', share, 'cyan',
               '100%', 'wifi')


def load() -> Row:
    value = readings.load()
    return gauge('Load', f'{value:.2f}'[:4].rstrip('.'), value / (os.cpu_count() or 1), 'load',
                 'lime', '0.00')


def cpu(meter: Meter) -> Row:
    ticks = meter.per_second()
    share = ticks['busy'] / (ticks['busy'] + ticks['idle'] or 1)
    return gauge('CPU', f'{share:.0%}', share, 'cpu', 'lime', '00%')


def filled(label: str, space: Space, total: bool, icon: str, colour: str) -> Row:
    """Word a share, or else what is used of the total, in the units of df -h."""
    if not total:
        return gauge(label, f'{space.share:.0%}', space.share, icon, colour, '00%')
    power = next((power for power in (2, 3) if space.total < 999.5 * 1024**power), 4)
    used, whole = (short(size / 1024**power) for size in (space.used, space.total))
    end = f'/{whole}{"MGT"[power - 2]}'
    return gauge(label, used + end, space.share, icon, colour, max(whole, '0.0', key=len) + end)


def memory(total: bool = False) -> Row:
    return filled('Mem', readings.memory(), total, 'memory', 'deepskyblue')


def temperature(fahrenheit: bool = False) -> Row:
    celsius = readings.celsius()
    if celsius is None:
        return Row('Temp', UNKNOWN, icon='temperature', icon_will_do=True)
    value, room_for = (f'{celsius * 1.8 + 32:.0f}°F', '000°F') if fahrenheit else \
        (f'{celsius:.0f}°C', '00°C')
    return gauge('Temp', value, celsius / 100, 'temperature', 'orange', room_for)


def unreadable(label: str, path: str, error: OSError) -> Row:
    note_once(f'{path}: {error.strerror}')
    return Row(label, UNKNOWN)


def disk(path: str = '/', label: str = '', total: bool = False) -> Row:
    """Make a disk's row, which without a label has the last part of its path."""
    label = label or os.path.basename(path.rstrip('/'))
    try:
        row = filled(label or 'Disk', readings.disk(path), total, 'disk', 'violet')
    except OSError as error:
        row = unreadable(label or 'Disk', path, error)
    return row._replace(icon='disk', icon_will_do=not label)


def uptime() -> Row:
    hours, minutes = divmod(readings.uptime() // 60, 60)
    days, hours = divmod(hours, 24)
    return Row('Up', f'{days}d {hours}h' if days else f'{hours}h {minutes}m', room_for='00h 00m',
               icon='uptime', icon_will_do=True)


def clock(twelve_hours: bool = False) -> Row:
    now = readings.now()
    if twelve_hours:
        return Row(f'{now.hour % 12 or 12}:{now:%M} {"AM" if now.hour < 12 else "PM"}',
                   room_for='00:00 AM', icon='clock')
    return Row(f'{now:%H:%M}', icon='clock')


def date() -> Row:
    return Row(f'{readings.now():%Y-%m-%d}', icon='date')


def short(number: float) -> str:
    return f'{number:.1f}' if number < 9.95 else f'{number:.0f}'


def amount(size: float) -> str:
    """Bytes, in three characters or fewer and a unit."""
    for unit in 'kMG':
        size /= 1000
        if size < 999.5:
            break
    return short(size) + unit


def traffic(meter: Meter, interface: str = '') -> Row:
    rates, label = meter.per_second(), interface
    if not interface and (best := network.best_address()):
        interface = best.interface
    received, sent = (rates.get(f'{interface} {way}', 0) for way in ('rx', 'tx'))
    return Row(label or 'Net', f'↓{amount(received)} ↑{amount(sent)}', None, 'cyan', '↓000M ↑000M',
               'traffic', not label, received + sent)


def scaled(number: float, unit: str) -> str:
    """Word a number with three digits, or as many as its whole part has."""
    decimals = 0 if unit == '%' else (abs(number) < 99.95) + (abs(number) < 9.995)
    # A half is rounded up, whichever side of it the nearest float lies.
    return f'{number * (1 + 1e-12):.{decimals}f}{unit}'


def file(label: str, path: str, factor: float | None = None, unit: str = '') -> Row:
    try:
        line = one_line(readings.first_line(path))
    except OSError as error:
        return unreadable(label, path, error)._replace(icon=label.lower())
    number = share = None
    if found := NUMBER.match(line):
        number = float(found[0].replace(',', '.'))
        if factor is not None:
            number *= factor
            line = found[0] + unit if factor == 1 else scaled(number, unit)
        if NUMBER.fullmatch(line[:-1].rstrip()) and line.endswith('%'):
            share = number / 100
    left, right = (label, line) if label else (line, '')
    return Row(left, right, share, icon=label.lower(), number=number, fickle=True)
