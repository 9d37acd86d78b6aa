# SPDX-License-Identifier: GPL-2.0
"""Usage: corpus.py FOLDER. Writes the board, the pictures, and the jobs that record.py does."""

import json
import math
import random
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont, ImageOps

import boards

PANELS = {'mono128x64': 'ssd1306-128x64', 'mono128x32': 'ssd1306-128x32',
          'mono64x48': 'ssd1306-64x48', 'grey128x128': 'ssd1327-128x128',
          'grey256x64': 'ssd1322-256x64', 'colour96x64': 'ssd1331-96x64'}
FONTS = '/usr/share/fonts/truetype/dejavu/'
ADDRESS, WIFI = 'https://example.org/oled', 'WIFI:T:WPA;S:home;P:k3Yz-k3Yz-k3Yz;;'


class Text(NamedTuple):
    words: str
    options: str = ''
    piped: bool = False
    table: bool = False     # wrapping would spoil it


TEXTS = {
    'word': Text('Hello'),
    'two-words': Text('Hello World'),
    'time': Text('14:30'),
    'reading': Text('21.5 °C'),
    'address': Text('192.168.178.123'),
    'notice': Text('Safe to unplug the power'),
    'title': Text('Shine On You Crazy Diamond'),
    'sentence': Text('The washing is done, please hang it up before six'),
    'paragraph': Text('Rain until noon, then bright with a cold wind from the north. '
                      'Frost is likely tonight, so bring the plants in.'),
    'link': Text('https://example.org/garden/pump'),
    'long-word': Text('9f86d081884c7d659a2feaa0c55ad015a3bf4f1b'),
    'german': Text('Tür öffnen, Überdruck prüfen'),
    'french': Text('École fermée à midi'),
    'russian': Text('Мама моет Ёлку'),
    'greek': Text('Καλημέρα κόσμε'),
    'hebrew': Text('בוקר טוב לכולם'),
    'arabic': Text('صباح الخير يا صديقي'),
    'two-lines': Text('Back at\n14:30'),
    'readings': Text('Temp: 45.2 C\nLoad: 0.52\nDisk: 61%', table=True),
    'heading': Text('Backup done\nSafe to unplug the power'),
    'song': Text('Now playing\nWish You Were Here'),
    'sized': Text('Safe to unplug the power', '--size 12'),
    'bold': Text('Do not disturb', f'--font {FONTS}DejaVuSans-Bold.ttf'),
    'date': Text('Sun Dec 20 07:22:45 UTC 2026', piped=True),
    'uptime': Text(' 07:23:05 up 4 days,  2 users,  load average: 0.21, 0.11, 0.04', piped=True),
    'log': Text('\n'.join(f'07:{minute} pump ran for 12 s' for minute in range(10, 40)),
                piped=True),
    'links': Text('eth0   UP  192.168.178.23\nwlan0  UP  10.0.0.5', piped=True, table=True),
    'calendar': Text('Mo Tu We Th Fr Sa Su\n    1  2  3  4  5  6\n 7  8  9 10 11 12 13\n'
                     '14 15 16 17 18 19 20', '--mono', piped=True, table=True),
}
# The status screen, with rows that do not change
STATUS = {'status': {'Room': '21.5 °C', 'Mem': '41%', 'Pump': 'off'},
          'status-full': {'Étage': '19 °C', 'Мир': 'да', 'Garage': 'open', 'Pump': 'dry',
                          'Water': '61%', 'Mail': '2', 'Wind': '4 m/s', 'Über': 'ja'},
          'status-one': {'': '42%'}, 'status-two': {'Tank': '42%', 'Room': '21.5'},
          'status-six': dict.fromkeys(['Hall', 'Bath', 'Loft', 'Shed', 'Yard', 'cpu:big'], '61%'),
          'status-seven': dict.fromkeys(['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'], 'dry')}


def canvas(ground, size=(400, 400)):
    image = Image.new('RGBA', size, ground)
    pen = ImageDraw.Draw(image)
    pen.fontmode = '1'
    return image, pen


def bold(pixels):
    return ImageFont.truetype(FONTS + 'DejaVuSans-Bold.ttf', pixels)


def berries(colour, ground='white', outline=12):
    """Three plain discs, which only their outlines tell apart."""
    image, pen = canvas(ground)
    for left, top in (30, 40), (170, 40), (100, 170):
        pen.ellipse((left, top, left + 200, top + 200), colour, 'black', outline)
    return image


def wordmark(colour, ground):
    image, pen = canvas(ground, (600, 240))
    pen.text((300, 120), 'ACME', colour, bold(170), 'mm')
    return image


def flag():
    image, pen = canvas('black', (450, 300))
    pen.rectangle((0, 100, 450, 199), '#dd0000')
    pen.rectangle((0, 200, 450, 300), '#ffce00')
    return image


def chart():
    image, pen = canvas('white', (480, 240))
    for index, colour in enumerate(('#1f4e9e', '#c0202a', '#2a9d3a', '#f0a020')):
        pen.rectangle((40 + 105 * index, 30 + 35 * index, 125 + 105 * index, 215), colour)
    pen.line((20, 10, 20, 220, 470, 220), 'black', 8)
    return image


def smiley():
    image, pen = canvas((0, 0, 0, 0))
    pen.ellipse((10, 10, 390, 390), '#ffcc30')
    for left in 110, 240:
        pen.ellipse((left, 100, left + 50, 180), '#603800')
    pen.chord((90, 150, 310, 330), 0, 180, '#603800')
    return image


def dark_window():
    image, pen = canvas('#1e1e1e', (512, 256))
    pen.rectangle((0, 0, 512, 24), 'black')
    pen.text((30, 60), 'Build\npassed', 'white', bold(76))
    return image


def sprite():
    image, pen = canvas('black', (24, 21))
    pen.polygon((12, 1, 22, 10, 2, 10), 'white')
    pen.rectangle((5, 11, 19, 19), outline='white')
    return image


def clouds(size, cell, seed):
    dice, small = random.Random(seed), (size[0] // cell + 1, size[1] // cell + 1)
    return Image.frombytes('L', small, dice.randbytes(small[0] * small[1])) \
        .resize(size, Image.Resampling.BICUBIC)


def grainy(image, seed):
    """Uneven light, a soft lens and a sensor's noise make a painted scene a photograph."""
    image = image.convert('RGB').filter(ImageFilter.GaussianBlur(1.5))
    for cell, depth in (120, 0.45), (25, 0.2), (2, 0.1):
        shade = clouds(image.size, cell, seed + cell).point(lambda v: 255 - depth * v)
        image = ImageChops.multiply(image, shade.convert('RGB'))
    return ImageOps.autocontrast(image, preserve_tone=True)


def ball(size, dark, light):
    """It is lit from the upper left."""
    shading = Image.radial_gradient('L').crop((64, 64, 256, 256)).resize(size)
    image, mask = ImageOps.colorize(shading, light, dark), Image.new('L', size)
    ImageDraw.Draw(mask).ellipse((0, 0, *size), 255)
    image.putalpha(mask)
    return image


def landscape():
    image = ImageOps.colorize(Image.linear_gradient('L').resize((800, 600)), '#4a80d0', 'white')
    pen = ImageDraw.Draw(image)
    pen.ellipse((560, 60, 680, 180), '#fffbe0')
    for level, colour in (300, '#70809a'), (390, '#3d6a35'), (490, '#1c2c14'):
        ridge = [(x, level + 45 * math.sin(x / 90 + level)) for x in range(0, 801, 10)]
        pen.polygon([*ridge, (800, 600), (0, 600)], colour)
    return grainy(image, 1)


def portrait():
    image, pen = canvas('#50607a', (480, 600))
    pen.ellipse((20, 450, 460, 800), '#801820')
    pen.ellipse((90, 50, 390, 400), '#281808')
    image.alpha_composite(ball((240, 330), '#805038', '#ffe0c8'), (120, 130))
    for left in 170, 270:
        pen.ellipse((left, 250, left + 44, 276), '#201010')
    pen.chord((190, 350, 290, 400), 0, 180, '#902828')
    return grainy(image, 2)


def on_backdrop(ground):
    """A shop's photograph, whose ground has been made plain."""
    image, _ = canvas(ground, (640, 480))
    for place, colours in ((60, 90), ('#300000', '#ff6050')), ((300, 150), ('#102000', '#c0f070')):
        fruit = ball((280, 280), *colours)
        image.paste(grainy(fruit, 3), place, fruit)
    return image


def code(words, *options):
    return lambda: subprocess.check_output(['qrencode', '-o-', *options, words])


# A drawing is made of plain colours, and its file gets smooth edges.
DRAWINGS = {
    'red-logo.png': lambda: berries('#e00000'),
    'red-logo.jpg': lambda: berries('#c51a4a'),
    'thin-outlines.png': lambda: berries('red', outline=5),
    'blue-logo.gif': lambda: berries('#1040c0'),
    'green-on-nothing.png': lambda: berries('green', (0, 0, 0, 0)),
    'yellow-logo.png': lambda: berries('#ffd800'),
    'red-word.jpg': lambda: wordmark('#d00000', 'white'),
    'black-on-nothing.png': lambda: wordmark('black', (0, 0, 0, 0)),
    'white-on-blue.webp': lambda: wordmark('white', '#1050b0'),
    'flag.png': flag,
    'chart.png': chart,
    'smiley.png': smiley,
    'dark-window.png': dark_window,
    'sprite.bmp': sprite,
}
PHOTOGRAPHS = {
    'landscape.jpg': landscape,
    'portrait.jpg': portrait,
    'dusk.jpg': lambda: landscape().point(lambda v: v // 3),
    'fog.jpg': lambda: landscape().point(lambda v: 150 + v // 4),
    'portrait.gif': lambda: portrait().resize((120, 150)).quantize(64),
    'on-white.jpg': lambda: on_backdrop('white'),
    'on-grey.tiff': lambda: on_backdrop('#555'),
}
CODES = {'link-code.png': (ADDRESS, code(ADDRESS)),
         'tight-code.png': (ADDRESS, code(ADDRESS, '-m2', '-s1')),
         'wifi-code.png': (WIFI, code(WIFI, '-s10'))}


def write_pictures(folder):
    for name, make in (DRAWINGS | PHOTOGRAPHS).items():
        image = make()
        if name in DRAWINGS and image.width > 100:
            image = image.reduce(2)
        if not name.endswith('.png'):
            image = image.convert('RGB')
        image.save(folder / name)
    for name, (_, make) in CODES.items():
        (folder / name).write_bytes(make())


def jobs(folder):
    """Give each job's name, its command line, and its standard input."""
    for name, text in TEXTS.items():
        words = [] if text.piped else [text.words.replace('\n', r'\n')]
        yield name, ['text', *text.options.split(), *words], text.words + '\n'
    for name, rows in STATUS.items():
        for index, value in enumerate(rows.values()):
            (folder / f'{name}{index}:big').write_text(value)
        # The paths end in what is now an option.
        wanted = ','.join(f'{label}=/out/corpus/{name}{index}:big'
                          for index, label in enumerate(rows))
        yield name, ['status', '--once', '--rows', wanted], ''
    for name in DRAWINGS | PHOTOGRAPHS | CODES:
        yield name, ['show', f'/out/corpus/{name}'], ''


if __name__ == '__main__':
    out = Path(sys.argv[1])
    (out / 'corpus').mkdir()
    write_pictures(out / 'corpus')
    (out / 'jobs.json').write_text(json.dumps({'panels': list(PANELS),
                                               'jobs': list(jobs(out / 'corpus'))}))
    slots = [boards.slot(name, boards.macro(preset), f'{preset} spi')
             for name, preset in PANELS.items()]
    slots.append(boards.slot('flags', boards.macro('ssd1306-128x64'), 'ssd1306-128x64'))
    (out / 'board.dts').write_text(boards.source(slots))
