# SPDX-License-Identifier: GPL-2.0
"""ssd13xx status: keep the machine's readings on the panel."""

import signal
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from datetime import datetime, time
from time import sleep
from typing import NamedTuple

from .. import Error, note_once, options
from ..status import page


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


def add_options(parser: ArgumentParser) -> None:
    page.add_options(parser)
    parser.add_argument('--night', metavar='FROM-TO', type=hours,
                        help='power the panel down for those hours, such as 23:00-07:00')
    parser.add_argument('--interval', metavar='SECONDS', type=options.number(1, 86400), default=3,
                        help='time between updates (%(default)s)')
    parser.add_argument('--stay', metavar='SECONDS', type=options.number(0, 365 * 86400),
                        default=60, help="how long another program's picture stays (%(default)s)")
    parser.add_argument('--once', action='store_true', help='draw once, and leave the picture')
    parser.add_argument('--wait', action='store_true',
                        help='wait for the panel whenever it is absent')


def run(args: Namespace) -> None:
    from ..status import loop

    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    while True:
        try:
            return loop.show(args)
        except (Error, OSError) as error:
            if not args.wait:
                raise
            note_once(f'waiting for the panel: {error}')
        sleep(2)
