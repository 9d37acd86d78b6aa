# SPDX-License-Identifier: GPL-2.0
"""The command line."""

import argparse
import importlib
import io
import signal
import sys
from collections.abc import Callable

from . import Error, note


def number(low: int, high: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not text.isdecimal() or not low <= int(text) <= high:
            raise argparse.ArgumentTypeError(f'must be a whole number from {low} to {high}')
        return int(text)
    return parse


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog='ssd13xx', description='Set up a small OLED panel, draw on it and check it.',
        epilog='Start with "sudo ssd13xx detect" or "ssd13xx list --products". '
               '"ssd13xx COMMAND --help" and "man ssd13xx" say more.')
    commands = top.add_subparsers(metavar='COMMAND')
    panel_help = 'which panel, if there are several: its name in "ssd13xx list"'
    top.add_argument('--panel', metavar='NAME', help=panel_help)

    def command(name: str, function: str, text: str,
                panel: bool = False) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=text, description=f'{text[0].upper()}{text[1:]}.')
        sub.set_defaults(function=function)
        if panel:
            sub.add_argument('--panel', metavar='NAME', default=argparse.SUPPRESS, help=panel_help)
        return sub

    sub = command('list', 'listing.run', 'list the panels')
    sub.add_argument('--products', action='store_true', help='list the names that enable takes')
    sub.add_argument('--json', action='store_true', help='print JSON')

    enable = command('enable', 'boot.enable', 'write the boot line for a panel')
    enable.add_argument('name', metavar='NAME', help='one from "ssd13xx list --products"')
    enable.add_argument('params', metavar='PARAM', nargs='*', default=[],
                        help='such as spi, address=0x3d or rotation=180')
    enable.add_argument('--add', action='store_true', help='keep the lines of other panels')
    disable = command('disable', 'boot.disable', "remove the panels' boot lines")
    for sub in enable, disable:
        sub.add_argument('--dry-run', action='store_true', help='only print what would change')

    sub = command('detect', 'detect.run', 'look for a panel on I2C, and guess what it is')
    sub.add_argument('--bus', metavar='N', type=number(0, 9999),
                     help="look on /dev/i2c-N instead of the header's bus")

    sub = command('show', 'pictures.run', 'show a picture or play an animation', panel=True)
    sub.add_argument('file', metavar='FILE', help='the picture, or - for standard input')
    sub.add_argument('--once', action='store_true', help='do not repeat an animation')

    sub = command('text', 'text.run', 'show words, or lines from a pipe', panel=True)
    sub.add_argument('words', metavar='WORDS', nargs='*', help=r'\n starts a new line')
    sub.add_argument('--size', metavar='PIXELS', type=number(4, 256),
                     help='size of the letters, instead of the largest that fits')
    sub.add_argument('--font', metavar='FILE', help='a TrueType or OpenType font')

    sub = command('status', 'status.run',
                  'show host name, address, load, memory and temperature', panel=True)
    sub.add_argument('--once', action='store_true', help='draw once, and leave the picture')
    sub.add_argument('--interval', metavar='SECONDS', type=number(1, 86400), default=3,
                     help='time between updates (3)')

    command('test', 'interview.run', 'show a test card, and correct the boot line', panel=True)
    command('doctor', 'doctor.run', 'find out why a panel is dark')
    return top


def main(argv: list[str]) -> int:
    top = parser()
    args, rest = top.parse_known_args(argv)
    # argparse takes no more parameters once an option has come between them.
    if 'params' in args and not any(word.startswith('-') for word in rest):
        args.params += rest
    elif rest:
        top.error(f'unrecognized arguments: {" ".join(rest)}')
    if 'function' not in args:
        top.print_help()
        return 2

    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors='backslashreplace', line_buffering=True)
    module, function = args.function.split('.')
    try:
        # Only now, as Pillow takes a second to load on a small board.
        getattr(importlib.import_module(f'.{module}', __package__), function)(args)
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
