# SPDX-License-Identifier: GPL-2.0
"""The subcommands that show a picture or words."""

import difflib
import itertools
import re
from argparse import ArgumentParser, Namespace

from .. import note
from . import Commands, number


def add_to(commands: Commands) -> None:
    sub = commands.add('show', run_show, 'show a picture or play an animation')
    sub.add_argument('file', metavar='FILE', help='the picture, or - for standard input')
    sub.add_argument('--once', action='store_true', help='do not repeat an animation')
    sub.add_argument('--invert', action='store_true', help='swap light and dark')
    sub.add_argument('--fill', action='store_true', help='cover the panel, and cut off the rest')
    sub.add_argument('--background', metavar='COLOUR',
                     help='what shows round and through the picture, such as white')

    sub = commands.add('text', run_text, 'show words, or lines from a pipe')
    sub.add_argument('words', metavar='WORDS', nargs='*', help=r'\n starts a new line')
    sub.add_argument('--size', metavar='PIXELS', type=number(4, 256),
                     help='size of the letters, instead of the largest that fits')
    sub.add_argument('--font', metavar='FILE', help='a TrueType, OpenType, BDF or PCF font')
    sub.add_argument('--mono', action='store_true',
                     help='letters of one width, so that columns line up')
    sub.add_argument('--scroll', action='store_true',
                     help='move lines along that are too long, until stopped')
    sub.add_argument('--once', action='store_true', help='with --scroll, end after one round')


def warn_if_a_slip(word: str, options: list[str]) -> None:
    """Speak up about a word such as --sise or -s, but not about -5°C or --hot--."""
    lacks_a_dash = word.startswith('-') and f'-{word}' in options
    if not lacks_a_dash and not re.fullmatch('--[a-z]+(-[a-z]+)*|-[a-z]', word, re.I):
        return
    close = difflib.get_close_matches(word, options, 1, cutoff=0.7)
    advice = f'did you mean {close[0]}?' if close else 'if you meant that, put "--" before it'
    note(f'text has no option {word}, so it is shown as a word; {advice}')


def words_last(argv: list[str]) -> list[str]:
    """Put all that is not an option of text after "--", or argparse would refuse -5°C."""
    # Only --panel may come before the subcommand.
    start = 0
    while start < len(argv) and argv[start].startswith('--p'):
        start += 1 if '=' in argv[start] else 2
    if argv[start:start + 1] != ['text']:
        return argv

    commands = Commands(ArgumentParser())
    add_to(commands)
    known = commands.subparsers.choices['text']._option_string_actions
    options = argv[:start + 1]
    words: list[str] = []
    rest = iter(argv[start + 1:])
    for argument in rest:
        name, equals, value = argument.partition('=')
        if name not in known and name.startswith('--') and len(name) > 2:
            # An abbreviation means the oldest option that starts so: --s is --size.
            name = next((option for option in known if option.startswith(name)), name)
        if argument == '--':
            words.extend(rest)
        elif name not in known:
            warn_if_a_slip(name, list(known))
            words.append(argument)
        elif known[name].nargs == 0 or equals:
            options.append(name + equals + value)
        else:
            options += [name, *itertools.islice(rest, 1)]
    return [*options, '--', *words] if words else options


def run_show(args: Namespace) -> None:
    from .. import pictures
    pictures.run(args)


def run_text(args: Namespace) -> None:
    from .. import text
    text.run(args)
