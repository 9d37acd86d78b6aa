# SPDX-License-Identifier: GPL-2.0
"""Drawing through a panel's DRM card, which has the panel to itself until it is closed."""

from __future__ import annotations

import fcntl
import mmap
import struct
from array import array

from PIL import Image

from .. import _sysfs
from .._messages import Error
from .._pixels import pack
from .._sysfs import Panel

# From <drm/drm.h> and <drm/drm_mode.h>: each call's number, and the fields that we use of it.
GET_RESOURCES = 0xa0, '=8x QQ 12x II 20x'       # where to put the CRTCs and connectors, how many
SET_CRTC = 0xa2, '=QI I I 12x I 68s'            # connectors, CRTC, framebuffer, mode
GET_CONNECTOR = 0xa7, '=8x Q 16x I 12x I 28x'   # where to put the modes, how many, connector
ADD_FB = 0xae, '=I II I II I'                   # its ID, size, stride, depths, buffer
DIRTY_FB = 0xb1, '=I 20x'
CREATE_DUMB = 0xb2, '=III 4x IIQ'               # height, width, depth; buffer, stride, length
MAP_DUMB = 0xb3, '=I 4x Q'                      # buffer, offset
MODE_BYTES = 68


def address(buffer: array[int]) -> int:
    return buffer.buffer_info()[0]


class Card:
    """The part of Screen that an Output uses."""

    def __init__(self, panel: Panel):
        path = panel.device('card')
        if not path:
            raise panel.gone()
        self.file = _sysfs.open_device(path)
        self.size = width, height = panel.size
        self.blanked = self.lit = False

        # A panel has one of each.
        crtcs, self.connectors = array('I', [0]), array('I', [0])
        modes = array('B', bytes(MODE_BYTES))
        self.call(GET_RESOURCES, address(crtcs), address(self.connectors), 1, 1)
        # Asking for no modes has the kernel look them up.
        self.call(GET_CONNECTOR, 0, 0, self.connectors[0])
        self.call(GET_CONNECTOR, address(modes), 1, self.connectors[0])
        self.crtc, self.mode = crtcs[0], modes.tobytes()

        buffer, self.stride, length = self.call(CREATE_DUMB, height, width, 32, 0, 0, 0)[3:]
        offset = self.call(MAP_DUMB, buffer, 0)[1]
        self.pixels = mmap.mmap(self.file.fileno(), length, offset=offset)
        self.fb = self.call(ADD_FB, 0, width, height, self.stride, 32, 24, buffer)[0]
        # This shows nothing yet, but only the panel's owner may ask for it.
        try:
            self.call(DIRTY_FB, self.fb)
        except PermissionError:
            raise Error(f'another program has {panel.name}') from None

    def call(self, request: tuple[int, str], *fields: int | bytes) -> tuple[int, ...]:
        number, layout = request
        data = bytearray(struct.pack(layout, *fields))
        # _IOWR('d', number, ...)
        fcntl.ioctl(self.file, 3 << 30 | len(data) << 16 | ord('d') << 8 | number, data)
        return struct.unpack(layout, data)

    def show(self, image: Image.Image) -> None:
        data = pack(image, 32, self.stride)
        self.pixels[:len(data)] = data
        if self.lit:
            self.call(DIRTY_FB, self.fb)
        elif not self.blanked:
            self.unblank()

    def blank(self) -> None:
        self.call(SET_CRTC, 0, 0, self.crtc, 0, 0, b'')
        self.blanked, self.lit = True, False

    def unblank(self) -> None:
        self.call(SET_CRTC, address(self.connectors), 1, self.crtc, self.fb, 1, self.mode)
        self.blanked, self.lit = False, True

    def close(self) -> None:
        self.pixels.close()
        self.file.close()
