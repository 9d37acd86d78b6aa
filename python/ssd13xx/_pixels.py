# SPDX-License-Identifier: GPL-2.0
"""From a Pillow image to a framebuffer's bytes, and back."""

from PIL import Image, ImageChops


def pack(image: Image.Image, depth: int, stride: int) -> bytes:
    """Rows of stride bytes, with depth bits for each pixel."""
    if depth == 1:
        return bytes(image.convert('1', dither=Image.Dither.NONE).tobytes('raw', '1;R', stride))
    if depth == 8:
        return bytes(image.convert('L').tobytes('raw', 'L', stride))
    if image.mode != 'RGB':
        image = image.convert('RGB')
    if depth == 32:
        return bytes(image.tobytes('raw', 'BGRX', stride))
    # Pillow cannot pack RGB565, so its two bytes pass for a grey and an alpha.
    red, green, blue = image.split()
    low = ImageChops.add(green.point(lambda v: v << 3 & 0xe0), blue.point(lambda v: v >> 3))
    high = ImageChops.add(red.point(lambda v: v & 0xf8), green.point(lambda v: v >> 5))
    return bytes(Image.merge('LA', (low, high)).tobytes('raw', 'LA', stride))


def unpack(data: bytes, size: tuple[int, int], depth: int, stride: int) -> Image.Image:
    """Read rows of stride bytes as the driver does, into an RGB image."""
    if depth != 16:
        mode, layout = {1: ('1', '1;R'), 8: ('L', 'L'), 32: ('RGB', 'BGRX')}[depth]
        return Image.frombytes(mode, size, data, 'raw', layout, stride).convert('RGB')
    # Pillow scales each colour up, where the driver repeats its high bits.
    image = Image.frombytes('RGB', size, data, 'raw', 'BGR;16', stride)
    return image.point([v >> 8 - bits << 8 - bits | v >> bits
                        for bits in (5, 6, 5) for v in range(256)])
