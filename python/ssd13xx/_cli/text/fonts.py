# SPDX-License-Identifier: GPL-2.0
"""Lettering that stays sharp on a few pixels, each letter from the first font that has it."""

from __future__ import annotations

import functools
import itertools
import os
import unicodedata
from collections.abc import Iterator

from PIL import Image

from .. import Error, note_once
from . import faces
from .faces import Face, Ink

FOLDER = '/usr/share/fonts/'
REGULAR = 'truetype/dejavu/DejaVuSans.ttf'
BOLD = 'truetype/dejavu/DejaVuSans-Bold.ttf'
MONO = 'truetype/dejavu/DejaVuSansMono.ttf'
# Small letters blur unless they were drawn pixel by pixel. Each of these serves up to that size.
BITMAPS = {6: 'X11/misc/4x6.pcf.gz', 8: 'X11/misc/5x7.pcf.gz', 10: 'X11/misc/6x12.pcf.gz'}
# 5x7 squeezes these into four columns, where "Mem" reads as "Hen". 6x9 has them just as high.
BROAD_LETTERS, BROAD = 'MWmwЙМФЫЮфΜΦΨΩφψωώ', 'X11/misc/6x9.pcf.gz'
# 5x7 also leaves the accent off most capitals. These have the same letters, with room above.
TALL = 'X11/misc/5x8.pcf.gz', BROAD
UNIFONT = 'opentype/unifont/unifont.otf'
# For other scripts and for emoji, where they are installed.
SPARES = ('opentype/noto/NotoSansCJK-Regular.ttc', 'truetype/droid/DroidSansFallbackFull.ttf',
          UNIFONT, 'opentype/unifont/unifont_upper.otf')
# The smallest size that is easy to read. Its rows are 8 pixels apart.
SMALL = 8
# Up to this size, DejaVu lets letters touch on 1-bit glass.
CROWDED = 16
# The vowel "am" of Thai and Lao. Unicode calls it a letter, but half of it is a mark.
HALF_MARKS = '\u0e33\u0eb3'


def joined(parts: list[Ink]) -> Ink:
    """Set the parts one after the other."""
    places = list(itertools.accumulate((part.step for part in parts), initial=0))
    left = min((x + part.left for x, part in zip(places, parts)), default=0)
    right = max((x + part.right for x, part in zip(places, parts)), default=0)
    top = min((part.top for part in parts), default=0)
    bottom = max((part.bottom for part in parts), default=0)
    mask = Image.new('L', (right - left, bottom - top))
    for x, part in zip(places, parts):
        mask.paste(255, (x + part.left - left, part.top - top), part.mask)
    return faces.trimmed(Ink(mask, left, top, places[-1]))


def clusters(text: str) -> list[str]:
    """Its letters, each with the accents and marks that follow it."""
    found: list[str] = []
    for letter in text:
        is_mark = unicodedata.category(letter) in ('Mn', 'Mc', 'Me', 'Cf')
        if found and (is_mark or letter in HALF_MARKS):
            found[-1] += letter
        else:
            found.append(letter)
    return found


def is_wide(letter: str) -> bool:
    """Tell whether the letter takes two columns in a terminal, as Chinese does."""
    return unicodedata.east_asian_width(letter) in ('W', 'F')


def starts_at_right(text: str) -> bool:
    """Its first letter decides which way a line is read."""
    directions = map(unicodedata.bidirectional, text)
    return next((way for way in directions if way in ('L', 'R', 'AL')), 'L') != 'L'


class Font:
    """Letters of one size, for glass of that many bits. path is a font of the user's."""

    def __init__(self, pixels: int, bits: int, style: str = REGULAR, path: str | None = None):
        self.pixels, self.bits, self.style, self.path = pixels, bits, style, path
        self.bitmap = next((name for most, name in BITMAPS.items() if pixels <= most), None)
        self.last_resort = faces.PillowFace('', 11, max(1, pixels // 11), False)
        if path and not faces.find(path, pixels, bits > 1):
            raise Error(f'cannot read {path!r} as a font')

        self.column = max(self.face_for(letter).ink(letter).step for letter in '0M')
        sample = self.ink('Hlfgp')
        # How far plain letters reach above and below the baseline, and the step between rows.
        self.ascent, self.descent = -sample.top, sample.bottom
        self.pitch = self.ascent + self.descent + 1
        # The least room between two rows. The accents of TALL may use it, so that no row is lost.
        self.gap = 0 if self.bitmap == BITMAPS[SMALL] and not path else 1

    def choices(self, letters: str) -> Iterator[Face]:
        """Yield the installed faces that might draw the letters, the best first."""
        names = [self.style, REGULAR, *SPARES, BITMAPS[10]]
        if self.bitmap and not faces.needs_shaping(letters):
            names.insert(0, self.bitmap)
        if names[0] == BITMAPS[SMALL] and len(letters) == 1:
            names[0] = self.clearest_small(letters)
        if self.path and (face := faces.find(self.path, self.pixels, self.bits > 1)):
            yield face
        yield from filter(None, map(self.installed, names))
        yield self.last_resort

    def installed(self, name: str) -> Face | None:
        if not os.path.exists(FOLDER + name):
            return None
        return faces.find(FOLDER + name, self.pixels, self.bits > 1)

    def clearest_small(self, letter: str) -> str:
        """Name the small bitmap font in which the letter does not look like another."""
        if self.style != MONO and letter in BROAD_LETTERS and self.installed(BROAD):
            return BROAD
        small, plain = self.installed(BITMAPS[SMALL]), unicodedata.normalize('NFD', letter)[0]
        if small and plain != letter:
            for name in BITMAPS[SMALL], *TALL:
                face = self.installed(name)
                if face and face.ink(letter).mask != small.ink(plain).mask:
                    return name
        return BITMAPS[SMALL]

    @functools.lru_cache(1000)
    def face_for(self, letters: str) -> Face:
        """Pick the first face that has all the letters, or else the one that has most."""
        for face in self.choices(letters):
            if all(map(face.has, letters)):
                return face
        return max(self.choices(letters), key=lambda face: sum(map(face.has, letters)))

    def runs(self, text: str) -> list[tuple[Face, str]]:
        # Only within one font can Pillow put words that run from right to left in order.
        if any(unicodedata.bidirectional(letter) in ('R', 'AL') for letter in text):
            return [(self.face_for(text), text)]
        return [(face, ''.join(letters))
                for face, letters in itertools.groupby(clusters(text), self.face_for)]

    def in_column(self, face: Face, letter: str) -> Ink:
        ink = face.ink(letter)
        step = 2 * self.column if is_wide(letter[0]) else self.column
        return ink._replace(left=ink.left + (step - ink.step) // 2, step=step)

    def set_apart(self, face: Face, letter: str) -> Ink:
        """Give the letter one dark column after it."""
        ink = face.ink(letter)
        if not ink.mask.width:
            return ink._replace(step=min(ink.step, self.pixels // 3 + 1))
        step = ink.mask.width + 1
        # Digits keep one width, so that a changing number stands still. Dots get lost if squeezed.
        keeps_width = letter.isdigit() or (letter in '.,:' and not self.bitmap)
        slack = max(0, ink.step - step) if keeps_width else 0
        return ink._replace(left=slack // 2, step=step + slack)

    def parts(self, text: str) -> Iterator[Ink]:
        crowded = self.bitmap or (self.bits == 1 and self.pixels <= CROWDED)
        for face, run in self.runs(text):
            if faces.needs_shaping(run):
                yield face.ink(run)
            elif self.style == MONO:
                yield from (self.in_column(face, letter) for letter in clusters(run))
            elif crowded and face.path != self.path:
                yield from (self.set_apart(face, letter) for letter in clusters(run))
            else:
                yield face.ink(run)

    def width(self, text: str) -> int:
        """How far the pen moves."""
        return sum(part.step for part in self.parts(text))

    @functools.lru_cache(200)
    def ink(self, text: str) -> Ink:
        return joined(list(self.parts(text)))

    def draw(self, image: Image.Image, x: int, baseline: int, text: str,
             colour: str = 'white') -> None:
        self.check(text)
        ink = self.ink(text)
        image.paste(colour, (x + ink.left, baseline + ink.top), ink.mask)

    @functools.lru_cache(200)
    def check(self, text: str) -> None:
        """Name the package that would make it look right."""
        if not self.path and not os.path.exists(FOLDER + (self.bitmap or self.style)):
            package = 'xfonts-base' if self.bitmap else 'fonts-dejavu-core'
            note_once(f'for better letters: sudo apt install {package}')
        if all(face.has(letter) for face, run in self.runs(text) for letter in run):
            return
        if os.path.exists(FOLDER + UNIFONT):
            note_once('the font lacks some of these characters: name another with --font')
        else:
            note_once('the font lacks some of these characters: sudo apt install fonts-unifont')


# The same font again costs nothing.
get = functools.cache(Font)
