# SPDX-License-Identifier: GPL-2.0
"""Boot files that the boot loader would not read. uboot.py has those that U-Boot misreads."""

import re
import subprocess
from unittest import mock

from harness import case, refuses, same, ssd13xx, write
from other_boards import ALLWINNER, ARMBIAN, MENU, NAME, start
from roots import CONFIG, END, ROOT, UENV, doctor, files, text

LINE = f'dtoverlay=ssd13xx-i2c,{NAME}'
OLD_PLACE = ROOT / 'boot/config.txt'
SIGNPOST = 'DO NOT EDIT\n\nIt has moved to /boot/firmware/config.txt\n'
FIRMWARE = '# A comment\nPARTUUID=1-01  /boot/firmware  vfat  defaults  0  2\n'
BOOT = 'LABEL=boot\t/boot/\text4\tnoauto\t0\t2\n'
LOOP = 'for name in ${user_overlays}; do load mmc 0 0 overlay-user/${name}.dtbo; done\n'


def system(path, contents, fstab, booted):
    write(path, contents)
    write(ROOT / 'etc/fstab', fstab)
    if booted:
        (ROOT / 'run/systemd/system').mkdir(parents=True)


def is_refused(cause, *words):
    before = files()
    refuses(cause, 'enable', NAME, *words)
    same(files(), before)
    assert re.search(rf'What to do \(boot line\): .*{cause}', doctor()), doctor()


@case(signpost=(OLD_PLACE, SIGNPOST, FIRMWARE, True, '/boot/firmware'),
      signpost_on_a_card=(OLD_PLACE, SIGNPOST, '', False, '/boot/firmware'),
      nothing_there=(ROOT / 'boot/vmlinuz', '', FIRMWARE, False, '/boot/firmware'),
      left_underneath=(CONFIG, f'{LINE}\n', FIRMWARE, True, '/boot/firmware'),
      whole_boot=(UENV, '', BOOT, True, '/boot'))
def not_mounted(path, contents, fstab, booted, folder):
    system(path, contents, fstab, booted)
    is_refused(f'{folder} is not mounted')
    refuses('not mounted', 'set', 'dither')
    refuses('not mounted', 'disable')
    assert 'rotation' in ssd13xx('list', '--params', NAME)


@case(mounted=(CONFIG, '', FIRMWARE, True, [CONFIG.parent]),
      image_being_built=(CONFIG, '', FIRMWARE, False, []),
      commented_out=(CONFIG, '', '#' + FIRMWARE.replace('\n', '\n#'), True, []),
      bound=(CONFIG, '', '/srv/boot /boot/firmware none bind 0 0\n', True, []),
      only_a_remark=(OLD_PLACE, '# Later systems have /boot/firmware/config.txt\n', '', True, []),
      not_the_beaglebones=(UENV, '', FIRMWARE, True, []))
def within_reach(path, contents, fstab, booted, mounts):
    system(path, contents, fstab, booted)
    with mock.patch('os.path.ismount', lambda folder: folder in mounts):
        assert f'Changed {path}' in ssd13xx('enable', NAME)


@case(on_the_root=([], 'lost at the reboot'), own_partition=([CONFIG.parent], ''))
def root_in_memory(mounts, warning):
    system(CONFIG, '', '', True)
    write(ROOT / 'proc/mounts', 'overlayroot / overlay rw,lowerdir=/media/root-ro 0 0\n')
    with mock.patch('os.path.ismount', lambda folder: folder in mounts):
        ssd13xx('enable', NAME, says=warning)


@case(ended='a=1\n\0\0\0', unended='a=1\0\0\0', newline_after='a=1\n\0\0\n')
def padding(before):
    write(CONFIG, before)
    assert 'no line' in ssd13xx('disable')
    same(text(), before)
    ssd13xx('enable', NAME)
    same(text(), f'a=1\n{LINE}\n{END}')


@case(pi=CONFIG, beaglebone=UENV)
def lines_after_padding(path):
    """The command that it advises makes the file fit."""
    write(path, 'a=1\n\0\0\nb=2\n')
    is_refused('line 2 .* has NUL bytes')
    subprocess.run(re.search('"sudo (sed .*)"', doctor())[1], shell=True, check=True)
    ssd13xx('enable', NAME)
    assert text(path).startswith('a=1\n\nb=2\n')


def scripts(**contents):
    start(*ALLWINNER)
    write(ARMBIAN, '')
    for kind, script in contents.items():
        # mkimage puts a binary header before the text.
        header = b"'\x05\x19V\0#\xff\0" if kind == 'scr' else b''
        write(MENU if kind == 'menu' else ROOT / f'boot/boot.{kind}', header + script.encode())


@case(source=({'cmd': 'bootz\n'}, 'boot.cmd does not load user_overlays'),
      both=({'cmd': 'bootz\n', 'scr': 'bootz\n'}, 'boot.scr does not load user_overlays'),
      commented=({'ini': f'bootz\n  # {LOOP}'}, 'boot.ini does not load user_overlays'),
      not_compiled=({'cmd': LOOP, 'scr': 'bootz\n'}, 'mkimage'),
      extlinux=({'menu': 'label linux\n'}, 'extlinux.conf does not load user_overlays'))
def deaf_script(contents, cause):
    scripts(**contents)
    is_refused(cause, 'bus=7')


@case(usual={'cmd': LOOP, 'scr': LOOP}, odroid={'ini': LOOP}, one_of_two={'ini': '', 'scr': LOOP},
      by_hand={'menu': 'fdtoverlays /boot/overlay-user/mine.dtbo\n'})
def heeding_script(contents):
    scripts(**contents)
    ssd13xx('enable', NAME, 'bus=7')
    assert re.search('(?m)^ok +boot line', doctor())


@case
def deaf_script_lets_a_panel_go():
    scripts()
    ssd13xx('enable', NAME, 'bus=7')
    write(ROOT / 'boot/boot.cmd', 'bootz\n')
    refuses('does not load', 'set', 'dither')
    ssd13xx('disable')
    same(text(ARMBIAN), '')
