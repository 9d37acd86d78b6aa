# SPDX-License-Identifier: GPL-2.0
"""ssd13xx status, brightness, on and off, judged by the glass."""

import contextlib
import fcntl
import os
import re
import shlex
import signal
import socket
import struct
import subprocess
import sys
import time
from argparse import Namespace
from datetime import datetime
from ipaddress import IPv4Address
from pathlib import Path
from unittest import mock

from PIL import Image, ImageChops

from boards import BOUND, Slot, bound
from drawing import COLOUR, SIZES, VIDEO
from harness import TOP, as_user, attempt, case, join, refuses, same, spawn, ssd13xx, write
from images import equal
from ssd13xx import Screen
from ssd13xx._cli.status import network, page, readings

FEED = Path('/tmp/feed')
# So slow that only another program makes it draw again.
ONE_ROW = '--rows', f'={FEED}', '--interval', 86400
WHITE = Image.new('L', (128, 64), 255)
# The unit's two commands, as they were released and as they are.
UNITS = {'released': ['status --once', 'status'],
         'present': re.findall(r'(?m)^ExecStart\w*=[-+]*ssd13xx (.*) \$OPTIONS$',
                               (TOP / 'cli/ssd13xx-status.service').read_text())}


def give_to_video(panel):
    os.chmod('/tmp', 0o1777)
    fb = Path('/dev', panel.file('graphics/fb*').name)
    os.chown(fb, 0, VIDEO)
    fb.chmod(0o660)


@contextlib.contextmanager
def running(function):
    """In a child, until it is killed."""
    child = spawn(function)
    try:
        time.sleep(2)
        yield child
    finally:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)


def status(*options):
    write(FEED, 'Ready')
    return running(lambda: attempt('status', *options))


def program():
    """It draws once, and runs on."""
    def draw():
        with contextlib.redirect_stderr(None), contextlib.redirect_stdout(None), Screen() as screen:
            screen.show(WHITE)
            time.sleep(1000)
    return running(draw)


def keeps(panel, picture, seconds):
    for _ in range(seconds):
        equal(panel.picture(), picture)
        time.sleep(1)


@case(mono='mono', grey='grey', turned='turned', colour=f'size{SIZES.index(COLOUR[0])}')
def on_the_glass(slot):
    panel = bound(slot)
    usual = [mock.Mock(return_value=choice()) for choice in page.USUAL]
    with mock.patch.object(page, 'USUAL', usual):
        ssd13xx('status', '--once')
        glass = panel.picture()
        if slot == 'turned':
            glass = glass.rotate(90, expand=True)
        drawn, = page.draw(Namespace(rows=None, interval=3), glass.size, panel.bits(), 0)
    assert drawn.getbbox()
    assert not ImageChops.difference(glass, drawn.convert(glass.mode)).point(
        lambda v: v > 9).getbbox()


@case
def real_readings():
    socket.sethostname('box.example')
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as handle:
        for label, last in (b'lo', 3), (b'lo:1', 4):
            # SIOCSIFADDR
            fcntl.ioctl(handle, 0x8916,
                        struct.pack('16sH2x4B16x', label, socket.AF_INET, 10, 1, 2, last))
    same(list(network.ipv4_addresses()), [('lo', IPv4Address(f'10.1.2.{n}')) for n in (3, 4)])
    shown = [' '.join(page.row_list(name)[0]()[:2]) for name in
             ('host', 'address', 'load', 'cpu', 'memory', 'uptime', 'traffic')]
    assert re.fullmatch(r'box ,no network ,Load \d\.\d\d,CPU \d+%,Mem \d+%,Up \d+h \d+m,'
                        'Net ↓0.0k ↑0.0k', ','.join(shown)), shown


@case(**{f'{name}_unit_{kind}': (commands, options) for name, commands in UNITS.items()
         for kind, options in (('plain', ''), ('options', '--panel NAME --interval 2'),
                               ('short', '--p=NAME --i 1'))})
def service(commands, options):
    """With the OPTIONS that people stored under 0.2.0, also in a copy of its unit."""
    mono = bound('mono')
    first, then = (shlex.split(f'{command} {options}'.replace('NAME', mono.name))
                   for command in commands)
    socket.sethostname('box')
    ssd13xx(*first)
    child = spawn(lambda: ssd13xx(*then))
    time.sleep(1)
    before = mono.picture().crop((0, 0, 128, 16))
    socket.sethostname('renamed')
    time.sleep(4)
    after = mono.picture().crop((0, 0, 128, 16))
    os.kill(child, signal.SIGTERM)
    join(child)
    assert before.getbbox() and before != after and not mono.picture().getbbox()


@case
def service_with_once():
    mono = bound('mono')
    for command in UNITS['present']:
        ssd13xx(*command.split(), '--once')
    assert mono.picture().getbbox()


@case
def waits_for_its_panel():
    refuses('no panel', 'status')
    with status('--wait', *ONE_ROW):
        time.sleep(100)
        for _ in range(2):
            mono = bound('mono')
            time.sleep(6)
            assert mono.picture().getbbox()
            (BOUND.pop().device / 'driver/unbind').write_text(mono.name)
        Slot('mono').control('cut 0 0 -1')
        bound('mono')
        time.sleep(10)
        mono.control('heal')
        time.sleep(40)
        assert mono.picture().getbbox()


@case
def rows_take_turns():
    mono, seen = bound('mono'), []
    with status('--interval', 1, '--rows', ','.join(f'{n}={FEED}' for n in range(20))):
        time.sleep(1.5 - time.time() % 1)
        for _ in range(6):
            seen.append(mono.picture().tobytes())
            time.sleep(1)
    assert len(set(seen)) == 3 and seen[:3] == seen[3:]


@case
def margin():
    """No pixel is lost anywhere on the orbit, which may begin while status runs."""
    mono = bound('mono')
    with status('--rows', ','.join([f'Load={FEED}'] * 8)):
        mono.file('orbit_pixels').write_text('2')
        write(FEED, '1')
        time.sleep(4)
    lit, places = mono.picture().histogram()[255], set()
    mono.file('orbit_interval_ms').write_text('200')
    mono.control('instant 1')
    for _ in range(80):
        time.sleep(0.2)
        places.add(mono.picture().getbbox())
        same(mono.picture().histogram()[255], lit)
    assert len(places) > 20 and min(left for left, _, _, _ in places) == 0, places


@case
def night():
    mono, clock = bound('mono'), Path('/tmp/clock')

    def lit_at(moment):
        write(clock, moment)
        time.sleep(2)
        return mono.state()['display_on'] and bool(mono.picture().getbbox())

    def now():
        return datetime.strptime(clock.read_text(), '%H:%M')

    write(clock, '22:59')
    with mock.patch.object(readings, 'now', now), \
            status('--night', '23:00-07:00', '--stay', 5, '--interval', 3600):
        assert lit_at('22:59') and not lit_at('23:00')
        same(mono.state()['pump'], 0)
        ssd13xx('text', 'Alarm', says='gives way')
        assert lit_at('03:00')
        time.sleep(5)
        same(mono.state()['display_on'], 0)
        assert not lit_at('06:59') and lit_at('07:00')
    same(mono.rules(), '')


@case(text=['text', 'Hello'], show=['show', '/tmp/white.png'], status=['status', '--once'])
def still_picture_stays(command):
    mono = bound('mono')
    WHITE.save('/tmp/white.png')
    give_to_video(mono)
    with status('--stay', 10, *ONE_ROW):
        own = mono.picture()
        as_user([VIDEO], lambda: ssd13xx(*command, says='returns 10 seconds after.*--stay'))
        picture = mono.picture()
        assert picture != own
        keeps(mono, picture, 9)
        time.sleep(4)
        equal(mono.picture(), own)
    ssd13xx(*command)


@case
def gives_way_to_run_and_test():
    mono = bound('mono')
    program = write(Path('/tmp/white.py'), """
import time
from luma.oled.device import ssd1306
from PIL import Image
ssd1306().display(Image.new('1', (128, 64), 1))
print(flush=True)
time.sleep(1000)
""")
    with status('--stay', 5, *ONE_ROW):
        own = mono.picture()
        with subprocess.Popen([sys.executable, TOP / 'cli/ssd13xx', 'run', sys.executable, program],
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
            child.stdout.readline()
            try:
                keeps(mono, WHITE, 10)
            finally:
                child.kill()
        time.sleep(8)
        equal(mono.picture(), own)

        assert 'gives way' in attempt('test').err
        assert mono.picture() != own
        keeps(mono, mono.picture(), 4)


@case
def same_picture_stays_anew():
    mono = bound('mono')
    with status('--stay', 10, *ONE_ROW):
        for _ in range(3):
            ssd13xx('text', 'Hello', says='gives way')
            keeps(mono, mono.picture(), 7)


@case
def returns_at_once_to_nothing():
    mono = bound('mono')
    with status(*ONE_ROW):
        own = mono.picture()
        ssd13xx('text', '', says='returns 60 seconds')
        time.sleep(2)
        equal(mono.picture(), own)
        # As luma.oled leaves it
        with contextlib.redirect_stderr(None), contextlib.redirect_stdout(None), Screen() as screen:
            screen.show(Image.new('1', screen.size))
            screen.blank()
        time.sleep(2)
        equal(mono.picture(), own)


@case
def two_programs_killed():
    mono = bound('mono')
    with status('--stay', 5, *ONE_ROW):
        own = mono.picture()
        with program():
            with program():
                keeps(mono, WHITE, 10)
            keeps(mono, WHITE, 10)
        keeps(mono, WHITE, 3)
        time.sleep(5)
        equal(mono.picture(), own)


@case
def starts_under_a_program():
    mono = bound('mono')
    with program():
        ssd13xx('status', '--once', says='another program')
        with status('--wait') as child:
            keeps(mono, WHITE, 5)
            os.kill(child, signal.SIGTERM)
            keeps(mono, WHITE, 3)


@case
def off_and_on():
    mono = bound('mono')
    with status(*ONE_ROW):
        own = mono.picture()
        ssd13xx('off')
        time.sleep(10)
        same(mono.state()['display_on'], 0)
        mono.file('graphics/fb*/blank').write_text('4')
        ssd13xx('on')
        time.sleep(1)
        equal(mono.picture(), own)
    ssd13xx('off')
    ssd13xx('text', 'x', says='ssd13xx on')


@case
def brightness():
    mono = bound('mono')
    ssd13xx('text', 'x')
    for level in 200, 1, 255:
        same(ssd13xx('brightness', level), '')
        same(mono.state()['contrast'], level)
        same(ssd13xx('brightness'), f'{level}\n')
    same(attempt('brightness', 256).status, 2)
    give_to_video(mono)
    as_user([], lambda: refuses('adduser .* video', 'brightness', 5))


@case
def console_that_is_not_there():
    refuses('no framebuffer', 'console')
    bound('mono')
    refuses('no console', 'console')
