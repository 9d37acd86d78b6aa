# SPDX-License-Identifier: GPL-2.0
"""Getting at what the command's preview draws. run-preview holds that equal to the glass."""

import contextlib
import os
from pathlib import Path
from unittest import mock

from harness import ssd13xx, write
from images import forget_notes
from ssd13xx._preview import screen

OUT = Path(os.environ['OUT'])
PRESETS = {1: 'ssd1306-128x64', 4: 'ssd1327-128x128', 16: 'ssd1351-128x128'}


@contextlib.contextmanager
def previewing(size=(128, 64), bits=1, orbit=0):
    """Give the list of pictures that go to the terminal. The size may be one that no chip has."""
    pictures = []
    terminal = mock.Mock(animates=True, draw=lambda image: pictures.append(image.convert('RGB')))
    line = f'{PRESETS[bits]},width={size[0]},height={size[1]},orbit_pixels={orbit}'
    forget_notes()
    with mock.patch.dict(os.environ, SSD13XX_PREVIEW=line), \
            mock.patch.object(screen.setups, 'check_limits'), \
            mock.patch.multiple(screen, Terminal=lambda: terminal, FRAME_SECONDS=0):
        yield pictures


def drawn(*args, size=(128, 64), bits=1, orbit=0, **options):
    """The picture that the command leaves."""
    with previewing(size, bits, orbit) as pictures:
        ssd13xx(*args, **options)
    return pictures[-1]


def shown(data, *args, **options):
    return drawn('show', *args, write(OUT / 'picture', data), **options)
