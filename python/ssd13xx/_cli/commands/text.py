# SPDX-License-Identifier: GPL-2.0
"""ssd13xx text: words as large as fit, or the last lines of a pipe."""

import difflib
import itertools
import os
import re
import sys
from argparse import ArgumentParser, Namespace

from .. import note, options, preview
from ..text import terminal
from ..text.pipe import Pipe, check_decoded


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument('words', metavar='WORDS', nargs='*', help=r'\n starts a new line')
    parser.add_argument('--size', metavar='PIXELS', type=options.number(4, 256),
                        help='size of the letters, instead of the largest that fits')
    parser.add_argument('--font', metavar='FILE', help='a TrueType, OpenType, BDF or PCF font')
    parser.add_argument('--mono', action='store_true',
                        help='letters of one width, so that columns line up')
    parser.add_argument('--scroll', action='store_true',
                        help='move lines along that are too long, until stopped')
    parser.add_argument('--once', action='store_true', help='with --scroll, end after one round')
    parser.add_argument('--heading', metavar='WORDS',
                        help='a line above the text, in the yellow rows of two-coloured glass')
    preview.add_options(parser)


def warn_if_a_slip(word: str, known: list[str]) -> None:
    """Speak up about a word such as --sise or -s, but not about -5°C or --hot--."""
    lacks_a_dash = word.startswith('-') and f'-{word}' in known
    if not lacks_a_dash and not re.fullmatch('--[a-z]+(-[a-z]+)*|-[a-z]', word, re.I):
        return
    close = difflib.get_close_matches(word, known, 1, cutoff=0.7)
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

    parser = ArgumentParser()
    options.add_panel(parser)
    add_options(parser)
    known = parser._option_string_actions
    flags = argv[:start + 1]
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
            flags.append(name + equals + value)
        else:
            # Joined, as a heading may be -5°C too. argparse complains if the value is missing.
            given = list(itertools.islice(rest, 1))
            flags += [f'{name}={given[0]}'] if given and given[0] not in known else [name, *given]
    return [*flags, '--', *words] if words else flags


def typed_lines(words: list[str], tab: int) -> list[str]:
    text = check_decoded(os.fsencode(' '.join(words)).decode('utf-8', 'replace'))
    # A terminal would keep the end of too long a text, but here its start matters.
    lines = text.replace(r'\n', '\n').lstrip('\n')[:terminal.COLUMNS].split('\n')
    return terminal.clean('\n'.join(lines[:terminal.ROWS]), tab)


def run(args: Namespace) -> None:
    from ..text import layout
    from ..text.sign import Sign

    tab = 8 if args.mono else 4
    with preview.screen(args) as screen:
        style = layout.Options(screen.bits, args.size, args.font, args.mono, args.scroll,
                               piped=not args.words)
        heading = ' '.join(typed_lines([args.heading], tab)) if args.heading is not None else None
        sign = Sign(screen, style, args.once, heading)
        if args.words:
            sign.write(typed_lines(args.words, tab))
        else:
            if sys.stdin.isatty():
                note('type the text, and end with Ctrl-D')
            sign.follow(Pipe(sys.stdin.fileno(), terminal.Terminal(tab)))
        sign.keep_moving()
