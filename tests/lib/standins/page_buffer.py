# SPDX-License-Identifier: GPL-2.0
"""What the stand-ins for Adafruit's two libraries take from the SSD1306's manual."""


def start_up(width, height, contrast):
    com_pins = 0x02 if width > 2 * height else 0x12
    return (0xae, 0x20, 0, 0x40, 0xa1, 0xc8, 0xa8, height - 1, 0xd3, 0, 0xda, com_pins,
            0xd9, 0xf1, 0x81, contrast, 0xa4, 0xa6, 0x8d, 0x14)


def window(width, height):
    return 0x21, 0, width - 1, 0x22, 0, height // 8 - 1


def fill_from(buffer, image, width, height):
    if image.mode != '1' or image.size != (width, height):
        raise ValueError('the image does not suit the display')
    pixels = image.load()
    for index in range(len(buffer)):
        page, x = divmod(index, width)
        buffer[index] = sum(1 << bit for bit in range(8) if pixels[x, 8 * page + bit])
