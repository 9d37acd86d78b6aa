# SPDX-License-Identifier: GPL-2.0
"""From a file to small upright frames, in little memory, or to one line that says why not."""

import contextlib
import itertools
import os
import re
import stat
import sys
import tempfile
import warnings
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO, cast

from PIL import Image, ImageOps, ImageSequence, UnidentifiedImageError

from .. import Error
from . import fills, fitting, kinds, pillow_faults, webp
from .fitting import Target

MAX_BYTES, MAX_PIXELS, MAX_FRAMES = 100_000_000, 25_000_000, 3000
# With Python's own, this stays under 200 MB, which a board with 512 MB can spare.
MAX_MEMORY = 165_000_000
# The other formats' further frames are pages, layers or previews.
ANIMATED = ('GIF', 'PNG', 'WEBP', 'AVIF')
ORIENTATION = 0x0112
# One frame in so many is enough to tell a cartoon from a film.
FILLS_EVERY = 5
VAGUE = 'broken data|decoder error|out of memory|next frame|^-[0-9]+$'


class Frame:
    """One frame of a film. It is kept compressed, as there may be thousands."""

    def __init__(self, image: Image.Image, seconds: float):
        self.seconds = seconds
        self.store(image)

    def store(self, image: Image.Image) -> None:
        self.mode, self.size, self.data = image.mode, image.size, zlib.compress(image.tobytes(), 1)

    def image(self) -> Image.Image:
        return Image.frombytes(self.mode, self.size, zlib.decompress(self.data))


@dataclass
class Film:
    frames: list[Frame]
    plays: int      # 0 for ever
    fills: set[int]     # for 1-bit glass, the greys of its outlined areas if it is a drawing


def to_rgba(image: Image.Image, white: float) -> Image.Image:
    """Pillow would clip deep greys instead of scaling them. white is their highest value."""
    if image.mode == 'F':
        image = image.point(lambda v: v * (255 / white)).convert('L')
    elif image.mode.startswith('I'):
        image = image.convert('I').point(lambda v: v * (255 / white) + 0.5).convert('L')
    elif image.mode == 'LAB':
        image = image.getchannel('L')
    return image.convert('RGBA')


def reduced(image: Image.Image, factor: int) -> Image.Image:
    """Convert to RGBA and shrink, tile by tile, as a second whole copy might not fit."""
    white = 65535
    if image.mode == 'F':
        white = 1 if cast(float, image.getextrema()[1]) <= 1 else 255
    small = Image.new('RGBA', (len(range(0, image.width, factor)),
                               len(range(0, image.height, factor))))
    side = 512 // factor * factor
    for top in range(0, image.height, side):
        for left in range(0, image.width, side):
            tile = image.crop((left, top, min(left + side, image.width),
                               min(top + side, image.height)))
            small.paste(to_rgba(tile, white).reduce(factor), (left // factor, top // factor))
    return small


def small_and_upright(image: Image.Image, target: Target, still: bool) -> Image.Image:
    image.load()
    grain = fitting.grain(image) if still and not target.holds(image.size) else 1
    small = reduced(image, min(64, grain if grain > 1 else target.reduction(image.size)))
    # Loading has turned a TIFF already. Damaged EXIF data is no reason to refuse a picture.
    if image.format != 'TIFF':
        with contextlib.suppress(Exception):
            small.getexif()[ORIENTATION] = image.getexif()[ORIENTATION]
            small = ImageOps.exif_transpose(small) or small
    return fitting.without_spare_border(small, target) if still else small


def within_panel(small: Image.Image, target: Target) -> Image.Image:
    if not target.holds(small.size):
        small = fitting.scaled(small, target)
    return small if target.bits == 16 else small.convert('LA')


def open_picture(file: IO[bytes]) -> Image.Image:
    kind = kinds.of_picture(file.read(kinds.ENOUGH))
    file.seek(0)
    if kind == 'WebP' and (shrunk := webp.shrunk(file.read(), MAX_PIXELS)):
        return shrunk
    try:
        image = Image.open(file)
    except UnidentifiedImageError:
        raise ValueError(kinds.why_unread(kind)) from None
    pillow_faults.scale_transparent_level(image)
    return image


def decode(image: Image.Image, target: Target) -> Film:
    # A JPEG can be decoded at an eighth of its size.
    image.draft(None, (2 * max(target.size), 2 * max(target.size)))
    # In a GIF the number counts the repeats, and elsewhere the plays.
    plays = image.info.get('loop', 1)
    if image.format == 'GIF' and image.info.get('loop'):
        plays += 1
    first = 1 if image.info.get('default_image') else 0
    still = image.format not in ANIMATED or not getattr(image, 'is_animated', False)

    frames: list[Frame] = []
    plain: list[set[int]] = []
    for frame in itertools.islice(ImageSequence.Iterator(image), first, 1 if still else None):
        if frame.width * frame.height > MAX_PIXELS:
            raise Image.DecompressionBombError
        if len(frames) == MAX_FRAMES:
            raise ValueError(f'it has more than {MAX_FRAMES} frames')
        pillow_faults.check_room_for_frame(frame)
        small = small_and_upright(frame, target, still)
        if target.bits == 1 and len(frames) % FILLS_EVERY == 0:
            # Before the last shrinking, which blurs the areas into each other
            plain.append(fills.outlined(small, target.invert))
        # As in a browser, which is what such files were made for.
        duration = frame.info.get('duration') or 0
        frames.append(Frame(within_panel(small, target),
                            duration / 1000 if duration > 10 else 0.1))
    if not frames:
        raise ValueError('it has no frames')
    is_drawing = 2 * sum(map(bool, plain)) >= len(plain)
    return Film(frames, plays if len(frames) > 1 else 1,
                set().union(*plain) if is_drawing else set())


@contextlib.contextmanager
def quiet_decoders() -> Iterator[None]:
    """libtiff prints its own complaints."""
    saved = os.dup(2)
    with open(os.devnull, 'wb') as null, warnings.catch_warnings():
        warnings.simplefilter('ignore')
        os.dup2(null.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(saved, 2)
            os.close(saved)


@contextlib.contextmanager
def limited_memory() -> Iterator[None]:
    """Have a greedy file get a MemoryError, before the kernel kills some program for it."""
    # A preview may run on macOS or Windows, which have no such limit.
    if sys.platform != 'linux':
        yield
        return
    import resource

    before, highest = resource.getrlimit(resource.RLIMIT_DATA)
    data_pages = int(Path('/proc/self/statm').read_text().split()[5])
    limit = data_pages * resource.getpagesize() + MAX_MEMORY
    if before == resource.RLIM_INFINITY or limit < before:
        resource.setrlimit(resource.RLIMIT_DATA, (limit, highest))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_DATA, (before, highest))


@contextlib.contextmanager
def seekable(path: str) -> Iterator[IO[bytes]]:
    """The file itself, or a copy of what comes from a pipe. /tmp may be memory; /var/tmp is not."""
    folder = '/var/tmp' if os.path.isdir('/var/tmp') else None
    with sys.stdin.buffer if path == '-' else open(path, 'rb') as source, \
            tempfile.SpooledTemporaryFile(MAX_BYTES // 5, dir=folder) as copy:
        file: IO[bytes] = source
        if path == '-' or not stat.S_ISREG(os.fstat(source.fileno()).st_mode):
            file = copy
            while copy.tell() <= MAX_BYTES and (data := source.read(1 << 20)):
                copy.write(data)
        file.seek(0)
        if kinds.is_video(file.read(kinds.ENOUGH)):
            raise ValueError(kinds.VIDEO_ADVICE)
        if file.seek(0, os.SEEK_END) > MAX_BYTES:
            raise ValueError(f'it is larger than {MAX_BYTES // 10**6} MB')
        file.seek(0)
        yield file


def load(path: str, target: Target) -> Film:
    pixels = 0
    try:
        with limited_memory(), seekable(path) as file, quiet_decoders():
            image = open_picture(file)
            pixels = image.width * image.height
            return decode(image, target)
    except Image.DecompressionBombError:
        reason = f'it is too large; shrink it to less than {MAX_PIXELS // 10**6} megapixels'
    except MemoryError:
        reason = 'it needs too much memory; shrink it'
    except (OSError, ValueError) as error:
        reason = getattr(error, 'strerror', None) or str(error)
        # The libraries under Pillow say the same for both.
        if 'decoder object' in reason or (pixels > webp.LARGE and re.search(VAGUE, reason)):
            reason = 'it is damaged, or needs too much memory'
    except Exception:
        # Pillow's decoders raise every kind of error on a damaged file.
        reason = 'it is damaged'
    raise Error(f'cannot read {path!r}: {reason}')
