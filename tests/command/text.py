# SPDX-License-Identifier: GPL-2.0
"""ssd13xx text, judged by the glass."""

import os
import signal
import sys
import time

from boards import bound
from harness import attempt, case, join, refuses, same, spawn, ssd13xx
from images import blots, equal, forget_notes, ink, lettering, typeset
from ssd13xx._cli.main import main


@case(latin=('21.5 °C', False), cyrillic=('Привет', False), greek=('Ελλάδα', False),
      arabic=('مرحبا', True), hebrew=('שלום', True))
def script(words, shaped):
    mono = bound('mono')
    ssd13xx('text', '--size', 20, *words.split())
    equal(ink(mono.picture()), lettering(words, 20, shaped))


@case
def text_complaints():
    bound('mono')
    forget_notes()
    ssd13xx('text', stdin='café'.encode('latin-1'), says='not UTF-8')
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
            same(blots(mono.picture().crop((0, 57, 128, 64))), blots(typeset(last, '5x7')))
    os.close(sink)
    join(child)


@case
def below_zero():
    mono = bound('mono')
    ssd13xx('text', '-5°C', '--size', 20)
    equal(ink(mono.picture()), lettering('-5°C', 20))


@case
def columns_from_a_terminal():
    mono = bound('mono')
    ssd13xx('text', '--mono', '--size', 8, stdin=b'old\n\033[H\033[2Jill 10%\rWMW 2\n.\t5\n')
    equal(ink(mono.picture()), typeset('WMW 20%\n.       5', '5x7'))


@case
def clear_of_the_orbit():
    """Wherever the driver moves the picture to, all of it is on the glass."""
    mono = bound('mono')
    mono.file('orbit_pixels').write_text('3')
    ssd13xx('text', stdin=b'Load 0.52 and a line that fills the panel\n' * 9)
    wanted, places = ink(mono.picture()), set()
    mono.file('orbit_interval_ms').write_text('200')
    for _ in range(160):
        time.sleep(0.2)
        equal(ink(mono.picture()), wanted)
        places.add(mono.picture().getbbox()[:2])
    assert len({x for x, _ in places}) == len({y for _, y in places}) == 7, places


@case
def scrolls():
    mono, title = bound('mono'), 'Wish You Were Here'
    mono.control('instant 1')
    child = spawn(lambda: same(attempt('text', '--scroll', '--size', 20, title), (130, '', '')))
    whole, places = lettering(title, 20), []
    for pause in 0.7, 0.8, 0.5:
        time.sleep(pause)
        seen = ink(mono.picture()).convert('L')
        places += [x for x in range(whole.width)
                   if whole.crop((x, 0, x + seen.width, whole.height)) == seen]
    os.kill(child, signal.SIGINT)
    join(child)
    assert len(places) == 3 and 0 == places[0] < places[1] < places[2], places
