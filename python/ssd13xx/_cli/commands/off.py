# SPDX-License-Identifier: GPL-2.0
"""ssd13xx off: power the panel down."""

from argparse import Namespace

from ssd13xx._screen import FB_BLANK_POWERDOWN

from .. import panels


def run(args: Namespace) -> None:
    """This uses the backlight, as the next program to draw would undo a blank."""
    panels.choose(args.panel).set('backlight/*/bl_power', FB_BLANK_POWERDOWN)
