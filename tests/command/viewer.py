# SPDX-License-Identifier: GPL-2.0
"""Answers the questions of ssd13xx test from nothing but the picture on the glass."""

import re
import time

from PIL import Image, ImageChops

from ssd13xx._cli.diagnose import testcard

TURNS = 'up', 'right', 'down', 'left'
SIDES = 'above', 'right', 'below', 'left'
ACROSS = Image.Transpose.TRANSPOSE


def lit(image):
    return image.convert('L').point(lambda level: 255 if level > 20 else 0)


def emblem(size, bits):
    """The arrow and the R, and where they are on the card."""
    width, height = size
    image = lit(testcard.card(size, 1))
    # Left out: the frame, and with it the slanted lines, which touch it.
    for corner in 0, 1:
        for x in range(min(size) // 3 + 1):
            for y in x, height - 1 - x:
                image.putpixel((width - 1 - x if corner else x, y), 0)
    left, top, right, bottom = image.crop((1, 1, width - 1, height - 1)).getbbox()
    box = left + 1, top + 1, right + 1, bottom + 1
    return lit(testcard.card(size, bits)).crop(box), box[:2]


def locate(glass, patch):
    """The glass is taken to wrap round."""
    width, height = glass.size
    tiled = Image.new('L', (2 * width, 2 * height))
    for corner in (0, 0), (width, 0), (0, height), (width, height):
        tiled.paste(glass, corner)
    rows = [patch.crop((0, y, patch.width, y + 1)).tobytes() for y in range(patch.height)]
    y = max(range(patch.height), key=lambda y: rows[y].count(b'\0\xff'))
    for found in re.finditer(b'(?=' + re.escape(rows[y]) + b')', tiled.tobytes()):
        top, left = divmod(found.start(), 2 * width)
        if tiled.crop((left, top - y, left + patch.width, top - y + patch.height)) == patch:
            return left % width, (top - y) % height
    return None


class Viewer:
    def __init__(self, slot, bits):
        self.slot, self.bits, self.before, self.moves = slot, bits, None, []

    def recognise(self, glass):
        """The quarter turns, whether it is mirrored, and how far the card is from its place."""
        for turns in range(4):
            for size in glass.size, glass.size[::-1]:
                patch, home = emblem(size, self.bits)
                for mirrored in False, True:
                    seen = patch.transpose(Image.Transpose.FLIP_LEFT_RIGHT) if mirrored else patch
                    if at := locate(glass, seen.rotate(-90 * turns, expand=True)):
                        return turns, mirrored, [(h - a + side // 2) % side - side // 2
                                                 for h, a, side in zip(home, at, glass.size)]
        return None

    def unjagged(self, glass):
        rows = [glass.crop((0, y ^ 1, glass.width, (y ^ 1) + 1)) for y in range(glass.height)]
        return Image.frombytes('L', glass.size, b''.join(row.tobytes() for row in rows))

    def __call__(self, question):
        time.sleep(1)
        picture = self.last = self.slot.picture()
        glass = lit(picture)
        width, height = glass.size
        if 'random dots' in question:
            share = glass.histogram()[255] / (width * height)
            return 'nothing' if not share else 'dots' if share > 0.3 else 'card'
        if 'own shape' in question:
            across = self.unjagged(glass.transpose(ACROSS)).transpose(ACROSS)
            whole = any(map(self.recognise, (glass, self.unjagged(glass), across)))
            return 'one' if whole else 'striped'
        if 'sold as' in question:
            return f'{width}x{height}'
        if 'bars' in question:
            column = glass.crop((width // 2, 0, width // 2 + 1, height)).tobytes()
            row = glass.crop((0, height // 2, width, height // 2 + 1)).tobytes()
            return 'split' if b'\xff\0\xff' in column + b'\0\0' + row else 'solid'
        if 'as it was before' in question:
            x, y = self.moves[0] if self.moves else (0, 0)
            inside = x, y % (height // 2), width - x, height - y % (height // 2)
            changed = ImageChops.difference(picture, self.before).crop(inside).getbbox()
            return 'no' if changed else 'yes'

        self.before = picture
        turns, mirrored, (right, down) = self.recognise(glass)
        if 'arrow point' in question:
            return TURNS[turns]
        if 'Where is the R' in question:
            return SIDES[(turns + (-1 if mirrored else 1)) % 4]
        assert (turns, mirrored) == (0, False), 'the card is still not upright'
        if 'four edges' in question:
            inner = glass.crop((1, 1, width - 1, height - 1)).histogram()[255]
            return 'yes' if glass.histogram()[255] - inner == 2 * (width + height - 2) else 'no'
        if 'a move' in question:
            self.moves.append((abs(right), abs(down)))
            assert len(self.moves) < 5, 'the card does not move as asked'
            return (f'{"right" if right > 0 else "left"} {abs(right)}' if right else
                    f'{"down" if down > 0 else "up"} {abs(down)}' if down else '')
        assert 'colour' in question, question
        middle = picture.crop((width // 2, height // 3, 3 * width // 4, 2 * height // 3))
        return 'red' if (255, 0, 0) in middle.getdata() else 'blue'
