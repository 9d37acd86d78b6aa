# SPDX-License-Identifier: GPL-2.0
"""What the status screen shows: its options, and the pictures that they give."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import TYPE_CHECKING

from . import rows

if TYPE_CHECKING:
    from PIL import Image

# Without --rows, a tall panel gets more space between the rows instead of larger letters.
USUAL_LARGEST = 16


def row_list(text: str) -> list[Callable[[], rows.Row]]:
    return [rows.choose(word.strip()) for word in text.split(',')]


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument('--rows', metavar='ROW,ROW...', type=row_list,
                        help='the rows and their order, from host, address, load, cpu, memory, '
                             'temperature, disk, disk:/PATH, uptime, clock, date, traffic, '
                             "and LABEL=FILE for a file's first line")


def draw(args: Namespace, size: tuple[int, int], bits: int, margin: int) -> list[Image.Image]:
    """Take the readings, and draw them on one page or on several that take turns."""
    from PIL import ImageOps

    from . import page_layout

    width, height = size
    inside = width - 2 * margin, height - 2 * margin
    if args.rows:
        drawn = page_layout.pages([[row() for row in args.rows]], inside, bits, height)
    else:
        drawn = page_layout.pages(rows.usual(), inside, bits, USUAL_LARGEST)
    return [ImageOps.expand(page, margin) for page in drawn]


def sample(args: Namespace) -> None:
    """Feed the graphs while no page is drawn."""
