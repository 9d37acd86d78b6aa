# SPDX-License-Identifier: GPL-2.0
"""The status screen's life: checking its options, finding its panel, and root's part in it."""

from __future__ import annotations

import contextlib
import sys
import time
from argparse import Namespace

from .. import Error, note, note_once, panels
from ..panels import Panel
from . import button, loop, messages, unit
from .giving_way import Background
from .sleep import Sleep


def choose_panel(name: str | None, last: str) -> Panel:
    """Find the named panel, or else the first. The last one keeps its place while it is unbound."""
    # A unit must not hold the boot up, and udev restarts it when its panel comes.
    if not unit.name():
        panels.wait_for(name)
    if name:
        return panels.choose(name, wait=False)
    bound = panels.find()
    first = next((panel.name for panel in panels.devices()
                  if panel in bound or panel.name == last), None)
    if len(bound) > 1:
        note_once(f'there are several panels: this is for {first}, and --panel names another')
    return panels.choose(first, wait=False)


def before_start(args: Namespace) -> None:
    """Do what only root can: get the button's line, and take the console off the panel."""
    # systemd keeps the line over a restart. It lets go of it a moment after this.
    unit.tell('FDSTOREREMOVE=1\nFDNAME=button')
    for tries_left in reversed(range(20 if args.button else 0)):
        try:
            unit.tell('FDSTORE=1\nFDNAME=button', button.request(args.button))
            break
        except Error as error:
            if not tries_left:
                unit.tell(f'STATUS={error}')
                raise
            time.sleep(0.1)
    Background(choose_panel(args.panel, unit.recall('panel')).name, args.stay, True).close()


def after_stop(args: Namespace) -> None:
    from ..system import output

    if args.farewell and output('systemctl', 'is-system-running') == 'stopping':
        panel = choose_panel(args.panel, unit.recall('panel'))
        with Background(panel.name, args.stay, is_service=True) as screen:
            screen.offer(messages.frames(args.farewell, screen)[-1].picture)


def open_button(args: Namespace) -> int | None:
    if not args.button or args.once:
        return None
    if stored := unit.stored_button():
        return stored
    try:
        return button.request(args.button)
    except PermissionError:
        if unit.name():
            # STATUS= has the reason why root could not get the line.
            note(f'the unit was not given GPIO {args.button}')
            sys.exit(2)
        raise Error('--button needs sudo, the group gpio, or the unit ssd13xx-status '
                    'as it is installed') from None


def check(args: Namespace) -> int | None:
    """End with status 2 at a mistake in the options, or else give the button's line."""
    try:
        if unit.name() and args.panel not in (None, '', *(each.name for each in panels.devices())):
            # A panel may be yet to come, but not under a name that none can have.
            panels.at(args.panel)
        for message in args.greeting, args.farewell:
            messages.check(message)
        return open_button(args)
    except Error as error:
        unit.tell(f'STATUS={error}')
        note(str(error))
        sys.exit(2)


def greet(screen: Background, sleep: Sleep, args: Namespace) -> None:
    """Greet only at a real start, as the unit also restarts whenever a panel appears."""
    start = ascii([screen.name, *sys.argv])
    if unit.recall('greeted') != start and not sleep.is_night():
        messages.play(args.greeting, screen)
    unit.remember('greeted', start)


def serve(args: Namespace) -> None:
    sleep = Sleep(args.sleep, args.night, check(args))
    unit.tell('READY=1')
    last, greeted = unit.recall('panel'), args.once
    while True:
        try:
            last = choose_panel(args.panel, last).name
            unit.remember('panel', last)
            with Background(last, args.stay, is_service=args.wait) as screen:
                unit.tell(f'STATUS=serving {last}')
                with contextlib.suppress(KeyboardInterrupt, SystemExit):
                    if not greeted:
                        greet(screen, sleep, args)
                        greeted = True
                    loop.keep_drawing(screen, sleep, args)
                    return
                # Stale readings would look like fresh ones. It must end even if the panel has gone.
                with contextlib.suppress(Error, OSError):
                    screen.clear()
                return
        except (Error, OSError) as error:
            if not args.wait:
                raise
            unit.tell(f'STATUS=waiting for the panel: {error}')
            note_once(f'waiting for the panel: {error}')
        time.sleep(2)
