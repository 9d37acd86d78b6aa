# SPDX-License-Identifier: GPL-2.0
"""The command line. Each subcommand's options and code are in commands/, under its name."""

from __future__ import annotations

import argparse
import importlib
import io
import signal
import sys
from collections.abc import Container
from typing import NoReturn

from ssd13xx import __version__

from . import Error, note, options

COMMANDS = {
    'list': 'list the panels',
    'enable': 'set a panel up, from the next boot on',
    'set': "change some of a panel's parameters, and keep the rest",
    'disable': 'undo enable, for all panels or for one',
    'detect': 'look for a panel on I2C, and guess what it is',
    'show': 'show a picture or play an animation',
    'text': 'show words, or lines from a pipe',
    'status': 'show host name, address, load and other readings',
    'wake': 'wake a status screen that sleeps',
    'screenshot': 'save what a panel was given, as a picture',
    'brightness': 'print or set the brightness',
    'off': 'power the panel down, whatever draws on it',
    'on': 'light the panel again',
    'console': 'bring the text console back, on a monitor if there is one',
    'run': 'run a program that uses luma.oled, adafruit_ssd1306 or Adafruit_SSD1306; '
           'with --direct, any other',
    'test': 'show a test card, and find the cure for a wrong picture',
    'doctor': 'find out why a panel is dark',
}


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """Tell systemd too, so that doctor can quote a mistake in the service's options."""
        from .status import unit
        unit.tell(f'STATUS={message}')
        super().error(message)


def parser(wanted: Container[str] = COMMANDS) -> argparse.ArgumentParser:
    """Only the wanted subcommands are loaded, so that each starts quickly on a small board."""
    top = Parser(
        prog='ssd13xx', description='Set up a small OLED panel, draw on it and check it.',
        epilog='Start with "sudo ssd13xx detect" or "ssd13xx list --products". '
               '"ssd13xx COMMAND --help" and "man ssd13xx" say more.')
    subparsers = top.add_subparsers(metavar='COMMAND')
    options.add_panel(top, default=None)
    top.add_argument('--version', action='version', version=f'ssd13xx {__version__}')

    for name, summary in COMMANDS.items():
        sub = subparsers.add_parser(name, help=summary,
                                    description=f'{summary[0].upper()}{summary[1:]}.')
        if name in wanted:
            command = importlib.import_module(f'.commands.{name}', __package__)
            sub.set_defaults(function=command.run)
            options.add_panel(sub)
            if hasattr(command, 'add_options'):
                command.add_options(sub)
    return top


def parse(argv: list[str]) -> argparse.Namespace:
    if 'text' in argv:
        from .commands.text import words_last
        argv = words_last(argv)
    if 'status' in argv and '--' not in argv and 'run' not in argv:
        from .commands.status import lists_joined
        argv = lists_joined(argv)
    top = parser(argv)
    args, rest = top.parse_known_args(argv)
    # argparse takes no more parameters once an option has come between them.
    if 'params' in args and not any(word.startswith('-') for word in rest):
        args.params += rest
    elif rest:
        top.error(f'unrecognized arguments: {" ".join(rest)}')
    if 'function' not in args:
        top.print_help()
        top.exit(2)
    return args


def main(argv: list[str] | None = None) -> int:
    args = parse(sys.argv[1:] if argv is None else argv)
    if sys.platform != 'win32':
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
