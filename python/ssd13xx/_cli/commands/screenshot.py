# SPDX-License-Identifier: GPL-2.0
"""ssd13xx screenshot: save what a panel was given, for a board that is out of sight."""

from argparse import ArgumentParser, Namespace

from .. import note, panels

# Why the glass does not show it, for each panel_state
UNSEEN = {'off': 'the panel is dark now, and does not show this picture',
          'failing': 'the panel does not answer, and may not show this: see "ssd13xx doctor"'}


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument('file', metavar='FILE.png', help='where to save the picture')


def run(args: Namespace) -> None:
    from ssd13xx._preview.png import Png

    from ..picture.capture import capture

    file, panel = Png(args.file), panels.choose(args.panel)
    file.draw(capture(panel))
    if reason := UNSEEN.get(panel.get('panel_state')):
        note(reason)
