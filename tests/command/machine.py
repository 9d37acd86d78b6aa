# SPDX-License-Identifier: GPL-2.0
"""Usage: machine.py PATTERN...

What the command makes of a made-up machine in SSD13XX_ROOT: the status screen's rows, the
board's address, and who is typing on the console.
"""

import contextlib
import io
import os
import shutil
import subprocess
import sys
from datetime import datetime, time
from ipaddress import IPv4Address
from unittest import mock

from PIL import Image, ImageChops

from harness import TOP, attempt, case, run_cases, same, ssd13xx, write
from ssd13xx import _console
from ssd13xx._cli.catalog import setups
from ssd13xx._cli.commands import status
from ssd13xx._cli.status import network, page, page_layout, readings, rows
from ssd13xx._cli.system import ROOT
from ssd13xx._cli.text import fonts

IPV4, ROUTES = [], []
ALL = 'host,address,load,cpu,memory,temperature,disk,uptime,clock,date,traffic'


@contextlib.contextmanager
def new_machine():
    assert os.environ['SSD13XX_ROOT']
    shutil.rmtree(ROOT, ignore_errors=True)
    IPV4.clear()
    ROUTES.clear()
    write(ROOT / 'proc/meminfo', 'MemTotal:  1000 kB\nMemFree:  10 kB\nMemAvailable:  660 kB\n')
    write(ROOT / 'proc/loadavg', '0.52 0.20 0.10 1/99 5\n')
    write(ROOT / 'proc/uptime', '273645.71 1000.00\n')
    write(ROOT / 'proc/stat', 'cpu  100 10 50 800 40 0 0 0 7 0\ncpu0 1 1 1 1 1 1 1 1 0 0\n')
    write(ROOT / 'proc/sys/kernel/hostname', 'raspberrypi.example\n')
    write(ROOT / 'sys/class/thermal/thermal_zone0/temp', '48200\n')
    with mock.patch.object(network, 'ipv4_addresses', lambda: IPV4), mock.patch('time.sleep'):
        yield


def link(name, *ips, state='up', kind=1, has=('device',), metric=None):
    """An interface as Linux shows it. With a metric, it has a default route."""
    folder = ROOT / 'sys/class/net' / name
    write(folder / 'operstate', f'{state}\n')
    write(folder / 'type', f'{kind}\n')
    for file in has:
        write(folder / file, '')
    IPV4.extend(network.Address(name, IPv4Address(ip)) for ip in ips)
    if metric is not None:
        ROUTES.append(f'{name}\t00000000\t0100000A\t0003\t0\t0\t{metric}\t00000000\t0\t0\t0')
        write(ROOT / 'proc/net/route', '\n'.join(['Iface\tDestination', *ROUTES]))


def address_is(wanted):
    same(rows.address().left, wanted)


def distractions():
    """None of these leads to the board, though some carry the default route."""
    link('lo', '127.0.0.1', state='unknown', kind=772, has=())
    link('veth1', has=())
    link('docker0', '172.17.0.1', has=['lower_veth1'])
    link('dummy0', '10.9.9.9', state='unknown', has=())
    link('tun0', '10.8.0.2', state='unknown', kind=65534, has=['tun_flags'], metric=1)
    link('tap0', '10.7.0.2', state='unknown', has=['tun_flags'], metric=2)
    link('wg0', '10.6.0.2', state='unknown', kind=65534, has=(), metric=3)
    link('eth1', '192.168.9.2', state='down', metric=4)


@case
def address_not_a_vpn_or_a_loose_cable():
    distractions()
    address_is('no network')
    link('ppp0', '10.5.0.2', state='unknown', kind=512, has=(), metric=5)
    link('wlan0', '192.168.1.7', metric=600)
    address_is('192.168.1.7')


@case
def address_on_a_bridge():
    distractions()
    link('eth0')
    link('eth0.5', has=['lower_eth0'])
    link('br-lan', '192.168.1.1', has=['lower_eth0.5', 'lower_tap0'])
    address_is('192.168.1.1')
    # The tap keeps the bridge up.
    link('eth0', state='down')
    address_is('no network')


@case
def address_of_the_route_in_use():
    link('usb0', '192.168.7.2')
    address_is('192.168.7.2')
    link('wlan0', '192.168.1.7', metric=600)
    address_is('192.168.1.7')
    link('eth0', '169.254.3.4', '192.168.1.8', metric=100)
    address_is('192.168.1.8')


@case(container=('eth0', 1), modem=('ppp0', 512))
def address_with_no_hardware(name, kind):
    distractions()
    link(name, '10.0.3.5', kind=kind, has=(), metric=100)
    address_is('10.0.3.5')


@case
def address_in_ipv6():
    distractions()
    link('eth0', '169.254.3.4')
    address_is('169.254.3.4')
    write(ROOT / 'proc/net/if_inet6',
          'fd7a0000000000000000000000000001 04 80 00 80     tun0\n'
          'fe800000000000000000000000000001 02 40 20 80     eth0\n'
          '20010db80000000011112222333344aa 02 40 00 01     eth0\n'
          '20010db8000000000000000000000007 02 40 00 00     eth0\n')
    address_is('2001:db8::7')
    link('wlan0', '192.168.1.7')
    address_is('192.168.1.7')


def words(choice):
    return [f'{row().left}|{row().right}' for row in page.row_list(choice)]


@case
def rows_in_their_order():
    with mock.patch.object(readings, 'now', return_value=datetime(2026, 3, 9, 7, 5, 59)):
        same(words('clock, Uptime,temperature,date,memory,load,host'),
             ['07:05|', 'Up|3d 4h', 'Temp|48°C', '2026-03-09|', 'Mem|34%', 'Load|0.52',
              'raspberrypi|'])
    write(ROOT / 'proc/uptime', '3725.0 1.0\n')
    shutil.rmtree(ROOT / 'sys/class/thermal')
    same(words('uptime,temperature'), ['Up|1h 2m', 'Temp|?'])


@case
def rows_of_rates():
    link('eth0', '192.168.1.8')
    link('lo', has=())
    counters = [ROOT / f'sys/class/net/{name}/statistics/{way}_bytes'
                for name, way in (('eth0', 'rx'), ('eth0', 'tx'), ('lo', 'rx'))]
    cpu, traffic = page.row_list('cpu,traffic')
    for moment, counts, shown in ((0, (9, 9, 9), '↓0.0k ↑0.0k'),
                                  (2, (2_400_009, 68_009, 10**9), '↓1.2M ↑34k'),
                                  (3, (3_399_909, 0, 10**9), '↓1.0M ↑0.0k')):
        for path, count in zip(counters, counts):
            write(path, f'{count}\n')
        with mock.patch('time.monotonic', side_effect=[moment, 0.001] if not moment else [moment]):
            same(traffic().right, shown)
    same(cpu().right, '0%')
    write(ROOT / 'proc/stat', 'cpu  120 10 55 860 55 0 0 0 20 0\n')
    same(cpu().right, '25%')


@case
def rows_of_disks():
    used, free = map(int, subprocess.check_output(['df', '--output=used,avail', ROOT]).split()[2:])
    disk, = page.row_list(f'disk:{ROOT}/proc/')
    assert disk().left == 'proc' and abs(disk().share - used / (used + free)) < 0.005, disk()
    with contextlib.redirect_stderr(io.StringIO()):
        same(words('disk:/no/usb'), ['usb|?'])


@case(plain=(b'21.5 C\nold\n', '21.5 C'), empty=(b'', ''), windows=(b'\xef\xbb\xbfon\r\n', 'on'),
      coloured=(b'\033[31m10%\r20%\033[m', '20%'), latin1=(b'caf\xe9', 'caf\ufffd'),
      endless=(b'x' * 10**6, 'x' * 400))
def rows_from_a_file(data, shown):
    path = write(ROOT / 'a=b', data)
    same(words(f'Living room={path},={path}'), [f'Living room|{shown}', f'{shown}|'])


@case
def rows_from_no_file():
    os.mkfifo(ROOT / 'pipe')
    with contextlib.redirect_stderr(io.StringIO()) as told:
        same(words(f'A={ROOT}/none,B={ROOT},C={ROOT}/pipe'), ['A|?', 'B|?', 'C|'])
    same(told.getvalue().splitlines(), [f'ssd13xx: {ROOT}/none: No such file or directory',
                                        f'ssd13xx: {ROOT}: Is a directory'])


@case(row=('--rows', 'clock,wether', "no row 'wether'; there are host,"),
      no_row=('--rows', '', 'no row'), no_file=('--rows', 'Room=', 'no row'),
      hour=('--night', '23:00-25:00', 'such as'), one_time=('--night', '23:00', 'such as'),
      no_time=('--night', '7:00-07:00', 'different'))
def wrong_option(option, value, says):
    result = attempt('status', option, value)
    assert result.status == 2 and says in result.err, result


@case
def night_hours():
    for text, dark in (('23:00-07:00', [0, 1, 2, 3, 4, 5, 6, 23]), ('9:00-11:30', [9, 10, 11]),
                       ('22:01-24:00', [23])):
        same([hour for hour in range(24) if status.hours(text).includes(time(hour))], dark)


def lay_out(layouts, size, bits, largest):
    """The pages and their words, once each word is seen to be whole and clear of the others."""
    written, original = [], fonts.Font.draw

    def draw_apart(font, image, x, y, text, colour='white'):
        alone = Image.new('L', (size[0] + 64, size[1] + 64))
        original(font, alone, x + 32, y + 32, text)
        inside = alone.crop((32, 32, 32 + size[0], 32 + size[1]))
        same(sum(inside.histogram()[128:]), sum(alone.histogram()[128:]))
        assert not any(ImageChops.darker(inside, image.convert('L')).histogram()[128:]), text
        written.append(text)
        original(font, image, x, y, text, colour)

    with mock.patch.object(fonts.Font, 'draw', draw_apart):
        return page_layout.pages(layouts, size, bits, largest), ''.join(written)


SIZES = {name.split('-')[1] for name in setups.PRESETS if '-' in name}


@case(**{size: (tuple(map(int, size.split('x'))),) for size in sorted(SIZES)})
def rows_fit(glass):
    link('eth0', '192.168.178.123')
    chosen = [row() for row in page.row_list(ALL)]
    chosen += [rows.Row('2001:db8:aaaa:bbbb::1234'), rows.Row('Song', 'A long title ' * 5)]
    for width, height in glass, glass[::-1]:
        for margin, bits in (0, 1), (0, 4), (4, 1):
            size = width - 2 * margin, height - 2 * margin
            pages, text = lay_out(rows.usual(), size, bits, 16)
            for fact in 'raspberrypi', '192.168.178.123', '0.52', '34%', '48°C':
                assert fact in text, (fact, text)
            if size == glass:
                same(len(pages), 2 if size in ((96, 16), (64, 32)) else 1)
            for some in chosen, chosen[8:9], chosen[6:9]:
                same(lay_out([some], size, bits, height)[1],
                     ''.join(row.left + row.right for row in some))


@case
def label_stays_with_its_value():
    short, long = rows.Row('Up'), rows.Row('Net', '↓999k ↑999k')
    paged = page_layout.Sheet((64, 32), 1, 8).paginate([short, short, short, long])
    same([[row.left for row in page] for page in paged], [['Up'] * 3, ['Net', '↓999k ↑999k']])


TTY1, PTS = 0x401, 0x8800


def process(pid, name, parent, terminal):
    write(ROOT / f'proc/{pid}/stat', f'{pid} ({name}) S {parent} 7 7 {terminal} -1 4194560 9\n')


@case(console=(TTY1, True), last_console=(0x43f, True), ssh=(PTS + 1, False), serial=(0x440, False))
def typed_through_sudo(terminal, on_console):
    process(1, 'systemd', 0, 0)
    process(2, 'bash', 1, TTY1)
    process(3, 'a) S 1 (name', 1, terminal)
    process(4, 'sudo', 3, PTS)
    process(os.getpid(), 'ssd13xx', 4, PTS)
    with mock.patch('os.isatty', return_value=False):
        same(_console.typed_on_console(), on_console)


@case(nobody=('agetty', ''), somebody=('bash', 'Mind'))
def typist_is_warned(name, told):
    process(2, name, 1, TTY1)
    process(3, 'bash', 1, PTS)
    terminal = write(ROOT / 'dev/tty0', '')
    _console.warn_typist('Mind')
    same(terminal.read_text(), told)


PANEL, HDMI = 'ssd13xxdrmfb', 'vc4drmfb'


@case(none=({0: PANEL, 1: PANEL}, None), first=({0: HDMI, 1: PANEL}, 0),
      after_the_panel=({0: PANEL, 1: HDMI}, 1), of_two=({0: PANEL, 1: HDMI, 2: 'udldrmfb'}, 1),
      by_number=({2: HDMI, 10: HDMI}, 2))
def monitor_for_the_console(framebuffers, wanted):
    write(ROOT / 'sys/class/graphics/fbcon/rotate', '0\n')
    for number, name in framebuffers.items():
        write(ROOT / f'sys/class/graphics/fb{number}/name', f'{name}\n')
    same(_console.monitor(), wanted)


@case
def version():
    packaged = subprocess.check_output([TOP / 'packaging/version'], text=True)
    same(ssd13xx('--version'), f'ssd13xx {packaged}')


run_cases(sys.argv[1:], new_machine)
