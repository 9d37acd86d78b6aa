# SPDX-License-Identifier: GPL-2.0
"""Making pictures and lettering for the cases, and comparing them."""

import io
import random
import re
import subprocess

from PIL import Image, ImageChops, ImageDraw, ImageFont, ImageStat

from harness import same
from ssd13xx._cli import note_once
from ssd13xx._cli.text import fonts

MISC = '/usr/share/fonts/X11/misc'


def saved(image, kind='PNG', **options):
    data = io.BytesIO()
    image.save(data, kind, **options)
    return data.getvalue()


def equal(got, wanted):
    same(got.size, wanted.size)
    same(ImageChops.difference(got, wanted.convert('RGB')).getbbox(), None)


def mean(image, box=None):
    return ImageStat.Stat(image.convert('L').crop(box)).mean[0]


def noise(size, levels):
    dice = random.Random(1)
    return Image.frombytes('L', size, bytes(dice.choices(levels, k=size[0] * size[1])))


def halves(mode, left, right, size=(64, 32)):
    image = Image.new(mode, size, right)
    image.paste(Image.new(mode, (size[0] // 2, size[1]), left))
    return image


def ink(image):
    return image.crop(image.getbbox())


def lettering(words, pixels, shaped=False):
    image = Image.new('L', (600, 100))
    draw = ImageDraw.Draw(image)
    draw.fontmode = '1'
    draw.text((10, 10), words, 255, ImageFont.truetype(
        '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf', pixels,
        layout_engine=ImageFont.Layout.RAQM if shaped else ImageFont.Layout.BASIC))
    return ink(image)


def typeset(words, name):
    """In one of the bitmap fonts of xfonts-base, by Pillow alone."""
    size = int(re.search(r'x(\d+)', name)[1])
    image = Image.new('L', (400, 100))
    font = ImageFont.truetype(f'{MISC}/{name}.pcf.gz', size, layout_engine=ImageFont.Layout.BASIC)
    for row, line in enumerate(words.split('\n')):
        ImageDraw.Draw(image).text((0, row * (size + 1)), line, 255, font)
    return ink(image)


def blots(image):
    """The columns of its ink, whatever the gaps between the letters."""
    image = ink(image).convert('L')
    columns = [image.crop((x, 0, x + 1, image.height)).tobytes() for x in range(image.width)]
    return [column for column in columns if any(column)]


def forget_notes():
    """The command gives each only once, and these cases share a process."""
    note_once.cache_clear()
    fonts.Font.check.cache_clear()


def qr_code(words, *options):
    png = subprocess.check_output(['qrencode', '-o-', *options, words])
    return Image.open(io.BytesIO(png)).convert('RGBA')
