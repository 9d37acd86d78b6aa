# SPDX-License-Identifier: GPL-2.0
"""ssd13xx run: start a program that was written for the bus.

The hooks that send its pictures to the driver are in ssd13xx/_run, and --direct is in loan/.
"""

from __future__ import annotations

import argparse
import errno
import os
import shutil
import signal
import sys
from pathlib import Path
from typing import NoReturn

import ssd13xx
from ssd13xx import _loans
from ssd13xx._run import launch

from .. import Error, note, panels
from ..panels import Panel

STARTUP = Path(ssd13xx.__file__).parent / '_run/startup'
# As in a shell
CANNOT_RUN, NOT_FOUND = 126, 127


def rate(text: str) -> float:
    try:
        if 0.01 <= float(text) <= 1000:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError('must be a number from 0.01 to 1000')


def add_options(parser: argparse.ArgumentParser) -> None:
    either = parser.add_mutually_exclusive_group()
    either.add_argument('--fps', metavar='N', type=rate, help='show at most N frames a second')
    either.add_argument('--direct', action='store_true',
                        help='lend the panel to the program until it ends; this serves any '
                             'program, and needs sudo')
    parser.add_argument('program', metavar='PROGRAM...', nargs=argparse.REMAINDER,
                        help='as you would start it without this, such as: python3 stats.py')


def named(found: list[Panel], name: str | None) -> list[Panel]:
    return [panel for panel in found if name is None or panel.name == name.lower()]


def set_hooks(args: argparse.Namespace, program: str) -> None:
    if args.panel:
        os.environ['SSD13XX_RUN_PANEL'] = args.panel.lower()
    if args.fps:
        os.environ['SSD13XX_RUN_FPS'] = str(args.fps)
    folders = [str(STARTUP)]
    if os.environ.get('PYTHONPATH'):
        folders.append(os.environ['PYTHONPATH'])
    os.environ['PYTHONPATH'] = os.pathsep.join(folders)
    launch.prepare(program)


def lend(chosen: list[Panel]) -> None:
    from ..loan import keeper, pins

    if os.geteuid() != 0:
        raise Error('lending the panel needs root: put sudo first, as in '
                    '"sudo ssd13xx run --direct PROGRAM"')
    lent = pins.with_sharers(chosen, panels.find())
    keeper.start(lent)
    if len(lent) > len(chosen):
        note(f'lent {" and ".join(panel.name for panel in lent)}, as they share a pin')


def leave_on_the_bus(name: str | None) -> None:
    """Without the driver the program must still run, as it may also drive a fan."""
    from ..loan import bus

    warning = 'the driver has no panel ("ssd13xx doctor" says why), so the program uses the bus'
    idle = [panel for panel in named(panels.wanted(), name) if not panel.driver]
    try:
        for panel in idle:
            bus.load_module(panel)
        # Our overlay takes the place of the node that /dev/spidev comes from.
        on_spi = [panel for panel in idle if panel.bus == 'spi']
        if on_spi:
            lend(on_spi)
    except Error as error:
        warning += f'; it may not find it, as {error}'
    note(warning)


def prepare(args: argparse.Namespace, program: str) -> None:
    panels.wait_for(args.panel)
    lent, held = _loans.find(args.panel), named(panels.find(), args.panel)
    if panels.find() and not lent and not named(panels.wanted(), args.panel):
        # The name is a slip, and this says which there are.
        panels.choose(args.panel)

    if args.direct and (held or lent):
        lend(held + [loan.panel for loan in lent if loan.panel not in held])
    elif held:
        set_hooks(args, program)
    elif lent:
        note(f'the program uses the bus, as {lent[0]}')
    else:
        leave_on_the_bus(args.panel)


def interpreter(path: str) -> str | None:
    """Tell what should run a file that has no #! line, unless it is no script."""
    with open(path, 'rb') as file:
        if b'\0' in file.read(256):
            return None
    return 'python3' if path.endswith('.py') else '/bin/sh'


def become(program: list[str]) -> NoReturn:
    """The program takes this process over, so the signals and the exit status are its own."""
    # Python ignores this one, and the program would inherit that.
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    try:
        os.execvp(program[0], program)
    except OSError as error:
        path = shutil.which(program[0])
        if error.errno == errno.ENOEXEC and path and (helper := interpreter(path)):
            become([helper, path, *program[1:]])
        hint = f'; try "ssd13xx run python3 {program[0]}"' if program[0].endswith('.py') else ''
        note(f'cannot run {program[0]}: {error.strerror}{hint}')
        sys.exit(NOT_FOUND if error.errno == errno.ENOENT else CANNOT_RUN)


def run(args: argparse.Namespace) -> None:
    program = args.program[1:] if args.program[:1] == ['--'] else args.program
    if not program or not program[0]:
        raise Error('name a program, as in: ssd13xx run python3 stats.py')
    if Path(program[0]).name == 'sudo' and not args.direct:
        raise Error('sudo would hide the panel from the program: '
                    'put it first, as in "sudo ssd13xx run python3 stats.py"')
    # A slip in the name should not cost the panel its picture.
    if shutil.which(program[0]):
        prepare(args, program[0])
    become(program)
