# SPDX-License-Identifier: GPL-2.0
"""Makes pictures for the demo, and judges what it makes of them."""

import subprocess
import sys
from pathlib import Path

from PIL import Image


def levels():
    return bytes((x // 8 + y // 32) % 16 for y in range(128) for x in range(128))


def ramp(path):
    Image.frombytes('L', (128, 128), bytes(17 * level for level in levels())).save(path)


def shows_ramp(path):
    assert Path(path).read_bytes() == b'P5\n128 128\n15\n' + levels()


def drawn(terminal, *paths):
    """Each glass shows something of its own, and the terminal and the PNG agree with it."""
    text = Path(terminal).read_text('utf-8')
    seen = set()
    for path in paths:
        glass = Image.open(path.replace('.png', '.pgm'))
        lit = [value > 63 for value in glass.tobytes()]
        assert 0.02 < sum(lit) / len(lit) < 0.7, path
        seen.add(glass.tobytes())

        lines = text.split(path + '\n')[1].split('\n')[:glass.height // 2]
        assert lit == [char in half for line in lines for half in ('▀█', '▄█') for char in line]
        png = Image.open(path).convert('L')
        assert lit == [png.getpixel((13 + 4 * x, 13 + 4 * y)) > 64
                       for y in range(glass.height) for x in range(glass.width)], path
    assert len(seen) == len(paths)


def colour(folder):
    """Colour glass comes as a PPM with 63 for its highest level."""
    Path(folder, 'glass.pgm').write_bytes(b'P6\n2 2\n63\n' + bytes([63, 0, 0, 0, 0, 21] + 6 * [0]))
    text = subprocess.check_output(['scripts/picture.py', 'draw', f'{folder}/glass.pgm',
                                    f'{folder}/glass.png'])
    png = Image.open(f'{folder}/glass.png')
    assert [png.getpixel((x, 13)) for x in (13, 15, 17)] == [(255, 0, 0), (0, 0, 0), (0, 0, 85)]
    assert text.decode() == '▀▀\n'


globals()[sys.argv[1].replace('-', '_')](*sys.argv[2:])
