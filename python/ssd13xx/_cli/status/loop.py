# SPDX-License-Identifier: GPL-2.0
"""Keeping the machine's readings on the panel."""

import time
from argparse import Namespace

from PIL import Image

from .. import note, panels
from ..panels import Panel
from . import page, readings
from .giving_way import Background


def pages(panel: Panel, screen: Background, args: Namespace) -> list[Image.Image]:
    # The orbit against burn-in pushes that many pixels off each edge.
    return page.draw(args, screen.size, screen.bits, margin=int(panel.get('orbit_pixels') or 0))


def keep_drawing(panel: Panel, screen: Background, args: Namespace) -> None:
    """Looks every second whether it is our turn, and draws at each multiple of the interval."""
    updates, last_drawn = 0, None
    while True:
        night = bool(args.night) and args.night.includes(readings.now().time())
        due = night, time.time() // args.interval
        if screen.offer() and (due != last_drawn or screen.needs_picture()):
            drawn = [Image.new('L', screen.size)] if night else pages(panel, screen, args)
            if screen.offer(drawn[updates % len(drawn)], dark=night):
                updates, last_drawn = updates + 1, due
        if args.once:
            if not updates:
                note('another program is drawing on the panel')
            return
        time.sleep(1 - time.time() % 1)


def show(args: Namespace) -> None:
    panel = panels.choose(args.panel)
    screen = Background(panel.name, args.stay, is_service=args.wait)
    with screen:
        try:
            keep_drawing(panel, screen, args)
        except (KeyboardInterrupt, SystemExit):
            # Stale readings would look like fresh ones.
            screen.offer(Image.new('L', screen.size))
