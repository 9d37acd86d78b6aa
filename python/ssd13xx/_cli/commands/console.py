# SPDX-License-Identifier: GPL-2.0
"""ssd13xx console: bring the text console back."""

import fcntl
from argparse import Namespace

from ssd13xx import _console
from ssd13xx._screen import FB_BLANK_UNBLANK, FBIOBLANK
from ssd13xx._sysfs import open_device

from .. import Error, panels
from ..system import ROOT


def run(args: Namespace) -> None:
    """Whoever types this may be typing blind, so with several panels it takes the first."""
    index = None if args.panel else _console.monitor()
    if index is None:
        panels.wait_for(args.panel)
        chosen = [panels.choose(args.panel)] if args.panel else panels.find()
        paths = [path for panel in chosen if (path := panel.device('fb'))]
        if not paths:
            raise Error('there is no framebuffer to put the console on')
        index = min(int(path.name.removeprefix('fb')) for path in paths)
    with open_device(ROOT / f'dev/fb{index}') as file:
        _console.move(file.fileno(), index)
        if not _console.terminals_on(file.fileno(), index):
            raise Error('this kernel has no console for framebuffers')
        # The status screen blanks the panel at night.
        fcntl.ioctl(file, FBIOBLANK, FB_BLANK_UNBLANK)
