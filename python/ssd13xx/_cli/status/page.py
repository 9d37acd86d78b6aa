# SPDX-License-Identifier: GPL-2.0
"""What the status screen shows: its options, and the pictures that they give."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from . import choosing, rows

if TYPE_CHECKING:
    from PIL import Image

USUAL = list(map(choosing.choose, choosing.USUAL.split(',')))


def row_list(text: str) -> list[choosing.Choice]:
    return [choosing.choose(word.strip()) for word in text.split(',')]


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument('--rows', metavar='ROW,ROW...', type=row_list,
                        help=f'the rows and their order, from {", ".join(choosing.KINDS)}, '
                             "disk:/PATH, and LABEL=FILE for a file's first line; "
                             'a row may have options, as in clock:big:12h or cpu:graph')


def draw(args: Namespace, size: tuple[int, int], bits: int, margin: int) -> list[Image.Image]:
    """Take the readings, and draw them on one page or on several that take turns."""
    from .page_layout import Glass
    from .painter import Painter

    glass = Glass(size, bits, margin)
    if 'painter' not in args or args.painter.glass != glass:
        args.painter = Painter(glass)
    shown = [choice(args.interval) for choice in args.rows or USUAL]
    if not args.rows:
        # Not every board has a thermometer.
        shown = [row for row in shown if row.right != rows.UNKNOWN]
    return list(args.painter.draw(shown))


def sample(args: Namespace) -> None:
    """Feed the graphs while no page is drawn."""
    for choice in args.rows or []:
        if choice.history:
            choice(args.interval)
