# SPDX-License-Identifier: GPL-2.0
"""Commands wait for a panel that is on its way, and for nothing else."""

import os
import re
from pathlib import Path
from unittest import mock

from booting import STEPS, VIDEO, bus, driver, glass, rules, sh, take, up_for
from harness import TOP, as_user, attempt, case, join, refuses, same, spawn, ssd13xx
from ssd13xx import Screen, _sysfs
from ssd13xx._cli import panels


def late(steps, function, groups=(VIDEO,)):
    """Each step is taken only when the function, run as a user, has paused once more."""
    asked, ask = os.pipe()
    answered, answer = os.pipe()

    def pause(_):
        os.write(ask, b'.')
        os.read(answered, 1)

    def child():
        os.close(answer)
        with mock.patch('ssd13xx._udev.time', sleep=pause):
            as_user(groups, function)

    pid = spawn(child)
    os.close(ask)
    for step in steps:
        assert os.read(asked, 1), f'it did not wait for the {step.__name__}'
        step()
        os.write(answer, b'.')
    os.close(answer)
    join(pid)


def waits(seconds, function, groups=(VIDEO,)):
    def child():
        with mock.patch('ssd13xx._udev.time') as clock:
            function()
        same(round(sum(call.args[0] for call in clock.sleep.call_args_list), 1), seconds)
    as_user(groups, child)


@case(text=('text', 'Hi'), status=('status', '--once'),
      show=('show', TOP / 'Documentation/symptoms/right.png'))
def draws(*command):
    late(STEPS, lambda: ssd13xx(*command))
    assert glass().picture().getbbox()


@case(brightness=(['brightness', 12], 'brightness', '12'), off=(['off'], 'bl_power', '4'),
      on=(['on'], 'bl_power', '0'))
def sets(command, file, value):
    late(STEPS, lambda: ssd13xx(*command))
    same(glass().file(f'backlight/*/{file}').read_text().strip(), value)


@case
def console():
    late(STEPS, lambda: refuses('no console for framebuffers', 'console'))


@case
def module():
    late(STEPS, lambda: same(Screen().size, (128, 64)))


@case
def by_name():
    bus()
    name = glass().name
    waits(0, lambda: panels.wait_for('9-003c'))
    late([driver], lambda: panels.wait_for(name.upper()))


@case
def driver_that_never_comes():
    bus()
    waits(10, lambda: [panels.wait_for(None), refuses('no panel found', 'text', 'x')])
    waits(0, lambda: [attempt('list'), attempt('doctor')])
    rules()
    up_for(3600)
    waits(0, lambda: refuses('no panel found', 'text', 'x'))


@case
def driver_loaded_long_after_boot():
    up_for(3600)
    take([bus, driver])
    late([rules], lambda: ssd13xx('brightness', 5))


@case
def rules_that_never_come():
    take([bus, driver])
    waits(10, lambda: refuses('udev has not given', 'text', 'x'))
    waits(0, lambda: refuses('adduser', 'text', 'x'), groups=[])
    with mock.patch('os.geteuid', return_value=1000):
        waits(0, lambda: refuses('you joined .* log in again', 'text', 'x'), groups=[])


@case
def panel_that_is_there():
    take(STEPS)
    waits(0, lambda: [ssd13xx('text', 'x'), ssd13xx('brightness', 5)])


@case(no_panel_set_up='/sys/firmware/devicetree/base/mono', container='/dev')
def nothing_is_coming(hidden):
    sh(f'mount -t tmpfs none {hidden}')
    try:
        waits(0, lambda: refuses('no panel found', 'text', 'x'))
    finally:
        sh(f'umount {hidden}')


@case
def knows_every_compatible():
    header, = Path(TOP, 'drivers').rglob('ssd13xx_names.h')
    names = re.findall(r'SSD13XX_NAME\("(.+)", "(.+)"\)', header.read_text())
    assert names
    same([name for name, vendor in names if not _sysfs.OURS.match(f'{vendor},{name}')], [])
