# SPDX-License-Identifier: GPL-2.0
"""A PNG file that holds the newest picture."""

from __future__ import annotations

import io
import os
from pathlib import Path

from PIL import Image

from .._messages import Error


class Png:
    animates = False

    def __init__(self, path: str | os.PathLike[str]):
        self.path = Path(path)
        if self.path.suffix.lower() not in ('.png', ''):
            raise Error(f'the picture is saved as PNG: name it {self.path.with_suffix(".png")}')

    def draw(self, picture: Image.Image) -> None:
        # All in one write, as a viewer may be watching the file, or it may be a pipe.
        data = io.BytesIO()
        picture.save(data, 'PNG')
        try:
            self.path.write_bytes(data.getvalue())
        except OSError as error:
            raise Error(f'cannot write {self.path}: {error.strerror}') from None

    def close(self) -> None:
        """Nothing is open between two pictures."""
