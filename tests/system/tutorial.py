# SPDX-License-Identifier: GPL-2.0
"""Usage: tutorial.py FOLDER OUT

Types the tutorial's commands on the system whose disk is in FOLDER, and after each looks for
what the page promises. Then it boots once more, for what the user meets in the days after.
"""

import re
import shlex
import sys
import time
import traceback
from pathlib import Path
from typing import NamedTuple

sys.path.append(str(Path(__file__).parents[1] / 'command'))

from drawn import stripes  # noqa: E402
from emulator import GLASS, PROMPT, Machine, eventually  # noqa: E402
from harness import TOP, same  # noqa: E402
from viewer import Viewer  # noqa: E402

UNIT = 'ssd13xx-status'
board = Machine(*map(Path, sys.argv[1:]))


class Step(NamedTuple):
    command: str
    printed: list[str]


def read_page():
    """An indented line is a command, or else a part of what the one before it prints."""
    steps = []
    for line in re.findall(r'(?m)^    (.*)', (TOP / 'Documentation/tutorial.md').read_text()):
        if line.startswith(('sudo ', 'ssd13xx ')):
            steps.append(Step(line, []))
        else:
            steps[-1].printed.append(line)
    return steps


def follow(step):
    output = board.user.run(step.command)
    assert '\n'.join(step.printed) in output, output
    return output


def rows_of_text():
    picture = board.picture().convert('L')
    return len(re.findall('1+', ''.join(map(str, picture.getprojection()[1]))))


def shows_status():
    """Look for the host above a dotted line, the address, the dials and their numbers."""
    pixels = board.picture().convert('L').tobytes()
    return rows_of_text() >= 4 and b'\xff\0' * 30 in pixels


def width_lit():
    left, _, right, _ = board.picture().getbbox()
    return right - left


def stays(seconds):
    picture, end = board.picture(), time.monotonic() + seconds
    while time.monotonic() < end:
        time.sleep(0.3)
        assert board.picture() == picture, 'the picture was drawn over'


def console_is_on(index):
    """What is written to the console reaches that framebuffer."""
    board.observer.run("printf '\\033[H\\033[2J\\033[?25l' >/dev/tty1")
    before = board.observer.run(f'cksum /dev/fb{index}')
    board.observer.run("printf 'words\\033[?25h' >/dev/tty1")
    return before != board.observer.run(f'cksum /dev/fb{index}')


def console_is_bound():
    return 'frame buffer' in board.observer.run(
        'for con in /sys/class/vtconsole/*; do grep -q 0 $con/bind || cat $con/name; done')


def journal():
    return board.observer.run(f'journalctl --sync; journalctl -b -o cat -u {UNIT} | cat')


def service_is_drawing():
    """Its main process has opened the panel, and locked the byte that says 60 seconds."""
    state = board.observer.run(f'systemctl show -p SubState -p Job {UNIT} | cat; cat /proc/locks')
    return ('SubState=running' in state and not re.search(r'Job=[1-9]', state) and
            re.search(r'(?m)OFDLCK .* 60 6\d$', state))


def never_failed():
    eventually('the service', service_is_drawing)
    assert not re.search('Failed|Traceback', journal()), journal()


def panel_name():
    return board.observer.run('ls /dev/ssd13xx')


def hold_orbit():
    """It stays on, but its next step is a day away. So only drawing changes the picture."""
    board.observer.run(
        f'echo 86400000 >/sys/bus/i2c/devices/{panel_name()}/orbit_interval_ms')


def set_options(options, unit=UNIT, fails=False):
    line = f'OPTIONS="{options}"'
    board.observer.run(f'echo {shlex.quote(line)} >/etc/default/{unit}')
    board.observer.run(f'{"! " * fails}systemctl restart {unit}')


def doctor():
    return board.user.run('sudo ssd13xx doctor | cat')


def press_button():
    board.observer.run('echo 300 >/sys/module/push_button/parameters/press')


def borrower():
    """The command line of a program that speaks to the bus itself."""
    return f'ssd13xx run --direct stripes /dev/i2c-{panel_name().partition("-")[0]}'


def lend():
    board.user.run(f'sudo {borrower()} && ssd13xx list')
    board.observer.run('udevadm settle')


# The tutorial's steps

def first_boot(step):
    """The suite has run this step in a chroot."""
    board.start()


def lists_products(step):
    assert 'ssd1306-128x64' in follow(step)


def reboots(step):
    assert 'Restarting system' in board.shut_down(step.command)
    board.start()
    eventually('the login prompt', lambda: board.picture().getbbox())
    assert re.search(r'ssd1306 +128x64', board.user.run('ssd13xx list'))


def typed_on_the_panel(step):
    """sudo gives the command a pseudo-terminal. The console must stay all the same."""
    board.press('pi\n')
    eventually('a shell', lambda: 'pi' in board.observer.run('stat -c %U /dev/tty1'))
    board.press(f'{step.command}; touch typed\n')
    eventually('its end', lambda: 'typed' in board.observer.run('ls /home/pi'))
    assert console_is_on(0)


def says_hello(step):
    assert 'took the console off' in follow(step)
    assert 'To get it back' in board.observer.run('cat /dev/vcs1'), 'nobody warned the typist'
    assert rows_of_text() == 1 and width_lit() > 112
    board.observer.run('echo a message >/dev/tty1')
    stays(3)


def answers_questions(step):
    viewer = Viewer(board, 1)
    board.user.type(step.command)
    while not re.search(PROMPT, seen := board.user.expect(r'\] $')):
        board.user.type(viewer(seen.splitlines()[-1]))
    assert 'The panel is set up right.\n[status 0]' in seen, seen


def starts_status(step):
    follow(step)
    eventually('the status screen', shows_status)
    assert width_lit() > 124
    never_failed()


def keeps_a_margin(step):
    follow(step)
    eventually('a margin', lambda: width_lit() <= 124)
    assert shows_status()


def powers_off(step):
    log = board.shut_down(step.command)
    assert 'Power down' in log and re.search('final lit=0 .* late_transfers=0 rules=0', log)
    return log


# Each judges the first step to come that has those words.
JUDGES = [('make install', [first_boot]),
          ('list --products', [lists_products]),
          ('ssd13xx enable', [follow]),
          ('reboot', [reboots]),
          ('ssd13xx text', [typed_on_the_panel, says_hello]),
          ('ssd13xx test', [answers_questions]),
          ('systemctl enable', [starts_status]),
          ('orbit_pixels', [keeps_a_margin]),
          ('poweroff', [powers_off])]


# The days after

def status_from_boot():
    board.start()
    never_failed()
    eventually('the status screen', shows_status)
    assert width_lit() <= 124 and not console_is_bound()


def gives_way_to_a_member_of_video():
    hold_orbit()
    assert 'returns 60 seconds after' in board.user.run('ssd13xx text Hello')
    same(rows_of_text(), 1)
    stays(10)
    board.user.run("ssd13xx text ''")
    eventually('the status screen', shows_status)


def switches_off_and_on():
    board.user.run('ssd13xx off')
    time.sleep(4)
    assert not board.lit()
    board.user.run('ssd13xx on && ssd13xx brightness 10')
    eventually('the status screen', shows_status)
    same(board.user.run('ssd13xx brightness'), '10')


def takes_released_options():
    set_options(f'--panel {panel_name()} --interval 10')
    eventually('the status screen', shows_status)
    never_failed()


def reads_a_file_in_tmp():
    board.user.run('echo 1 >/tmp/count')
    set_options("--rows 'Sheep seen=/tmp/count'")
    never_failed()
    eventually('one row', lambda: rows_of_text() == 1)
    before = board.picture()
    board.user.run('echo 2 >/tmp/count')
    eventually('the new line', lambda: board.picture() != before)


def waits_for_its_panel():
    board.observer.run('rmmod ssd13xx_i2c')
    set_options('')
    eventually('it to wait', lambda: 'waiting' in board.observer.run(
        f'systemctl show -p StatusText {UNIT} | cat'))
    board.observer.run('modprobe ssd13xx_i2c && udevadm settle')
    never_failed()
    eventually('the status screen', shows_status)
    assert not console_is_bound()


def sleeps_and_wakes():
    board.observer.run('modprobe push-button')
    set_options('--rows host, uptime --s 60 --sleep 8 --button 17')
    for wake in press_button, lambda: board.user.run('ssd13xx wake'):
        eventually('sleep', lambda: re.search(r'(?m) 60 61$', board.observer.run('cat /proc/locks'))
                   and not board.lit())
        wake()
        eventually('two rows', lambda: board.lit() and rows_of_text() == 2)
    same(board.observer.run('stat -c %G /dev/gpiochip* | sort -u'), 'root')


def button_wakes_at_night():
    """systemd still holds the line from before the restart."""
    night = board.observer.run("echo $(date -d '-1 hour' +%R)-$(date -d '1 hour' +%R)")
    set_options(f'--night {night} --button GPIO17')
    eventually('night', lambda: not board.lit())
    assert 'asleep, as --night' in doctor()
    press_button()
    eventually('the status screen', lambda: board.lit() and shows_status())


def mistakes_fail_the_restart():
    for options, reason in (('--rows clok', "there is no row 'clok'"),
                            ('--button 99', "there is no GPIO '99'")):
        set_options(options, fails=True)
        assert re.search(f'What to do .service.: It says: .*{reason}', doctor())
        same(board.observer.run(f'systemctl is-failed {UNIT}'), 'failed')
    board.observer.run('journalctl --rotate; journalctl -q --vacuum-time=1us')


def greets_once():
    set_options('--greeting Hello')
    eventually('the greeting', lambda: rows_of_text() == 1)
    eventually('the status screen', shows_status)
    lend()
    eventually('the service', service_is_drawing)
    for _ in range(10):
        assert not (rows_of_text() == 1 and width_lit() > 112), 'it greeted again'
    eventually('the status screen', shows_status)


def instance_has_its_own_options():
    instance = f'{UNIT}@{panel_name()}'
    set_options('--rows host,uptime', instance)
    eventually('two rows', lambda: rows_of_text() == 2)
    lend()
    eventually('the service', service_is_drawing)
    eventually('two rows', lambda: rows_of_text() == 2 and not console_is_bound())
    board.observer.run(f'systemctl stop {instance}')
    eventually('the status screen', shows_status)


def lends_to_a_unit():
    """systemd kills all that is left of this kind of unit."""
    set_options('')
    board.user.run('ssd13xx brightness 12')
    for ending in 'stop', 'kill --signal KILL':
        board.observer.run(f'systemd-run -G -u own -p KillMode=mixed {borrower()} stay')
        eventually("the program's picture", lambda:
                   board.picture().point(lambda level: 255 * bool(level)) == stripes())
        assert 'on loan to stripes' in board.user.run('ssd13xx list')
        board.observer.run(f'systemctl {ending} own')
        eventually('the status screen', shows_status)
        board.observer.run('udevadm settle')
        eventually('the service', service_is_drawing)
        same(board.user.run('ssd13xx brightness'), '12')
        assert not console_is_bound()


def picture_and_console_outlast_a_loan():
    board.observer.run(f'systemctl stop {UNIT}')
    hold_orbit()
    board.user.run('ssd13xx text Hello')
    before = board.observer.run('cksum /dev/fb0')
    lend()
    assert board.observer.run('cksum /dev/fb0') == before and not console_is_bound()
    assert board.lit() and rows_of_text() == 1
    same(board.user.run('sudo ssd13xx run --direct sudo -u "$USER" id -un'), 'pi')
    board.user.run('ssd13xx list')
    board.observer.run(f'udevadm settle; systemctl start {UNIT}')
    eventually('the status screen', shows_status)


def late_monitor_gets_console():
    board.observer.run('modprobe virtio_gpu && udevadm settle')
    assert console_is_on(1) and shows_status()


def hands_console_to_monitor():
    board.user.run(f'ssd13xx console --panel {panel_name()}')
    assert console_is_on(0)
    time.sleep(10)
    assert not shows_status()
    board.user.run(f'sudo systemctl stop {UNIT}')
    lend()
    assert console_is_on(0)
    assert 'from the panel to /dev/fb1' in board.user.run('ssd13xx text Hello')
    assert console_is_on(1) and rows_of_text() == 1


def no_farewell_at_a_stop():
    set_options('--farewell Bye')
    eventually('the status screen', shows_status)
    board.observer.run(f'systemctl stop {UNIT}')
    assert not board.picture().getbbox()


def farewell_at_power_off():
    """A unit that stops after the service logs a checksum of the glass."""
    hold_orbit()
    board.user.run('ssd13xx text Bye')
    wanted = board.observer.run(f'cksum <{GLASS}/picture')
    board.observer.run(f"systemd-run -p Before={UNIT}.service -p RemainAfterExit=yes "
                       f"""-p 'ExecStop=sh -c "cksum <{GLASS}/picture >/dev/ttyAMA0"' true""")
    board.observer.run(f'systemctl start {UNIT}')
    eventually('the status screen', shows_status)
    assert wanted in powers_off(Step('sudo poweroff', []))


LATER = [status_from_boot, gives_way_to_a_member_of_video, switches_off_and_on,
         takes_released_options, reads_a_file_in_tmp, waits_for_its_panel,
         sleeps_and_wakes, button_wakes_at_night, mistakes_fail_the_restart, greets_once,
         instance_has_its_own_options, lends_to_a_unit, picture_and_console_outlast_a_loan,
         late_monitor_gets_console, hands_console_to_monitor,
         no_farewell_at_a_stop, farewell_at_power_off]


def cases():
    """Pairs of a function and its arguments."""
    judges = list(JUDGES)
    for step in read_page():
        if judges and judges[0][0] in step.command:
            yield from ((judge, [step]) for judge in judges.pop(0)[1])
        else:
            yield follow, [step]
    assert not judges, f'the tutorial no longer has {judges[0][0]!r}'
    yield from ((function, []) for function in LATER)


def main():
    plan = list(cases())
    print(f'KTAP version 1\n1..{len(plan)}')
    for number, (function, args) in enumerate(plan, 1):
        name = f'{"tutorial" if args else "later"}/{function.__name__.replace("_", "-")}'
        try:
            function(*args)
        except Exception:
            print(re.sub('(?m)^', '# ', traceback.format_exc().rstrip()))
            print(f'not ok {number} {name}')
            # Each case builds on those before it.
            return
        print(f'ok {number} {name}', flush=True)


if __name__ == '__main__':
    try:
        main()
    finally:
        board.pull_plug()
