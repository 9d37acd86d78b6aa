# SPDX-License-Identifier: GPL-2.0
"""What Debian's U-Boot, on QEMU, makes of the files that the command has changed."""

import atexit
import functools
import re
import select
import subprocess
import sys
from unittest import mock

from harness import case, run_cases, same, ssd13xx, write
from other_boards import ALLWINNER, ARMBIAN, NAME, start
from roots import UENV, doctor, fresh_root, text

RAM = 0x41000000
BUILT = '/lib/firmware/ssd13xx-bone-i2c-at-3c.dtbo'
OURS = 'ssd13xx-soc-i2c-1c2ac00-at-3c'
SLOTS = [f'uboot_overlay_addr{number}' for number in range(4, 8)]


def wait_for(qemu, prompt):
    said = b''
    while prompt not in said:
        assert select.select([qemu.stdout], [], [], 120)[0], f'U-Boot stopped after {said}'
        more = qemu.stdout.read(4096)
        assert more, f'QEMU ended after {said}'
        said += more
    return said.decode('latin-1')


@functools.cache
def machine():
    qemu = subprocess.Popen(
        'qemu-system-aarch64 -M virt -cpu cortex-a53 -nodefaults -display none -serial stdio '
        '-bios /usr/lib/u-boot/qemu_arm64/u-boot.bin'.split(),
        stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
    atexit.register(qemu.kill)
    wait_for(qemu, b'autoboot')
    qemu.stdin.write(b' ')
    wait_for(qemu, b'\n=> ')
    return qemu


def console(line):
    """What it prints for a line, less the echo."""
    machine().stdin.write(f'{line}\n'.encode())
    return wait_for(machine(), b'\n=> ').partition('\n')[2]


def imported(path, commands):
    """The words in <> that the commands print, once the file is read as the boards read it."""
    data = path.read_bytes()
    console('env default -a')
    for at in range(0, len(data), 8):
        console(f'mw.q {RAM + at:x} {int.from_bytes(data[at:at + 8], "little"):x}')
    console(f'env import -t {RAM:x} {len(data):x}')
    return re.findall('<(.+?)>', console(commands))


def bone_loads():
    slots = '; '.join(f'echo "<${{{slot}}}>"' for slot in SLOTS)
    return imported(UENV, f'if test -n ${{enable_uboot_overlays}}; then {slots}; fi')


def armbian_loads():
    return imported(ARMBIAN, 'for name in ${user_overlays}; do echo "<${name}>"; done')


# @ is the variable that names the overlays.
FILES = dict(
    plain='a=1\n', crlf='a=1\r\nb=2\r\n', crlf_unended='a=1\r\nb=2', only_cr='a=1\rb=2\r',
    emptied_with_crlf='@=\r\n', padded='a=1\n\0\0\0', padded_unended='a=1\0\0\0\n',
    only_padding='\0\0\0', mark='\xef\xbb\xbf@=\n', only_a_mark='\xef\xbb\xbf',
    continued='a=1 \\\n', continued_unended='a=1\\', swallowed='a=1 \\\n@=lost\n',
    swallowed_switch='a=1 \\\nenable_uboot_overlays=1\n', comment_goes_no_further='# a \\\n',
    deleted='@=gone\n@\n', switch_deleted='enable_uboot_overlays=1\nenable_uboot_overlays\n',
    ruled_off='a=1\n=====\n@=unread\n', spaced='@ = other\n', indented=' \t@=\n')


@case(**FILES)
def beaglebone(before):
    write(UENV, before.replace('@', SLOTS[0]).encode('latin-1'))
    ssd13xx('enable', NAME)
    assert BUILT in bone_loads(), (bone_loads(), text(UENV))
    assert 'already' in ssd13xx('enable', NAME)
    ssd13xx('disable')
    assert BUILT not in bone_loads()


@case(**FILES, two='@=mine  yours \n', two_with_crlf='@=mine yours\r\n', tab='@=mine\tyours\n',
      two_lines='@=mine \\\n yours\n', remark='@=mine # remark\n', quoted='@="mine yours"\n')
def armbian(before):
    start(*ALLWINNER)
    write(ARMBIAN, before.replace('@', 'user_overlays').encode('latin-1'))
    others = set(armbian_loads()) & {'mine', 'yours'}
    ssd13xx('enable', NAME, 'bus=7')
    assert others | {OURS} <= set(armbian_loads()), (armbian_loads(), text(ARMBIAN))
    assert 'already' in ssd13xx('enable', NAME, 'bus=7')
    ssd13xx('disable')
    same(set(armbian_loads()) & {OURS, *others}, others)


@case(bone_crlf=(UENV, '\n', '\r\n', 'carriage return'),
      bone_remark=(UENV, 'dtbo\n', 'dtbo # OLED\n', 'after the file'),
      bone_overridden=(UENV, 'dtbo\n', f'dtbo\n{SLOTS[0]}=cape.dtbo\n', 'later line'),
      armbian_crlf=(ARMBIAN, '\n', '\r\n', 'carriage return'))
def spoilt_line(path, old, new, cause):
    """An editor did it, or a release that wrote CRLF. doctor says why, and enable mends it."""
    words, loads, wanted = [NAME], bone_loads, BUILT
    if path == ARMBIAN:
        start(*ALLWINNER)
        words, loads, wanted = [NAME, 'bus=7'], armbian_loads, OURS
    write(path, '')
    ssd13xx('enable', *words)
    write(path, text(path).replace(old, new))
    assert wanted not in loads()
    assert re.search(rf'What to do \(boot line\): .*{cause}', doctor()), doctor()

    assert 'Reboot' in ssd13xx('enable', *words)
    assert wanted in loads()
    same('cape.dtbo' in loads(), 'cape' in new)
    assert re.search('(?m)^ok +boot line', doctor())


# Building takes most of the time, and only an overlay's name matters here.
with mock.patch('ssd13xx._cli.overlays.build.for_uboot', return_value=b'overlay'), \
        mock.patch('ssd13xx._cli.boot.otherboards.try_on_running_tree'):
    run_cases(sys.argv[1:] or ['uboot/*'], fresh_root)
