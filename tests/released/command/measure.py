# SPDX-License-Identifier: GPL-2.0
"""Measures a picture of the glass, with none of the product's code."""

import functools
import itertools
import statistics
import subprocess
import tempfile

from PIL import Image, ImageChops, ImageFilter, ImageOps, ImageStat


def blots(glass):
    """Give the top and bottom row of each patch of lit pixels that touch."""
    lit = {divmod(index, glass.width)
           for index, level in enumerate(glass.convert('L').tobytes()) if level > 80}
    while lit:
        patch = [lit.pop()]
        for y, x in patch:
            near = lit & set(itertools.product((y - 1, y, y + 1), (x - 1, x, x + 1)))
            lit -= near
            patch += near
        yield min(patch)[0], max(patch)[0]


def lettering(glass, least=1):
    """Give the height of its taller letters, its number of rows, and its number of blots.

    Blots that are less high than least do not count.
    """
    spans = [(top, bottom) for top, bottom in blots(glass) if bottom - top + 1 >= least]
    if not spans:
        return 0, 0, 0
    heights = sorted(bottom - top + 1 for top, bottom in spans)
    height = heights[len(heights) * 9 // 10]
    # Dots and accents make no row of their own.
    middles = {y for top, bottom in spans if bottom - top + 1 > height / 2
               for y in range(top + 1, bottom)}
    return height, sum(y - 1 not in middles for y in middles), len(spans)


def is_crisp(glass):
    return len(glass.getcolors(glass.width * glass.height)) <= 2


def correlation(one, other):
    try:
        return statistics.correlation(one.tobytes(), other.tobytes())
    except statistics.StatisticsError:
        return 0


def as_seen(glass):
    """The eye adds up the light of neighbouring dots, and sees a fifth of it as half as bright."""
    blurred = glass.convert('L').filter(ImageFilter.GaussianBlur(1.2))
    if not is_crisp(glass):
        return blurred
    return blurred.point(lambda level: 255 * (level / 255) ** (1 / 2.2))


def place(glass, source):
    """Find the source on the glass, as large as fits or enlarged by a whole number.

    Give that part of the glass, and how like the source it looks, from 0 to 1.
    """
    fit = min(glass.width / source.width, glass.height / source.height)
    found = []
    for zoom, ground in itertools.product({fit, int(fit) or fit}, ('black', 'white')):
        width, height = round(source.width * zoom), round(source.height * zoom)
        left, top = (glass.width - width) // 2, (glass.height - height) // 2
        part = glass.crop((left, top, left + width, top + height))
        flat = Image.alpha_composite(Image.new('RGBA', source.size, ground), source.convert('RGBA'))
        wanted = flat.convert('L').resize(part.size, Image.Resampling.BOX)
        found.append((part, correlation(as_seen(part),
                                        wanted.filter(ImageFilter.GaussianBlur(1.2)))))
    return max(found, key=lambda pair: pair[1])


def masks(drawing):
    """Give each of the drawing's colours, and where it is."""
    for _, colour in sorted(drawing.getcolors(), key=lambda pair: pair[1]):
        bands = ImageChops.difference(drawing, Image.new('RGBA', drawing.size, colour)).split()
        yield ('#{:02x}{:02x}{:02x}'.format(*colour) if colour[3] else 'clear',
               functools.reduce(ImageChops.lighter, bands).point([255] + [0] * 255))


def neighbours(drawing):
    """Give the pairs of colours that touch."""
    for (one, first), (other, second) in itertools.combinations(masks(drawing), 2):
        if ImageChops.darker(first.filter(ImageFilter.MaxFilter(3)), second).getbbox():
            yield one, other


def parts(part, drawing):
    """Give the light that each of the drawing's colours has on the glass, from 0 to 1 in RGB."""
    found = {}
    for colour, mask in masks(drawing):
        cover = mask.resize(part.size, Image.Resampling.BOX)
        # Only the pixels that this colour fills best count, as the others are blends.
        least = 0.9 * cover.getextrema()[1]
        light = ImageStat.Stat(part, cover.point(lambda level: 255 * (level >= least))).mean
        found[colour] = [level / 255 for level in light]
    return found


def contrast(one, other):
    return max(abs(first - second) for first, second in zip(one, other))


def scan(glass):
    """Give what a reader makes of a QR code."""
    framed = ImageOps.expand(glass, 8)
    with tempfile.NamedTemporaryFile(suffix='.png') as file:
        framed.resize((4 * framed.width, 4 * framed.height), Image.Resampling.NEAREST).save(file)
        file.flush()
        return subprocess.run(['zbarimg', '-q', '--raw', '--nodbus', file.name], text=True,
                              capture_output=True).stdout.strip()
