# SPDX-License-Identifier: GPL-2.0
"""Reading back the picture that a panel was given, from its framebuffer or from a KMS program."""

from __future__ import annotations

import contextlib
import fcntl
import io
import mmap
import os
from array import array
from pathlib import Path

from PIL import Image, ImageOps

from ssd13xx import _screen, _udev
from ssd13xx._pixels import unpack
from ssd13xx._preview import shades
from ssd13xx._run.card import GET_RESOURCES, MAP_DUMB, Card, address

from .. import Error, note
from ..panels import Panel

# From <drm/drm.h> and <drm/drm_mode.h>: each call's number, and the fields that we use of it.
DROP_MASTER = 0x641f
SET_CLIENT_CAP, UNIVERSAL_PLANES = (0x0d, '=QQ'), 2
GET_CRTC = 0xa1, '=12x I I II 76x'              # CRTC; its framebuffer, the corner shown
GET_PROPERTY = 0xaa, '=16x I 4x 32B 8x'         # property; its name
GET_BLOB = 0xac, '=II Q'                        # blob, length, where to put it
GET_PLANES = 0xb5, '=Q I 4x'                    # where to put them, how many
GET_PROPERTIES = 0xb9, '=QQ I I 8x'             # where IDs and values go, how many, object
GET_FB = 0xce, '=I II I 4x I 12x I 12x I 48x'   # its ID; size, format, buffer, stride, start
DEPTHS = {b'XR24': 32, b'AR24': 32, b'RG16': 16, b'R8  ': 8, b'R4  ': 4, b'R1  ': 1}
MOST_PROPERTIES = 64
REFLECT_X, REFLECT_Y = 1 << 4, 1 << 5
# The table has 256 entries of red, green, blue and a spare.
GAMMA_VALUES = 256 * 4


def opened(path: Path) -> io.FileIO:
    try:
        return path.open('rb', buffering=0)
    except PermissionError:
        raise _udev.no_permission(path) from None


class Onlooker(Card):
    """A panel's DRM card, opened only to see what is on it. Of Card it uses only call()."""

    def __init__(self, file: io.FileIO):
        self.file = file
        # The first to open a card becomes its master, which would shut a KMS program out.
        with contextlib.suppress(OSError):
            fcntl.ioctl(file, DROP_MASTER)
        self.call(SET_CLIENT_CAP, UNIVERSAL_PLANES, 1)
        # A panel has one of each.
        crtcs, planes = array('I', [0]), array('I', [0])
        self.call(GET_RESOURCES, address(crtcs), 0, 1, 0)
        self.call(GET_PLANES, address(planes), 1)
        self.fb, self.x, self.y = self.call(GET_CRTC, crtcs[0], 0, 0, 0)[1:]
        self.properties = self.properties_of(crtcs[0]) | self.properties_of(planes[0])

    def properties_of(self, owner: int) -> dict[bytes, int]:
        ids, values = array('I', [0] * MOST_PROPERTIES), array('Q', [0] * MOST_PROPERTIES)
        self.call(GET_PROPERTIES, address(ids), address(values), MOST_PROPERTIES, owner)
        return {bytes(self.call(GET_PROPERTY, number, *bytes(32))[1:]).rstrip(b'\0'): value
                for number, value in zip(ids, values) if number}

    def is_framebuffer(self, number: int) -> bool:
        try:
            self.call(GET_FB, number, *[0] * 6)
        except FileNotFoundError:
            return False
        return True

    def shows_first_framebuffer(self) -> bool:
        """That of /dev/fb is made with the card, so no program's has a lower number."""
        return not any(map(self.is_framebuffer, range(1, self.fb)))

    def picture(self, size: tuple[int, int]) -> tuple[Image.Image, int]:
        """Give the part of a KMS program's buffer that shows, the right way up, and its depth."""
        _, width, height, kind, buffer, stride, start = self.call(GET_FB, self.fb, *[0] * 6)
        if not buffer:
            raise Error('a program draws on the panel through KMS, '
                        'and only root may read its picture: run this with sudo')
        depth = DEPTHS[kind.to_bytes(4, 'little')]
        with mmap.mmap(self.file.fileno(), start + stride * height, prot=mmap.PROT_READ,
                       offset=self.call(MAP_DUMB, buffer, 0)[1]) as pixels:
            data = pixels[start:]
        if depth < 8:
            # Unlike /dev/fb, KMS has the leftmost pixel in a byte's high bits.
            mode, layout = ('1', '1') if depth == 1 else ('L', 'L;4')
            image = Image.frombytes(mode, (width, height), data, 'raw', layout, stride)
        else:
            image = unpack(data, (width, height), depth, stride)

        rotation = self.properties.get(b'rotation', 1)
        turns = (rotation & 0xf).bit_length() - 1
        width, height = size[::-1] if turns % 2 else size
        image = image.convert('RGB').crop((self.x, self.y, self.x + width, self.y + height))
        if rotation & REFLECT_X:
            image = ImageOps.mirror(image)
        if rotation & REFLECT_Y:
            image = ImageOps.flip(image)
        return image.rotate(90 * turns, expand=True), depth

    def gamma(self) -> list[int]:
        """Give the gamma table as Pillow's point() takes it, or [] if there is none."""
        if not self.properties.get(b'GAMMA_LUT'):
            return []
        table = array('H', [0] * GAMMA_VALUES)
        self.call(GET_BLOB, self.properties[b'GAMMA_LUT'], 2 * GAMMA_VALUES, address(table))
        return [value >> 8 for colour in range(3) for value in table[colour::4]]


def framebuffer(panel: Panel) -> tuple[Image.Image, int]:
    """Give the frame that /dev/fb is panned to, and its depth."""
    path = panel.device('fb')
    if not path:
        raise Error(f'{panel.name} has no picture: it has no framebuffer, and no program draws')
    with opened(path) as file:
        info = fcntl.ioctl(file, _screen.FBIOGET_VSCREENINFO, bytes(160))
        width, height, depth = _screen.SIZE_AND_DEPTH.unpack_from(info)
        stride, top = int(panel.get('graphics/fb*/stride')), _screen.TOP_ROW.unpack_from(info)[0]
        data = os.pread(file.fileno(), height * stride, top * stride)
    return unpack(data, (width, height), depth, stride), depth


def given(panel: Panel) -> tuple[Image.Image, int, list[int]]:
    """Give the picture, the depth of its buffer, and the gamma table."""
    # With nothing on the card there is nothing to ask it, and closing it would light the panel.
    if panel.get('drm/card*/card*/enabled') == 'disabled':
        return *framebuffer(panel), []
    path = panel.device('card')
    if not path:
        raise panel.gone()
    try:
        file = opened(path)
    except (Error, FileNotFoundError):
        # A container may have been lent only the framebuffer.
        found = framebuffer(panel)
        note(f'cannot open {path}, so this is the framebuffer, which a KMS program may be hiding')
        return *found, []
    with file:
        card = Onlooker(file)
        if not card.fb:
            return Image.new('RGB', panel.size), 32, []
        if panel.device('fb') and card.shows_first_framebuffer():
            return *framebuffer(panel), card.gamma()
        try:
            return *card.picture(panel.size), card.gamma()
        except (OSError, ValueError) as error:
            raise Error(f"cannot read the picture of the panel's KMS program: {error}") from None


def capture(panel: Panel) -> Image.Image:
    """Give the panel's picture upright, in the shades of its glass."""
    image, depth, gamma = given(panel)
    if gamma:
        image = image.point(gamma)
    # After a gamma table, RGB565 has something to round too.
    return shades.on_glass(image, panel.bits, 32 if gamma else depth, panel.get('dither') == '1',
                           int(panel.get('glass/rotation') or 0))
