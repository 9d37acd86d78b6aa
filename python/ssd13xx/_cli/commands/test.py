# SPDX-License-Identifier: GPL-2.0
"""ssd13xx test: ask what the user sees, and print the command that puts the picture right."""

from __future__ import annotations

import contextlib
from argparse import Namespace
from collections.abc import Iterator

from .. import Error, panels
from ..boot import matching
from ..catalog import glass, setups
from ..catalog.setups import Setup
from ..panels import Panel


@contextlib.contextmanager
def standing_still(panel: Panel) -> Iterator[None]:
    """The orbit against burn-in would pass for a shift."""
    pixels = int(panel.get('orbit_pixels') or 0)
    with contextlib.ExitStack() as stack:
        if pixels:
            panel.set('orbit_pixels', 0)
            stack.callback(panel.set, 'orbit_pixels', pixels)
        yield


def correction(panel: Panel, line: Setup | None, wanted: Setup) -> str:
    """The command that makes the panel's boot line the wanted one, or '' if it is already."""
    if not line or line.name != wanted.name:
        return wanted.command()
    changes = glass.differences(glass.of_setup(wanted), glass.of_setup(line))
    if not changes:
        return ''
    which = ['--panel', panel.name] if len(panels.find()) > 1 else []
    return ' '.join(['sudo ssd13xx set', *which, *Setup(line.bus, line.name, changes).words()[1:]])


def run(args: Namespace) -> None:
    from ..diagnose.questions import Interview

    panel = panels.choose(args.panel)
    interview = Interview(panel)
    before = glass.describe(interview.glass, interview.setup)
    with standing_still(panel):
        finished = interview.run()
    after = glass.describe(interview.glass, interview.setup)
    if after == before:
        print('The panel is set up right.')
        return
    try:
        setups.check([*after.words(), after.bus], 'pi')
    except Error as error:
        raise Error(f'no boot line gives that picture, so the chip may be another: {error}')

    line = matching.line_of(panel)
    command = correction(panel, line, after)
    then = '' if finished else ', then test again'
    if not command:
        print(f'\nThe boot line says that already. Reboot{then}.')
        return
    print(f'\nRun this and reboot{then}:\n    {command}')
    if not line:
        print('This panel was not set up by that command. Remove its present overlay or node '
              'first,\nand add any pins that are not the usual ones.')
