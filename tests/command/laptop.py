# SPDX-License-Identifier: GPL-2.0
"""The preview as people meet it: in a real terminal, in a pipe, in a file and in their programs."""

import contextlib
import os
import re
import subprocess
import sys
import tempfile
import time

from PIL import Image

from harness import TOP, case, refuses, same, ssd13xx, write
from images import equal, halves, noise, saved
from previews import OUT, drawn
from ssd13xx._cli.catalog import tables

MONO, FILE = 'ssd1306-128x64', OUT / 'saved.png'
COMMAND = f'{sys.executable} -B {TOP}/cli/ssd13xx'
ENVIRONMENT = {'PATH': os.environ['PATH'], 'LANG': 'C.UTF-8', 'PYTHONPATH': str(TOP / 'python'),
               'PS1': 'READY '}
# Unicode numbers Braille's dots down the left, down the right, and then along the bottom.
DOTS = {1: (0, 0), 2: (0, 1), 4: (0, 2), 8: (1, 0), 16: (1, 1), 32: (1, 2), 64: (0, 3), 128: (1, 3)}


def braille(text):
    """The picture that its Braille letters make."""
    lines = re.findall('[\u2800-\u28ff]+', text) or ['']
    image = Image.new('L', (2 * max(map(len, lines)), 4 * len(lines)))
    for row, line in enumerate(lines):
        for column, letter in enumerate(line):
            for bit, (x, y) in DOTS.items():
                image.putpixel((2 * column + x, 4 * row + y), 255 if ord(letter) & bit else 0)
    return image.convert('RGB')


def film(count, **options):
    frames = [noise((128, 64), (0, 255)).rotate(0, translate=(n, 0)) for n in range(count)]
    data = saved(frames[0], 'GIF', save_all=True, append_images=frames[1:], duration=200, **options)
    return write(OUT / 'film.gif', data), [frame.convert('RGB') for frame in frames]


class Tmux:
    def __init__(self, socket):
        self.socket = socket

    def __call__(self, *words):
        return subprocess.check_output(['tmux', '-u', '-f', os.devnull, '-S', self.socket, *words],
                                       env=ENVIRONMENT, encoding='utf-8')

    def until(self, good, *options):
        for _ in range(600):
            if good(text := self('capture-pane', '-p', *options)):
                return text
            time.sleep(0.05)
        raise AssertionError(text)

    def until_prompt(self, *options):
        return self.until(lambda text: text.rstrip().endswith('READY'), *options)


@contextlib.contextmanager
def typed(line, size=(80, 24)):
    with tempfile.TemporaryDirectory() as folder:
        tmux = Tmux(f'{folder}/socket')
        tmux('new-session', '-d', '-x', str(size[0]), '-y', str(size[1]), 'sh', '-i')
        try:
            tmux.until_prompt()
            tmux('send-keys', line, 'Enter')
            tmux.until(lambda text: re.search('[\u2800-\u28ff▀]', text))
            yield tmux
        finally:
            tmux('kill-server')


@case
def still_in_80_by_24():
    with typed(f'{COMMAND} text --preview {MONO} Hello') as tmux:
        equal(braille(tmux.until_prompt()), drawn('text', 'Hello'))


@case
def colours_in_a_large_terminal():
    image = Image.new('RGB', (96, 64), 'blue')
    image.paste('red', (0, 0, 96, 33))
    picture = write(OUT / 'picture', saved(image))
    with typed(f'COLORTERM=truecolor {COMMAND} show --preview ssd1331-96x64 {picture}',
               (100, 40)) as tmux:
        text = tmux.until_prompt('-e')
    same(text.count('▀'), 96 * 32)
    red, blue = '255;0;0', '0;0;255'
    same(re.findall('38;2;([0-9;]+)m.\\[48;2;([0-9;]+)m▀{96}', text),
         [(red, red)] * 16 + [(red, blue)] + [(blue, blue)] * 15)


@case(tall='ssd1351-128x128', wide='ssd1322-256x64')
def too_large(preset):
    with typed(f'{COMMAND} text --preview {preset} Hello') as tmux:
        said = tmux.until_prompt()
    got = braille(said)
    width, height = map(int, preset.partition('-')[2].split('x'))
    assert f'A terminal of {width // 2}x{height // 4} shows every pixel' in said, said
    same(got.width * height, got.height * width)
    assert got.getbbox()


@case
def animation_and_ctrl_c():
    file, frames = film(3, loop=0)
    with typed(f'{COMMAND} show --preview {MONO} {file}') as tmux:
        for frame in frames * 2:
            tmux.until(lambda text: text.startswith('┌') and braille(text) == frame)
        tmux('send-keys', 'C-c')
        assert braille(tmux.until_prompt()) in frames
        same(tmux('capture-pane', '-p', '-e', '-S', '23').rstrip(), 'READY')
        same(tmux('display', '-p', '#{cursor_flag} #{alternate_on} #{cursor_y}'), '1 0 23\n')
        tmux('send-keys', 'echo status $?', 'Enter')
        tmux.until(lambda text: 'status 130' in text)


@case
def ctrl_c_in_mid_picture():
    """The picture is drawn again, and the prompt gets its own colours and the bottom line."""
    program = write(OUT / 'cut.py', '''import os, sys, ssd13xx
from PIL import Image

def cut(text):
    del sys.stdout.write
    os.write(1, text[:len(text) // 2].encode())
    raise KeyboardInterrupt

screen = ssd13xx.Screen()
for colour in 1, 0:
    screen.show(Image.new('1', screen.size, colour))
sys.stdout.write = cut
try:
    screen.show(Image.new('1', screen.size, 1))
except KeyboardInterrupt:
    pass
''')
    with typed(f'SSD13XX_PREVIEW={MONO} {sys.executable} -B {program}') as tmux:
        equal(braille(tmux.until_prompt()), Image.new('L', (128, 64), 255))
        same(tmux('capture-pane', '-p', '-e', '-S', '23').rstrip(), 'READY')


@case
def program_that_prints():
    program = write(OUT / 'count.py', '''import ssd13xx
from PIL import Image
screen = ssd13xx.Screen()
for count in range(40):
    print('count', count)
    screen.show(Image.new('1', screen.size, count % 2))
print('done', input())
''')
    with typed(f'SSD13XX_PREVIEW={MONO} {sys.executable} -B {program}') as tmux:
        tmux.until(lambda text: 'count 39' in text and
                   braille(text) == Image.new('RGB', (128, 64), 'white'))


@case(endless=({'loop': 0}, [], 0), once=({'loop': 0}, ['--once'], -1), finite=({}, [], -1))
def one_picture_of_a_film(options, words, index):
    file, frames = film(3, **options)
    same(ssd13xx('show', '--preview', MONO, '--save', FILE, *words, file), '')
    equal(Image.open(FILE).convert('RGB'), frames[index])
    piped = ssd13xx('show', '--preview', MONO, *words, file)
    assert '\033' not in piped
    equal(braille(piped), frames[index])


@case
def scrolling_ends_in_a_file():
    words = 'text', '--mono', '--size', 20, 'A line that is too long'
    ssd13xx(*words, '--scroll', '--preview', MONO, '--save', FILE)
    equal(Image.open(FILE).convert('RGB'), drawn(*words, says='too long'))


@case
def every_name():
    for name, row in tables.NAMES.items():
        ssd13xx('text', '--preview', name, '--save', FILE, 'Hi')
        size = re.search(r'(\d+)x(\d+)', getattr(row, 'preset', name))
        assert not size or sorted(Image.open(FILE).size) == sorted(map(int, size.groups())), name
        assert Image.open(FILE).getbbox(), name


@case(name=('did you mean ssd1306-128x64', '--preview', 'ssd1306-128x46'),
      parameter=('rotation must be', '--preview', f'{MONO},rotation=45'),
      only_save=('--save needs --preview', '--save', FILE),
      jpeg=('name it a.png', '--preview', MONO, '--save', 'a.jpg'),
      folder=('cannot write /no/a.png', '--preview', MONO, '--save', '/no/a.png'))
def refused(complaint, *words):
    refuses(complaint, 'text', *words, 'Hi')


# What Windows lacks
NOT_LINUX = '''import os, sys
from PIL import Image, ImageDraw
sys.modules.update(fcntl=None, resource=None, termios=None, pwd=None, grp=None)
del os.makedev, os.pwrite, os.pread
'''
SCREEN = '''import ssd13xx
with ssd13xx.Screen({}) as screen:
    screen.brightness = 9
    image = Image.new(screen.mode, screen.size)
    image.paste('white', (0, 0, 64, 64))
    screen.show(image)
'''
LUMA = '''from luma.core.render import canvas
from ssd13xx.luma import Device
with canvas(Device({})) as draw:
    draw.rectangle((0, 0, 63, 63), fill='white')
'''
ASKED = f'preview={MONO!r}, save={str(FILE)!r}'
VARIABLES = {'SSD13XX_PREVIEW': MONO, 'SSD13XX_SAVE': str(FILE)}


def python(program, **variables):
    return subprocess.check_output([sys.executable, '-B', '-c', NOT_LINUX + program], text=True,
                                   env=ENVIRONMENT | variables)


@case(screen=(SCREEN.format(ASKED), {}), luma=(LUMA.format(ASKED), {}),
      unedited_screen=(SCREEN.format('ssd13xx.names()[0]'), VARIABLES),
      unedited_luma=(LUMA.format("'1-003c'"), VARIABLES))
def program(source, variables):
    FILE.unlink(missing_ok=True)
    python(source, **variables)
    equal(Image.open(FILE).convert('RGB'), halves('L', 255, 0, (128, 64)))


@case
def blanking():
    got = python(SCREEN.format('') + '    screen.blank()\n    screen.unblank()\n',
                 SSD13XX_PREVIEW=MONO)
    same([braille(frame).getbbox() for frame in got.split('┘')[:-1]],
         [(0, 0, 64, 64), None, (0, 0, 64, 64)])


@case
def output_without_unicode():
    got = python(SCREEN.format(''), SSD13XX_PREVIEW=MONO, PYTHONIOENCODING='cp1252')
    same(got.splitlines()[1:-1], ['|' + ':' * 64 + ' ' * 64 + '|'] * 32)
