# SPDX-License-Identifier: GPL-2.0
"""Usage: machine.py PATTERN...

What the command makes of a made-up machine in SSD13XX_ROOT: the status screen's rows, the
board's address, and who is typing on the console.
"""

import contextlib
import ctypes
import io
import os
import re
import shutil
import struct
import subprocess
import sys
from datetime import datetime, time
from ipaddress import IPv4Address
from unittest import mock

import looks  # noqa: F401
from harness import TOP, attempt, case, run_cases, same, ssd13xx, write
from ssd13xx import _console
from ssd13xx._cli.commands import status
from ssd13xx._cli.status import network, page, readings, rows
from ssd13xx._cli.system import ROOT

IPV4, ROUTES = [], []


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
      coloured=(b'\033[31m10%\r20%\033[m', '20%'),
      utf16=('21 °C\r\nold'.encode('utf-16'), '21 °C'), device_tree=(b'Pi 4\0', 'Pi 4'),
      utf16_be=('\ufeffМир'.encode('utf-16-be'), 'Мир'), cut=(('x' + '€' * 999).encode(),
                                                              'x' + '€' * 399),
      endless=(b'x' * 10**6, 'x' * 400))
def rows_from_a_file(data, shown):
    path = write(ROOT / 'a=b', data)
    with contextlib.redirect_stderr(io.StringIO()) as told:
        same(words(f'Living room={path},={path}'), [f'Living room|{shown}', f'{shown}|'])
    same(told.getvalue(), '')


@case
def rows_from_a_code_page():
    path = write(ROOT / 'ansi', '21 °C'.encode('cp1252'))
    with contextlib.redirect_stderr(io.StringIO()) as told:
        same(words(f'={path}'), ['21 \ufffdC|'])
    same(told.getvalue(), f'ssd13xx: some of {path} is not UTF-8: convert it with iconv\n')


@case(thousandths=('41850', ':/1000°C', '41.9°C', None), below=('-5250', ':/1000', '-5.25', None),
      times=('0.42', ':x100%', '42%', 0.42), unit=('7', ':x1m/s:big', '7m/s', None),
      comma=('101,3 kPa', ':x10hPa', '1013hPa', None), words=('off', ':/10V', 'off', None),
      percent=('42 %', '', '42 %', 0.42), sentence=('42 is 9%', '', '42 is 9%', None))
def rows_with_a_number(text, options, shown, share):
    path = write(ROOT / 'iio:device0/in', text)
    row = page.row_list(f'A={path}{options}')[0]()
    same((row.right, row.share), (shown, share))


@case(big='a:big', scale='host:/10', graph='b:graph:dial', disk='disk:/x', interface='c:eth0')
def rows_keep_any_path_and_label(name):
    path = write(ROOT / name, '50')
    with contextlib.ExitStack() as stack:
        stack.callback(os.chdir, os.getcwd())
        os.chdir(ROOT)
        same(words(f'clock:big={path},cpu={name}'), ['clock:big|50', 'cpu|50'])
    (ROOT / 'usb:total').mkdir()
    assert re.fullmatch(r'usb:total\|\d+%', words(f'disk:{ROOT}/usb:total')[0])


@case
def rows_with_options():
    write(ROOT / 'proc/meminfo', 'MemTotal:  3880000 kB\nMemAvailable:  2700000 kB\n')
    same(words('memory:total,temperature:F'), ['Mem|1.1/3.7G', 'Temp|119°F'])
    for hour, shown in (0, '12:05 AM|'), (9, '9:05 AM|'), (12, '12:05 PM|'), (23, '11:05 PM|'):
        with mock.patch.object(readings, 'now', return_value=datetime(2026, 3, 9, hour, 5)):
            same(words('clock:12h'), [shown])
    disk = os.statvfs_result((4096, 1024, 29 << 20, 17 << 20, 16 << 20, 0, 0, 0, 0, 255))
    with mock.patch('os.statvfs', return_value=disk):
        same(words('NAS=disk:/mnt:total,SD=disk:/,disk:total'),
             ['NAS|12/29G', 'SD|43%', 'Disk|12/29G'])


@case
def rows_of_one_interface():
    link('eth0', '192.168.1.8', metric=100)
    link('wlan0', '192.168.1.7')
    link('wg0', '10.6.0.2', state='unknown', kind=65534, has=())
    same(words('address:wlan0,address:wg0,address:eth1,wifi'),
         ['192.168.1.7|', '10.6.0.2|', 'no eth1|', 'no Wi-Fi|'])
    traffic, = page.row_list('traffic:wlan0')
    for moments, count in ([0, 1], 0), ([2], 5000):
        write(ROOT / 'sys/class/net/wlan0/statistics/rx_bytes', str(count))
        with mock.patch('time.monotonic', side_effect=moments):
            row = traffic()
    same(row[:2], ('wlan0', '↓5.0k ↑0.0k'))


@case
def rows_of_wifi():
    def answer(_, request, iwreq):
        same((request, iwreq[:6]), (0x8b1b, b'wlan0\0'))
        assert len(iwreq) >= 32
        ctypes.memmove(struct.unpack_from('P', iwreq, 16)[0], 'Café'.encode(), 5)

    link('wlan0')
    write(ROOT / 'proc/net/wireless', 'Inter-| sta-|   Quality\n face | tus | link level noise\n'
          ' wlan0: 0000   49.  -61.  -256        0      0      0      0      0        0\n')
    with mock.patch('fcntl.ioctl', answer):
        same(words('wifi,wifi:wlan1'), ['Café|78%', 'no Wi-Fi|'])
    with mock.patch('fcntl.ioctl', side_effect=OSError):
        same(words('wifi'), ['Wi-Fi|78%'])


@case
def rows_from_no_file():
    os.mkfifo(ROOT / 'pipe')
    with contextlib.redirect_stderr(io.StringIO()) as told:
        same(words(f'A={ROOT}/none,B={ROOT},C={ROOT}/pipe'), ['A|?', 'B|?', 'C|'])
    same(told.getvalue().splitlines(), [f'ssd13xx: {ROOT}/none: No such file or directory',
                                        f'ssd13xx: {ROOT}: Is a directory'])


@case(row=('--rows', 'clock,wether', "no row 'wether'; there are host,"),
      no_row=('--rows', '', 'no row'), no_file=('--rows', 'Room=', 'no row'),
      option=('--rows', 'clock:graph', "clock has no option 'graph'; it has big, 12h"),
      interfaces=('--rows', 'address:eth0:eth1', 'no option'),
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
