# SPDX-License-Identifier: GPL-2.0
"""Armbian, DietPi and Radxa OS, on Debian's trees for their boards."""

import os
import re
import subprocess
from unittest import mock

from harness import TOP, case, refuses, same, ssd13xx, write
from roots import (CONFIG, OUT, ROOT, UENV, adapter, boot_with, compiled, doctor, files, text)

NAME = 'ssd1306-128x32'
ARMBIAN = ROOT / 'boot/armbianEnv.txt'
MENU = ROOT / 'boot/extlinux/extlinux.conf'
# A board, and a bus on its header
ALLWINNER = 'allwinner/sun50i-h5-orangepi-pc2', '/soc/i2c@1c2ac00'
ROCKCHIP = 'rockchip/rk3399-rock-pi-4b', '/i2c@ff160000'
AMLOGIC = 'amlogic/meson-g12b-odroid-n2', '/soc/bus@ffd00000/i2c@1d000'
POWER_BUS = '/i2c@ff3c0000'


def start(board, bus, additions=''):
    dtb = boot_with(board, additions)
    adapter(7, bus)
    return dtb


def booted(dtb, overlays, *query):
    """What fdtget finds once U-Boot has applied the overlays."""
    subprocess.run(['fdtoverlay', '-i', dtb, '-o', OUT / 'booted.dtb', *overlays], check=True)
    return subprocess.check_output(['fdtget', '-d', 'none', OUT / 'booted.dtb', *query],
                                   text=True).split()


def user_overlays(environment=ARMBIAN):
    names = re.findall('(?m)^user_overlays=(.*)', text(environment))[-1].split()
    return [ROOT / f'boot/overlay-user/{name}.dtbo' for name in names if name != 'mine']


@case(armbian=(*ALLWINNER, 'armbianEnv.txt', 'overlays=i2c0\n'),
      dietpi=(*AMLOGIC, 'dietpiEnv.txt', 'user_overlays=mine\nrootdev=x\n'),
      two_lists=(*ALLWINNER, 'armbianEnv.txt', 'user_overlays=old\nuser_overlays=mine\n'),
      orange_pi=(*ROCKCHIP, 'orangepiEnv.txt', 'a=1\r\nuser_overlays=mine\n'))
def environment(board, bus, name, before):
    dtb, path = start(board, bus), write(ROOT / 'boot' / name, before)
    ssd13xx('enable', NAME, 'bus=7', 'rotation=180')
    same(booted(dtb, user_overlays(path), f'{bus}/oled@3c', 'compatible', bus, 'clock-frequency'),
         [f'solomon,{NAME}', '400000'])

    ssd13xx('set', 'address=0x3d')
    same(booted(dtb, user_overlays(path), f'{bus}/oled@3d', 'rotation', f'{bus}/oled@3c', 'reg'),
         ['180', 'none'])
    assert re.search(r'(?m)^ok +overlay .*\nok +boot line .*rotation=180', doctor())

    ssd13xx('disable')
    same((text(path), os.listdir(ROOT / 'boot/overlay-user')), (before, []))


def radxa():
    """u-boot-update is stood in for by a chroot that lists the folder's overlays."""
    write(UENV, '# This file is no longer used.\n')
    write(ROOT / 'boot/config.txt', '# This file is no longer used.\n')
    write(ROOT / 'usr/sbin/u-boot-update', '')
    write(MENU, '')
    write(ROOT / 'boot/dtbo/stock.dtbo.disabled', '')
    write(ROOT / 'bin/chroot', f'#!/bin/sh\nls "$1"/boot/dtbo/*.dtbo >"{MENU}"\n').chmod(0o755)
    return mock.patch.dict(os.environ, PATH=f'{ROOT}/bin:{os.environ["PATH"]}')


@case
def radxa_os():
    dtb = start(*ROCKCHIP)
    with radxa():
        before = files()
        ssd13xx('enable', NAME, 'bus=i2c7')
        ssd13xx('set', 'rotation=90')
        same(booted(dtb, text(MENU).split(), f'{ROCKCHIP[1]}/oled@3c', 'rotation'), ['90'])
        assert 'already' in ssd13xx('set', 'rotation=90')
        ssd13xx('disable')
        same(files(), before)


@case
def menu_lists_its_overlays():
    start(*ROCKCHIP)
    write(ROOT / 'etc/default/u-boot', 'U_BOOT_FDT_OVERLAYS_DIR=/first\nU_BOOT_FDT_OVERLAYS=a.dtbo')
    write(ROOT / 'etc/u-boot-menu/conf.d/a.conf', 'U_BOOT_FDT_OVERLAYS_DIR=/second\n'
          'U_BOOT_FDT_OVERLAYS_DIR="/boot/own/"\n#U_BOOT_FDT_OVERLAYS_DIR="/no"\n')
    with radxa():
        refuses('must list ssd13xx-i2c-ff160000-at-3c.dtbo', 'enable', NAME, 'bus=7')
    assert (ROOT / 'boot/own/ssd13xx-i2c-ff160000-at-3c.dtbo').exists()


@case
def leftovers_of_other_boards():
    start(*ROCKCHIP)
    write(UENV, '')
    write(CONFIG, '')
    refuses('found no boot configuration', 'enable', NAME)
    write(CONFIG.with_name('bcm2711-rpi-4-b.dtb'), '')
    assert f'Changed {CONFIG}' in ssd13xx('enable', NAME)


@case(no_bus=(NAME, 'name the bus.* are 0, 7'),
      off=(f'{NAME} bus=2', "'2' is off or missing.*armbianEnv.txt"),
      spi=(f'{NAME} spi dc_pin=5', 'example-spi.dts'),
      only_spi=('ssd1351-128x128', 'example-spi.dts'),
      taken=(f'{NAME} bus=0 address=0x1b', 'already has pmic@1b'))
def refused(typed, message):
    start(*ROCKCHIP)
    adapter(0, POWER_BUS)
    write(ARMBIAN, '')
    before = files()
    refuses(message, 'enable', *typed.split())
    same(files(), before)


@case
def bad_overlay_is_not_saved():
    start(*ALLWINNER)
    write(ARMBIAN, '')
    before = files()
    with mock.patch('ssd13xx._cli.boot.buses.clock_node', return_value='/soc/gone'):
        refuses('does not fit', 'enable', NAME, 'bus=7')
    same(files(), before)


@case
def shared_bus_keeps_its_clock():
    """Here a multiplexer shares it. A speed that is asked for goes to the controller."""
    board, bus = ALLWINNER
    dtb = boot_with(board, f'&{{{bus}}} {{ mux@70 {{ reg = <0x70>; i2c@1 {{ }}; }}; }};')
    channel = f'{bus}/mux@70/i2c@1'
    adapter(8, channel, adapter(7, bus))
    write(ARMBIAN, '')
    query = f'{channel}/oled@3c', 'reg', bus, 'clock-frequency', channel, 'clock-frequency'
    ssd13xx('enable', NAME, 'bus=8')
    same(booted(dtb, user_overlays(), *query), ['60', 'none', 'none'])
    ssd13xx('set', 'speed=200000')
    same(booted(dtb, user_overlays(), *query), ['60', '200000', 'none'])


@case
def spi_example():
    subprocess.run(['dtc', '-q', '-o', OUT / 'example.dtbo',
                    TOP / 'dt-bindings/overlays/example-spi.dts'], check=True)
    labelled = compiled(ROCKCHIP[0], 'spi1: &{/spi@ff1d0000} { }; '
                                     'gpio4: &{/pinctrl/gpio@ff790000} { };')
    same(booted(labelled, [OUT / 'example.dtbo'], '/spi@ff1d0000/oled@0', 'dc-gpios')[1:],
         ['26', '0'])


@case
def bus_is_listed():
    start(*ROCKCHIP)
    adapter(0, POWER_BUS)
    write(ARMBIAN, '')
    for words in [], ['bus=7']:
        assert re.search(f'(?m)^bus +0 or 7 +{"7 " * len(words)}',
                         ssd13xx('list', '--params', NAME, *words))
    assert not re.search('(?m)^bus', ssd13xx('list', '--params', NAME, 'spi'))
