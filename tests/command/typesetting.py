# SPDX-License-Identifier: GPL-2.0
"""What ssd13xx text draws."""

import contextlib
import os
import sys
import threading
import time
import unicodedata
from pathlib import Path
from unittest import mock

from PIL import Image, ImageOps

from harness import attempt, case, refuses, same, write
from images import MISC, blots, equal, ink, lettering, typeset
from previews import OUT, drawn, previewing
from ssd13xx import Screen
from ssd13xx._cli.main import main, parse
from ssd13xx._cli.text import fonts, sign, terminal


def rows(image):
    """Its bands of ink, which dark lines part."""
    found, top = [], None
    for y in range(image.height + 1):
        lit = image.crop((0, y, image.width, y + 1)).getbbox()
        if lit and top is None:
            top = y
        elif not lit and top is not None:
            found.append(image.crop((0, top, image.width, y)))
            top = None
    return found


# The command line, its words, and its size.
@case(below_zero=('text -5°C', '-5°C', None),
      in_order=('text a -b --size 9 --c d', 'a -b --c d', 9),
      banner=('--panel text text --== -hot ==--', '--== -hot ==--', None),
      after_dashes=('--panel=x text --size=9 -- --size -h', '--size -h', 9),
      abbreviated=('text --s 9 --f x --p y z', 'z', 9))
def not_an_option(line, words, size):
    args = parse(line.split())
    same((args.words, args.size), (words.split(), size))


@case
def wrong_options():
    same([attempt('text', *words).status for words in (['--size'], ['--size', 'x'], ['-h'])],
         [2, 2, 0])


@case(progress=('10%\r20%', '20%'), shorter=('abcd\rxy', 'xycd'), erased=('abcd\r\033[Kxy', 'xy'),
      backspace=('19\b\b20', '20'), underlined=('_\b1_\b2', '12'), crlf=('a\r\nb\r\r\n', 'a\nb'),
      clear=('old\nold\n\033[H\033[2J\033[3Jnew\n', 'new'),
      clear_on_the_console=('old\nold\n\033[H\033[Jnew', 'new'),
      clear_only=('old\n\033[2Jnew', 'new'), reset=('old\n\033cnew', 'new'),
      form_feed=('old\n\fnew', 'new'), up=('a\nbb\n\033[A\033[2Kc', 'a\nc'),
      placed=('abc\ndef\033[1;2HX\033[2;3fY', 'aXc\ndeY'), column=('abc\033[2GX\033[2CY', 'aXc Y'),
      saved=('a \0337old\0338new \033[s1\033[u2', 'a new 2'), to_the_left=('abc\b\b\033[1K', '  c'),
      tab=('a\tb', 'a   b'), colours=('\033[?25l\033[38:5:1ma\033(B\033[m\a', 'a'),
      link=('\033]8;;file:///x\033\\a\033]0;title\a', 'a'), accent=('e\u0301', 'é'),
      far=('\033[99999999999999A\033[99999Da', 'a'))
def as_a_terminal(written, left):
    same(terminal.clean(written), left.split('\n'))
    bit_by_bit = terminal.Terminal()
    for letter in written:
        bit_by_bit.write(letter)
    same(bit_by_bit.lines(), left.split('\n'))


# Each starts with the cursor on the m, and ends by writing a star. The results are ECMA-48's.
@case(up=('[2A', 'ab*de fghij klmno pqrst uvwxy'), down=('[2B', 'abcde fghij klmno pqrst uv*xy'),
      right=('[2C', 'abcde fghij klmn* pqrst uvwxy'), left=('[2D', 'abcde fghij *lmno pqrst uvwxy'),
      next_line=('[2E', 'abcde fghij klmno pqrst *vwxy'),
      line_before=('[2F', '*bcde fghij klmno pqrst uvwxy'),
      column=('[2G', 'abcde fghij k*mno pqrst uvwxy'), row=('[2d', 'abcde fg*ij klmno pqrst uvwxy'),
      place=('[4;2H', 'abcde fghij klmno p*rst uvwxy'),
      other_place=('[4;2f', 'abcde fghij klmno p*rst uvwxy'),
      reverse_feed=('M', 'abcde fg*ij klmno pqrst uvwxy'),
      erase_right=('[K', 'abcde fghij kl* pqrst uvwxy'),
      erase_left=('[1K', 'abcde fghij __*no pqrst uvwxy'),
      erase_row=('[2K', 'abcde fghij __* pqrst uvwxy'),
      erase_below=('[J', 'abcde fghij kl*'), erase_above=('[1J', '__*no pqrst uvwxy'),
      erase_all=('[2J', '__*'))
def escape_sequence(sequence, left):
    lines = terminal.clean(f'abcde\nfghij\nklmno\npqrst\nuvwxy\033[3;3H\033{sequence}*')
    same([line.replace(' ', '_') for line in lines], left.split())


@case
def endless_input():
    lines = terminal.clean('old\n' * 5000 + 'x' * 50000 + 'end')
    assert len(lines) < 100 and len(lines[-1]) < 5000 and lines[-1].endswith('xend')


@case
def however_saved():
    words = 'Café 1\nżółw 2\n'
    wanted = drawn('text', stdin=words.encode())
    assert wanted.getbbox() and not drawn('text', stdin=b'').getbbox()
    for data in (words.encode('utf-8-sig'), words.encode('utf-16'), words.encode('utf-32'),
                 words.replace('\n', '\r\n').encode(), words.strip().encode(),
                 words.replace('é', 'e\u0301').encode()):
        equal(drawn('text', stdin=data), wanted)


@contextlib.contextmanager
def slow_pipe(*pieces):
    """Standard input that gets each text and then waits that many seconds."""
    source, sink = os.pipe()

    def writer():
        for words, seconds in pieces:
            os.write(sink, words.encode())
            time.sleep(seconds)
        os.close(sink)

    with open(source) as file, mock.patch.object(sys, 'stdin', file):
        threading.Thread(target=writer).start()
        yield


@case
def no_dark_frame_after_clear():
    with slow_pipe(('old\n', 0.2), ('\033[H\033[2J', 0.1), ('new\n', 0)), previewing() as pictures:
        same(main(['text', '--size', '20']), 0)
    assert all(picture.getbbox() for picture in pictures)
    equal(ink(pictures[-1]), lettering('new', 20))


@case
def largest_that_fits():
    left, top, right, bottom = drawn('text', 'Hello').getbbox()
    assert right - left > 120 and abs(left + right - 128) <= 1 and abs(top + bottom - 64) <= 1


@case(**{f'{width}x{height}': ((width, height),)
         for width, height in ((128, 64), (128, 32), (96, 16), (64, 32), (128, 128), (64, 128))})
def lines_stay_whole(size):
    same(len(rows(drawn('text', r'Temp: 45.2 C\nLoad: 0.52', size=size))), 2)
    same(len(rows(drawn('text', '192.168.178.123', size=size))), 1)


# The text, its rows, and the least height of its first row, which starts with a capital.
@case(notice=('Safe to unplug the power', 3, 15), date=('Sun Dec 20 07:22:45 UTC 2026', 3, 15),
      little_gain=('At 21 °C', 1, 20),
      too_long=('The last train to the coast has left the old station', 3, 11),
      legible_lines=('Now on air\nWish You Were Here', 2, 9),
      illegible_lines=('Backup done\nSafe to unplug the power', 3, 14),
      table=('Eth0   UP  192.168.178.23\nWlan0  UP  10.0.0.5', 2, 6),
      long_word=('A' + '0123456789' * 4, 4, 12))
def wrapping(words, count, height):
    for got in rows(drawn('text', words)), rows(drawn('text', stdin=words.encode())):
        assert len(got) == count and got[0].height >= height, [row.height for row in got]


@case
def breaks_after_a_slash():
    got = rows(drawn('text', 'https://example.org/garden/pump'))
    parts = 'https://', 'example.org/', 'garden/pump'
    assert list(map(blots, got)) in [[blots(lettering(part, pixels)) for part in parts]
                                     for pixels in range(17, 24)]


@case
def wraps_at_the_smallest_size_if_it_must():
    words = 'the last train to the coast has left the old station'
    got = rows(drawn('text', words, size=(128, 16)))
    same([blots(row) for row in got],
         [blots(typeset(row, '5x7')) for row in ('the last train to the coast',
                                                 'has left the old station')])


@case(proportional=([],), mono=(['--mono'],))
def small_letters_keep_their_accents(options):
    for letter in map(chr, [*range(0xc0, 0x17f), *range(0x386, 0x3cf), *range(0x401, 0x460)]):
        plain = unicodedata.normalize('NFD', letter)[0]
        if plain != letter and letter.isalpha():
            one, other = (ink(drawn('text', '--size', 8, *options, '--', word))
                          for word in (letter, plain))
            assert one != other, letter


@case
def small_accents_cost_no_row():
    equal(ink(drawn('text', r'Égypte\n' * 4, size=(64, 32))).crop((0, 0, 4, 7)),
          typeset('É', '5x8'))


@case
def small_broad_letters():
    """Four columns are too few for three uprights, or for the two slopes of an M."""
    for letter in 'MWmwМмЖжФфШшЫЮΜΦΨΩφψω':
        assert ink(drawn('text', '--size', 8, letter)).width >= 5, letter
    equal(drawn('text', '--size', 8, 'МΜ'), drawn('text', '--size', 8, 'MM'))


@case(**{'96x16': ((96, 16), 1, 2, '5x7'), '64x32': ((64, 32), 1, 4, '5x7'),
         'grey': ((64, 32), 4, 4, '5x7'), 'taller': ((64, 32), 1, 3, '6x12')})
def small_is_crisp(size, bits, count, name):
    """Every pixel is the bitmap font's, and a dark line parts the rows."""
    got = rows(drawn('text', r'\n'.join(['Log 68%'] * count), size=size, bits=bits))
    same([blots(row) for row in got], [blots(typeset('Log 68%', name))] * count)


@case
def columns_line_up():
    table = 'Mo Tu We Th Fr Sa Su\n                1  2\n' + '10 11 12 13 14 15 16\n' * 5 + '31'
    equal(ink(drawn('text', '--mono', stdin=table.encode())), typeset(table, '5x7'))
    narrow, broad = rows(drawn('text', '--mono', r'111|\nWWW|'))
    same(narrow.getbbox()[2], broad.getbbox()[2])


@case
def wide_columns_are_cut():
    table = 'Filesystem      Size  Used Avail Use% Mounted on\n/dev/root        29G  4.1G   24G'
    got = drawn('text', '--mono', stdin=table.encode(), says='--scroll')
    equal(ink(got), ink(typeset(table, '4x6').crop((0, 0, 128, 64))))


@case(typed=([r'Load\nLoad\nLoad'], b''), piped=([], b'Load 0.52 and so forth and on\n' * 20))
def margin(words, stdin):
    for orbit in 1, 4:
        inside = drawn('text', *words, stdin=stdin, size=(128 - 2 * orbit, 64 - 2 * orbit))
        wanted = Image.new('RGB', (128, 64))
        wanted.paste(inside, (orbit, orbit))
        equal(drawn('text', *words, stdin=stdin, orbit=orbit), wanted)


@contextlib.contextmanager
def quick_clock():
    """Sleeping moves it on, and takes no time."""
    now = [0]

    def sleep(seconds):
        now[0] += seconds

    with mock.patch.object(sign, 'time', mock.Mock(sleep=sleep, monotonic=lambda: now[0])):
        yield sleep


TITLE = 'Shine On You Crazy Diamond'


@case
def scrolling():
    """All of the long line goes by, in order, and the short one stands still."""
    with quick_clock(), previewing() as pictures:
        same(main(['text', '--scroll', '--once', '--size', '20', TITLE + r'\n3:15']), 0)
    whole, second = lettering(TITLE, 20), rows(pictures[0])[1]
    top, places = pictures[0].getbbox()[1], []
    for picture in pictures:
        equal(rows(picture)[-1], second)
        seen = picture.crop((4, top, 64, top + whole.height)).convert('L')
        places += [x for x in range(whole.width - 59)
                   if whole.crop((x, 0, x + 60, whole.height)) == seen]
    places = places[:places.index(max(places))]
    assert places[-1] > whole.width - 66, places
    assert all(0 <= later - earlier <= 2 for earlier, later in zip(places, places[1:])), places
    equal(pictures[-1], pictures[0])


@case(hebrew='בוקר טוב לכולם, הקפה מוכן במטבח', arabic='صباح الخير يا صديقي، القهوة جاهزة')
def scrolling_from_the_right(words):
    """It rests with its first word in view, and then moves to the right."""
    with quick_clock(), previewing() as pictures:
        same(main(['text', '--scroll', '--once', '--size', '20', words]), 0)
    whole = ImageOps.expand(lettering(words, 20, shaped=True), (128, 0))
    top = (64 - whole.height) // 2
    views = [whole.crop((x, 0, x + 128, whole.height)) for x in range(whole.width - 256, 127, -1)]
    seen = [picture.crop((0, top, 128, top + whole.height)).convert('L')
            for picture in pictures]
    places = [views.index(view) for view in seen[:-1] if view in views]
    places = places[:places.index(max(places)) + 1]
    assert seen[0] == views[0] and places == sorted(places) and places[-1] > len(views) - 4, places


@case
def what_fits_does_not_scroll():
    equal(drawn('text', '--scroll', 'Hello'), drawn('text', 'Hello'))


@case
def rewritten_line_scrolls_on():
    with quick_clock() as sleep, previewing() as pictures:
        song = sign.Sign(Screen(), sign.layout.Options(1, scroll=True), once=False)
        song.write([TITLE, '3:15'])
        sleep(2)
        song.draw()
        song.write([TITLE, '3:16'])
    start, moved, rewritten = (rows(picture)[0] for picture in pictures)
    assert start != moved == rewritten


BDF = '''STARTFONT 2.1
FONT -test-block-medium-r-normal--12-120-75-75-c-80-iso10646-1
SIZE 12 75 75
FONTBOUNDINGBOX 8 12 0 -2
STARTPROPERTIES 5
PIXEL_SIZE 12
FONT_ASCENT 10
FONT_DESCENT 2
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
ENDPROPERTIES
CHARS 1
STARTCHAR A
ENCODING 65
SWIDTH 666 0
DWIDTH 8 0
BBX 6 3 0 0
BITMAP
FC
84
FC
ENDCHAR
ENDFONT
'''
BDF_A = Image.frombytes('1', (6, 3), b'\xfc\x84\xfc')


@case(by_itself=([], 1), own_size=(['--size', 12], 1), doubled=(['--size', 24], 2))
def bitmap_font(options, zoom):
    got = drawn('text', '--font', write(OUT / 'a.bdf', BDF), *options, 'A')
    equal(ink(got), BDF_A.resize((6 * zoom, 3 * zoom)))


@case
def falls_back_letter_by_letter():
    got = drawn('text', '--font', write(OUT / 'a.bdf', BDF), 'A 42 A')
    same(blots(got)[6:-6], blots(lettering('42', 12)))
    equal(ink(ink(got).crop((0, 0, 6, 64))), BDF_A)
    with previewing():
        refuses('as a font', 'text', '--font', __file__, 'x')


@contextlib.contextmanager
def only(**links):
    """A system with nothing but these fonts: their names, and the files that stand in for them."""
    folder = OUT / f'fonts{time.monotonic_ns()}'
    for name, target in links.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).symlink_to(Path(fonts.FOLDER, target))
    fonts.get.cache_clear()
    with mock.patch.object(fonts, 'FOLDER', f'{folder}/'):
        yield
    fonts.get.cache_clear()


@case
def names_a_package():
    dejavu = {fonts.REGULAR: fonts.REGULAR}
    with only(**dejavu):
        drawn('text', '漢字', says='apt install fonts-unifont')
    with only(**dejavu, **{fonts.UNIFONT: f'{MISC}/12x13ja.pcf.gz'}):
        equal(ink(drawn('text', '--size', 13, '漢')), typeset('漢', '12x13ja'))
        drawn('text', 'ก\U00013000', says='name another with --font')


@case(water='น้ำ', vowel='ำ', tone='้', bengali='ো', hindi='ि')
def missing_marks(words):
    """Shaping draws these in several parts, even if all that the font has is boxes."""
    with only(**{fonts.REGULAR: fonts.REGULAR}):
        drawn('text', words, says='apt install fonts-unifont')


@case
def thai_from_one_font():
    with only(**{fonts.REGULAR: fonts.REGULAR, fonts.UNIFONT: f'{MISC}/10x20.pcf.gz'}):
        equal(drawn('text', '--size', 20, 'น้ำ'),
              drawn('text', '--size', 20, '--font', f'{MISC}/10x20.pcf.gz', 'น้ำ'))


@case
def chinese_wraps_without_spaces():
    with only(**{fonts.REGULAR: fonts.REGULAR, fonts.UNIFONT: f'{MISC}/12x13ja.pcf.gz'}):
        assert ink(drawn('text', '電源を切って下さい')).height > 40


@case
def without_fonts():
    with only(**{fonts.REGULAR: fonts.REGULAR}):
        got = drawn('text', '--size', 9, '68', says='apt install xfonts-base')
        same(blots(got), blots(lettering('68', 9)))
    with only(X11='X11'):
        got = drawn('text', '--size', 24, '68', says='apt install fonts-dejavu-core')
        equal(ink(got), typeset('68', '6x12').resize((22, 14), Image.Resampling.NEAREST))
    with only():
        same(len(rows(drawn('text', r'68\n86', says='apt install fonts-dejavu-core'))), 2)
