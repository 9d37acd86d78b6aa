# SPDX-License-Identifier: GPL-2.0
"""Made-up systems in SSD13XX_ROOT: boot files, and sysfs around Debian's real device trees."""

import contextlib
import functools
import os
import shutil
import subprocess
import sys
from pathlib import Path
from unittest import SkipTest, mock

from harness import TOP, attempt, write

sys.path.insert(0, str(TOP / 'tests/devicetree'))
import overlay  # noqa: E402

ROOT = Path(os.environ['SSD13XX_ROOT'])
OUT, TREE = ROOT.parent, ROOT / 'sys/firmware/devicetree/base'
CONFIG, UENV = ROOT / 'boot/firmware/config.txt', ROOT / 'boot/uEnv.txt'
END = 'dtoverlay=\n'
PI_4 = 'broadcom/bcm2711-rpi-4-b'
I2C1 = '/soc/i2c@7e804000'


@contextlib.contextmanager
def fresh_root():
    shutil.rmtree(ROOT, ignore_errors=True)
    write(TREE / 'model', 'Raspberry Pi 4 Model B Rev 1.4\0')
    with mock.patch('os.fsync'):
        yield


def text(path=CONFIG):
    return path.read_bytes().decode('latin-1')


def files():
    return {path: path.read_bytes() for path in ROOT.rglob('*') if path.is_file()}


@functools.cache
def compiled(board, additions=''):
    """Debian's tree for that board."""
    if 'KERNEL_DIR' not in os.environ:
        raise SkipTest("it needs the trees in Debian's kernel package")
    dtb, = Path(os.environ['KERNEL_DIR']).glob(f'image/usr/lib/linux-image-*/{board}.dtb')
    if not additions:
        return dtb
    source = subprocess.check_output(['dtc', '-q', '-O', 'dts', dtb], text=True) + additions
    changed = OUT / f'tree-{compiled.cache_info().currsize}.dtb'
    subprocess.run(['dtc', '-q', '-@', '-o', changed], input=source, text=True, check=True)
    return changed


@functools.cache
def unpacked(dtb):
    """As the kernel shows it."""
    top = OUT / 'trees' / dtb.stem
    for path, node in overlay.fdt.read(dtb.read_bytes()).walk():
        folder = top / path[1:]
        write(folder / 'name', node.name.partition('@')[0] + '\0')
        for name, value in node.properties.items():
            (folder / name).write_bytes(value.data)
    return top


def boot_with(board, additions=''):
    shutil.rmtree(TREE)
    TREE.symlink_to(unpacked(compiled(board, additions)))
    return compiled(board, additions)


def pi_os(config=''):
    """A Pi 4 with I2C1 on, a multiplexer on it as buses 22 and 23, and i2c-gpio as bus 3."""
    boot_with(PI_4, (TOP / 'tests/devicetree/pi-os.dtsi').read_text() + f'''
        / {{ aliases {{ i2c3 = "/soc/i2c@7e205600"; }}; i2c@3 {{ compatible = "i2c-gpio"; }}; }};
        &{{{I2C1}}} {{ mux@70 {{ i2c@0 {{ }}; i2c@1 {{ oled@3c {{ }}; }}; }}; oled@3c {{ }}; }};
        &{{/soc/i2c0mux/i2c@0}} {{ oled@3c {{ }}; }};''')
    header = adapter(1, I2C1)
    adapter(22, f'{I2C1}/mux@70/i2c@0', header)
    adapter(23, f'{I2C1}/mux@70/i2c@1', header)
    adapter(3, '/i2c@3')
    write(CONFIG, config)


def device(folder, node):
    folder.mkdir(parents=True)
    (folder / 'of_node').symlink_to(TREE / node[1:])
    listed = ROOT / 'sys/bus/i2c/devices' / folder.name
    listed.parent.mkdir(parents=True, exist_ok=True)
    listed.symlink_to(folder)
    return folder


def adapter(number, node, parent=None):
    """A channel of a multiplexer lies in the folder of the bus before it."""
    return device((parent or ROOT / f'sys/devices/platform/{number}.i2c') / f'i2c-{number}', node)


def running_panel(number, **settings):
    """At 0x3c on that bus, with these files."""
    bus = (ROOT / f'sys/bus/i2c/devices/i2c-{number}').resolve()
    node = (bus / 'of_node').resolve().relative_to(TREE.resolve())
    folder = device(bus / f'{number}-003c', f'/{node}/oled@3c')
    driver = ROOT / 'sys/bus/i2c/drivers/ssd13xx-i2c'
    driver.mkdir(parents=True, exist_ok=True)
    (folder / 'driver').symlink_to(driver)
    for name, value in settings.items():
        write(folder / name, value)
    return folder


def doctor(*args):
    """What it prints once the module, the headers and the overlays are in place."""
    write(ROOT / 'proc/sys/kernel/osrelease', '6.12.0')
    write(ROOT / 'lib/modules/6.12.0/build/Makefile', '')
    write(ROOT / 'lib/modules/6.12.0/modules.dep', 'ssd13xx.ko:')
    for bus in 'i2c', 'spi':
        write(ROOT / f'overlays/ssd13xx-{bus}.dtbo', '')
    with mock.patch('ssd13xx._cli.diagnose.checks.output', return_value=''), \
            mock.patch('ssd13xx._cli.boot.folders.read_at_boot', return_value=[ROOT / 'overlays']):
        return attempt('doctor', *args).out
