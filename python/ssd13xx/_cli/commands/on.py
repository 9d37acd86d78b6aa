# SPDX-License-Identifier: GPL-2.0
"""ssd13xx on: light the panel, whether it was switched off or blanked."""

import fcntl
from argparse import Namespace

from ssd13xx._screen import FB_BLANK_UNBLANK, FBIOBLANK
from ssd13xx._sysfs import open_device

from .. import panels


def run(args: Namespace) -> None:
    panel = panels.choose(args.panel)
    panel.set('backlight/*/bl_power', FB_BLANK_UNBLANK)
    if path := panel.device('fb'):
        with open_device(path) as file:
            fcntl.ioctl(file, FBIOBLANK, FB_BLANK_UNBLANK)
