# SPDX-License-Identifier: GPL-2.0
"""list, show, text and status, judged by the glass."""

import fcntl
import io
import json
import os
import random
import re
import signal
import socket
import struct
import subprocess
import sys
import time
import zlib
from pathlib import Path
from unittest import mock

from PIL import Image, ImageChops, ImageDraw, ImageFont, ImageStat

from boards import bound, macro, slot
from harness import TOP, as_user, attempt, case, join, refuses, same, spawn, ssd13xx, write
from ssd13xx_cli import catalog, readings, status, text
from ssd13xx_cli.main import main

MONO, GREY, SMALL, VIDEO = 'ssd1306-128x64', 'ssd1327-128x128', 'ssd1327-96x96', 44
# One preset of each size in each kind of glass: grey, the two in colour, and 1-bit.
SIZES = list({re.sub('^(ssd132|ssd133|ssd135|)[^-]*', r'\1', name): name
              for name in catalog.PRESETS if '-' in name}.values())
COLOUR = [name for name in SIZES if name.startswith(('ssd1331', 'ssd1351'))]
SLOTS = [slot('mono', macro(MONO), MONO),
         slot('grey', macro(GREY), f'{GREY} spi'),
         slot('turned', macro(MONO), f'{MONO} rotation=90'),
         slot('nofb', macro(MONO), f'{MONO} no_fbdev'),
         slot('depth1', macro(SMALL), f'{SMALL} fbdev_bpp=1'),
         slot('depth8', macro(SMALL), f'{SMALL} fbdev_bpp=8 dither'),
         slot('depth16', macro(SMALL), f'{SMALL} fbdev_bpp=16'),
         *(slot(f'size{index}', macro(name), f'{name} spi') for index, name in enumerate(SIZES))]
FILE = Path('/tmp/picture')


def saved(image, kind='PNG', **options):
    data = io.BytesIO()
    image.save(data, kind, **options)
    return data.getvalue()


def show(panel, data, *options):
    ssd13xx('show', *options, write(FILE, data))
    return panel.picture()


def equal(got, wanted):
    same(got.size, wanted.size)
    same(ImageChops.difference(got, wanted.convert('RGB')).getbbox(), None)


def mean(image, box=None):
    return ImageStat.Stat(image.convert('L').crop(box)).mean[0]


def noise(size, levels):
    dice = random.Random(1)
    return Image.frombytes('L', size, bytes(dice.choices(levels, k=size[0] * size[1])))


def halves(mode, left, right, size=(64, 32)):
    image = Image.new(mode, size, right)
    image.paste(Image.new(mode, (size[0] // 2, size[1]), left))
    return image


@case
def listing():
    assert 'No panel' in ssd13xx('list')
    same(json.loads(ssd13xx('list', '--json')), [])
    turned, grey = bound('turned'), bound('grey')
    ssd13xx('text', '--panel', grey.name, 'on')
    facts = json.loads(ssd13xx('list', '--json'))
    same([[row[key] for key in ('name', 'chip', 'width', 'height', 'bus', 'state')]
          for row in facts], [[turned.name, 'ssd1306', 64, 128, 'i2c', 'off'],
                              [grey.name, 'ssd1327', 128, 128, 'spi', 'on']])
    assert all(Path(row[key]).exists() for row in facts for key in ('fb', 'card', 'backlight'))
    same(ssd13xx('list').splitlines()[2].split(),
         [grey.name, 'ssd1327', '128x128', 'spi', 'on', facts[1]['fb'], facts[1]['card']])


@case
def choosing():
    refuses('no panel found', 'text', 'x')
    mono, grey = bound('mono'), bound('grey')
    refuses(f'several panels: use --panel {mono.name} or --panel {grey.name}', 'text', 'x')
    refuses("no panel '9'", 'text', '--panel', '9', 'x')
    ssd13xx('--panel', mono.name.upper(), 'text', 'x')
    assert mono.picture().getbbox() and not grey.picture().getbbox()


@case
def stays_after_exit():
    mono, image = bound('mono'), noise((128, 64), (0, 255))
    subprocess.run([TOP / 'cli/ssd13xx', 'show', '-'], input=saved(image), check=True)
    equal(mono.picture(), image)
    time.sleep(100)
    equal(mono.picture(), image)
    same(mono.rules(), '')


@case(grey=('grey', 128, 16), depth_16=('depth16', 96, 16), depth_8=('depth8', 96, 16),
      depth_1=('depth1', 96, 2))
def exact(name, side, levels):
    image = noise((side, side), range(0, 256, 255 // (levels - 1)))
    equal(show(bound(name), saved(image)), image)


@case
def turned():
    image = noise((64, 128), (0, 255))
    equal(show(bound('turned'), saved(image)), image.rotate(-90, expand=True))


@case(mono=('mono', 8), grey=('grey', 2))
def dithered(name, tolerance):
    panel = bound(name)
    got = show(panel, saved(halves('L', 60, 195, panel.picture().size)))
    assert abs(mean(got, (0, 0, 64, 64)) - 60) < tolerance
    assert abs(mean(got, (64, 0, 128, 64)) - 195) < tolerance


@case(**{name: name for name in COLOUR})
def colour(name):
    panel = bound(f'size{SIZES.index(name)}')
    image = halves('RGB', 'red', (0, 255, 255), panel.picture().size)
    equal(show(panel, saved(image)), image)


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
    got = show(bound('grey'), make())
    means = mean(got, (8, 40, 56, 88)), mean(got, (72, 40, 120, 88))
    assert abs(means[0] - left) < 3 and abs(means[1] - right) < 3, means
    assert not got.crop((0, 0, 128, 32)).getbbox() and not got.crop((0, 96, 128, 128)).getbbox()


@case
def sliver():
    same(show(bound('mono'), saved(Image.new('L', (4000, 1), 255))).getbbox(), (0, 31, 128, 32))


def claiming(side):
    """A small PNG that says that it is huge."""
    png = saved(Image.new('1', (8, 8)))
    header = b'IHDR' + struct.pack('>II', side, side) + png[24:29]
    return png[:12] + header + struct.pack('>I', zlib.crc32(header)) + png[33:]


@case
def bad_files():
    mono, image = bound('mono'), noise((128, 64), (0, 255))
    show(mono, saved(image))
    refuses('No such file', 'show', '/no/such\nfile')
    refuses('Is a directory', 'show', '/tmp')
    for data, message in ((b'', 'not a PNG'), (b'<svg/>', 'not a PNG'),
                          (saved(image)[:300], 'truncated'), (claiming(6000), 'too large'),
                          (claiming(100000), 'too large')):
        refuses(message, 'show', write(FILE, data))
    os.truncate(FILE, 1 << 32)
    refuses('larger than 100 MB', 'show', FILE)
    equal(mono.picture(), image)


@case
def damaged_files():
    bound('mono').control('instant 1')
    dice, refused = random.Random(1), 0
    for kind in 'PNG', 'JPEG', 'GIF', 'TIFF', 'WEBP', 'BMP':
        for _ in range(4):
            data = bytearray(saved(halves('RGB', 'red', 'white'), kind))
            for _ in range(3):
                data[dice.randrange(min(len(data), 120))] = dice.randrange(256)
            result = attempt('show', '--once', write(FILE, bytes(data)))
            same(result.err.count('\n'), result.status)
            refused += result.status
    assert refused


def squares(count, mode='RGBA'):
    """A square that moves to the right, on nothing."""
    frames = [Image.new(mode, (128, 64)) for _ in range(count)]
    for index, frame in enumerate(frames):
        frame.paste('white', (16 * index, 0, 16 * index + 8, 8))
    return frames


def lit_squares(panel):
    return [index for index in range(8) if panel.picture().getpixel((16 * index, 0))[0]]


@case(gif_cleared=('GIF', {'disposal': 2}, [[0], [1], [2]]),
      gif_kept=('GIF', {'disposal': 1}, [[0], [0, 1], [0, 1, 2]]),
      apng=('PNG', {'loop': 1}, [[0], [1], [2]]),
      webp=('WEBP', {'loop': 1, 'lossless': True}, [[0], [1], [2]]),
      gif_repeated=('GIF', {'disposal': 2, 'loop': 1}, [[0], [1], [2]] * 2))
def animation(kind, options, wanted):
    mono, frames = bound('mono'), squares(3)
    ssd13xx('text', ' ')
    write(FILE, saved(frames[0], kind, save_all=True, append_images=frames[1:],
                      duration=[1000, 2000, 1000], **options))
    start, child, seen = time.monotonic(), spawn(lambda: ssd13xx('show', FILE)), []
    for moment in (0.5, 2.8, 3.5, 4.5, 6.8, 7.5)[:len(wanted)]:
        time.sleep(start + moment - time.monotonic())
        seen.append(lit_squares(mono))
    join(child)
    same(seen, wanted)
    same(lit_squares(mono), wanted[-1])


@case
def endless_animation():
    mono, frames = bound('mono'), squares(2)
    show(mono, saved(frames[0], 'GIF', save_all=True, append_images=frames[1:], loop=0,
                     disposal=2, duration=1000), '--once')
    same(lit_squares(mono), [1])
    child = spawn(lambda: same(attempt('show', FILE), (130, '', '')))
    time.sleep(10.5)
    os.kill(child, signal.SIGINT)
    join(child)
    same(lit_squares(mono), [0])


def ink(image):
    return image.crop(image.getbbox())


def lettering(words, pixels, shaped=False):
    image = Image.new('L', (400, 100))
    draw = ImageDraw.Draw(image)
    draw.fontmode = '1'
    draw.text((10, 10), words, 255, ImageFont.truetype(
        '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf', pixels,
        layout_engine=ImageFont.Layout.RAQM if shaped else ImageFont.Layout.BASIC))
    return ink(image)


@case(latin=('21.5 °C', False), cyrillic=('Привет', False), greek=('Ελλάδα', False),
      arabic=('مرحبا', True), hebrew=('שלום', True))
def script(words, shaped):
    mono = bound('mono')
    ssd13xx('text', '--size', 20, *words.split())
    equal(ink(mono.picture()), lettering(words, 20, shaped))


@case
def largest_that_fits():
    mono = bound('mono')
    ssd13xx('text', 'Hello')
    left, top, right, bottom = mono.picture().getbbox()
    assert right - left > 112 and abs(left + right - 128) <= 4 and abs(top + bottom - 64) <= 2
    ssd13xx('text', r'Hello\nworld')
    two_lines = mono.picture()
    ssd13xx('text', 'Hello', 'world')
    equal(mono.picture(), two_lines)


@case
def piped_however_saved():
    mono, words = bound('mono'), 'Café 1\nżółw 2\n'
    ssd13xx('text', stdin=words.encode())
    wanted = mono.picture()
    assert wanted.getbbox()
    for data in (words.encode('utf-8-sig'), words.encode('utf-16'), words.encode('utf-32'),
                 words.replace('\n', '\r\n').encode(), words.replace('\n', '\r').encode(),
                 words.strip().encode(), words.replace('é', 'e\u0301').encode(),
                 f'\033[1;31m{words}\033(B\033[m\n'.encode(), f'old\f{words}'.encode()):
        ssd13xx('text', stdin=b'')
        assert not mono.picture().getbbox()
        ssd13xx('text', stdin=data)
        equal(mono.picture(), wanted)


@case
def text_complaints():
    bound('mono')
    text.warn_once.cache_clear()
    ssd13xx('text', stdin='café'.encode('latin-1'), says='not UTF-8')
    ssd13xx('text', '漢字', says='font lacks')
    ssd13xx('text', 'word ' * 100, says='does not fit')
    refuses('as a font', 'text', '--font', '/init', 'x')


@case
def follows_a_pipe():
    mono, (source, sink) = bound('mono'), os.pipe()

    def reader():
        os.close(sink)
        sys.stdin = os.fdopen(source)
        same(main(['text']), 0)

    child = spawn(reader)
    for data, last in (b'old\n' * 5000 + b'first\n', 'first'), (b'\xc3', None), (b'\xa9\n', 'é'):
        os.write(sink, data)
        time.sleep(1)
        if last:
            equal(ink(mono.picture().crop((0, 55, 128, 64))), lettering(last, 9))
    os.close(sink)
    join(child)


@case
def unblanks():
    mono = bound('mono')
    ssd13xx('text', 'x')
    mono.file('graphics/fb*/blank').write_text('4')
    assert not mono.picture().getbbox()
    ssd13xx('text', 'y')
    assert mono.picture().getbbox()
    mono.file('backlight/*/bl_power').write_text('4')
    ssd13xx('text', 'z', says='bl_power')


@case
def without_framebuffer():
    bound('nofb')
    refuses('without no_fbdev', 'text', 'x')
    same(json.loads(ssd13xx('list', '--json'))[0]['fb'], None)


@case
def unplugged():
    mono = bound('mono')
    mono.control('cut 0 0 -1')
    refuses('does not answer', 'text', 'x')


@case
def under_a_kms_program():
    mono = bound('mono')
    with open(f'/dev/dri/{mono.file("drm/card*").name}', 'rb'):
        ssd13xx('text', '--size', 20, 'later', says='another program')
        assert not mono.picture().getbbox()
    time.sleep(1)
    equal(ink(mono.picture()), lettering('later', 20))


@case
def video_group():
    mono = bound('mono')
    fb = Path('/dev', mono.file('graphics/fb*').name)
    os.chown(fb, 0, VIDEO)
    fb.chmod(0o660)
    os.chmod('/tmp', 0o1777)
    as_user([], lambda: refuses('adduser .* video', 'text', 'x'))
    assert not mono.picture().getbbox()
    as_user([VIDEO], lambda: ssd13xx('status', '--once'))
    assert mono.picture().getbbox()


NOW = readings.Readings('raspberrypi', '192.168.178.123', 0.52, 4, 0.34, 48.2)


@case(**{name: index for index, name in enumerate(SIZES)})
def status_fits(index):
    """Every letter is on the glass, but for the tip of a tail, and clear of the others."""
    panel, written = bound(f'size{index}'), []
    panel.control('instant 1')
    size, bits = panel.picture().size, panel.bits()
    original = status.Sheet.write

    def write_apart(sheet, draw, x, y, words, colour):
        alone = Image.new('L', (size[0] + 64, size[1] + 64))
        pen = ImageDraw.Draw(alone)
        pen.fontmode = '1'
        original(sheet, pen, x + 32, y + 32, words, 255)
        inside = alone.crop((32, 32, 32 + size[0], 32 + size[1]))
        left, top, right, bottom = alone.getbbox() or (32, 32, 32, 32)
        assert min(left, top) >= 32 and right <= 32 + size[0], words
        assert bottom <= 32 + size[1] + (sheet.pixels == 8), words
        assert not ImageChops.darker(inside, draw._image.convert('L')).point(
            lambda level: level > 127).getbbox(), words
        written.append(words)
        original(sheet, draw, x, y, words, colour)

    for now in (readings.Readings('a-rather-long-host-name', '2001:db8:aaaa:bbbb::1234',
                                  123.4, 1, 1, -10.0), NOW):
        written.clear()
        with mock.patch.object(status.Sheet, 'write', write_apart):
            pages = status.pages(now, size, bits)
    for fact in 'raspberrypi', '0.52', '34%', '48°C':
        assert fact in ''.join(written), (fact, written)
    assert '192.168.178.123' in ''.join(written)
    same(len(pages), 2 if size in ((96, 16), (64, 32)) else 1)

    with mock.patch.object(readings, 'take', return_value=NOW):
        ssd13xx('status', '--once')
    panel.picture().save(f'/out/status-{SIZES[index]}.png')
    assert ImageChops.difference(panel.picture(), pages[0]).point(lambda v: v > 9).getbbox() is None


@case
def status_readings():
    socket.sethostname('box.example')
    same(readings.take().address, 'no network')
    # The only interface here is the loopback, so let it pass for a real one.
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as handle:
        fcntl.ioctl(handle, 0x8916, struct.pack('16sH2x4B16x', b'lo', socket.AF_INET, 10, 1, 2, 3))
    root = Path('/tmp/root')
    write(root / 'proc/net/route', 'Iface\nlo 00000000 0100000A 0003 0 0 100 00000000 0 0 0\n')
    write(root / 'proc/meminfo', 'MemTotal:  1000 kB\nMemFree:  10 kB\nMemAvailable:  750 kB\n')
    write(root / 'proc/loadavg', '1.50 0.20 0.10 1/99 5\n')
    write(root / 'proc/sys/kernel/hostname', 'box\n')
    write(root / 'sys/class/thermal/thermal_zone0/temp', '48200\n')
    real = readings.take()
    assert real.host == 'box' and 0 < real.memory < 1 and real.celsius is None, real
    with mock.patch.object(readings, 'ROOT', root):
        same(readings.take(), readings.Readings('box', '10.1.2.3', 1.5, 1, 0.25, 48.2))


@case
def status_service():
    mono, unit = bound('mono'), (TOP / 'cli/ssd13xx-status.service').read_text()
    first, then = re.findall(r'(?m)^ExecStart\w*=\+?ssd13xx (.*) \$OPTIONS$', unit)
    ssd13xx(*first.split())
    child = spawn(lambda: ssd13xx(*then.split()))
    time.sleep(1)
    before = mono.picture().crop((0, 0, 128, 16))
    socket.sethostname('renamed')
    time.sleep(3)
    assert before.getbbox() and before != mono.picture().crop((0, 0, 128, 16))
    os.kill(child, signal.SIGTERM)
    join(child)
    assert not mono.picture().getbbox()
