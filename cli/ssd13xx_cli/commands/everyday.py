# SPDX-License-Identifier: GPL-2.0
"""The subcommands for a panel in everyday use."""

from argparse import ArgumentTypeError, Namespace
from collections.abc import Callable
from datetime import datetime, time
from typing import NamedTuple

from .. import controls
from ..system import SHARE, read
from . import Commands, number


class Hours(NamedTuple):
    start: time
    end: time

    def includes(self, moment: time) -> bool:
        if self.start < self.end:
            return self.start <= moment < self.end
        return moment >= self.start or moment < self.end


def hours(text: str) -> Hours:
    try:
        start, end = (datetime.strptime(part.strip().replace('24:00', '00:00'), '%H:%M').time()
                      for part in text.split('-'))
    except ValueError:
        raise ArgumentTypeError('must be two times of day, such as 23:00-07:00') from None
    if start == end:
        raise ArgumentTypeError('must be two different times')
    return Hours(start, end)


def row_list(text: str) -> list[Callable[[], object]]:
    from ..status import rows
    return [rows.choose(word.strip()) for word in text.split(',')]


def version() -> str:
    """The changelog starts with it, in brackets."""
    return read(SHARE / 'debian/changelog').partition('(')[2].partition(')')[0]


def add_to(commands: Commands) -> None:
    commands.top.add_argument('--version', action='version', version=f'ssd13xx {version()}')

    sub = commands.add('status', run_status, 'show host name, address, load and other readings')
    sub.add_argument('--rows', metavar='ROW,ROW...', type=row_list,
                     help='the rows and their order, from host, address, load, cpu, memory, '
                          'temperature, disk, disk:/PATH, uptime, clock, date, traffic, '
                          "and LABEL=FILE for a file's first line")
    sub.add_argument('--night', metavar='FROM-TO', type=hours,
                     help='power the panel down for those hours, such as 23:00-07:00')
    sub.add_argument('--interval', metavar='SECONDS', type=number(1, 86400), default=3,
                     help='time between updates (%(default)s)')
    sub.add_argument('--stay', metavar='SECONDS', type=number(0, 365 * 86400), default=60,
                     help="how long another program's picture stays (%(default)s)")
    sub.add_argument('--once', action='store_true', help='draw once, and leave the picture')
    sub.add_argument('--wait', action='store_true', help='wait for the panel whenever it is absent')

    sub = commands.add('brightness', controls.brightness, 'print or set the brightness')
    sub.add_argument('level', metavar='LEVEL', nargs='?', type=number(0, 255),
                     help='from 0, which is dim but not dark, to 255')
    commands.add('off', controls.off, 'power the panel down, whatever draws on it')
    commands.add('on', controls.on, 'light the panel again')
    commands.add('console', controls.console,
                 'bring the text console back, on a monitor if there is one')


def run_status(args: Namespace) -> None:
    from ..status import loop
    loop.run(args)
