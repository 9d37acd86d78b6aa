# SPDX-License-Identifier: GPL-2.0
"""Large WebP photographs. Pillow would hold four copies of one; libwebp can shrink as it reads."""

from __future__ import annotations

import ctypes
import struct
from ctypes import c_int, c_size_t, c_void_p

from PIL import Image

ABI_VERSION, MODE_RGBA, OUT_OF_MEMORY = 0x0200, 1, 1
# Pillow needs 16 bytes for each pixel.
LARGE = 4_000_000


# These follow <webp/decode.h>, with what we do not use left as padding.
class Features(ctypes.Structure):
    _fields_ = [('width', c_int), ('height', c_int), ('has_alpha', c_int),
                ('has_animation', c_int), ('padding', c_int * 6)]


class Buffer(ctypes.Structure):
    _fields_ = [('colorspace', c_int), ('width', c_int), ('height', c_int),
                ('is_external_memory', c_int), ('rgba', c_void_p), ('stride', c_int),
                ('size', c_size_t), ('padding', c_void_p * 6), ('more_padding', c_int * 8)]


class Config(ctypes.Structure):
    _fields_ = [('input', Features), ('output', Buffer), ('padding', c_int * 7),
                ('use_scaling', c_int), ('scaled_width', c_int), ('scaled_height', c_int),
                ('more_padding', c_int * 9)]


def exif_of(data: bytes) -> bytes:
    place = 12
    while place + 8 <= len(data):
        name, length = struct.unpack_from('<4sI', data, place)
        if name == b'EXIF':
            return data[place + 8:place + 8 + length]
        place += 8 + length + length % 2
    return b''


def shrunk(data: bytes, most_pixels: int) -> Image.Image | None:
    """Decode a large WebP at a quarter of its size. None leaves it to Pillow."""
    try:
        library = ctypes.CDLL('libwebp.so.7')
    except OSError:
        return None
    config, length = Config(), c_size_t(len(data))
    if library.WebPGetFeaturesInternal(data, length, ctypes.byref(config.input), ABI_VERSION):
        return None
    pixels = config.input.width * config.input.height
    if pixels > most_pixels:
        raise Image.DecompressionBombError
    if pixels < LARGE or config.input.has_animation:
        return None

    size = config.input.width // 4, config.input.height // 4
    rgba = ctypes.create_string_buffer(4 * size[0] * size[1])
    config.use_scaling = True
    config.scaled_width, config.scaled_height = size
    config.output = Buffer(colorspace=MODE_RGBA, is_external_memory=True,
                           rgba=ctypes.addressof(rgba), stride=4 * size[0], size=len(rgba))
    failure = library.WebPDecode(data, length, ctypes.byref(config))
    if failure:
        raise MemoryError() if failure == OUT_OF_MEMORY else ValueError('it is damaged')
    image = Image.frombytes('RGBA', size, rgba.raw)
    image.info['exif'] = exif_of(data)
    return image
