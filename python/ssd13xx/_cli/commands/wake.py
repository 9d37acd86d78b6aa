# SPDX-License-Identifier: GPL-2.0
"""ssd13xx wake: wake a status screen that sleeps."""

from argparse import Namespace

from ssd13xx import _turns

from .. import Error, note, panels


def run(args: Namespace) -> None:
    """Without --panel, this wakes every panel that has a status screen."""
    chosen = [panels.choose(args.panel)] if args.panel or not panels.find() else panels.find()
    served = [panel for panel in chosen if _turns.state_of(panel) is not None]
    if not served:
        raise Error('no status screen is running: "ssd13xx on" lights a panel, '
                    'and "sudo systemctl start ssd13xx-status" starts one')
    for panel in served:
        _turns.wake(panel)
        if panel.get('backlight/*/bl_power') != '0':
            note(f'{panel.name} is switched off: "ssd13xx on" switches it on')
