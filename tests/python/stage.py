# SPDX-License-Identifier: GPL-2.0
"""Runs a program on a simulated panel, on the bus or through "ssd13xx run"."""

import functools
import os
import pickle
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

from boards import Slot, bound
from harness import TOP, Result, same

HERE = Path(__file__).parent
STANDINS = str(TOP / 'tests/lib/standins')
LAUNCH = [TOP / 'cli/ssd13xx', 'run']


class Look(NamedTuple):
    time: float
    picture: bytes
    state: bytes

    def levels(self):
        """Red and blue have five bits. The chip's own inverse also sets a sixth."""
        kind, _, _, pixels = self.picture.split(b'\n', 3)
        if kind != b'P6':
            return pixels
        halves = pixels.translate(bytes(level // 2 for level in range(256)))
        return halves[0::3], pixels[1::3], halves[2::3]

    def contrast(self):
        """While it matters. A colour chip's three are balanced by the driver."""
        if b'\nlit 1\n' in b'\n' + self.state and not self.picture.startswith(b'P6'):
            return int(re.search(rb'(?m)^contrast (\d+)', self.state)[1])
        return None


class Played(NamedTuple):
    looks: list     # the last is from after the program's end
    printed: str


@functools.cache
def player(through_run):
    folders = [os.environ.get('LIBRARIES', '/none'), STANDINS]
    return subprocess.Popen([*(LAUNCH if through_run else []), sys.executable, HERE / 'player.py'],
                            env={**os.environ, 'PYTHONPATH': ':'.join(folders)},
                            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)


def look_at(panel):
    return Look(time.monotonic(), *((panel.glass / name).read_bytes()
                                    for name in ('picture', 'state')))


def place(panel):
    return {'spi': panel.name.startswith('spi'), 'port': int(re.search(r'\d+', panel.name)[0])}


def gpios(panel):
    return {'GPIOCHIP': f'/dev/{next(panel.folder.glob("gpiochip*")).name}'}


def play(through_run, panel, program, environment=(), groups=None, **options):
    child = player(through_run)
    environment = gpios(panel) | dict(environment)
    pickle.dump([program, panel.glass, place(panel) | options, environment, groups], child.stdin)
    assert child.stdout.readline(), 'the player has died'

    looks = []
    with open('/tmp/looks', 'rb') as file:
        while file.peek():
            looks.append(Look(*pickle.load(file)))
    time.sleep(0.5)
    return Played([*looks, look_at(panel)], Path('/tmp/printed').read_text())


def through_run(panel, program, **options):
    return play(True, panel, program, **options)


def start(source, panel=None, **variables):
    """A Python of its own, for a program whose imports or end matter. PORT is the panel's bus."""
    port = place(panel)['port'] if panel else 0
    environment = os.environ | {'PYTHONPATH': '', 'PATH': '/usr/bin:/usr/sbin'} | variables
    return subprocess.Popen([*LAUNCH, sys.executable, '-c', f'PORT = {port}\n{source}'],
                            env=environment, text=True, stdin=subprocess.PIPE,
                            stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True)


def finished(source, panel=None, **options):
    child = start(source, panel, **options)
    out, err = child.communicate()
    return Result(child.returncode, out, err)


def on_the_bus(name, program, **options):
    """With no driver. Afterwards the chip is as at a cold boot."""
    panel = Slot(name)
    spi = panel.name.startswith('spi')
    if spi:
        (panel.device / 'driver_override').write_text('spidev')
        panel.bind('spidev')
    try:
        # A library counts on what a chip has after a reset.
        panel.control('power-cycle')
        panel.control('instant 1')
        time.sleep(0.5)
        return play(False, panel, program, **options)
    finally:
        if spi:
            (panel.device / 'driver/unbind').write_text(panel.name)
            (panel.device / 'driver_override').write_text('\n')
        for command in 'line reset 0', 'line dc 0', 'power-cycle', 'clear-rules':
            panel.control(command)


def compare(name, wanted, got):
    """A picture that differs is saved both ways."""
    assert len(got) == len(wanted), f'{len(got)} looks, not {len(wanted)}'
    for index, (theirs, ours) in enumerate(zip(wanted, got)):
        if ours.levels() != theirs.levels():
            Path(f'/out/{name}-bus.pnm').write_bytes(theirs.picture)
            Path(f'/out/{name}-run.pnm').write_bytes(ours.picture)
            raise AssertionError(f'look {index} differs: see {name}-*.pnm')
        # What becomes of it after the program's end is for contrast.py.
        if ours is not got[-1]:
            same((index, ours.contrast()), (index, theirs.contrast()))


def both_ways(name, program, pictures, **options):
    """The glass is the same at every look, and has shown at least that many pictures."""
    wanted = on_the_bus(name, program, **options)
    assert not wanted.printed, wanted.printed
    drawn = len({look.picture for look in wanted.looks})
    assert drawn >= pictures, f'the program drew only {drawn} pictures'
    panel = bound(name)
    got = through_run(panel, program, **options)
    assert not got.printed, got.printed
    compare(name, wanted.looks, got.looks)
    assert not panel.rules(), panel.rules()
