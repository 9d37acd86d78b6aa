# SPDX-License-Identifier: GPL-2.0
"""enable, disable and the catalogue, on a made-up root. Runs on the host."""

import errno
import json
import os
import random
import re
import subprocess
from unittest import mock

from harness import TOP, attempt, case, join, refuses, same, spawn, ssd13xx, write
from roots import CONFIG, END, ROOT, UENV, files, text

PRESET = 'ssd1306-128x32'
LINE = f'dtoverlay=ssd13xx-i2c,{PRESET}'
OLD = 'dtoverlay=ssd13xx-i2c'
BUILT = '/lib/firmware/ssd13xx-bone-i2c-at-3c.dtbo'


@case(empty=('', '@\n'),
      plain=('a=1\n', 'a=1\n@\n'),
      crlf=('a=1\r\n\r\n', 'a=1\r\n\r\n@\r\n'),
      mixed_endings=('a=1\nb=2\r\n', 'a=1\nb=2\r\n@\n'),
      no_last_newline=('a=1', 'a=1\n@\n'),
      no_last_crlf=('a=1\r\nb=2', 'a=1\r\nb=2\r\n@\r\n'),
      latin_1=('# caf\xe9 \x85\x0c\n', '# caf\xe9 \x85\x0c\n@\n'),
      mark=(f'\xef\xbb\xbf{OLD}\r\n', '\xef\xbb\xbf@\r\n'),
      ends_in_section=('[pi4]\na=1\n', '[pi4]\na=1\n[all]\n@\n'),
      ends_in_all=('[pi4]\na=1\n[all]\n', '[pi4]\na=1\n[all]\n@\n'),
      ends_in_include=('include more.txt\n', 'include more.txt\n@\n'),
      this_model=(f'[pi4]\n{OLD}\n[all]\n', '[pi4]\n@\n[all]\n'),
      other_model=(f'[pi5]\n{OLD}\n', f'[pi5]\n{OLD}\n[all]\n@\n'),
      model_after_model=(f'[pi5]\n[pi4]\n{OLD}\n', '[pi5]\n[pi4]\n@\n'),
      none=(f'[none]\n[pi4]\n{OLD}\n', f'[none]\n[pi4]\n{OLD}\n[all]\n@\n'),
      commented=(f'#{OLD}\n', f'#{OLD}\n@\n'),
      indented=(f'  {OLD}:dither \nb=2', '@\nb=2'),
      lookalike=('dtoverlay=ssd13xx-i2c-mine\n', 'dtoverlay=ssd13xx-i2c-mine\n@\n'),
      continued=(f'{OLD}\ndtparam=dither\ndtparam=audio=on\ndtoverlay=x\ndtparam=speed=1\n',
                 '@\ndtparam=audio=on\ndtoverlay=x\ndtparam=speed=1\n'),
      shared_line=(f'{OLD}\ndtparam=dither,audio=on\n', '@\ndtparam=audio=on\n'),
      ended=(f'{OLD}\na=1\ndtoverlay=\ndtparam=dither\n', '@\na=1\ndtparam=dither\n'),
      twice=(f'{LINE},dither\na=1\ndtoverlay=ssd13xx-i2c\n', '@\na=1\n'),
      baudrate=('dtparam=i2c_arm=on,i2c_arm_baudrate=10000\n',
                'dtparam=i2c_arm=on,i2c_arm_baudrate=10000\n@,keep_baudrate\n'),
      baudrate_unused=('#dtparam=i2c_baudrate=1\n[pi3]\ndtparam=i2c_baudrate=1\n[all]\n',
                       '#dtparam=i2c_baudrate=1\n[pi3]\ndtparam=i2c_baudrate=1\n[all]\n@\n'))
def config(before, after):
    write(CONFIG, before.encode('latin-1'))
    untouched = files()
    assert 'Would change' in ssd13xx('enable', PRESET, '--dry-run')
    same(files(), untouched)

    assert f'+ {LINE}' in ssd13xx('enable', PRESET)
    same(text(), re.sub('@(.*?)(\r?\n)', rf'{LINE}\1\2dtoverlay=\2', after))
    same(text(CONFIG.with_suffix('.txt.ssd13xx.bak')), before)

    untouched = files()
    assert 'already' in ssd13xx('enable', PRESET)
    ssd13xx('disable', '--dry-run')
    same(files(), untouched)

    ssd13xx('disable')
    same(text(), re.sub('@.*\n', '', after))
    assert 'no line' in ssd13xx('disable')


@case(any_case=('SSD1306-128X64 Address=0X3D DITHER=Yes',
                'i2c,ssd1306-128x64,address=0x3d,dither'),
      commas=('sh1106-128x64,spi,rotation=090', 'spi,sh1106-128x64,rotation=90'),
      only_spi=('mdob128128cv', 'spi,mdob128128cv'),
      product=('waveshare-1in3-hat', 'spi,waveshare-1in3-hat'),
      other_bus=('waveshare-1in3-hat i2c', 'i2c,waveshare-1in3-hat'),
      stock_spelling=('wea012864d addr=61 inverted=no i2c0',
                      'i2c,wea012864d,address=0x3d,com_invdir=off,bus=i2c0'),
      option_between=('wea012864d --add dither', 'i2c,wea012864d,dither'))
def words(typed, line):
    write(CONFIG, '')
    ssd13xx('enable', *typed.split())
    same(text(), f'dtoverlay=ssd13xx-{line}\n{END}')


@case(name=(['adafruit-piold'], 'did you mean adafruit-pioled'),
      chip=(['sh1107'], 'sh1107-64x128 or sh1107-128x128'),
      far_name=(['qqq'], 'list --products'),
      parameter=([PRESET, 'rotaton=90'], 'did you mean rotation'),
      value=([PRESET, 'rotation=45'], "0, 90, 180 or 270, not '45'"),
      no_value=([PRESET, 'rotation'], 'rotation must be'),
      label=([PRESET, 'address=0x78'], 'did you mean 0x3c'),
      flag=([PRESET, 'dither=maybe'], 'on or off'),
      table=([PRESET, 'grey_table=01'], '15 pairs'),
      beyond_ram=([PRESET, 'col_offset=2'], 'at most 0 on this SSD1306'),
      half_a_column=(['ssd1327-96x96', 'col_offset=3'], 'steps of 2'),
      bus_lacking=(['mdob128128cv', 'i2c'], 'only SPI'),
      other_bus=([PRESET, 'dc_pin=5'], 'add the word spi'),
      two_names=([PRESET, 'wea012864d'], 'not both'),
      second_line=([PRESET, 'bus=i2c1\ninit=/x'], 'bus must be'),
      last_newline=([PRESET, 'bus=i2c1\n'], 'bus must be'))
def refused(args, message):
    write(CONFIG, 'a=1\n')
    before = files()
    refuses(message, 'enable', *args)
    same(files(), before)


@case
def one_line_whatever_is_typed():
    dice, written = random.Random(1), 0
    for _ in range(150):
        args = ['ssd1305-128x32', 'bus=i2c1', 'rotation=90', 'dither=on', 'lookup_table=3f3f3f3f']
        which = dice.randrange(len(args))
        at = dice.choice([len(args[which]), dice.randrange(len(args[which]))])
        junk = dice.choice([*'\n\r\0\t #,=\x0b\x85\u2028\u0663\udcff', '\r\n[all]', '\nx=1'])
        args[which] = args[which][:at] + junk + args[which][at:]
        write(CONFIG, '')
        result = attempt('enable', *args)
        written += result.status == 0
        wanted = '' if result.status else f'dtoverlay=[-a-z0-9_=,]+\n{END}'
        assert re.fullmatch(wanted, text()), args
        assert len(result.err.splitlines()) == result.status, result
    assert 0 < written < 100, written


@case(lf='\n', crlf='\r\n')
def long_line(newline):
    lengths = set()
    for digits in range(1, 8):
        params = ['rotation=180', 'no_fbdev', 'non_desktop', 'com_seq', f'idle_off_ms={10**digits}',
                  'grey_table=010203040506080a0d1014181d2228', 'refresh_interval_ms=86400000',
                  'orbit_interval_ms=86400000', 'default_brightness=100']
        write(CONFIG, f'a=1{newline}')
        ssd13xx('enable', PRESET, *params, says='no grey_table')
        lines = text().split('\n')[1:-2]
        lengths |= set(map(len, lines))
        same(','.join(lines).replace('\r', '').replace('dtparam=', ''), ','.join([LINE, *params]))
        assert all(line.startswith('dtparam=') for line in lines[1:])
        ssd13xx('disable')
        same(text(), f'a=1{newline}')
    same(max(lengths), 98)


@case
def two_panels():
    write(CONFIG, f'{LINE}\n')
    ssd13xx('enable', '--add', 'adafruit-1in5-grey')
    ssd13xx('enable', PRESET, 'dither')
    same(text(), f'{LINE},dither\n{END}{OLD},adafruit-1in5-grey\n{END}')
    refuses('several panels', 'enable', PRESET, 'spi')
    ssd13xx('disable')
    same(text(), '')


@case
def needed_overlay():
    write(CONFIG, 'a=1\n')
    ssd13xx('enable', 'pi-top-4')
    same(text().splitlines()[2:-1], ['dtoverlay=spi1-1cs', 'dtoverlay=ssd13xx-spi,pi-top-4'])
    assert 'already' in ssd13xx('enable', 'pi-top-4')
    ssd13xx('disable')
    same(text(), 'a=1\n')

    write(CONFIG, 'dtoverlay=spi1-1cs\n')
    ssd13xx('enable', 'pi-top-4')
    ssd13xx('disable')
    same(text(), 'dtoverlay=spi1-1cs\n')


@case(raspberry_pi=('spi spi0', 'spi'), debian=('spi', 'spi-upstream'))
def spi_overlay(labels, overlay):
    for label in labels.split():
        write(ROOT / 'sys/firmware/devicetree/base/__symbols__' / label, '')
    write(CONFIG, 'dtoverlay=ssd13xx-spi-upstream\n')
    ssd13xx('enable', PRESET, 'spi')
    same(text(), f'dtoverlay=ssd13xx-{overlay},{PRESET}\n{END}')


@case
def own_speed_beats_baudrate():
    write(CONFIG, 'include more.txt\n[all]\n')
    write(CONFIG.with_name('more.txt'), 'dtparam=i2c_baudrate=50000\n')
    assert 'keep_baudrate' in ssd13xx('enable', PRESET)
    ssd13xx('enable', PRESET, 'speed=400000')
    assert 'keep_baudrate' not in text()


@case(stock=('dtoverlay=ssd1306,inverted\n', 'stock overlay'),
      condition=(f'[gpio4=1]\n{OLD}\n', r'under \[gpio4=1\]'))
def warns(before, message):
    write(CONFIG, before)
    ssd13xx('enable', PRESET, says=message)


@case
def leaves_utf_16():
    write(CONFIG, 'a=1\n'.encode('utf-16'))
    untouched = files()
    refuses('save it as UTF-8', 'enable', PRESET)
    same(files(), untouched)


@case(at_the_top=('', 'dtparam=i2c0=on\n', ''),
      at_the_end=('dtoverlay=x\n', '', ''),
      before_an_overlay=('dtoverlay=x\n', 'dtoverlay=y\ndtparam=i2c0=on\n', ''),
      shields_a_line=('dtoverlay=x\n', 'dtparam=i2c0=on\n', END))
def disable_takes_the_end(above, below, left):
    """Alone at the top, it would suppress a HAT's overlay. It stays only to end another's."""
    write(CONFIG, f'{above}{LINE}\n{END}{OLD},address=0x3d\n{END}{below}')
    ssd13xx('disable')
    same(text(), above + left + below)


@case
def finds_the_file():
    refuses('found no boot configuration', 'enable', PRESET)
    stub = write(ROOT / 'boot/config.txt', 'moved\n')
    real = write(ROOT / 'elsewhere', 'a=1\n')
    real.chmod(0o640)
    CONFIG.parent.mkdir()
    CONFIG.symlink_to(real)
    ssd13xx('enable', PRESET)
    same((text(stub), text(real)), ('moved\n', f'a=1\n{LINE}\n{END}'))
    same(real.stat().st_mode & 0o777, 0o640)


@case
def full_disk():
    write(CONFIG, 'a=1\n')
    full = OSError(errno.ENOSPC, 'No space left on device')

    def fsync(descriptor):
        if os.readlink(f'/proc/self/fd/{descriptor}').endswith('config.txt.ssd13xx.new'):
            raise full

    with mock.patch('os.fsync', fsync):
        refuses('cannot change .*No space', 'enable', PRESET)
    same(text(), 'a=1\n')
    same(sorted(os.listdir(CONFIG.parent)), ['config.txt', 'config.txt.ssd13xx.bak'])


@case
def at_the_same_time():
    write(CONFIG, '')
    for pid in [spawn(lambda: ssd13xx('enable', '--add', PRESET, f'address={address}'))
                for address in range(0x38, 0x40)]:
        join(pid)
    same(len(set(re.findall('address=.*', text()))), 8)


@case
def every_name():
    names = [row['name'] for row in json.loads(ssd13xx('list', '--products', '--json'))]
    same([line.split()[0] for line in ssd13xx('list', '--products').splitlines()[1:]], names)
    assert {'adafruit-pioled', PRESET} < set(names)
    for name in names:
        write(CONFIG, '')
        ssd13xx('enable', name.upper())
        assert re.search(f',{name}[,\n]', text())


def node(overlay):
    return subprocess.check_output(['dtc', '-q', '-O', 'dts', ROOT / overlay[1:]], text=True)


@case
def beaglebone():
    before = 'uname_r=6.12\r\n#enable_uboot_overlays=1\r\nuboot_overlay_addr4=cape.dtbo'
    after = f'{before}\nenable_uboot_overlays=1\n'
    write(UENV, before)
    untouched = files()
    assert 'Would build' in ssd13xx('enable', PRESET, '--dry-run')
    refuses('only for the Raspberry Pi', 'enable', PRESET, 'reset_pin=4')
    same(files(), untouched)

    ssd13xx('enable', PRESET, 'rotation=180')
    same(text(UENV), f'{after}uboot_overlay_addr5={BUILT}\n')
    assert f'"solomon,{PRESET}"' in node(BUILT) and 'rotation = <0xb4>' in node(BUILT)
    assert 'already' in ssd13xx('enable', PRESET, 'rotation=180')
    assert 'Reboot' in ssd13xx('enable', PRESET)
    assert 'rotation' not in node(BUILT)

    ssd13xx('enable', 'adafruit-1in5-grey', says='drops the SSD1306')
    other = BUILT.replace('3c', '3d')
    same(text(UENV), f'{after}uboot_overlay_addr5={other}\n')
    assert '"solomon,ssd1327-128x128"' in node(other) and 'reg = <0x3d>' in node(other)
    ssd13xx('disable')
    same((text(UENV), os.listdir(ROOT / 'lib/firmware')), (after, []))


@case
def beaglebone_slots():
    taken = 'enable_uboot_overlays=1\n' + ''.join(f'uboot_overlay_addr{n}=x\n' for n in (5, 6, 7))
    write(UENV, f'{taken}uboot_overlay_addr4=ssd13xx-bone-spi0.dtbo\n')
    refuses('all taken', 'enable', '--add', PRESET)
    ssd13xx('enable', PRESET, says='drops spi')
    same(text(UENV), f'{taken}uboot_overlay_addr4={BUILT}\n')


@case(switched_off=('enable_uboot_overlays=1\nenable_uboot_overlays=0\n',
                    'enable_uboot_overlays=1\nuboot_overlay_addr4'),
      switched_on=('enable_uboot_overlays=0\nenable_uboot_overlays=1\n', 'uboot_overlay_addr4'),
      slot_taken=('enable_uboot_overlays=1\nuboot_overlay_addr4=\nuboot_overlay_addr4=x\n',
                  'uboot_overlay_addr5'))
def beaglebone_last_line_counts(before, added):
    write(UENV, before)
    ssd13xx('enable', PRESET)
    same(text(UENV), f'{before}{added}={BUILT}\n')


@case
def manual_has_every_option():
    page = (TOP / 'cli/ssd13xx.1').read_text().replace('\\-', '-')
    commands = re.findall(r'(?m)^    (\w+) ', ssd13xx('--help'))
    assert {'list', 'set', 'doctor'} < set(commands)
    for command in commands:
        assert re.search(rf'(?m)^\.BR? (\w+ ", " )?{command}\b', page), command
        for option in re.findall(r'--[a-z-]+', ssd13xx(command, '--help')):
            assert option in page, option


@case(too_old=('5.15.0', '', 'kernel', '6.5 or later'),
      between=('6.2.16', 'build/Makefile', 'kernel', '6.5 or later'),
      last_between=('6.4.12-sunxi', '', 'kernel', '6.5 or later'),
      first_after=('6.5.0', 'build/Makefile', 'module', 'dkms autoinstall'),
      no_headers=('6.12.0', '', 'headers', '.'),
      no_module=('6.12.0', 'build/Makefile', 'module', 'dkms autoinstall -k 6.12.0'))
def doctor_without_module(release, file, link, advice):
    """In a guest the module is always there."""
    write(ROOT / 'proc/sys/kernel/osrelease', release)
    write(ROOT / 'lib/modules' / release / (file or 'modules.dep'), '')
    with mock.patch('ssd13xx._cli.diagnose.checks.output', return_value=''):
        result = attempt('doctor')
    assert result.status == 1 and re.search(rf'What to do \({link}\): .*{advice}', result.out)


@case(early_6_1=('6.1.21', ['kernel.h'], 'too old'),
      no_drm=('6.12.0', ['kernel.h', 'cleanup.h'], 'lacks: CONFIG_DRM '))
def doctor_knows_what_dkms_skips(release, headers, cause):
    write(ROOT / 'proc/sys/kernel/osrelease', release)
    build = ROOT / 'lib/modules' / release / 'build'
    write(build / 'Makefile', '')
    write(build / 'include/generated/utsrelease.h', f'#define UTS_RELEASE "{release}"\n')
    write(build / 'include/config/auto.conf', 'CONFIG_MODULES=y\n')
    for header in headers:
        write(build / 'include/linux' / header, '')
    said = attempt('doctor').out
    assert re.search(rf'What to do \(kernel\): .*{cause}', said) and 'autoinstall' not in said, said
