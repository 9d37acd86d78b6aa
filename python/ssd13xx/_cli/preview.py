# SPDX-License-Identifier: GPL-2.0
"""--preview and --save, for the subcommands that draw."""

from __future__ import annotations

import os
from argparse import SUPPRESS, ArgumentParser, Namespace

from ssd13xx import Screen

from . import Error, panels


def add_options(parser: ArgumentParser) -> None:
    """After this, args.preview says whether a preview is wanted."""
    parser.add_argument('--preview', metavar='PRESET', default=os.environ.get('SSD13XX_PREVIEW'),
                        help='draw in the terminal what such a panel would show, '
                             'as in --preview ssd1306-128x64')
    parser.add_argument('--save', metavar='FILE.png',
                        help='with --preview, write the picture to a file instead')
    # This was short for --panel before there was --preview.
    parser.add_argument('--p', dest='panel', default=SUPPRESS, help=SUPPRESS)


def screen(args: Namespace) -> Screen:
    """Open the preview if one is wanted, and else the panel."""
    if args.preview:
        return Screen(preview=args.preview, save=args.save)
    if args.save:
        raise Error('--save needs --preview PRESET; "ssd13xx screenshot" saves a real panel')
    return panels.screen(args.panel)


def is_still(screen: Screen) -> bool:
    """Tell whether it goes to a file or a pipe, where one picture stands for an animation."""
    return not screen._animates


def margin(screen: Screen) -> int:
    """How far the driver moves the picture each way, to spread the wear."""
    return screen._orbit()
