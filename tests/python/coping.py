# SPDX-License-Identifier: GPL-2.0
"""Programs under "ssd13xx run" whose panel goes away, or whose library is not the usual one."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

import luma.core
from PIL import Image

from boards import Slot, bound
from harness import TOP, case, same, write
from running import shows
from stage import LAUNCH, STANDINS, finished, place, start

WHITE = Image.new('1', (128, 64), 1)
# How each library makes a display, and lights all of it
LUMA = '''
from luma.core.interface.serial import i2c
from luma.oled.device import ssd1306
from PIL import Image
def make():
    device = ssd1306(i2c(port=PORT))
    device.persist = True
    return device
def draw(device):
    device.display(Image.new('1', device.size, 1))
'''
CIRCUITPYTHON = '''
import adafruit_ssd1306, busio
def make():
    return adafruit_ssd1306.SSD1306_I2C(128, 64, busio.I2C(PORT))
def draw(device):
    device.fill(1)
    device.show()
'''
OLD = '''
import Adafruit_SSD1306
def make():
    device = Adafruit_SSD1306.SSD1306_128_64(None, i2c_bus=PORT)
    device.begin()
    return device
def draw(device):
    device._buffer[:] = [255] * 1024
    device.display()
'''
# Each line of input is a step, which is answered with the kind of error that it raised.
STEPS = '''
import sys
for step in sys.stdin:
    try:
        exec(step)
        print('fine', flush=True)
    except Exception as error:
        print(type(error).__name__, getattr(error, 'errno', '-'), flush=True)
'''
NOT_FOUND, NO_ANSWER = 'DeviceNotFoundError -', 'OSError 121'


def step(child, line):
    print(line, file=child.stdin, flush=True)
    return child.stdout.readline().strip()


@case(card=('no_fb', LUMA), old=('ssd1306_i2c', OLD))
def runs_on_unplugged(name, library):
    """These did in 0.3.0, and may drive a fan."""
    panel = bound(name)
    panel.control('unplug')
    with start(library + STEPS, panel, PYTHONPATH=STANDINS) as child:
        same(step(child, 'device = make(); draw(device)'), 'fine')
        panel.control('plug')
        same(step(child, 'import time; time.sleep(2)'), 'fine')
        shows(panel, WHITE)


@case(luma=('ssd1306_i2c', LUMA, NOT_FOUND),
      circuitpython=('ssd1306_i2c', CIRCUITPYTHON, 'ValueError -'))
def unplugged(name, library, error):
    panel = bound(name)
    panel.control('unplug')
    with start(library + STEPS, panel, PYTHONPATH=STANDINS) as child:
        for _ in range(2):
            same(step(child, 'make()'), error)
        panel.control('plug')
        same(step(child, 'import time; time.sleep(2); device = make()'), 'fine')
        # From here on the driver rides it out.
        panel.control('unplug')
        same(step(child, 'draw(device); draw(make())'), 'fine')
        panel.control('plug')
        same(step(child, 'time.sleep(2)'), 'fine')
        shows(panel, WHITE)
        printed = child.communicate()[1]
    assert printed.count('\n') == 1 and 'does not answer' in printed, printed


@case(luma=('ssd1306_i2c', LUMA, NOT_FOUND), card=('no_fb', LUMA, NOT_FOUND),
      circuitpython=('ssd1306_i2c', CIRCUITPYTHON, NO_ANSWER), old=('ssd1306_i2c', OLD, NO_ANSWER))
def unbound(name, library, error):
    panel = bound(name)
    with start(library + STEPS, panel, PYTHONPATH=STANDINS) as child:
        same(step(child, 'device = make()'), 'fine')
        (panel.device / 'driver/unbind').write_text(panel.name)
        same(step(child, 'draw(device)'), error)
        panel.bind()
        same(step(child, 'draw(make()); import time; time.sleep(1)'), 'fine')
        shows(panel, WHITE)
        printed = child.communicate()[1]
    assert printed.count('\n') == 1 and 'has gone' in printed, printed


@case(luma=LUMA, circuitpython=CIRCUITPYTHON, old=OLD)
def no_panel_keeps_the_bus(library):
    """The hooks are set by hand, as the command's own warning is not the subject."""
    panel = Slot('ssd1306_i2c')
    panel.control('power-cycle')
    source = (f'PORT = {place(panel)["port"]}\n{library}'
              'import time; device = make(); time.sleep(0.5); draw(device); time.sleep(0.5)')
    environment = {'PYTHONPATH': f'{TOP}/python/ssd13xx/_run/startup:{STANDINS}',
                   'SSD13XX_RUN_PANEL': panel.name}
    result = subprocess.run([sys.executable, '-c', source], env=environment, capture_output=True)
    same((result.returncode, result.stderr), (0, b''))
    shows(panel, WHITE)
    panel.control('power-cycle')
    panel.control('clear-rules')


def draws(source, folder):
    panel = bound('ssd1306_i2c')
    result = finished(source + 'draw(make())', panel, PYTHONPATH=f'{folder}:{STANDINS}')
    same(result, (0, '', ''))
    shows(panel, WHITE)


@case(data='data', image='image')
def copy_lacks_a_method(name):
    with tempfile.TemporaryDirectory() as folder:
        text = Path(STANDINS, 'Adafruit_SSD1306.py').read_text()
        write(Path(folder, 'Adafruit_SSD1306.py'), text.replace(f'def {name}(', 'def unused('))
        draws(OLD, folder)


@case
def luma_on_the_programs_bus():
    draws('import smbus2' + LUMA.replace('port=PORT', 'bus=smbus2.SMBus(bus=PORT)'), '')


@case
def luma_inside_a_package():
    def move(text):
        return re.sub(r'\bluma\.(?=core|oled)', 'maker.luma.', text)

    with tempfile.TemporaryDirectory() as folder:
        installed = Path(luma.core.__file__).parents[1]
        for path in installed.rglob('*.py'):
            write(Path(folder, 'maker/luma', path.relative_to(installed)), move(path.read_text()))
        draws('import sys; sys.modules["luma"] = None' +
              move(LUMA).replace('i2c(port=PORT)', ''), folder)


@case
def without_pillow():
    panel = bound('ssd1306_i2c')
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.executable, '-m', 'venv', '--without-pip', folder], check=True)
        source = f'PORT = {place(panel)["port"]}\n{CIRCUITPYTHON}draw(make())'
        result = subprocess.run([*LAUNCH, f'{folder}/bin/python', '-c', source],
                                env={'PYTHONPATH': STANDINS}, capture_output=True)
    same((result.returncode, result.stderr), (0, b''))
    shows(panel, WHITE)


@case(drawing='Chip.redraw', starting='Chip.__init__')
def fault_in_a_hook(name):
    """On a bus with a second glass, where the library can go on by itself"""
    panel = bound('shared')
    source = LUMA.replace('port=PORT', 'port=PORT, address=0x3d') + (
        f'from _ssd13xx_for_run._run.chip import Chip\n{name} = lambda *args: 1 / 0\ndraw(make())')
    result = finished(source, panel)
    assert result.status == 0 and result.err.count('\n') == 1, result
    assert 'ZeroDivisionError' in result.err and '--direct' in result.err, result


@case
def programs_own_errors_pass():
    """A wrong image, a wrong call, and an alarm that comes while a frame waits for its turn"""
    with start(LUMA + STEPS, bound('ssd1306_i2c'), SSD13XX_RUN_FPS='0.1') as child:
        same(step(child, 'device = make()'), 'fine')
        same(step(child, 'device.display(Image.new("1", (3, 3)))'), 'AssertionError -')
        same(step(child, 'ssd1306(1, 2, 3, 4, 5, 6)'), 'TypeError -')
        same(step(child, 'import signal; signal.signal(signal.SIGALRM, lambda *args: 1 / 0); '
                  'signal.alarm(2); draw(device); draw(device)'), 'ZeroDivisionError -')
        same(child.communicate()[1], '')
