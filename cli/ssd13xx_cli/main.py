# SPDX-License-Identifier: GPL-2.0
"""The command line. The subcommands and their options are in commands/."""

import argparse
import io
import signal
import sys

from . import Error, note
from .commands import Commands, checking, drawing, everyday, programs, setup


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog='ssd13xx', description='Set up a small OLED panel, draw on it and check it.',
        epilog='Start with "sudo ssd13xx detect" or "ssd13xx list --products". '
               '"ssd13xx COMMAND --help" and "man ssd13xx" say more.')
    commands = Commands(top)
    setup.add_to(commands)
    drawing.add_to(commands)
    everyday.add_to(commands)
    programs.add_to(commands)
    checking.add_to(commands)
    return top


def parse(argv: list[str]) -> argparse.Namespace:
    top = parser()
    args, rest = top.parse_known_args(drawing.words_last(argv))
    # argparse takes no more parameters once an option has come between them.
    if 'params' in args and not any(word.startswith('-') for word in rest):
        args.params += rest
    elif rest:
        top.error(f'unrecognized arguments: {" ".join(rest)}')
    if 'function' not in args:
        top.print_help()
        top.exit(2)
    return args


def main(argv: list[str]) -> int:
    args = parse(argv)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors='backslashreplace', line_buffering=True)
    try:
        args.function(args)
    except KeyboardInterrupt:
        return 130
    except ModuleNotFoundError as error:
        if error.name != 'PIL':
            raise
        note('drawing needs Pillow: sudo apt install python3-pil')
    except PermissionError as error:
        note(f'no permission for {error.filename or "that"}: run this with sudo')
    except OSError as error:
        note(f'{error.filename}: {error.strerror}' if error.filename else str(error))
    except Error as error:
        note(str(error))
    else:
        return 0
    return 1
