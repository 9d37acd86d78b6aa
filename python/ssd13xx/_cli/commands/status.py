# SPDX-License-Identifier: GPL-2.0
"""ssd13xx status: keep the machine's readings on the panel."""

import itertools
import signal
import sys
from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError, Namespace
from datetime import datetime, time
from time import sleep
from typing import NamedTuple

from .. import options, preview
from ..status import page

YEAR = 365 * 86400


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
    parser.add_argument('--stay', metavar='SECONDS', type=options.number(0, YEAR),
                        default=60, help="how long another program's picture stays (%(default)s)")
    parser.add_argument('--once', action='store_true', help='draw once, and leave the picture')
    parser.add_argument('--wait', action='store_true',
                        help='wait for the panel whenever it is absent')
    parser.add_argument('--sleep', metavar='SECONDS', type=options.number(1, YEAR),
                        help='power the panel down that long after the start or the last waking')
    parser.add_argument('--button', metavar='GPIO',
                        help="a push button to ground, which wakes the panel and turns the page: "
                             "a Raspberry Pi's GPIO number, a line's name, or CHIP:NUMBER")
    parser.add_argument('--greeting', metavar='WORDS',
                        help="words to show at the start, or a picture's full path")
    parser.add_argument('--farewell', metavar='WORDS',
                        help='words or a picture for the service to show as the system shuts down')
    preview.add_options(parser)
    # This was short for --stay before there were --sleep and --save.
    parser.add_argument('--s', dest='stay', type=options.number(0, YEAR), default=SUPPRESS,
                        help=SUPPRESS)
    # The steps that ssd13xx-status.service runs as root
    parser.add_argument('--unit', choices=('start', 'stop'), help=SUPPRESS)


def lists_joined(argv: list[str]) -> list[str]:
    """Join again what was split at a space beside a comma, as in --rows clock, disk."""
    start = argv.index('status') + 1
    joined = argv[:start + 1]
    for word in argv[start + 1:]:
        last = joined[-1]
        is_value = not last.startswith('--') or '=' in last
        if is_value and not word.startswith('--') and (last.endswith(',') or word.startswith(',')):
            joined[-1] += f' {word}'
        else:
            joined.append(word)
    return joined


def keep_previewing(args: Namespace) -> None:
    with preview.screen(args) as screen:
        for number in itertools.count():
            pages = page.draw(args, screen.size, screen.bits, preview.margin(screen))
            screen.show(pages[number % len(pages)])
            if args.once or preview.is_still(screen):
                return
            sleep(args.interval)


def run(args: Namespace) -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    if args.preview or args.save:
        return keep_previewing(args)
    from ..status import service, unit

    args.panel = unit.instance() or args.panel
    steps = {'start': service.before_start, 'stop': service.after_stop, None: service.serve}
    return steps[args.unit](args)
