#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The demo's pictures.

  picture.py fit IMAGE WIDTH HEIGHT OUT.png    prepare any picture for a panel
  picture.py sample WIDTH HEIGHT OUT.png       make one
  picture.py draw GLASS.pgm OUT.png            draw the glass, grey or colour, here and in a file
  picture.py sheet OUT.png IN.png...           put such files side by side
"""

import itertools
import math
import os
import sys
from collections.abc import Callable
from pathlib import Path

from PIL import Image, ImageOps

SCALE, BEZEL, GAP = 4, 12, 16
UNLIT, LIT = (10, 12, 16), (190, 230, 255)


def fit(path: str, width: str, height: str, out: str) -> None:
    """As ssd13xx show does it, but here: the emulated processor is slow at a large file."""
    top = Path(__file__).resolve().parents[1]
    sys.path.insert(0, str(top / 'python'))
    sys.dont_write_bytecode = True
    from ssd13xx._cli import Error
    from ssd13xx._cli.picture import decoding, fitting

    try:
        target = fitting.Target((int(width), int(height)), bits=16)
        decoding.load(path, target).frames[0].image().save(out)
    except Error as error:
        sys.exit(f'demo: {error}')


def sample(width: str, height: str, out: str) -> None:
    """Three lit balls, to show shades and colours."""
    image = Image.new('RGB', (int(width), int(height)))
    square = image.width < 2 * image.height
    radius = min(image.height / (4.1 if square else 2), image.width / (4.1 if square else 6.2))
    places = ((0, -0.9), (-1.03, 0.9), (1.03, 0.9)) if square else ((-2.06, 0), (0, 0), (2.06, 0))
    for (across, down), tint in zip(places, ((1, 0.4, 0.3), (0.4, 1, 0.4), (0.4, 0.6, 1))):
        for y, x in itertools.product(range(image.height), range(image.width)):
            u = (x + 0.5 - image.width / 2) / radius - across
            v = (y + 0.5 - image.height / 2) / radius - down
            if u * u + v * v < 1:
                light = max(0.1, 0.7 * math.sqrt(1 - u * u - v * v) - 0.5 * (u + v))
                image.putpixel((x, y), tuple(min(255, round(255 * (light * part + light ** 20)))
                                             for part in tint))
    image.save(out)


def ink(pixel: bytes) -> int:
    """The nearest of a terminal's 256 colours."""
    red, green, blue = pixel
    if red == green == blue and 0 < red < 255:
        return 232 + red // 11
    return 16 + sum(weight * round(value / 51) for weight, value in zip((36, 6, 1), pixel))


def cell(upper: bytes, lower: bytes, colour: bool) -> str:
    """Two pixels as one character."""
    if colour:
        return f'\033[38;5;{ink(upper)};48;5;{ink(lower)}m▀'
    return ' ▄▀█'[2 * (max(upper) > 63) + (max(lower) > 63)]


def print_glass(glass: Image.Image) -> None:
    colour = sys.stdout.isatty() and not os.environ.get('NO_COLOR')
    columns = os.get_terminal_size().columns if sys.stdout.isatty() else 0
    if 0 < columns < glass.width:
        print(f'(shrunk to fit: {glass.width} columns would show every pixel)', flush=True)
        glass = glass.resize((columns, max(1, glass.height * columns // glass.width)))

    width, data = glass.width, glass.convert('RGB').tobytes() + bytes(3 * glass.width)
    pixels = [data[i:i + 3] for i in range(0, len(data), 3)]
    for start in range(0, width * glass.height, 2 * width):
        line = ''.join(cell(pixels[i], pixels[i + width], colour)
                       for i in range(start, start + width))
        sys.stdout.buffer.write((line + ('\033[0m\n' if colour else '\n')).encode())


def draw(path: str, out: str) -> None:
    glass = Image.open(path)
    print_glass(glass)

    large = glass.resize((glass.width * SCALE, glass.height * SCALE), Image.Resampling.NEAREST)
    for gap in range(SCALE - 1, max(large.size), SCALE):
        large.paste(0, (gap, 0, gap + 1, large.height))
        large.paste(0, (0, gap, large.width, gap + 1))
    large = ImageOps.expand(large, BEZEL)
    (large if glass.mode == 'RGB' else ImageOps.colorize(large, UNLIT, LIT)).save(out)


def sheet(out: str, *paths: str) -> None:
    """Two to a row."""
    images = [Image.open(path) for path in paths]
    rows = list(zip(images[::2], images[1::2]))
    column = max(image.width for image in images) + GAP
    page = Image.new('RGBA', (2 * column - GAP, sum(row[0].height + GAP for row in rows) - GAP))
    top = 0
    for left, right in rows:
        page.paste(left, (0, top))
        page.paste(right, (column, top))
        top += left.height + GAP
    page.save(out, optimize=True)


if __name__ == '__main__':
    jobs: dict[str, Callable[..., None]] = {
        'fit': fit, 'sample': sample, 'draw': draw, 'sheet': sheet}
    if len(sys.argv) < 4 or sys.argv[1] not in jobs:
        sys.exit(__doc__)
    jobs[sys.argv[1]](*sys.argv[2:])
