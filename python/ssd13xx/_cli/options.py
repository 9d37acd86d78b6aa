# SPDX-License-Identifier: GPL-2.0
"""Options that several subcommands have."""

from __future__ import annotations

from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError
from collections.abc import Callable


def number(low: int, high: int) -> Callable[[str], int]:
    """Make the type of an option that takes a whole number."""
    def parse(text: str) -> int:
        if not text.isdecimal() or not low <= int(text) <= high:
            raise ArgumentTypeError(f'must be a whole number from {low} to {high}')
        return int(text)
    return parse


def add_panel(parser: ArgumentParser, default: str | None = SUPPRESS) -> None:
    """A subcommand's has no default, which would replace a --panel that came before it."""
    parser.add_argument('--panel', metavar='NAME', default=default,
                        help='which panel, if there are several: its name in "ssd13xx list"')


def add_dry_run(parser: ArgumentParser) -> None:
    parser.add_argument('--dry-run', action='store_true', help='only print what would change')
