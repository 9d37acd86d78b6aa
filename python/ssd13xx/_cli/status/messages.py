# SPDX-License-Identifier: GPL-2.0
"""--greeting and --farewell: a few words, or a picture's full path."""

from __future__ import annotations

import time
from typing import NamedTuple

from PIL import Image

from ssd13xx import Screen

from .. import preview
from .giving_way import Background

# How long a greeting stays at least, and an animated one at most
LEAST_SECONDS, MOST_SECONDS = 3, 30


class Frame(NamedTuple):
    picture: Image.Image
    seconds: float


def film(path: str, size: tuple[int, int], bits: int) -> list[Frame]:
    from ..picture import decoding, fitting, playing

    target = fitting.Target(size, bits, False, False)
    decoded = decoding.load(path, target)
    playing.prepare(decoded, target, None)
    return [Frame(frame.image(), frame.seconds) for frame in decoded.frames]


def words(text: str, screen: Screen) -> Image.Image:
    from ..commands.text import typed_lines
    from ..text import layout, sign

    options = layout.Options(screen.bits)
    band = sign.Band(options, once=True, moves=False)
    band.place(screen.size[0], 0, screen.size[1], preview.margin(screen))
    band.fill(layout.lay_out(typed_lines([text], tab=4), band.size, options))
    picture = Image.new('L', screen.size)
    picture.paste(band.picture(), band.corner)
    return picture


def frames(message: str, screen: Screen) -> list[Frame]:
    if message.startswith('/'):
        return film(message, screen.size, screen.bits)
    return [Frame(words(message, screen), 0)]


def check(message: str | None) -> None:
    """Raise an Error now for a picture that could not be shown later."""
    if message and message.startswith('/'):
        film(message, (16, 16), 1)


def play(message: str | None, screen: Background) -> None:
    """Show it once through, unless another program has the panel."""
    if not message:
        return
    shown = frames(message, screen)
    start = end = time.monotonic()
    for frame in shown:
        end += frame.seconds
        # Frames that a slow bus has no time for are dropped.
        if (time.monotonic() < end or frame is shown[-1]) and not screen.offer(frame.picture):
            return
        time.sleep(max(0, min(end, start + MOST_SECONDS) - time.monotonic()))
        if end >= start + MOST_SECONDS:
            return
    time.sleep(max(0, start + LEAST_SECONDS - time.monotonic()))
