# SPDX-License-Identifier: GPL-2.0
"""ssd13xx disable: take panels out of the boot files."""

from argparse import ArgumentParser, Namespace

from .. import options
from ..boot import matching, this_board
from .enable import REBOOT


def add_options(parser: ArgumentParser) -> None:
    options.add_dry_run(parser)


def run(args: Namespace) -> None:
    with this_board.editing() as loader:
        for entry in matching.chosen(loader, args.panel):
            loader.remove(entry)
        if not loader.save(args.dry_run):
            print(f'{loader.path} has no line for a panel.')
        elif not args.dry_run:
            print(REBOOT)
