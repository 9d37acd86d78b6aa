# SPDX-License-Identifier: GPL-2.0
"""Making decoded frames ready for the glass, and playing them at their pace."""

from __future__ import annotations

import itertools
import time

from PIL import Image, ImageChops, ImageColor, ImageFilter

from ssd13xx import Screen

from .. import Error
from . import background, dither, fitting
from .decoding import Film, Frame
from .fitting import Target


def inverted(image: Image.Image) -> Image.Image:
    """Swap light and dark. What is transparent stays so."""
    negative = ImageChops.invert(image)
    negative.putalpha(image.getchannel('A'))
    return negative


def is_art(frames: list[Frame], ground: str) -> bool:
    """Whether they have exactly two colours between them."""
    colours = set()
    for frame in frames:
        found = background.over(ground, frame.image()).getcolors(2)
        colours |= {colour for _, colour in found or []}
        if not found or len(colours) > 2:
            return False
    return len(colours) == 2


def prepare(film: Film, target: Target, colour: str | None) -> None:
    """Make each frame what the glass is to show. All are treated alike, or they would flicker."""
    frames = film.frames
    if target.invert:
        for frame in frames:
            frame.store(inverted(frame.image()))
    ground = colour or background.choose(frame.image() for frame in frames)
    art = is_art(frames, ground)
    if target.bits == 1:
        tones = dither.tones((background.over(ground, frame.image()) for frame in frames),
                             art, film.fills)

    width, height = target.size
    for frame in frames:
        picture = background.over(ground, fitting.scaled(frame.image(), target, art))
        if target.bits == 1 and not art:
            # Dots blur edges, so make those stronger first.
            picture = picture.filter(ImageFilter.UnsharpMask(radius=1, percent=200, threshold=0))
        image = Image.new('RGB', target.size, colour or 'black')
        image.paste(picture, ((width - picture.width) // 2, (height - picture.height) // 2))
        if target.bits == 1:
            image = image.convert('L').point(tones)
        if art:
            frame.store(dither.rounded(image, target.bits))
        else:
            frame.store(dither.dither(image, target.bits, moving=len(frames) > 1))


def play(screen: Screen, frames: list[Frame], plays: int) -> None:
    """Frames that a slow bus has no time for are dropped, so the film keeps its pace."""
    screen.show(frames[0].image())
    end = time.monotonic()
    for _ in range(plays) if plays else itertools.count():
        for frame in frames:
            time.sleep(max(0.0, end - time.monotonic()))
            end += frame.seconds
            if time.monotonic() < end or frame is frames[-1]:
                screen.show(frame.image())


def check_colour(colour: str) -> None:
    try:
        ImageColor.getrgb(colour)
    except ValueError:
        raise Error(f'{colour!r} is not a colour: '
                    "use a name such as white, or a number such as '#ff8000'") from None
