# SPDX-License-Identifier: GPL-2.0
"""The subcommands and their options, in groups.

Each imports its code only when it is chosen, as Pillow takes a second to load on a small board.
"""

import argparse
from collections.abc import Callable

PANEL_HELP = 'which panel, if there are several: its name in "ssd13xx list"'


def number(low: int, high: int) -> Callable[[str], int]:
    """The type of an option that takes a whole number."""
    def parse(text: str) -> int:
        if not text.isdecimal() or not low <= int(text) <= high:
            raise argparse.ArgumentTypeError(f'must be a whole number from {low} to {high}')
        return int(text)
    return parse


class Commands:
    def __init__(self, top: argparse.ArgumentParser):
        self.top = top
        self.subparsers = top.add_subparsers(metavar='COMMAND')
        top.add_argument('--panel', metavar='NAME', help=PANEL_HELP)

    def add(self, name: str, function: Callable[[argparse.Namespace], None],
            summary: str) -> argparse.ArgumentParser:
        """Add a subcommand that calls function, which must heed args.panel."""
        sub = self.subparsers.add_parser(name, help=summary,
                                         description=f'{summary[0].upper()}{summary[1:]}.')
        sub.set_defaults(function=function)
        sub.add_argument('--panel', metavar='NAME', default=argparse.SUPPRESS, help=PANEL_HELP)
        return sub
