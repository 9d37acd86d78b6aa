# SPDX-License-Identifier: GPL-2.0
"""What becomes of the panel's brightness when a program under "ssd13xx run" ends."""

import contextlib
import os
import signal
import time
from pathlib import Path

from boards import bound
from harness import case, same
from stage import start

# luma.oled gives an SSD1306 this as it starts.
LUMAS = 0xcf
PROGRAM = '''
import select
from luma.core.interface.serial import i2c
from luma.oled.device import ssd1306
from PIL import Image
device = ssd1306(i2c(port=PORT))
device.display(Image.new('1', device.size, 1))
{}
print(flush=True)
# Python misses a signal that comes just before it blocks.
while not select.select([0], [], [], 0.1)[0]:
    pass
'''


@contextlib.contextmanager
def running(lines, shows, leaves, before=12):
    panel = bound('ssd1306_i2c')
    level = panel.file('backlight/*/brightness')
    if before:
        level.write_text(str(before))
    with start(PROGRAM.format(lines), panel) as child:
        assert child.stdout.readline(), child.stderr.read()
        same(panel.state()['contrast'], shows)
        yield child, level
        child.communicate()
    for _ in range(100):
        if not keepers():
            break
        time.sleep(0.1)
    same((keepers(), int(level.read_text())), ([], leaves))


def keepers():
    found = []
    for path in Path('/proc').glob('[0-9]*/cmdline'):
        with contextlib.suppress(OSError):
            if b'ssd13xx-brightness' in path.read_bytes():
                found.append(int(path.parent.name))
    return found


OWN = 'device.persist = True; device.contrast(99)'


@case(dark=('', LUMAS, 12), picture=('device.persist = True', LUMAS, 12), own=(OWN, 99, 99),
      own_dark=('device.contrast(99)', 99, 12), own_wiped=(f'{OWN}; device.clear()', 99, 12))
def ends(lines, shows, leaves):
    with running(lines, shows, leaves):
        pass


@case(dark=('', 127), picture=('device.persist = True', LUMAS))
def ends_with_no_level_of_the_users(lines, leaves):
    with running(lines, LUMAS, leaves, before=None):
        pass


@case(ctrl_c=(signal.SIGINT, '', LUMAS), term=(signal.SIGTERM, '', LUMAS),
      kill=(signal.SIGKILL, '', LUMAS), own_ctrl_c=(signal.SIGINT, OWN, 99),
      own_kill=(signal.SIGKILL, OWN, 99))
def stopped(number, lines, shows):
    # A shell leaves Ctrl-C ignored in what it starts in the background.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with running(lines, shows, 12) as (child, _):
        os.killpg(child.pid, number)
        same(child.wait(30), -number)


@case
def unit_is_stopped():
    """systemd signals every process of a unit."""
    with running('', LUMAS, 12) as (child, _):
        keeper, = keepers()
        for process in keeper, child.pid:
            os.kill(process, signal.SIGTERM)


@case(ends=None, killed=signal.SIGKILL)
def users_change_stays(number):
    with running('', LUMAS, 50) as (child, level):
        level.write_text('50')
        if number:
            child.send_signal(number)
