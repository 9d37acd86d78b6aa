# SPDX-License-Identifier: GPL-2.0
# mypy: allow-subclassing-any
"""Pictures that Pillow reads wrongly, or not safely."""

from typing import Any

from PIL import BmpImagePlugin, Image, ImageFile

END_OF_ROW, END_OF_PICTURE, JUMP = 0, 1, 2
# A PNG's pixels, as Pillow names them, and their highest value.
PNG_DEPTHS = {'1': 1, 'L;2': 3, 'L;4': 15, 'I;16B': 65535, 'RGB;16B': 65535}


def halves(data: bytes) -> bytes:
    return bytes(half for byte in data for half in divmod(byte, 16))


class RunLengths(ImageFile.PyDecoder):
    """A compressed BMP. Pillow loses its place after a jump, or an odd number of 4-bit pixels."""

    _pulls_fd = True

    def read(self, count: int) -> bytes:
        assert self.fd
        data = bytes(self.fd.read(count))
        if len(data) < count:
            raise ValueError('it is truncated')
        return data

    def decode(self, buffer: Any) -> tuple[int, int]:
        _, four_bits, direction = self.args
        width, height = self.state.xsize, self.state.ysize
        pixels = bytearray(width * height)
        x = y = 0
        while y < height and (x < width or y < height - 1):
            count, value = self.read(2)
            run = b''
            if count:
                run = (halves(bytes([value])) if four_bits else bytes([value])) * count
            elif value == END_OF_ROW:
                x, y = 0, y + 1
            elif value == END_OF_PICTURE:
                break
            elif value == JUMP:
                right, onward = self.read(2)
                x, y = x + right, y + onward
            else:
                # So many pixels as they are, padded to an even number of bytes.
                count = value
                length = (count + 1) // 2 if four_bits else count
                run = self.read(length + length % 2)
                run = halves(run) if four_bits else run
            run = run[:max(0, min(count, width - x))]
            pixels[y * width + x:y * width + x + len(run)] = run
            x += count
        layout = '1;8' if self.mode == '1' else self.mode
        assert self.im
        image = Image.frombytes(self.mode, (width, height), bytes(pixels), 'raw', layout, 0,
                                direction)
        self.im.paste(image.im, (0, 0, width, height))
        return -1, 0


def scale_transparent_level(image: ImageFile.ImageFile) -> None:
    """Pillow scales a PNG's pixels to 8 bits, but not the value that stands for transparent."""
    if image.format != 'PNG' or 'transparency' not in image.info or not image.tile:
        return
    highest, level = PNG_DEPTHS.get(str(image.tile[0][3])), image.info['transparency']
    if highest and isinstance(level, tuple):
        image.info['transparency'] = tuple(part >> 8 for part in level)
    elif highest and level <= highest:
        image.info['transparency'] = round(level * 255 / highest)


def check_room_for_frame(image: Image.Image) -> None:
    """Pillow crashes if it finds no memory for a WebP's frame, so get the MemoryError first."""
    if image.format == 'WEBP':
        bytes(5 * image.width * image.height + 1_000_000)


# Loading the plugin later would put its own decoder back.
assert BmpImagePlugin
Image.register_decoder('bmp_rle', RunLengths)
