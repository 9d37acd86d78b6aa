# SPDX-License-Identifier: GPL-2.0
"""Usage: lending.py PATTERN...

"ssd13xx run --direct" on simulated panels. The console and systemd are in tests/system.
"""

import contextlib
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

from PIL import Image

from boards import BOUND, Slot, bound, unbinding
from drawn import stripes
from harness import TOP, as_user, attempt, case, refuses, run_cases, same, ssd13xx
from ssd13xx import Screen

RUN = [TOP / 'cli/ssd13xx', 'run']
DIRECT = [*RUN, '--direct']
STARTED = []
# The simulator's numbers for these lines
RESET, DC = 0, 1


def start(*command, **options):
    options = {'stdin': subprocess.PIPE, 'stdout': subprocess.PIPE, 'stderr': subprocess.PIPE,
               'text': True, 'start_new_session': True} | options
    STARTED.append(subprocess.Popen(list(map(str, command)), **options))
    return STARTED[-1]


def finish(process):
    """Its status, and what it complained of."""
    complaint = process.communicate(timeout=300)[1]
    return process.returncode, complaint


def eventually(condition):
    for _ in range(600):
        if condition():
            return
        time.sleep(0.1)
    raise AssertionError('waited in vain')


def program(panel, *words):
    if not panel.name.startswith('spi'):
        return 'stripes', f'/dev/i2c-{panel.name.partition("-")[0]}', *words
    # Only RPi.GPIO is a stand-in. Debian's own spidev goes before ours.
    return ('env', f'GPIOCHIP=/dev/{next(panel.folder.glob("gpiochip*")).name}',
            f'PYTHONPATH=/usr/lib/python3/dist-packages:{TOP}/tests/lib/standins',
            sys.executable, '-B', TOP / 'tests/loans/stripes.py', panel.name[3:], DC, *words)


def has_drawn(process, panel):
    """Returns the number of the process that drew."""
    line = process.stdout.readline()
    assert line, process.stderr.read()
    assert panel.picture() == stripes(), 'the glass does not show the stripes'
    same(panel.rules(), '')
    return int(line)


def borrow(panel):
    process = start(*DIRECT, '--panel', panel.name, *program(panel, 'stay'))
    has_drawn(process, panel)
    return process


def driver(panel):
    link = panel.device / 'driver'
    return link.resolve().name if link.exists() else ''


def settings(panel):
    return [panel.file(pattern).read_text() for pattern in (
        'backlight/*/brightness', 'backlight/*/bl_power', 'idle_dim_ms', 'max_transfer_bytes',
        'refresh_full', 'dither', 'graphics/fb*/dev')]


def in_use(name):
    """A panel with settings of its own, and a picture that has been scrolled."""
    panel = bound(name)
    ssd13xx('brightness', '--panel', panel.name, 12)
    panel.file('idle_dim_ms').write_text('86400000')
    panel.file('max_transfer_bytes').write_text('64')
    panel.file('refresh_full').write_text('1')
    with Screen(panel.name) as screen:
        width, height = screen.size
        noise = Image.effect_noise((width, height + 8), 100).convert('1', dither=0)
        for top in 0, 8:
            screen.show(noise.crop((0, top, width, top + height)))
    assert panel.state()['start_line'], 'the driver has not scrolled'
    return panel


@contextlib.contextmanager
def comes_back(panel, with_picture=True):
    before, picture = settings(panel), panel.picture()
    yield
    # Our own commands never find it half-way back.
    listed = {row['name']: row['state'] for row in json.loads(ssd13xx('list', '--json'))}
    assert listed[panel.name] in ('on', 'off'), listed
    same(settings(panel), before)
    if with_picture:
        eventually(lambda: panel.picture() == picture)
        same(panel.state()['contrast'], 12)
    same(panel.rules(), '')


def keeper():
    found, = (int(path.parent.name) for path in Path('/proc').glob('[0-9]*/comm')
              if path.read_text() == 'ssd13xx-loan\n' and (path.parent / 'exe').exists())
    return found


def doctor_on_the_driver(panel):
    return [line for line in attempt('doctor', '--panel', panel.name).out.splitlines()
            if ' driver ' in line[:14]]


@case
def busy_without_it():
    status, complaint = finish(start(*program(bound('four_pins'))))
    assert status and 'busy' in complaint, complaint


@case(four_pins=('four_pins', 'stay'), with_reset=('with_reset', 'stay'),
      always_on=('always_on', 'stay'), spi=('on_spi', RESET), spi_reset_left_alone='on_spi')
def lends_and_takes_back(name, *words):
    panel = in_use(name)
    with comes_back(panel):
        process = start(*DIRECT, *program(panel, *words))
        has_drawn(process, panel)
        process.terminate()
        same(finish(process), (-signal.SIGTERM, ''))


@case
def grey_window():
    """The driver's last window was small, and the program sets none."""
    panel = in_use('grey')
    with Screen() as screen:
        picture = panel.picture()
        picture.paste('white', (40, 40, 60, 50))
        screen.show(picture)
    bus = panel.name.partition('-')[0]
    fill = f'i2ctransfer -y {bus} w4097@0x3c 0x40 0x77='
    with comes_back(panel):
        process = start(*DIRECT, 'sh', '-c', f'i2ctransfer -y {bus} w4@0x3c 0 0xa0 0x51 0xaf; '
                        f'{fill}; {fill}; sleep 1; echo; read -r _; true')
        process.stdout.readline()
        same(panel.picture().getcolors(), [(128 * 128, (119, 119, 119))])
        same(finish(process), (0, ''))


@case
def no_framebuffer():
    panel = bound('no_fb')
    process = borrow(panel)
    process.kill()
    same(finish(process), (-signal.SIGKILL, ''))
    same(driver(panel), 'ssd13xx-i2c')


@case(crash=(os.kill, signal.SIGSEGV), killed=(os.kill, signal.SIGKILL),
      ctrl_c=(os.killpg, signal.SIGINT), group_killed=(os.killpg, signal.SIGKILL))
def ends_by_signal(send, number):
    panel = in_use('four_pins')
    with comes_back(panel):
        process = borrow(panel)
        # A system that shuts down sends this to every process.
        os.kill(keeper(), signal.SIGTERM)
        send(process.pid, number)
        same(process.wait(), -number)


@case
def process_is_the_programs_own():
    bound('four_pins')
    same(finish(start(*DIRECT, 'sh', '-c', 'exit 42')), (42, ''))
    facts = 'sh', '-c', 'grep "^Sig[BI]" /proc/$$/status; ls /proc/$$/fd; env; umask; pwd; cat'
    same(*(start(*words, *facts, env={'PATH': os.environ['PATH'], 'LANG': 'C.UTF-8'})
           .communicate('input') for words in (DIRECT, [])))
    same(finish(start(*DIRECT, sys.executable, '-c', 'import os; os.wait()'))[1].splitlines()[-1],
         'ChildProcessError: [Errno 10] No child processes')


@case(daemon='{} daemon', background='env -i /build/bin/{} stay &')
def outlives_its_start(line):
    panel = in_use('four_pins')
    with comes_back(panel):
        process = start(*DIRECT, 'sh', '-c', line.format(' '.join(program(panel))),
                        stdin=subprocess.DEVNULL)
        same(process.wait(), 0)
        pid = has_drawn(process, panel)
        assert f'on loan to stripes (process {pid})' in ssd13xx('list')
        os.kill(pid, signal.SIGKILL)
        eventually(lambda: driver(panel))


@case
def keeper_is_not_taken_for_the_program():
    """Daemons look for a second copy of themselves by its command line."""
    borrow(bound('four_pins'))
    assert b'stripes' not in Path(f'/proc/{keeper()}/cmdline').read_bytes()


@case
def told_and_refused_meanwhile():
    panel = in_use('four_pins')
    with comes_back(panel):
        process = borrow(panel)
        fact = f'on loan to stripes (process {process.pid})'

        def as_anybody():
            head, row, remark = ssd13xx('list').splitlines()
            same(row.split(), [panel.name, 'ssd1306', '128x64', 'i2c', 'lent', '-', '-'])
            assert fact in remark, remark
        as_user([], as_anybody)
        line, = doctor_on_the_driver(panel)
        assert line.startswith('ok') and fact in line, line
        for words in ['text', 'Hi'], ['brightness'], ['on']:
            refuses(r'on loan to stripes .*comes back when that ends', *words)
        status, complaint = finish(start(*DIRECT, 'true'))
        assert status == 1 and complaint.count('\n') == 1 and fact in complaint, complaint

        assert panel.picture() == stripes()
        process.terminate()
        process.wait()


@case
def other_panel_goes_on():
    other, panel = in_use('with_reset'), in_use('four_pins')
    picture = other.picture()
    borrow(panel)
    assert other.picture() == picture
    # It is not chosen in silence, just because the other is away.
    refuses('several panels', 'text', 'Hi')
    ssd13xx('text', '--panel', other.name, 'Hi')


@case(all_by_default=False, sharing_pins=True)
def two_panels(share):
    if share:
        second = Slot('pair')
        second.device, = second.folder.glob('spi_master/*/spi*.1')
        second.name, second.glass = second.device.name, second.glass.with_name('glass1')
        BOUND.append(second)
        second.bind()
        panel = Slot('pair')
        panel.device, = panel.folder.glob('spi_master/*/spi*.0')
        panel.name = panel.device.name
        BOUND.append(panel)
        panel.bind()
    else:
        second, panel = bound('with_reset'), bound('on_spi')
        (second.device / 'driver/unbind').write_text(second.name)
        (panel.device / 'driver/unbind').write_text(panel.name)
        # So the numbers of their framebuffers are not in the order of their names.
        panel.bind()
        second.bind()
    before = [settings(each) for each in (panel, second)]
    process = start(*DIRECT, *(['--panel', panel.name] if share else []), *program(panel))
    has_drawn(process, panel)
    assert not driver(second).startswith('ssd13xx')
    status, complaint = finish(process)
    same((status, 'share a pin' in complaint), (0, share))
    same([settings(each) for each in (panel, second)], before)


@case
def two_at_once():
    panel = in_use('four_pins')
    with comes_back(panel):
        both = [start(*DIRECT, *program(panel, 'stay')) for _ in range(2)]
        drew = [bool(process.stdout.readline()) for process in both]
        same(sorted(drew), [False, True])
        assert panel.picture() == stripes()
        both[drew.index(True)].kill()
        same(sorted(process.wait() for process in both), [-signal.SIGKILL, 1])


@case
def one_after_the_other():
    """As a unit that restarts does"""
    panel = in_use('on_spi')
    with comes_back(panel):
        for _ in range(2):
            same(start(*DIRECT, *program(panel), stdin=subprocess.DEVNULL).wait(), 0)


@case(i2c=('four_pins', ['on']), spi=('on_spi', ['on']),
      next_loan=('four_pins', ['run', '--direct', 'true']))
def keeper_killed(name, cure):
    panel = in_use(name)
    with comes_back(panel, with_picture=False):
        process = start(*DIRECT, *program(panel, *(['stay'] if name == 'four_pins' else [])))
        has_drawn(process, panel)
        os.kill(keeper(), signal.SIGKILL)
        eventually(lambda: doctor_on_the_driver(panel)[0].startswith('FAIL'))
        refuses(f'process {process.pid}.*stop that.*sudo ssd13xx on', 'on')

        process.kill()
        process.wait()
        assert 'on loan to a program that has ended' in doctor_on_the_driver(panel)[0]
        refuses('take it back with "sudo ssd13xx on"', 'text', 'Hi')
        as_user([], lambda: refuses('sudo', 'on'))
        same(finish(start(TOP / 'cli/ssd13xx', *cure)), (0, ''))
    ssd13xx('text', 'Hi')
    assert panel.picture().getbbox()


@case
def taken_back_by_hand():
    panel = bound('four_pins')
    process = borrow(panel)
    os.kill(keeper(), signal.SIGKILL)
    process.kill()
    finish(process)
    panel.bind()
    assert 'loan' not in ssd13xx('list')


@case(off=lambda: ssd13xx('off'), blanked=lambda: Screen().blank())
def stays_dark(darken):
    panel = in_use('four_pins')
    picture = panel.picture()
    darken()
    with comes_back(panel, with_picture=False):
        same(finish(start(*DIRECT, *program(panel))), (0, ''))
    time.sleep(1)
    same(panel.state()['lit'], 0)
    ssd13xx('on')
    eventually(lambda: panel.picture() == picture)


@case(supply=('switched', 'switches its supply switched_logic0'), pwm=('with_pwm', 'its PWM'))
def would_be_dark(name, reason):
    panel = bound(name)
    ssd13xx('text', 'Hi')
    status, complaint = finish(start(*DIRECT, 'touch', '/tmp/ran'))
    assert status == 1 and complaint.count('\n') == 1 and reason in complaint, complaint
    assert panel.picture().getbbox() and not Path('/tmp/ran').exists()


@case
def refusals_leave_the_picture():
    panel = in_use('four_pins')
    transfers = panel.state()['display_on_ns']
    as_user([44], lambda: refuses('"sudo ssd13xx run --direct', 'run', '--direct', 'true'))
    same(finish(start(*DIRECT, 'absent'))[0], 127)
    same(finish(start(*DIRECT, '--fps', 5, 'true'))[0], 2)
    with Screen():
        status, complaint = finish(start(*DIRECT, 'true'))
    assert status == 1 and 'another program is drawing' in complaint, complaint
    same((panel.state()['display_on_ns'], panel.state()['lit']), (transfers, 1))


@case(i2c=('four_pins', ['stay']), spi=('on_spi', [RESET]))
def plain_run_without_the_driver(name, words):
    """As after a kernel update without headers"""
    panel = Slot(name)
    panel.control('power-cycle')
    time.sleep(1)
    process = start(*RUN, '--panel', panel.name, *program(panel, *words))
    has_drawn(process, panel)
    process.kill()
    complaint = finish(process)[1]
    assert complaint.count('\n') == 1 and 'uses the bus' in complaint, complaint
    same(driver(panel), '')
    bound(name)


@contextlib.contextmanager
def tidying():
    with unbinding():
        try:
            yield
        finally:
            while STARTED:
                process = STARTED.pop()
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
                process.wait()
            attempt('list')
            for loan in Path('/run/ssd13xx-loans').glob('*.json'):
                attempt('on', '--panel', loan.stem)
                loan.unlink(missing_ok=True)
            for panel in BOUND:
                panel.control('clear-rules')


os.chmod('/tmp', 0o1777)
run_cases(sys.argv[1:], tidying)
