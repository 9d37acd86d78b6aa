# SPDX-License-Identifier: GPL-2.0
"""ssd13xx show reads a picture however it was saved."""

import itertools
import os
import random
import struct
import subprocess
import time
import zlib
from unittest import mock

from PIL import Image

from harness import TOP, attempt, case, refuses, same, ssd13xx, write
from images import equal, halves, mean, saved
from previews import OUT, drawn, previewing, shown


def on_its_side(kind):
    exif = Image.Exif()
    exif[0x0112] = 6
    return saved(halves('L', 255, 0).rotate(90, expand=True), kind, exif=exif)


def palette(**options):
    image = halves('P', 1, 0)
    image.putpalette([255, 255, 255, 102, 102, 102])
    return saved(image, **options)


# How to save it, and the greys that its halves must get.
@case(exif_jpeg=(lambda: on_its_side('JPEG'), 255, 0),
      exif_png=(lambda: on_its_side('PNG'), 255, 0),
      exif_tiff=(lambda: on_its_side('TIFF'), 255, 0),
      exif_damaged=(lambda: saved(halves('L', 255, 0), 'JPEG', exif=b'Exif\0\0not TIFF'), 255, 0),
      alpha=(lambda: saved(halves('LA', (255, 128), (255, 0))), 128, 0),
      black_on_clear=(lambda: saved(halves('LA', (0, 255), (0, 0))), 0, 255),
      palette=(palette, 102, 255),
      palette_clear=(lambda: palette(transparency=0), 102, 0),
      png_16_bit=(lambda: saved(halves('I', 0x4040, 0xffff)), 64, 255),
      pgm_16_bit=(lambda: b'P5 64 32 1023\n' + (b'\1\0' * 32 + b'\3\xff' * 32) * 32, 64, 255),
      tiff_16_bit=(lambda: saved(Image.frombytes('I;16B', (64, 32),
                                                 (b'@' * 64 + b'\xff' * 64) * 32), 'TIFF'),
                   64, 255),
      tiff_float=(lambda: saved(halves('F', 0.25, 1.0), 'TIFF'), 64, 255),
      tiff_pages=(lambda: saved(halves('L', 255, 0), 'TIFF', save_all=True,
                                append_images=[halves('L', 0, 255)]), 255, 0),
      cmyk=(lambda: saved(halves('CMYK', (0, 0, 0, 0), (0, 0, 0, 255)), 'JPEG'), 255, 0),
      photograph=(lambda: saved(halves('L', 200, 50, (2400, 1200)), 'JPEG', progressive=True),
                  200, 50),
      webp=(lambda: saved(halves('RGB', 'lime', 'black'), 'WEBP', lossless=True), 150, 0),
      bmp_1_bit=(lambda: saved(halves('1', 1, 0), 'BMP'), 255, 0))
def saved_as(make, left, right):
    got = shown(make(), size=(128, 128), bits=4)
    means = mean(got, (8, 40, 56, 88)), mean(got, (72, 40, 120, 88))
    # Two colours go to the nearest of the glass's greys, which are 17 apart.
    assert abs(means[0] - left) < 9 and abs(means[1] - right) < 9, means
    assert not got.crop((0, 0, 128, 32)).getbbox() and not got.crop((0, 96, 128, 128)).getbbox()


@case
def sliver():
    same(shown(saved(Image.new('L', (4000, 1), 255))).getbbox(), (0, 31, 128, 32))


@case
def damaged_files():
    dice, refused = random.Random(1), 0
    for kind in 'PNG', 'JPEG', 'GIF', 'TIFF', 'WEBP', 'BMP':
        for _ in range(4):
            data = bytearray(saved(halves('RGB', 'red', 'white'), kind))
            for _ in range(3):
                data[dice.randrange(min(len(data), 120))] = dice.randrange(256)
            with previewing():
                result = attempt('show', '--once', write(OUT / 'picture', bytes(data)))
            same(result.err.count('\n'), result.status)
            refused += result.status
    assert refused


def tiff_of_doubles():
    """A valid one, of one pixel that is a 64-bit float."""
    tags = (256, 1), (257, 1), (258, 64), (259, 1), (262, 1), (273, 8), (278, 1), (279, 8), (339, 3)
    return (struct.pack('<4sIdH', b'II*\0', 16, 0.5, len(tags)) +
            b''.join(struct.pack('<HHII', tag, 3, 1, value) for tag, value in tags) + bytes(4))


def jpeg_of_12_bits():
    return saved(Image.new('L', (8, 8)), 'JPEG').replace(b'\xc0\0\x0b\x08', b'\xc1\0\x0b\x0c')


@case(tiff=(tiff_of_doubles, 'a kind of TIFF .* save it as'),
      jpeg=(jpeg_of_12_bits, 'a kind of JPEG .* save it as'),
      heic=(lambda: b'\0\0\0\x18ftypheic\0\0\0\0mif1heic', 'not a PNG'),
      words=(lambda: b'Good morning\n' * 200, 'not a PNG'))
def unreadable(make, complaint):
    with previewing():
        refuses(complaint, 'show', write(OUT / 'picture', make()))


@case
def videos():
    endings = 'mp4 mov 3gp mkv webm avi mpg m1v ts m2ts h264 ogv flv wmv'.split()
    files = [OUT / f'clip.{ending}' for ending in endings]
    outputs = [word for file in files for word in ('-an', '-frames', '2', file)]
    subprocess.run(['ffmpeg', '-v', 'error', '-y', '-f', 'lavfi', '-i', 'testsrc=128x96', *outputs],
                   stdin=subprocess.DEVNULL, check=True)
    os.truncate(files[0], 1 << 30)
    with previewing():
        for file in files:
            refuses('is a video: Documentation/using.md .* ffmpeg', 'show', file)
        refuses('is a video', 'show', '-', stdin=files[1].read_bytes())
    assert 'recipe ffmpeg' in (TOP / 'Documentation/using.md').read_text()


def film(kind, durations):
    """Frame n has its nth pixel lit, and no other."""
    frames = [Image.new('RGB', (128, 64)) for _ in durations]
    for index, frame in enumerate(frames):
        frame.putpixel((index, 0), (255, 255, 255))
    return saved(frames[0], kind, save_all=True, append_images=frames[1:], duration=durations,
                 lossless=True, loop=0)


def played(data, bus_seconds=0):
    """Give the millisecond at which each frame was first sent, on a clock that only waits move."""
    now, sent = [0], {}

    def sleep(seconds):
        now[0] += seconds

    def show(image):
        sent.setdefault(image.getbbox()[0], round(1000 * now[0]))
        sleep(bus_seconds)

    with previewing(), mock.patch('ssd13xx._preview.screen.Preview.show', side_effect=show), \
            mock.patch.multiple(time, sleep=sleep, monotonic=lambda: now[0]):
        ssd13xx('show', '--once', write(OUT / 'picture', data))
    return sent


@case(gif='GIF', png='PNG', webp='WEBP')
def frame_times(kind):
    """Browsers hold a frame of 10 ms or less for 100 ms, and any other for as long as it says."""
    asked = [*range(0, 130, 10), 20, 250, 30, 1000, 70_000 if kind == 'GIF' else 11, 50]
    held = [100, 100, *asked[2:-1]]
    same(played(film(kind, asked)), dict(enumerate(itertools.accumulate(held, initial=0))))


@case(i2c=47, slow_i2c=130)
def slow_bus_keeps_the_pace(bus):
    """Each frame is sent in its own time or not at all, but for the last, which always is."""
    sent = played(film('GIF', [20] * 50), bus / 1000)
    # The film begins once its first frame is on the glass.
    late = [sent[index] - bus - 20 * index for index in sent if index]
    assert 49 in sent and len(sent) >= 1000 // bus, sent
    assert 0 <= min(late) and max(late[:-1]) <= 20 and late[-1] <= bus, late


def chunk(name, data):
    return struct.pack('>I', len(data)) + name + data + struct.pack('>I', zlib.crc32(name + data))


def png(depth, kind, row, clear):
    """Eight pixels in a row, with the value that stands for transparent."""
    return (b'\x89PNG\r\n\x1a\n' + chunk(b'IHDR', struct.pack('>IIBB3x', 8, 1, depth, kind)) +
            chunk(b'tRNS', bytes.fromhex(clear)) +
            chunk(b'IDAT', zlib.compress(bytes.fromhex('00' + row))) + chunk(b'IEND', b''))


# The left half is transparent, and the right half has that grey.
@case(grey_1=(png(1, 0, 'f0', '0001'), 0),
      grey_2=(png(2, 0, 'ff55', '0003'), 85),
      grey_4=(png(4, 0, 'ffff6666', '000f'), 102),
      grey_4_middle=(png(4, 0, '3333ffff', '0003'), 255),
      grey_8=(png(8, 0, 'ff' * 4 + '66' * 4, '00ff'), 102),
      grey_16=(png(16, 0, 'f012' * 4 + '6666' * 4, 'f012'), 102),
      colour_16=(png(16, 2, 'f012' * 12 + '6666' * 12, 'f012' * 3), 102))
def transparent_level(data, grey):
    equal(shown(data, '--background', '#999', size=(8, 1), bits=4), halves('L', 0x99, grey, (8, 1)))


def bmp(depth, runs, greys):
    """Six pixels by three, compressed."""
    colours = b''.join(bytes([grey, grey, grey, 0]) for grey in greys)
    data, start = bytes.fromhex(runs), 54 + len(colours)
    return struct.pack('<2sI4xIIiiHHII8xI4x', b'BM', start + len(data), start, 40, 6, 3, 1, depth,
                       {8: 1, 4: 2}[depth], len(data), len(greys)) + colours + data


GREYS = range(0, 256, 17)


# The runs, and the rows that they stand for, the lowest first.
@case(four_bits=(4, GREYS, '0612 0000 0004 3456 02f0 0000 05ab 01c0 0001', '121212 3456f0 ababac'),
      odd_count=(4, GREYS, '0003 1230 0344 0000 0005 5678 9000 01f0 0000 06ee 0001',
                 '123444 56789f eeeeee'),
      jump=(4, GREYS, '02ff 0002 0101 0388 0000 0177 0001', 'ff0000 000888 700000'),
      two_colours=(4, (0, 255), '0610 0000 0003 1100 0000 0601 0001', 'f0f0f0 ff0000 0f0f0f'),
      eight_bits=(8, GREYS, '0003 010203 00 0002 0102 020f 0001', '123000 000000 0000ff'))
def run_lengths(depth, greys, runs, rows):
    levels = bytes(17 * int(digit, 16) for row in reversed(rows.split()) for digit in row)
    equal(shown(bmp(depth, runs, greys), size=(6, 3), bits=4), Image.frombytes('L', (6, 3), levels))
    with previewing():
        refuses('truncated', 'show', write(OUT / 'picture', bmp(depth, runs[:9], greys)))


@case
def large_webp_on_its_side():
    exif = Image.Exif()
    exif[0x0112] = 6
    image = halves('RGBA', 'red', (0, 255, 0, 0), (3000, 1500)).rotate(90, expand=True)
    data = saved(image, 'WEBP', lossless=True, method=0, exif=exif)
    got = shown(data, '--background', 'blue', bits=16)
    same([got.getpixel(place) for place in ((8, 8), (60, 56), (68, 8), (120, 56))],
         [(255, 0, 0), (255, 0, 0), (0, 0, 255), (0, 0, 255)])
    with previewing():
        refuses('damaged', 'show', write(OUT / 'picture', data[:len(data) // 2]))


@case
def standard_input():
    image = halves('L', 255, 0, (128, 64))
    equal(drawn('show', '-', stdin=saved(image, 'TIFF', compression='tiff_lzw')), image)
