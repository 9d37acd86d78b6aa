# SPDX-License-Identifier: GPL-2.0
"""ssd13xx run: start a program that was written for the bus. The rest is in ssd13xx/_run."""

import argparse
import errno
import os
import signal
import sys
from pathlib import Path

import ssd13xx

from .. import Error, note, panels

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
    parser.add_argument('--fps', metavar='N', type=rate, help='show at most N frames a second')
    parser.add_argument('program', metavar='PROGRAM...', nargs=argparse.REMAINDER,
                        help='as you would start it without this, such as: python3 stats.py')


def run(args: argparse.Namespace) -> None:
    program = args.program[1:] if args.program[:1] == ['--'] else args.program
    if not program or not program[0]:
        raise Error('name a program, as in: ssd13xx run python3 stats.py')
    if Path(program[0]).name == 'sudo':
        raise Error('sudo would hide the panel from the program: '
                    'put it first, as in "sudo ssd13xx run python3 stats.py"')
    if not panels.find():
        raise Error(panels.NO_PANEL)

    if args.panel:
        os.environ['SSD13XX_RUN_PANEL'] = panels.choose(args.panel).name
    if args.fps:
        os.environ['SSD13XX_RUN_FPS'] = str(args.fps)
    folders = [str(STARTUP)]
    if os.environ.get('PYTHONPATH'):
        folders.append(os.environ['PYTHONPATH'])
    os.environ['PYTHONPATH'] = os.pathsep.join(folders)

    # Python ignores this one, and the program would inherit that.
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    try:
        # The program takes this process over, so the signals and the exit status are its own.
        os.execvp(program[0], program)
    except OSError as error:
        hint = f'; try "ssd13xx run python3 {program[0]}"' if program[0].endswith('.py') else ''
        note(f'cannot run {program[0]}: {error.strerror}{hint}')
        sys.exit(NOT_FOUND if error.errno == errno.ENOENT else CANNOT_RUN)
