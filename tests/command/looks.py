# SPDX-License-Identifier: GPL-2.0
"""How the status screen's pages look, on the made-up machine of machine.py."""

import contextlib
import functools
import gc
import io
import itertools
import random
import sys
from argparse import Namespace
from ipaddress import ip_address
from unittest import mock

from PIL import Image, ImageChops, ImageOps

from harness import case, same, write
from ssd13xx._cli.catalog import setups
from ssd13xx._cli.status import icons, network, page, parts, readings
from ssd13xx._cli.system import ROOT
from ssd13xx._cli.text import fonts

SIZES = {name.split('-')[1] for name in setups.PRESETS if '-' in name}
EACH_SIZE = {size: (tuple(map(int, size.split('x'))),) for size in sorted(SIZES)}
PLAIN = 'host address load cpu memory temperature disk uptime clock date traffic'.split()
FANCY = ('clock:big:12h temperature:big:f cpu:graph load:big:graph memory:total disk:total:dial '
         'traffic:graph cpu:dial temperature:dial address:big wifi').split()
LINES = 'on', '42%', '100%', '21.5 °C', '', 'Ägypten', 'jag', 'A long title ' * 4
LONG_IPV6 = '2001:db8:aaaa:bbbb:1111:2222:3333:44aa'


def options(rows=None):
    return Namespace(rows=rows and page.row_list(rows), interval=3)


def random_rows(dice, count, kinds):
    def one(index):
        if dice.random() < 0.7:
            return dice.choice(kinds)
        look = dice.choice(['', ':big', ':dial', ':graph']) if kinds != PLAIN else ''
        path = write(ROOT / f'line{index}', dice.choice(LINES))
        return f'{dice.choice(["", "Pump", "Étage", "Living room"])}={path}{look}'
    return ','.join(map(one, range(count)))


def at(address):
    return mock.patch.object(network, 'best_address',
                             return_value=network.Address('eth0', ip_address(address)))


def lit(image):
    return image.convert('L').point([0] * 40 + [255] * 216)


def drawn(args, size, bits=1, margin=0):
    """Give the pages, the rows, and each page's parts with the pixels that each alone lights."""
    page.draw(args, size, bits, margin)
    with mock.patch.object(args.painter, 'draw', wraps=args.painter.draw) as draw:
        pages, (rows,) = page.draw(args, size, bits, margin), draw.call_args.args

    def alone(part):
        # On a larger sheet, so that what would miss the glass shows too
        sheet = Image.new(pages[0].mode, (size[0] + 32, size[1] + 32))
        paste = sheet.paste
        if not isinstance(part, parts.Graph):
            sheet.paste = lambda ink, box, *mask: paste(ink, [place + 16 for place in box], *mask)
            part.draw(sheet, rows[part.index])
            return part, lit(sheet)
        part.draw(sheet, rows[part.index])
        return part, ImageChops.offset(lit(sheet), 16)

    return pages, rows, [list(map(alone, some)) for some in args.painter.pages]


def whole(args, size, bits=1, margin=0):
    """Give the pages and their words, once each row is seen whole and clear of the others."""
    def afresh(some):
        image = Image.new(pages[0].mode, size)
        for part in some:
            part.draw(image, rows[part.index])
        return image

    pages, rows, sheets = drawn(args, size, bits, margin)
    same(pages, list(map(afresh, args.painter.pages)))
    said = [{'left': '', 'right': '', 'icon': False} for _ in rows]
    for sheet in sheets:
        taken = Image.new('L', (size[0] + 32, size[1] + 32))
        for part, ink in sheet:
            where = size, bits, margin, rows[part.index], type(part), rows
            same((ImageOps.crop(ink, 16 + margin).histogram()[255], where),
                 (ink.histogram()[255], where))
            assert not ImageChops.darker(taken, ink).getbbox(), where
            taken = ImageChops.lighter(taken, ink)
            if isinstance(part, parts.Text):
                said[part.index][part.piece.side] += part.piece.of(rows[part.index])
            said[part.index]['icon'] |= isinstance(part, parts.Icon)
    for row, words in zip(rows, said):
        same(words['right'], row.right)
        assert words['left'] == row.left or words['icon'] and row.icon_will_do, (size, row, words)
    return pages, ' '.join(words['left'] + words['right'] for words in said)


@case(**EACH_SIZE)
def usual_page_is_whole(glass):
    for size, (margin, bits), (host, address) in itertools.product(
            (glass, glass[::-1]), ((0, 1), (0, 4), (2, 16), (4, 1)),
            (('pi', '192.168.178.123'), ('a-long-name-for-the-pi-in-the-cellar', LONG_IPV6))):
        write(ROOT / 'proc/sys/kernel/hostname', host)
        with at(address):
            pages, text = whole(options(), size, bits, margin)
        for fact in host, address, '0.52', '34%', '48°C':
            assert fact in text, (fact, text)
        if size == glass and host == 'pi' and not margin:
            same(len(pages), 2 if size in ((96, 16), (64, 32)) else 1)


@case(**EACH_SIZE)
def any_rows_are_whole(glass):
    dice = random.Random(str(glass))
    for _ in range(15):
        rows = random_rows(dice, dice.randint(1, 9), dice.choice([PLAIN, PLAIN + FANCY]))
        with at(dice.choice(['10.0.0.7', '192.168.178.123', LONG_IPV6])):
            whole(options(rows), dice.choice([glass, glass, glass[::-1]]),
                  dice.choice([1, 1, 4, 16]), dice.choice([0, 0, 2]))


@case
def accent_above_a_graph():
    whole(options(f'Étage={write(ROOT / "line", "42%")}:graph,load'), (128, 128), 4)


@case
def nothing_is_both_yellow_and_blue():
    dice = random.Random(16)
    for count, _ in itertools.product(range(20), range(8)):
        rows = random_rows(dice, count, dice.choice([PLAIN, PLAIN + FANCY]))
        write(ROOT / 'proc/sys/kernel/hostname', 'gipsy-' * dice.choice([1, 1, 3, 8]))
        with at(dice.choice(['10.0.0.7', LONG_IPV6])):
            _, _, sheets = drawn(options(rows), (128, 64))
        for part, ink in itertools.chain(*sheets):
            _, top, _, bottom = ImageOps.crop(ink, 16).getbbox() or (0, 0, 0, 0)
            assert not top < 16 < bottom, (rows, part.index, top, bottom)


@case(**EACH_SIZE)
def bars_stay(size):
    for rows in 'cpu', 'cpu,memory', 'cpu,memory,temperature', f'Tank={write(ROOT / "a", "42%")}':
        _, _, sheets = drawn(options(rows), size)
        same(sum(isinstance(part, parts.Bar) for part, _ in itertools.chain(*sheets)),
             len(rows.split(',')))


@case(bar=('=FILE,host,host,host', parts.Bar), dial=('=FILE:dial', parts.Dial))
def share_is_to_scale(rows, kind):
    def filled(percent):
        path = write(ROOT / 'share', f'{percent}%')
        pages, _, (sheet,) = drawn(options(rows.replace('FILE', str(path))), (128, 128), 4)
        ink, = (ImageOps.crop(ink, 16) for part, ink in sheet if isinstance(part, kind))
        return sum(ImageChops.darker(pages[0], ink).histogram()[128:]) / ink.histogram()[255]

    same(filled(0), 0)
    for percent in 25, 50, 75:
        assert abs(100 * filled(percent) - percent) < 5, percent


@case(usual=None, rows='load,memory,temperature,uptime', big='memory:big,load,uptime')
def layout_stands_still(rows):
    for size in (128, 64), (128, 32), (128, 128), (256, 64):
        args, layouts = options(rows), []
        for used, load, degrees in (9, 0.5, 9), (34, 12.5, 48), (100, 0, 99), (11, 101, 11):
            write(ROOT / 'proc/meminfo', f'MemTotal: 100 kB\nMemAvailable: {100 - used} kB\n')
            write(ROOT / 'proc/loadavg', str(load))
            write(ROOT / 'proc/uptime', str(used * 5000))
            write(ROOT / 'sys/class/thermal/thermal_zone0/temp', str(degrees * 1000))
            whole(args, size)
            layouts.append(args.painter.pages)
        assert all(layout is layouts[0] for layout in layouts), size


@case
def changing_words_stay_whole():
    dice, path = random.Random(1), ROOT / 'line'
    for size, rows in itertools.product([(128, 64), (128, 32), (64, 48)], (
            f'={path}', f'Pump={path},cpu', f'A={path}:big,host', f'={path},A={path}:dial',
            f'host,A={path}:dial,load:dial,memory:dial', f'host,={path}' + ',host' * 4)):
        args = options(rows)
        for _ in range(12):
            write(path, dice.choice(LINES))
            write(ROOT / 'proc/loadavg', str(dice.random()))
            whole(args, size)


@case
def letters_grow_again():
    args = options(f'={write(ROOT / "line", "on")}')
    with mock.patch('time.monotonic', return_value=0) as clock:
        first = page.draw(args, (128, 64), 1, 0)
        for text, moment in ('a longer line', 3), ('on', 6):
            write(ROOT / 'line', text)
            clock.return_value = moment
            assert page.draw(args, (128, 64), 1, 0) != first
        clock.return_value = 700
        same(page.draw(args, (128, 64), 1, 0), first)


@case
def new_address_is_centred():
    args = options()
    with mock.patch.object(readings, 'disk', return_value=readings.Space(0.5, 1, 2)):
        page.draw(args, (128, 64), 1, 0)
        with at('10.0.0.7'):
            same(page.draw(args, (128, 64), 1, 0), page.draw(options(), (128, 64), 1, 0))


@case
def graph_shows_its_gap():
    """A column is six seconds. For a minute it is fed without drawing, and for one not at all."""
    args = options(f'={write(ROOT / "share", "0%")}:graph')
    with mock.patch('time.monotonic') as clock:
        for clock.return_value in *range(0, 60, 3), *range(120, 180, 3):
            write(ROOT / 'share', '100%' if clock.return_value < 60 else '50%')
            page.sample(args)
        (picture,), _, (sheet,) = drawn(args, (128, 128), 4)
    box, = (part.box for part, _ in sheet if isinstance(part, parts.Graph))
    heights = []
    for x in range(96, 126):
        line = picture.crop((x, box.top, x + 1, box.bottom)).point([0] * 255 + [255]).getbbox()
        heights.append(line and round(1 - line[1] / box.height, 1))
    same(heights, [1] * 10 + [None] * 10 + [0.5] * 10)


@case
def nothing_grows():
    dice = random.Random(7)
    args = options(f'clock,load:graph,Room={ROOT}/line,uptime')

    def held_after(updates):
        for _ in range(updates):
            clock.now += 7
            write(ROOT / 'line', f'{dice.choice("abcé")}{dice.randrange(10**6)}')
            page.draw(args, (128, 64), 4, 0)
        gc.collect()
        return sys.getallocatedblocks()

    clock = Namespace(now=0)
    with mock.patch('time.monotonic', lambda: clock.now), \
            mock.patch.object(readings, 'load', dice.random):
        before = held_after(2500)
        assert held_after(1500) < before + 500


@case
def no_fonts_and_no_room():
    with mock.patch.object(fonts, 'FOLDER', '/none/'), \
            mock.patch.object(fonts, 'get', functools.cache(fonts.Font)), \
            contextlib.redirect_stderr(io.StringIO()) as told:
        assert '34%' in whole(options(), (128, 64))[1]
    assert 'sudo apt install' in told.getvalue()
    for rows, margin in itertools.product(
            [None, 'cpu:graph,clock:big,load', ','.join(['load:dial'] * 100)], (4, 7, 8, 16)):
        for size in (96, 16), (16, 96), (128, 64):
            same({image.size for image in page.draw(options(rows), size, 1, margin)}, {size})


@case
def icons_are_square():
    for name, art in icons.ART.items():
        same((name, sorted(map(len, art.split()))), (name, [7] * 7 + [11] * 11))


@case
def no_thermometer():
    (ROOT / 'sys/class/thermal/thermal_zone0/temp').unlink()
    assert '?' not in whole(options(), (128, 64))[1]
