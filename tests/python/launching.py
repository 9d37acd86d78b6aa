# SPDX-License-Identifier: GPL-2.0
"""Usage: launching.py FOLDER PATTERN...

How "ssd13xx run" starts a program, and how the module is installed. These run on the host, in
that folder, where a panel is only a name in a made-up sysfs.
"""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest import SkipTest, mock

from harness import TOP, case, run_cases, same, write

WORK = Path(sys.argv[1])
LAUNCH = [TOP / 'cli/ssd13xx', 'run']
# On the bus this fails, as there is none with that number.
PROBE = 'from luma.core.interface.serial import i2c; i2c(port=9999); print("adapted")'
IMPORT_ALL = """
import importlib, pkgutil, sys, unittest.mock
sys.modules['PIL'] = unittest.mock.MagicMock()
import ssd13xx
for module in pkgutil.walk_packages(ssd13xx.__path__, 'ssd13xx.'):
    if module.name not in ('ssd13xx.__main__', 'ssd13xx.luma'):
        importlib.import_module(module.name)
"""


def start(*command, **variables):
    environment = {'PATH': os.defpath, 'SSD13XX_ROOT': WORK, 'PYTHONDONTWRITEBYTECODE': '1'}
    return subprocess.run(command, env=environment | variables, cwd=WORK, text=True,
                          capture_output=True)


def prints(wanted, *command, **variables):
    result = start(*command, **variables)
    same((result.stdout, result.stderr, result.returncode), (wanted, '', 0))


def cells(*numbers):
    return b''.join(number.to_bytes(4, 'big') for number in numbers)


def venv():
    if not (WORK / 'venv').exists():
        prints('', 'python3', '-m', 'venv', '--without-pip', '--system-site-packages', 'venv')
    return WORK / 'venv/bin/python'


@case
def only_below_run():
    prints('adapted\n', *LAUNCH, 'python3', '-c', PROBE)
    assert 'DeviceNotFoundError' in start('python3', '-c', PROBE).stderr


@case
def through_script_and_venv():
    child = f'import subprocess, sys; subprocess.run([sys.executable, "-c", {PROBE!r}])'
    write(WORK / 'parent.py', child)
    write(WORK / 'start.sh', f'#!/bin/sh\ncd /\n{venv()} {WORK}/parent.py\n').chmod(0o755)
    prints('adapted\n', *LAUNCH, './start.sh')


@case
def beside_the_programs_own_files():
    write(WORK / 'own/sitecustomize.py', 'print("customized")')
    write(WORK / 'own/ssd13xx.py', 'print("own module")')
    result = start(*LAUNCH, 'sh', '-c', f"PYTHONPATH=$PYTHONPATH:own python3 -c '{PROBE}\n"
                   "import ssd13xx, sitecustomize; print(sitecustomize.__file__)'")
    same(result.stdout, f'customized\nadapted\nown module\n{WORK}/own/sitecustomize.py\n')


@case
def same_python():
    """Also the system's own sitecustomize is the one that it finds."""
    facts = ['python3', '-c', 'import sys, sitecustomize as s; print(sys.path, s.__file__)']
    prints(start(*facts, PYTHONPATH='/a:/b').stdout, *LAUNCH, *facts, PYTHONPATH='/a:/b')


@case
def arguments_and_options():
    show = 'sh', '-c', 'echo $SSD13XX_RUN_PANEL $SSD13XX_RUN_FPS "$@"', 'sh'
    words = '--panel', 'x', '--', '-h', '--fps=1', '-5'
    prints(' '.join(words) + '\n', *LAUNCH, *show, *words)
    prints('1-003c 2.5\n', *LAUNCH, '--fps', '2.5', '--panel', '1-003C', '--', *show)


@case
def status_and_signals():
    same(start(*LAUNCH, 'sh', '-c', 'exit 42').returncode, 42)
    same(start(*LAUNCH, 'sh', '-c', 'kill -TERM $$').returncode, -signal.SIGTERM)
    masks = 'grep', '^Sig[BI]', '/proc/self/status'
    prints(start(*masks).stdout, *LAUNCH, *masks)


@case(nothing=([], 1, 'name a program'), missing=(['absent'], 127, 'cannot run absent'),
      no_python=(['./plain.py'], 126, 'ssd13xx run python3 ./plain.py'),
      sudo=(['sudo', 'true'], 1, 'sudo ssd13xx run'), rate=(['--fps', 'nan', 'true'], 2, '0.01'),
      panel=(['--panel', '9', 'true'], 1, 'no panel'))
def refuses(words, status, message):
    write(WORK / 'plain.py', '')
    result = start(*LAUNCH, *words)
    assert result.returncode == status and message in result.stderr, result


@case(plain=[], direct=['--direct'], named=['--panel', '1-003c'])
def runs_without_a_panel(options):
    """It may also drive a fan."""
    result = start(*LAUNCH, *options, 'sh', '-c', 'echo fan $PYTHONPATH', SSD13XX_ROOT='/none')
    same((result.stdout, result.returncode, result.stderr.count('\n')), ('fan\n', 0, 1))
    assert 'ssd13xx doctor' in result.stderr, result


@case(shell=('./start', f"python3 -c '{PROBE}'; echo $1"),
      on_the_path=('start', 'echo adapted\necho $1'),
      python=('./start.py', f'{PROBE}; import sys; print(sys.argv[1])'))
def script_without_a_first_line(name, text):
    write(WORK / name, text).chmod(0o755)
    prints('adapted\nword\n', *LAUNCH, name, 'word', PATH=f'{os.defpath}:{WORK}')


@case
def program_for_another_processor():
    write(WORK / 'foreign', b'\x7fELF\0\0\0\necho read as a script\n').chmod(0o755)
    result = start(*LAUNCH, './foreign')
    same((result.stdout, result.returncode), ('', 126))


@case
def own_copy_of_a_library():
    shutil.copytree(TOP / 'tests/lib/standins', WORK / 'copy')
    write(WORK / 'copy/lib/SSD1306.py', (WORK / 'copy/Adafruit_SSD1306.py').read_text())
    write(WORK / 'copy/stats.py', 'from lib import SSD1306\nSSD1306.SSD1306_128_32(None)')
    # It gets as far as our made-up panel, which has nothing to draw on.
    assert '1-003c' in start(*LAUNCH, 'python3', 'copy/stats.py').stderr.splitlines()[-1]


@case
def lgpio():
    write(WORK / 'pins/lgpio.py', 'def gpio_write(handle, gpio, level): print("real", gpio)')
    program = 'import lgpio\nfor pin in 24, 25, 26: lgpio.gpio_write(0, pin, 1)'
    # 24 is the D/C pin's number on an expander, and so another pin.
    prints('real 24\nreal 26\n', *LAUNCH, 'python3', '-c', program, PYTHONPATH='pins')


# The GPIO at each place of a Raspberry Pi's header, in its two rows
ODD_PLACES = '-  2  3  4  - 17 27 22  - 10  9 11  -  0  5  6 13 19 26  -'
EVEN_PLACES = '-  -  - 14 15 18  - 23 24  - 25  8  7  1  - 12  - 16 20 21'
PI_PINS = {int(gpio): first + 2 * index for first, row in ((1, ODD_PLACES), (2, EVEN_PLACES))
           for index, gpio in enumerate(row.split()) if gpio != '-'}


@case(pi=('brcm,bcm2711-gpio', PI_PINS, list(range(1, 41))),
      beaglebone=('ti,omap4-gpio', {16: 'P9_15', 17: 'P9_23'}, [f'P9_{n}' for n in range(1, 47)]))
def pins_by_their_place(controller, places, header):
    """Whichever GPIO is the panel's reset, a program is kept off just that place."""
    from ssd13xx._run import pins

    root = WORK / controller
    panel, chip = root / 'sys/bus/i2c/devices/1-003c', root / 'sys/bus/gpio/devices/gpiochip0'
    write(chip / 'of_node/phandle', cells(7))
    write(chip / 'of_node/compatible', f'{controller}\0')
    panel.mkdir(parents=True)
    (panel / 'driver').symlink_to(WORK / 'ssd13xx-i2c')

    for gpio, place in places.items():
        library = SimpleNamespace(cleanup=lambda channels: channels)
        if places is PI_PINS:
            library.BOARD, library.getmode = 10, lambda: 10
        write(panel / 'of_node/reset-gpios', cells(7, gpio, 1))
        pins.held.cache_clear()
        with mock.patch('ssd13xx._sysfs.ROOT', root):
            pins.adapt_gpio(library)
            same((gpio, set(header) - set(library.cleanup(header))), (gpio, {place}))


def from_git(clone):
    for command in ['init'], ['add', '.'], ['commit', '-m', 'All']:
        subprocess.run(['git', '-c', 'user.name=Test', '-c', 'user.email=test@example.org',
                        *command], cwd=clone, check=True, capture_output=True)
    return f'git+{clone.as_uri()}'


def from_archive(clone):
    build = 'from setuptools import build_meta; build_meta.build_sdist("..")'
    subprocess.run([venv(), '-c', build], cwd=clone, check=True, capture_output=True)
    return next(WORK.glob('ssd13xx-*.tar.gz'))


@case(clone=str, git=from_git, archive=from_archive)
def pip_installs_all(source_of):
    clone = WORK / 'clone'
    for folder in clone, WORK / 'venv':
        shutil.rmtree(folder, ignore_errors=True)
    for name in 'python', 'dt-bindings':
        shutil.copytree(TOP / name, clone / name, ignore=shutil.ignore_patterns('__pycache__'))
    shutil.copy(TOP / 'pyproject.toml', clone)
    result = start(venv(), '-m', 'pip', 'install', '--no-index', '--no-build-isolation',
                   source_of(clone))
    assert result.returncode == 0, result
    shutil.rmtree(clone)

    installed, = WORK.glob('venv/lib/*/site-packages/ssd13xx')
    files = [path.relative_to(TOP / 'python/ssd13xx') for path in TOP.glob('python/**/*.py')]
    same([path for path in [*files, 'py.typed'] if not (installed / path).exists()], [])
    prints("['1-003c']\n", venv(), '-c', 'import ssd13xx.luma; print(ssd13xx.names())')
    version = subprocess.check_output([TOP / 'packaging/version'], text=True)
    prints(version, venv(), '-c', 'import ssd13xx; print(ssd13xx.__version__)')
    prints(f'ssd13xx {version}', venv(), '-m', 'ssd13xx', '--version')
    prints('adapted\n', WORK / 'venv/bin/ssd13xx', 'run', venv(), '-c', PROBE)

    # This needs the tables and the overlays' sources.
    write(WORK / 'boot/uEnv.txt', '')
    same(start(WORK / 'venv/bin/ssd13xx', 'enable', 'adafruit-pioled').stderr, '')
    assert b'ssd1306-128x32' in (WORK / 'lib/firmware/ssd13xx-bone-i2c-at-3c.dtbo').read_bytes()
    for folder in 'boot', 'lib':
        shutil.rmtree(WORK / folder)


@case
def oldest_python():
    """Debian 12's PyPy is a Python 3.9. It has no Pillow, so what draws is only imported."""
    if 'Python 3.9' not in start('pypy3', '--version').stdout:
        raise SkipTest("this system's PyPy is newer")
    prints('', 'pypy3', '-c', IMPORT_ALL, PYTHONPATH=TOP / 'python')
    write(WORK / 'boot/uEnv.txt', '')
    for line in 'list --products', 'enable adafruit-pioled', 'set dither', 'disable', 'text -h':
        result = start('pypy3', TOP / 'cli/ssd13xx', *line.split())
        same((line, result.stderr, result.returncode), (line, '', 0))
    for folder in 'boot', 'lib':
        shutil.rmtree(WORK / folder)


@case
def package_has_module_and_run():
    root = WORK / 'staged'
    root.mkdir()
    subprocess.run([TOP / 'packaging/stage', root, '/usr'], check=True)
    target = (root / 'usr/lib/python3/dist-packages/ssd13xx').readlink()
    assert (root / target.relative_to('/') / '__init__.py').exists()
    prints('adapted\n', root / 'usr/bin/ssd13xx', 'run', 'python3', '-c', PROBE)


def make_sysfs():
    panel, chips = WORK / 'sys/bus/i2c/devices/1-003c', WORK / 'sys/bus/gpio/devices'
    write(panel / 'of_node/reset-gpios', cells(7, 25, 1))
    write(panel / 'of_node/dc-gpios', cells(8, 24, 0))
    (WORK / 'ssd13xx-i2c').mkdir()
    (panel / 'driver').symlink_to(WORK / 'ssd13xx-i2c')
    write(chips / 'gpiochip0/of_node/phandle', cells(7))
    write(WORK / 'i2c-1/1-0020/gpiochip1/of_node/phandle', cells(8))
    (chips / 'gpiochip1').symlink_to(WORK / 'i2c-1/1-0020/gpiochip1')


make_sysfs()
run_cases(sys.argv[2:])
