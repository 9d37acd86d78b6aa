# SPDX-License-Identifier: GPL-2.0
"""ssd13xx on: light the panel, whether it was switched off, blanked or left on loan."""

import fcntl
from argparse import Namespace

from ssd13xx import _loans
from ssd13xx._screen import FB_BLANK_UNBLANK, FBIOBLANK
from ssd13xx._sysfs import open_device

from .. import panels
from ..loan import handover
from ..panels import Panel


def light(panel: Panel) -> None:
    panel.set('backlight/*/bl_power', FB_BLANK_UNBLANK)
    if path := panel.device('fb'):
        with open_device(path) as file:
            fcntl.ioctl(file, FBIOBLANK, FB_BLANK_UNBLANK)


def run(args: Namespace) -> None:
    abandoned = [loan.panel for loan in _loans.find(args.panel) if loan.is_abandoned()]
    for panel in abandoned:
        with handover.locked():
            handover.take_back_abandoned(panel)
    for panel in abandoned or [panels.choose(args.panel)]:
        light(panel)
