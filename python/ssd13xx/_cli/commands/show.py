# SPDX-License-Identifier: GPL-2.0
"""ssd13xx show: a picture or an animation, fitted to the panel."""

from argparse import ArgumentParser, Namespace

from .. import Error, preview


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument('file', metavar='FILE', help='the picture, or - for standard input')
    parser.add_argument('--once', action='store_true', help='do not repeat an animation')
    parser.add_argument('--invert', action='store_true', help='swap light and dark')
    parser.add_argument('--fill', action='store_true', help='cover the panel, and cut off the rest')
    parser.add_argument('--background', metavar='COLOUR',
                        help='what shows round and through the picture, such as white')
    preview.add_options(parser)


def run(args: Namespace) -> None:
    from ..picture import decoding, fitting, playing

    if args.background:
        playing.check_colour(args.background)
    with preview.screen(args) as screen:
        target = fitting.Target(screen.size, screen.bits, args.fill, args.invert)
        film = decoding.load(args.file, target)
        try:
            playing.prepare(film, target, args.background)
        except MemoryError:
            raise Error(f'cannot show {args.file!r}: '
                        'it needs too much memory; shorten it') from None
        plays = 1 if args.once else film.plays
        if preview.is_still(screen):
            # The frame that would stay on the panel, or the first of a film that never ends.
            screen.show(film.frames[-1 if plays else 0].image())
        else:
            playing.play(screen, film.frames, plays)
