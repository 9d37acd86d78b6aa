# SPDX-License-Identifier: GPL-2.0
"""How ssd13xx show fits and shades a picture."""

import subprocess

from PIL import Image, ImageChops, ImageDraw, ImageOps

from harness import case, refuses, same, ssd13xx, write
from images import equal, halves, ink, lettering, mean, noise, qr_code, saved
from previews import OUT, previewing, shown


def enlarged(image, zoom):
    return image.resize((image.width * zoom, image.height * zoom), Image.Resampling.NEAREST)


def centred(image, size, ground='black'):
    panel = Image.new('RGB', size, ground)
    panel.paste(image, ((size[0] - image.width) // 2, (size[1] - image.height) // 2))
    return panel


@case(logo=((97, 51), (128, 64), 1, 1), icon=((20, 13), (128, 64), 1, 4),
      grey=((50, 30), (128, 128), 4, 2), colour=((29, 29), (96, 64), 16, 2))
def whole_numbers(size, panel, bits, zoom):
    image = noise(size, (0, 255))
    equal(shown(saved(image), size=panel, bits=bits), centred(enlarged(image, zoom), panel))


@case(navy_on_yellow=('navy', 'yellow'), black_on_red=('black', 'red'), greys=('#777', '#888'))
def lighter_colour_is_lit(dark, light):
    image = noise((97, 51), (0, 255))
    equal(shown(saved(ImageOps.colorize(image, dark, light))), centred(image, (128, 64)))


@case
def moving_art():
    frames = [Image.new('L', (50, 30)), noise((50, 30), (0, 255))]
    data = saved(frames[0], 'GIF', save_all=True, append_images=frames[1:], duration=20)
    equal(shown(data), centred(enlarged(frames[1], 2), (128, 64)))


# The panel, the longest text, and qrencode's options.
@case(one_pixel=((128, 64), 1, 120, '-s1'), as_it_comes=((128, 64), 1, 120, '-s3'),
      large=((128, 128), 4, 120, '-s10'), low_panel=((128, 32), 1, 32, '-s3'),
      on_nothing=((128, 64), 1, 120, '--background=FFFFFF00'))
def codes_scan(size, bits, longest, option):
    texts = [('WIFI:S:home;P:' + 'k3Yz' * 30)[:longest * count // 12] for count in range(1, 13)]
    files = [OUT / f'code{index}.png' for index in range(len(texts))]
    for words, file in zip(texts, files):
        glass = shown(saved(qr_code(words, option)), size=size, bits=bits)
        enlarged(ImageOps.expand(glass, 8), 4).save(file)
    found = subprocess.run(['zbarimg', '-q', '--raw', '--nodbus', *files], text=True,
                           capture_output=True)
    same(found.stdout.splitlines(), texts)


def steps(*greys):
    return Image.frombytes('L', (len(greys), 1), bytes(greys)).resize((128, 64), Image.NEAREST)


@case(still=1, moving=2)
def dull_photograph(count):
    """Its darkest part becomes black, its lightest white, and halfway is 22% of the light."""
    image = steps(100, 130, 130, 160)
    got = shown(saved(image.rotate(180 * count + 180), save_all=True, loop=1, duration=20,
                      append_images=[image][:count - 1]))
    means = [mean(got, (left, 0, left + 24, 64)) for left in (0, 52, 104)]
    assert means[0] == 0 and abs(means[1] - 0.22 * 255) < 5 and means[2] == 255, means


@case
def plain_grey_is_not_stretched():
    assert abs(mean(shown(saved(steps(186, 187, 188)))) - 128) < 6


def logo(colour, ground='white', side=400):
    """Two plain squares, which only their outlines part. The file gets smooth edges."""
    image = Image.new('RGBA', (640, 640), ground)
    for left in 40, 310:
        ImageDraw.Draw(image).rectangle((left, 120, left + 289, 519), colour, 'black', 20)
    return image.resize((side, side), Image.Resampling.LANCZOS)


def outlines_show(got):
    fill, line = mean(got, (40, 16, 60, 48)), mean(got, (63, 16, 65, 48))
    assert fill > 45 and line < 10, (fill, line)


@case(red='red', raspberry='#c51a4a', green='green', blue='#1040c0', brown='#804010', grey='#555')
def outlined_logo(colour):
    for side, kind in (64, 'PNG'), (150, 'GIF'), (200, 'JPEG'), (400, 'WEBP'), (1500, 'PNG'):
        outlines_show(shown(saved(logo(colour, side=side).convert('RGB'), kind)))
    outlines_show(shown(saved(logo(colour, (0, 0, 0, 0)))))
    outlines_show(shown(saved(ImageOps.invert(logo(colour).convert('RGB'))), '--invert'))


@case
def outlined_cartoon():
    frames = [logo('red').convert('RGB')] * 3 + [logo('green').convert('RGB')]
    outlines_show(shown(saved(frames[0], 'GIF', save_all=True, append_images=frames[1:])))


@case(word=('white', 'red', 'red'), dark_ground=('#1e1e1e', 'white', 'black'),
      eyes=('black', 'yellow', '#603800'))
def no_dots_without_outlines(ground, first, second):
    """A dark colour that need not be told from black stays nearly so."""
    image = Image.new('RGB', (512, 256), ground)
    image.paste(first, (128, 32, 384, 224))
    image.paste(second, (192, 96, 320, 160))
    got = shown(saved(image, 'JPEG'))
    assert mean(got, (52, 28, 76, 36)) < 25 and not 5 < mean(got, (0, 0, 28, 64)) < 250


@case(alone=None, on_white='white', on_grey='#555')
def photograph_is_no_drawing(ground):
    """The grey 76 gets 7% of the dots in a photograph, and 30% in a drawing."""
    ramp = Image.linear_gradient('L').rotate(90).resize((512, 256))
    image = ImageChops.add(ramp, noise(ramp.size, range(9)), offset=-4).convert('RGB')
    if ground:
        image = ImageOps.expand(image.crop((0, 64, 512, 192)), (0, 64), ground)
    assert 10 < mean(shown(saved(image)), (32, 20, 44, 44)) < 28


def sign(colour):
    """Lettering beside a red dot, on nothing."""
    image = Image.new('RGBA', (128, 64))
    ImageDraw.Draw(image).ellipse((0, 12, 40, 52), 'red')
    image.paste(colour, (50, 24), lettering('ACME', 20))
    return image


@case(mono=1, grey=4, colour=16)
def lettering_on_nothing(bits):
    words, beside = lettering('ACME', 20), (46, 0, 128, 64)
    equal(ink(ImageOps.invert(shown(saved(sign('black')), bits=bits).crop(beside))), words)
    equal(ink(shown(saved(sign('white')), bits=bits).crop(beside)), words)
    equal(ink(shown(saved(sign('black')), '--invert', bits=bits).crop(beside)), words)


@case
def dark_rim_stays_on_black():
    image = Image.new('RGBA', (64, 64))
    ImageDraw.Draw(image).rectangle((8, 8, 55, 55), 'white', 'black', 2)
    same(shown(saved(image)).getbbox(), (42, 10, 86, 54))


@case
def invert():
    image = noise((97, 51), (0, 255))
    equal(shown(saved(image), '--invert'), centred(ImageOps.invert(image), (128, 64)))


@case(small=32, large=2000)
def fill(side):
    image = halves('L', 85, 170, (side, side))
    image.paste(255, (0, 0, side, side // 8))
    got = shown(saved(image), '--fill', bits=4)
    same([mean(got, (left, 0, left + 60, 64)) for left in (0, 68)], [85, 170])


@case
def background():
    image = halves('RGBA', 'lime', (0, 0, 0, 0), (64, 64))
    wanted = Image.new('RGB', (128, 64), 'blue')
    wanted.paste('lime', (32, 0, 64, 64))
    equal(shown(saved(image), '--background', 'Blue', bits=16), wanted)
    with previewing() as pictures:
        file = write(OUT / 'picture', saved(image))
        refuses('not a colour', 'show', '--background', 'blurple', file)
        ssd13xx('show', '--background', 'white', '--o', file)
    same(pictures[-1].getpixel((0, 0)), (255, 255, 255))
