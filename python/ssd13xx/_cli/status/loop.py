# SPDX-License-Identifier: GPL-2.0
"""Keeping the machine's readings on the panel."""

from __future__ import annotations

import time
from argparse import Namespace

from PIL import Image

from ssd13xx import Screen
from ssd13xx._turns import State

from .. import note, preview
from . import page
from .giving_way import Background
from .sleep import Sleep


def draw_page(number: int, screen: Screen, args: Namespace) -> Image.Image:
    # The orbit against burn-in pushes that many pixels off each edge.
    pages = page.draw(args, screen.size, screen.bits, preview.margin(screen))
    return pages[number % len(pages)]


def keep_drawing(screen: Background, sleep: Sleep, args: Namespace) -> None:
    """Look every second whether it is our turn, and draw at each multiple of the interval."""
    number, presses, last_due = 0, 0, None
    shown: State | None = None
    sleep.start()
    while True:
        if screen.asked_to_wake() or sleep.has_new_address() or presses:
            # The press that wakes the panel does not turn the page as well.
            if shown is State.AWAKE:
                number += presses
            sleep.wake()
            screen.draw_anew(at_once=presses > 0)
        state, due = sleep.state(), time.time() // args.interval
        screen.announce(state)

        ours = screen.offer()
        stale = state is not shown or screen.needs_picture()
        if ours and state is State.AWAKE:
            if (stale or due != last_due) and screen.offer(draw_page(number, screen, args)):
                shown = state
                # With a button, the pages wait for it.
                if sleep.line is None:
                    number += 1
        else:
            if due != last_due:
                page.sample(args)
            if ours and (stale or due != last_due) and screen.offer(
                    Image.new('L', screen.size) if stale else None, dark=True):
                number, shown = 0, state
        last_due = due

        if args.once:
            if shown is None:
                note('another program is drawing on the panel')
            return
        presses = sleep.wait(1 - time.time() % 1)
