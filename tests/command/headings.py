# SPDX-License-Identifier: GPL-2.0
"""ssd13xx text --heading stays in the yellow rows, and the body below them."""

from harness import case, same, ssd13xx
from images import equal, ink, typeset
from previews import drawn, previewing
from ssd13xx._cli.main import parse
from typesetting import TITLE, quick_clock

TALL = 'Égypte'


def part(picture, top, bottom):
    return picture.crop((0, top, picture.width, bottom))


@case(usual=((128, 64), 1, 0, 16), orbit=((128, 64), 1, 4, 16), low=((128, 32), 1, 1, 16),
      lowest=((96, 16), 1, 0, 8), grey=((256, 64), 4, 0, 16), colour=((128, 128), 16, 2, 16))
def each_in_its_rows(size, bits, orbit, border):
    """The body is drawn as on a panel of the rows that are left, and the heading never changes."""
    glass = {'bits': bits, 'orbit': orbit}
    word = TALL if border == 16 and orbit < 4 else 'Log'
    for options in [], ['--mono']:
        alone = drawn('text', *options, '--heading', word, size=size, **glass)
        left, top, right, bottom = alone.getbbox()
        assert orbit <= top and bottom <= border - orbit, (top, bottom)
        assert orbit <= left and right <= size[0] - orbit, (left, right)
        for words, stdin in (['21'], b''), (['--size', 8, 'x'], b''), ([], b'one\ntwo\n' * 20):
            got = drawn('text', *options, '--heading', word, *words, stdin=stdin, size=size,
                        **glass)
            equal(part(got, 0, border), part(alone, 0, border))
            equal(part(got, border, size[1]), drawn('text', *options, *words, stdin=stdin,
                                                    size=(size[0], size[1] - border), **glass))


@case
def empty_keeps_the_rows_dark():
    assert drawn('text', '--heading', '', TALL).getbbox()[1] >= 16


@case
def long_one_shrinks():
    equal(ink(part(drawn('text', '--mono', '--heading', 'x' * 31, '1'), 0, 16)),
          typeset('x' * 31, '4x6'))
    drawn('text', '--heading', TITLE * 2, '1', says='--scroll moves')


@case(heading=(TITLE * 2, '3:15', [True, False]), body=('Radio', TITLE, [False, True]),
      both=(TITLE * 2, TITLE, [True, True]))
def scrolls(heading, body, moving):
    with quick_clock(), previewing() as pictures:
        ssd13xx('text', '--scroll', '--once', '--mono', '--heading', heading, body)
    same([len({part(picture, *rows).tobytes() for picture in pictures}) > 1
          for rows in ((0, 16), (16, 64))], moving)
    assert not any(part(picture, 15, 16).getbbox() for picture in pictures)


@case
def may_start_with_a_dash():
    args = parse(['text', '--heading', '-5°C', 'Outside'])
    same((args.heading, args.words), ('-5°C', ['Outside']))
