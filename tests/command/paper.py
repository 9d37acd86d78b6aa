# SPDX-License-Identifier: GPL-2.0
"""A stand-in for a panel, so that what the command draws can be judged on the host."""

import contextlib
import os
import time
from pathlib import Path
from unittest import mock

from harness import ssd13xx, write
from images import forget_notes
from ssd13xx._cli import panels

OUT = Path(os.environ['OUT'])


class Paper(mock.MagicMock):
    def show(self, image):
        assert image.size == self.size
        self.pictures.append(image.convert('RGB'))
        self.times.append(time.monotonic())


@contextlib.contextmanager
def paper(size=(128, 64), bits=1, orbit=0):
    sheet = Paper(size=size, bits=bits, pictures=[], times=[])
    panel = mock.Mock(get={'orbit_pixels': str(orbit)}.get)
    forget_notes()
    with mock.patch.multiple(panels, screen=lambda *_: sheet, choose=lambda _: panel):
        yield sheet


def drawn(*args, size=(128, 64), bits=1, orbit=0, **options):
    """The picture that the command leaves."""
    with paper(size, bits, orbit) as sheet:
        ssd13xx(*args, **options)
    return sheet.pictures[-1]


def shown(data, *args, **options):
    return drawn('show', *args, write(OUT / 'picture', data), **options)
