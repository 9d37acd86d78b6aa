# SPDX-License-Identifier: GPL-2.0
"""The command line: --panel with each command, abbreviations, and slips of the pen."""

import contextlib
import io
import json
import re
import subprocess
import sys
from unittest import mock

from harness import attempt, case, refuses, same, ssd13xx, write
from other_boards import ALLWINNER, ARMBIAN, start
from roots import CONFIG, END, ROOT, UENV, doctor, files, pi_os, running_panel, text
from ssd13xx._cli import main
from stored import COMMITS, from_history

I2C, SPI = 'dtoverlay=ssd13xx-i2c', 'dtoverlay=ssd13xx-spi'
NAME = 'ssd1306-128x32'
CHANNEL = 'bus=/soc/i2c@7e804000/mux@70/i2c@1'
LINES = {'1-003c': I2C, '1-003d': f'{I2C},address=0x3d', '23-003c': f'{I2C},{CHANNEL}',
         'spi0.0': SPI, 'spi0.1': f'{SPI},cs=1,dc_pin=5,reset_pin=6'}
# What a command cannot do without
NEEDS = {'enable': [NAME], 'set': ['dither'], 'show': ['a.png'], 'screenshot': ['a.png']}


def several():
    pi_os(''.join(f'{line}\n{END}' for line in LINES.values()))


def lines():
    return re.findall('dtoverlay=.+', text())


@case
def panel_in_either_place():
    commands = re.findall(r'(?m)^    (\w+) ', ssd13xx('--help'))
    assert len(commands) >= 15
    for command in commands:
        rest = NEEDS.get(command, [])
        for words in ['--panel', 'x', command, *rest], [command, '--panel', 'x', *rest]:
            assert "panel='x'" in str(meaning(words)), words


@case(**{name: name for name in LINES})
def disable_one(name):
    pi_os()
    for words in ['--panel', name, 'disable'], ['disable', '--panel', name.upper()]:
        write(CONFIG, '\n'.join(LINES.values()))
        ssd13xx(*words)
        same(lines(), [line for other, line in LINES.items() if other != name])


@case
def disable_takes_a_twin_too():
    write(CONFIG, f'{I2C}\n{SPI}\n{I2C},dither\n')
    ssd13xx('--panel', '1-003c', 'disable')
    same(lines(), [SPI])
    write(CONFIG, '')
    assert 'no line' in ssd13xx('--panel', '1-003c', 'disable')


@case(**{f'{name or "empty"}/{where}': (name, where == 'running')
         for name in ('1-003e', '22-003c', '5-003c', 'spi1.0', 'oled', '')
         for where in ('running', 'card')})
def no_such_panel(name, running):
    if running:
        pi_os()
    write(CONFIG, f'{I2C}\n{SPI}\n')
    before = files()
    refuses('no line for a panel', '--panel', name, 'disable')
    refuses('no line for a panel', '--panel', name, 'set', 'dither')
    same(files(), before)


@case
def disable_one_with_u_boot():
    write(UENV, '')
    ssd13xx('enable', NAME)
    ssd13xx('enable', '--panel', '2-003d', NAME)
    ssd13xx('disable', '--panel', '2-003c')
    same(re.findall(r'at-\w+', text(UENV)), ['at-3d'])

    UENV.unlink()
    start(*ALLWINNER)
    write(ARMBIAN, '')
    for name in '7-003c', '7-003d':
        ssd13xx('enable', '--panel', name, NAME)
    refuses('no line', 'disable', '--panel', '6-003c')
    ssd13xx('disable', '--panel', '7-003d')
    same(re.findall(r'at-\w+', text(ARMBIAN)), ['at-3c'])


@case(usual=('1-003c', NAME, f'{I2C},{NAME}'),
      address=('1-003d', NAME, f'{I2C},{NAME},address=0x3d'),
      channel=('23-003c', NAME, f'{I2C},{NAME},{CHANNEL}'),
      spi=('spi0.0', NAME, f'{SPI},{NAME}'),
      select=('spi0.1', f'{NAME} dc_pin=5 reset_pin=6',
              f'{SPI},{NAME},dc_pin=5,reset_pin=6,cs=1'))
def enable_one(name, typed, line):
    """It replaces that panel's line, or adds one, and leaves the others."""
    several()
    ssd13xx('--panel', name, 'enable', *typed.split())
    wanted = sorted((LINES | {name: line}).values())
    same(sorted(lines()), wanted)
    ssd13xx('--panel', name, 'disable')
    ssd13xx('enable', *typed.split(), '--panel', name)
    same(sorted(lines()), wanted)


@case(address=(f'{NAME} address=0x3d', f'{I2C},{NAME},address=0x3d'),
      product=('adafruit-1in5-grey', f'{I2C},adafruit-1in5-grey'),
      bus=(f'{NAME} spi', f'{SPI},{NAME}'))
def enable_moves_it(typed, line):
    write(CONFIG, f'{I2C}\n')
    same(attempt('--panel', '1-003c', 'enable', *typed.split()).status, 0)
    same(lines(), [line])


@case(elsewhere=('3-003c', f'{NAME} address=0x3e', 'would not be 3-003c'),
      onto_another=('1-003c', f'{NAME} address=0x3d', 'another panel'),
      no_name=('oled', NAME, 'such as 1-003c'))
def enable_refuses(name, typed, message):
    several()
    before = files()
    refuses(message, '--panel', name, 'enable', *typed.split())
    same(files(), before)


@case
def list_one():
    pi_os()
    same(ssd13xx('--panel', '1-003c', 'list', '--json'), '[]\n')
    running_panel(1)
    running_panel(23)
    same([row['name'] for row in json.loads(ssd13xx('list', '--json', '--panel', '23-003C'))],
         ['23-003c'])
    same(ssd13xx('--panel', '3-003c', 'list', '--json', says='only 1-003c, 23-003c'), '[]\n')
    for words in ['--products'], ['--params', NAME]:
        same(ssd13xx('--panel', '1-003c', 'list', *words, says='makes no difference'),
             ssd13xx('list', *words))


@case
def doctor_one():
    several()
    running_panel(1)
    running_panel(23)
    said = doctor('--panel', '23-003C')
    same(re.findall(r'(?m)^\w+ +(?:boot line|node) +(\S+)', said), [LINES['23-003c'], '23-003c,'])


@case
def detect_one():
    pi_os()
    write(ROOT / 'dev/i2c-23', '')
    with mock.patch('fcntl.ioctl'), \
            mock.patch('ssd13xx._cli.commands.detect.status_byte', return_value=3):
        same(re.findall(r'(0x\w+) on I2C bus (\d+)', ssd13xx('--panel', '23-003d', 'detect')),
             [('0x3d', '23')])
    for name in 'spi0.0', '23-0020':
        refuses('cannot be detected', 'detect', '--panel', name)
    refuses('not on bus 1', 'detect', '--panel', '23-003d', '--bus', 1)


# Run by a release's own code: each way to write a flag that it takes, beside the flag in full.
ABBREVIATIONS = f'''
import json
from ssd13xx_cli import main
top, found = main.parser(), []
words_last = main.drawing.words_last if hasattr(main, 'drawing') else list

def parse(argv):
    try:
        return top.parse_args(words_last(argv))
    except SystemExit as end:
        return end.code

for command, parser in [('', top), *top._subparsers._group_actions[0].choices.items()]:
    for flag, action in parser._option_string_actions.items():
        value = {{'--rows': 'host', '--night': '1:00-2:00'}}.get(flag, '9')
        for ending in [''] if action.nargs == 0 else [f' {{value}}', f'={{value}}']:
            def line(spelling):
                words = f'{{command}} {{spelling}}{{ending}}'.split()
                return words + {NEEDS | {'': ['list']}!r}.get(command, [])
            for short in (flag[:length] for length in range(3, len(flag) + 1)):
                if repr(parse(line(short))) == repr(parse(line(flag))) != '2':
                    found.append([line(short), line(flag)])
print(json.dumps(found))
'''


def meaning(argv):
    """What the command makes of a line, and what it prints about that."""
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(out):
        try:
            return re.sub('0x[0-9a-f]+', '', repr(main.parse(argv))), out.getvalue()
        except SystemExit as end:
            return end.code, out.getvalue()


@case(**{release: commit for release, commit in COMMITS.items() if release != '0.1.0'})
def abbreviations(commit):
    """0.1.0 had no command."""
    source = from_history(commit)
    said = subprocess.run([sys.executable, '-B', '-c', ABBREVIATIONS], capture_output=True,
                          env={'PYTHONPATH': f'{source}/cli:{source}/python'}, check=True)
    pairs = json.loads(said.stdout.splitlines()[-1])
    assert [['text', '--s', '9'], ['text', '--size', '9']] in pairs and len(pairs) > 100
    same([short for short, full in pairs
          if meaning(short) != meaning(full) or meaning(full)[0] == 2], [])


@case(slip=('--sise 12 Hi', 'no option --sise.*did you mean --size'),
      with_a_value=('--sise=12 Hi', 'no option --sise.*did you mean --size'),
      one_dash=('-size 12 Hi', 'no option -size.*did you mean --size'),
      one_letter=('-s 12 Hi', 'no option -s'),
      of_show=('Hi --invert', 'no option --invert'),
      below_zero=('-5°C -inf', ''), banner=('--== --hot-- ==-- - ---', ''),
      hours=('3 h', ''), meant=('-- --sise 12', ''))
def text_shows_a_slip(typed, warning):
    with mock.patch('ssd13xx._cli.commands.text.run') as run:
        ssd13xx('text', *typed.split(), says=warning)
    same(run.call_args[0][0].words, typed.removeprefix('-- ').split())
