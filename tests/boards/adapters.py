# SPDX-License-Identifier: GPL-2.0
"""Panels behind the real adapter drivers of emulated boards."""

import re
import sys

from PIL import Image

from drawn import stripes
from harness import TOP, attempt, case, refuses, run_cases, same, ssd13xx
from roots import CONFIG, adapter, doctor, files, fresh_root, overlay

from journey import Board
from machines import ORANGE_PI, PI_3, PI_4
from replay import replay
from wires import Module

MONO, GREY = 'ssd1306_128x64', 'ssd1327_128x128'
USUAL_SPI = 'spi0 dc=24 reset=25'
PI_OS = (TOP / 'tests/devicetree/pi-os.dtsi').read_text()
TREES = {'pi3': (PI_3, 'arm64', ''), 'pi4': (PI_4, 'arm64', ''),
         'pi3_os': (PI_3, 'arm64', PI_OS), 'pi3_newest': (PI_3, '7.3', '')}


def enable(line):
    """It may have notes to give."""
    result = attempt('enable', *line.split())
    assert result.status == 0, result


@case(**TREES)
def both_selects(*board):
    """Three panels where I2C can be tried. The overlay for chip select 0 comes last."""
    board = Board(*board)
    wanted = {Module(GREY, 'spi0 cs=1 dc=5 reset=6'): 1000000, Module(MONO, USUAL_SPI): 4000000}
    enable('ssd1327-128x128 spi cs=1 dc_pin=5 reset_pin=6 speed=1000000')
    enable('--add ssd1306-128x64 spi')
    if board.machine != PI_4:
        wanted[Module('sh1106_128x64', 'i2c1')] = 400000
        enable('--add sh1106-128x64')
    board.light(*wanted)
    for module, hertz in wanted.items():
        board.check_clock(module, hertz)


@case(pi3=TREES['pi3'], pi4=TREES['pi4'])
def dc_on_gpio7(*board):
    board = Board(*board)
    enable('ssd1306-128x64 spi dc_pin=7')
    refuses('GPIO7', 'enable', '--add', 'ssd1306-128x64', 'spi', 'cs=1')
    board.light(Module(MONO, 'spi0 dc=7 reset=25'))


@case
def selects_of_a_hat():
    """They were the one way to a lit panel before our overlay had any."""
    board = Board(additions='header: &{/soc/gpio@7e200000} { }; '
                            '&{/soc/spi@7e204000} { cs-gpios = <&header 5 1>; };')
    enable('ssd1306-128x64 spi')
    board.light(Module(MONO, f'{USUAL_SPI} cs_pin=5'))


@case
def gpio7_changes_hands():
    """What the last boot made of the pin does not bind the next."""
    board = Board()
    enable('ssd1306-128x64 spi')
    board.light(Module(MONO, USUAL_SPI))
    ssd13xx('set', 'dc_pin=7')
    board.light(Module(MONO, 'spi0 dc=7 reset=25'))
    ssd13xx('set', 'dc_pin=24', 'cs=1')
    board.light(Module(MONO, 'spi0 cs=1 dc=24 reset=25'))


@case(**TREES)
def no_miso(*board):
    """The second panel's line does not say it again."""
    board = Board(*board)
    enable('sh1107-128x128 spi cs=1 dc_pin=9 no_reset no_miso')
    enable('--add ssd1306-128x64 spi')
    board.light(Module('sh1107_128x128', 'spi0 cs=1 dc=9'), Module(MONO, USUAL_SPI))


@case
def shared_lines():
    board = Board()
    enable('ssd1306-128x64 spi')
    enable('--add ssd1351-128x128 cs=1')
    board.light(Module(MONO, USUAL_SPI), Module('ssd1351_128x128', 'spi0 cs=1 dc=24 reset=25'))


@case(own=('speed=200000', 200000), kept=('keep_baudrate', 100000))
def two_on_i2c(word, hertz):
    board, modules = Board(), [Module(MONO, 'i2c1'), Module(GREY, 'i2c1 address=0x3d reset=4')]
    enable(f'ssd1306-128x64 {word}')
    enable(f'--add ssd1327-128x128 address=0x3d reset_pin=4 {word}')
    board.light(*modules)
    for module in modules:
        board.check_clock(module, hertz)


def own_wirings():
    """Those that are not as in the manual, but for SPI1, which QEMU lacks."""
    found = {}
    for name, glass, wiring in overlay.rows(TOP / 'tests/devicetree/wiring.txt'):
        pins = re.sub(r' (mounted=\d+|converter-on-gpio)', '', wiring)
        if pins not in ('i2c1', USUAL_SPI) and not pins.startswith('spi1'):
            found[f'{name}/{pins[:3]}'] = name, glass, wiring
    return found


@case(**own_wirings())
def product(name, glass, wiring):
    board = Board()
    enable(f'{name} {wiring[:3]}')
    board.light(Module(glass, wiring))


@case
def newcomer():
    """The commands run on the board itself, and each follows the advice of the one before."""
    board = Board()
    said = board.boot([Module(MONO, 'i2c1 address=0x3d')], '''
        ssd13xx detect | tee /tmp/advice
        $(sed -n 's/^ *sudo //p' /tmp/advice)
        sed 's/^/config /' /boot/firmware/config.txt''', command=True, status=0x43)
    assert re.search('0x3d on I2C bus . answers like an SSD1306', said), said
    CONFIG.write_text(''.join(re.findall(r'(?m)^config (.*\n)', said)))

    enable('--add ssd1306-128x64 spi')
    said = board.light(Module(MONO, 'i2c1 address=0x3d'), Module(MONO, USUAL_SPI), command=True,
                       then='ssd13xx detect; ssd13xx doctor')
    assert re.search('0x3d on I2C bus . belongs to the driver ssd13xx-i2c', said), said
    same(sorted(re.findall(r'(?m)^ok +bus clock +(.*)', said)), ['400 kHz', '4000 kHz'])
    assert 'Nothing is broken' in said, said


# The one on SPI leaves RES alone, which Linux makes an input that is pulled down.
BORROWERS = ['--panel $(basename /sys/bus/i2c/devices/*-003c) '
             'stripes /dev/i2c-$(basename /sys/bus/i2c/devices/*-003c -003c)',
             '--panel spi0.0 env GPIOCHIP=/dev/gpiochip0 python3 /src/stripes.py 0.0 24']


def board_with_two():
    board = Board()
    enable('ssd1306-128x64 reset_pin=17')
    enable('--add ssd1306-128x64 spi')
    return board, [Module(MONO, 'i2c1 reset=17'), Module(MONO, USUAL_SPI)]


@case
def lent():
    board, modules = board_with_two()
    said = board.boot(modules, f'''
        {{ ssd13xx run --direct {BORROWERS[0]} stay & }} 2>&1 | head -n 1
        {{ sleep 9999 | ssd13xx run --direct {BORROWERS[1]} & }} 2>&1 | head -n 1
        ssd13xx list''', command=True)
    same(said.count(' lent '), 2)
    for picture, rules in replay(modules, board.folder):
        assert Image.open(picture).point(lambda level: 255 * bool(level)).convert('RGB') == \
            stripes(), picture
        same(rules, '')


@case
def lent_and_taken_back():
    """The last program makes inputs of the buses' pins, as the bcm2835 library does at its end."""
    board, modules = board_with_two()
    to_inputs = ("sh -ec 'for pin in 2 3 8 10 11; do echo gpio$pin gpio_in "
                 "| tee /sys/kernel/debug/pinctrl/*bcm2835/pinmux-select; done'")
    board.light(*modules, command=True, then=''.join(
        f'ssd13xx run --direct {words}\n' for words in [*BORROWERS, to_inputs]
    ) + 'ssd13xx list; sleep 3')
    for module in modules:
        data = bytes(byte for kind, values in module.heard if kind != 'reset' for byte in values)
        assert bytes(range(16, 144)) in data, 'the program never reached the chip'


@case
def nothing_on_the_bus():
    board = Board()
    enable('ssd1306-128x64 address=0x3d')
    said = board.boot([], '''
        head -c 512 /dev/urandom >/dev/fb0; sleep 2
        ! ssd13xx doctor''', command=True)
    assert re.search('(?m)^FAIL +errors .*does not answer', said), said
    assert 'set address=0x3c' in said, said


@case(i2c='i2c', spi='spi')
def tree_without_labels(bus):
    """Debian 12's own kernel."""
    Board(PI_3, '6.1')
    before = files()
    refuses('linux-image-6.12-arm64', 'enable', 'ssd1306-128x64', bus)
    same(files(), before)

    CONFIG.write_text(f'dtoverlay=ssd13xx-{bus}\n')
    assert re.search(r'What to do \(boot line\).*linux-image-6.12-arm64', doctor())
    ssd13xx('disable')


@case
def orange_pi():
    """Armbian's overlay for the bus only switches it on."""
    bus = '/soc/i2c@1c2ac00'
    board = Board(ORANGE_PI, 'armhf', f'&{{{bus}}} {{ status = "okay"; }};')
    adapter(0, bus)
    enable('ssd1306-128x64 bus=0')
    module = Module(MONO, 'i2c0')
    board.light(module)
    board.check_clock(module, 400000)


run_cases(sys.argv[1:], fresh_root)
