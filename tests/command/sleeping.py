# SPDX-License-Identifier: GPL-2.0
"""The status screen's sleep, its button, its greeting, and its choice of a panel."""

import contextlib
import os
import signal
import subprocess
import time
from datetime import datetime
from ipaddress import IPv4Address
from pathlib import Path
from unittest import mock

from PIL import Image

from boards import bound
from doctor import finds, sound
from drawing import VIDEO
from harness import as_user, attempt, case, refuses, same, ssd13xx, write
from images import equal
from ssd13xx._cli import main
from ssd13xx._cli.status import network, readings
from status import FEED, ONE_ROW, WHITE, give_to_video, keeps, status

THREE_PAGES = '--rows', ','.join(f'{n}={FEED}' for n in range(20))
NIGHT = '--night', '23:00-07:00'


def lit(panel):
    return bool(panel.state()['display_on'] and panel.picture().getbbox())


def lit_for(panel, seconds):
    """From about now, and then no longer."""
    time.sleep(1.5)
    for _ in range(seconds - 4):
        assert lit(panel)
        time.sleep(1)
    time.sleep(6)
    assert not lit(panel)


def bytes_sent(panel):
    return Path('/sys/kernel/debug/dri', panel.file('drm/card*').name[4:], 'bytes').read_text()


def at_midnight():
    return mock.patch.object(readings, 'now', lambda: datetime(2026, 1, 1))


@contextlib.contextmanager
def button_chip(label='pinctrl-rp1'):
    subprocess.run(['modprobe', 'push-button', f'label={label}'], check=True)
    try:
        yield
    finally:
        subprocess.run(['rmmod', 'push-button'], check=True)


def press(milliseconds=200):
    Path('/sys/module/push_button/parameters/press').write_text(str(milliseconds))
    time.sleep(0.5)


@case
def sends_nothing():
    mono = bound('mono')
    with status('--sleep', 10, '--interval', 1, '--rows', 'clock,uptime,cpu:graph'):
        lit_for(mono, 8)
        same(mono.state()['pump'], 0)
        before = bytes_sent(mono)
        time.sleep(200)
        same(bytes_sent(mono), before)
    same(mono.rules(), '')


@case(sleep=(('--sleep', 10), 10), night=(NIGHT, 60), both=((*NIGHT, '--sleep', 20), 20))
def woken_by_a_member_of_video(options, seconds):
    mono = bound('mono')
    give_to_video(mono)
    os.chown(mono.file('backlight/*/bl_power'), 0, VIDEO)
    mono.file('backlight/*/bl_power').chmod(0o664)
    refuses('no status screen', 'wake')
    with at_midnight(), status(*options, *ONE_ROW):
        same(lit(mono), NIGHT[0] not in options)
        time.sleep(12)
        as_user([], lambda: refuses('adduser .* video', 'wake'))
        time.sleep(2)
        assert not lit(mono)
        as_user([VIDEO], lambda: ssd13xx('wake', '--panel', mono.name))
        lit_for(mono, seconds)


@case(sleep=(('--sleep', 20), True), both=((*NIGHT, '--sleep', 20), True), night=(NIGHT, False))
def new_address(options, wakes):
    mono, file = bound('mono'), write(Path('/tmp/address'), '10.0.0.1')

    def best():
        return network.Address('eth0', IPv4Address(text)) if (text := file.read_text()) else None

    with at_midnight(), mock.patch.object(network, 'best_address', best), \
            status(*options, *ONE_ROW):
        time.sleep(25)
        for address, is_new in ('', False), ('10.0.0.1', False), ('10.0.0.2', True):
            write(file, address)
            time.sleep(8)
            same(lit(mono), is_new and wakes)


@case
def program_draws_meanwhile():
    mono = bound('mono')
    with status('--sleep', 1, '--stay', 10, *ONE_ROW):
        time.sleep(2)
        ssd13xx('text', 'Alarm', says='returns 10 seconds')
        lit_for(mono, 10)


@case(pi5=('pinctrl-rp1', 17), pi4=('pinctrl-bcm2711', 'GPIO17'), pi3=('pinctrl-bcm2835', 17),
      named=('other', 'p9_12'), placed=('other', 'other:17'))
def button(label, line):
    mono = bound('mono')
    with button_chip(label), status('--sleep', 10, '--button', line, *THREE_PAGES):
        first, seen = mono.picture(), []
        keeps(mono, first, 4)
        for held in 60, 200, 3000:
            press(held)
            seen.append(mono.picture().tobytes())
        assert len(set(seen)) == 3 and seen[-1] == first.tobytes()
        press()
        lit_for(mono, 10)
        # Noise on the wire
        press(0)
        assert not lit(mono)
        press()
        equal(mono.picture(), first)


@case
def wrong_buttons():
    def mistake(line, reason):
        result = attempt('status', '--button', line)
        assert result.status == 2 and reason in result.err, result

    bound('mono')
    with button_chip('other'):
        mistake(17, 'CHIP:NUMBER')
    with button_chip():
        mistake(28, "no GPIO '28'")
        mistake(3, 'belongs to i2c-1')
        mistake(4, 'cannot report presses')
        with status('--button', 17):
            mistake(17, 'in use by ssd13xx-status')


@case(sleep=('--sleep', 1), night=NIGHT)
def doctor_knows(option, value):
    panel = sound()
    with at_midnight(), status(option, value):
        time.sleep(2)
        assert f'asleep, as {option}' in finds(panel.name)
        ssd13xx('off')
        finds(panel.name, 'blanked', 'ssd13xx on')


@case(words=('Hello', 'text'), picture=('/tmp/white.png', 'show'))
def greeting(message, command):
    mono = bound('mono')
    WHITE.save('/tmp/white.png')
    ssd13xx(command, message)
    wanted = mono.picture()
    ssd13xx('text', '')
    with status('--greeting', message, *ONE_ROW):
        equal(mono.picture(), wanted)
        time.sleep(4)
        assert lit(mono) and mono.picture() != wanted
    same(attempt('status', '--greeting', '/tmp/no-such.png').status, 2)


@case
def stays_with_the_first_panel():
    first, second = sorted((bound('mono'), bound('patient')), key=lambda panel: panel.name)
    with status('--wait', '--greeting', 'Hello', *ONE_ROW):
        time.sleep(4)
        own = first.picture()
        assert lit(first) and not lit(second)
        (first.device / 'driver/unbind').write_text(first.name)
        time.sleep(10)
        assert not lit(second)
        first.bind()
        for _ in range(8):
            time.sleep(0.5)
            assert not lit(first) or first.picture() == own
        assert lit(first)


@case
def stopped_as_its_panel_goes():
    mono = bound('mono')
    with status('--wait', *ONE_ROW) as child:
        os.kill(child, signal.SIGSTOP)
        (mono.device / 'driver/unbind').write_text(mono.name)
        for number in signal.SIGTERM, signal.SIGCONT:
            os.kill(child, number)
        time.sleep(5)
        assert os.waitid(os.P_PID, child, os.WEXITED | os.WNOHANG | os.WNOWAIT), 'it runs on'


@case
def instance_goes_first():
    mono = bound('mono')
    with status('--wait', '--interval', 1, '--rows', 'host,uptime'):
        plain = mono.picture()
        with mock.patch.dict(os.environ, SSD13XX_UNIT=f'ssd13xx-status@{mono.name}'), \
                status('--wait', *ONE_ROW) as child:
            assert mono.picture() != plain
            keeps(mono, mono.picture(), 5)
            os.kill(child, signal.SIGTERM)
            time.sleep(3)
        assert lit(mono)


@case(after='clock, disk', before='clock ,disk', both='clock , disk')
def space_beside_a_comma(rows):
    for words in f'--rows {rows} --s 7', f'--s=7 --r={rows}':
        args = main.parse(['status', *words.split()])
        same((len(args.rows), args.stay), (2, 7))


@case
def preview_needs_no_panel():
    write(FEED, 'Ready')
    ssd13xx('status', '--preview', 'ssd1306-128x64', '--save', '/tmp/page.png', *ONE_ROW)
    mono = bound('mono')
    ssd13xx('status', '--once', *ONE_ROW)
    with Image.open('/tmp/page.png') as saved:
        equal(mono.picture(), saved.convert('RGB'))
