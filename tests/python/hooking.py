# SPDX-License-Identifier: GPL-2.0
"""Usage: hooking.py FOLDER PATTERN...

The hooks of "ssd13xx run", as far as a panel that is only a name in a made-up sysfs will do.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import TOP, Result, case, run_cases, same, write

WORK = Path(sys.argv[1])
FOLDERS = TOP / 'python/ssd13xx/_run/startup', WORK, TOP / 'tests/lib/standins', TOP / 'python'


def python(source, reset=None, panel=True):
    """With the hooks set, and a panel whose reset pin is that GPIO."""
    root = Path(tempfile.mkdtemp(dir=WORK))
    device = root / 'sys/bus/i2c/devices/1-003c'
    write(root / 'sys/bus/gpio/devices/gpiochip0/of_node/phandle', b'\0\0\0\7')
    write(device / 'of_node/reset-gpios', bytes([0, 0, 0, 7, 0, 0, 0, reset, 0, 0, 0, 1])
          if reset else b'')
    if panel:
        (root / 'ssd13xx-i2c').mkdir()
        (device / 'driver').symlink_to(root / 'ssd13xx-i2c')
    environment = {'SSD13XX_ROOT': root, 'PYTHONPATH': ':'.join(map(str, FOLDERS))}
    result = subprocess.run([sys.executable, '-B', '-c', source], env=environment, cwd=WORK,
                            text=True, capture_output=True)
    return Result(result.returncode, result.stdout, result.stderr)


@case(no_pin=(None, 'False\n'), reset=(25, 'True\n'))
def pins_are_untouched(reset, touched):
    source = 'from RPi import GPIO; print(hasattr(GPIO.input, "__wrapped__"))'
    same(python(source, reset), (0, touched, ''))


@case
def pins_follow_the_numbering():
    """GPIO 25 is at the 22nd place, and the names were taken before any mode was set."""
    write(WORK / 'board/RPi/GPIO.py', 'HIGH, BOARD, BCM, modes = 1, 10, 11, [None]\n'
          'setmode, getmode, input, output = modes.append, lambda: modes[-1], print, print')
    source = ('from board.RPi.GPIO import *\nfor mode in BCM, BOARD:\n setmode(mode)\n'
              ' for pin in 22, 25: input(pin); output(pin, 0)\n output((22, 25), (0, 1))')
    same(python(source, 25), (0, '22\n22 0\n[22] [0]\n25\n25 0\n[25] [1]\n', ''))


@case(display=('adafruit_ssd1306', True, 1), sensor=('busio', True, 0),
      no_panel=('adafruit_ssd1306', False, 0))
def no_pillow_anywhere(library, panel, lines):
    source = ('import sys; sys.base_prefix = "/none"\n'
              f'sys.path = [p for p in sys.path if "-packages" not in p]\nimport {library}')
    result = python(source, panel=panel)
    same((result.status, result.err.count('\n'), result.err.count('pip install pillow')),
         (0, lines, lines))


@case
def library_of_another_shape():
    write(WORK / 'odd/Adafruit_GPIO/SPI.py', 'print("loaded")')
    result = python('import odd.Adafruit_GPIO.SPI')
    same((result.status, result.out, result.err.count('\n')), (0, 'loaded\n', 1))
    assert '--direct' in result.err, result


@case(panel=(b'/dev/i2c-1\0OLED_Init', 1), sensor=(b'/dev/i2c-1\0BME280 has cooled', 0),
      other_bus=(b'/dev/spidev0.0\0ssd1351', 0), no_bus=(b'ssd1306', 0))
def compiled_program(strings, lines):
    write(WORK / 'compiled', Path(shutil.which('true')).read_bytes() + strings)
    result = python('from ssd13xx._run import launch; launch.prepare("./compiled")')
    same((result.status, result.err.count('\n'), result.err.count('--direct')), (0, lines, lines))


WORK.mkdir(parents=True, exist_ok=True)
run_cases(sys.argv[2:])
