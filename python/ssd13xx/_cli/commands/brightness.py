# SPDX-License-Identifier: GPL-2.0
"""ssd13xx brightness: print or set the backlight's level."""

from argparse import ArgumentParser, Namespace

from .. import options, panels


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument('level', metavar='LEVEL', nargs='?', type=options.number(0, 255),
                        help='from 0, which is dim but not dark, to 255')


def run(args: Namespace) -> None:
    panel = panels.choose(args.panel)
    if args.level is None:
        print(panel.brightness)
    else:
        panel.brightness = args.level
