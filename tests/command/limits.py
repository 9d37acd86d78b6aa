# SPDX-License-Identifier: GPL-2.0
"""Usage: limits.py board OVERLAY_DIR | PATTERN...

Holds the command's tables against the real driver, row by row. Each boot line goes through
the real overlay into a node. The probe must take just those that enable takes, settle on the
glass that the command expects, and ignore just what the command says that it ignores.
"""

import contextlib
import functools
import os
import random
import re
import sys
from pathlib import Path

import boards
from harness import TOP, case, run_cases, same
from ssd13xx._cli import Error
from ssd13xx._cli.catalog import glass, setups
from ssd13xx._cli.catalog.tables import CHIPS, PARAMS, PRESETS, numbers
from ssd13xx._cli.diagnose import present
from ssd13xx._cli.panels import Panel
from ssd13xx._run.luma import MODELS

MIXTURES = 8  # for each chip
# Those that set a property of the panel, in any spelling. The rest are about the board.
OWN = [name for name, param in PARAMS.items()
       if param.sets and setups.unalias(name, '')[0] not in ('bus', 'address')]
FLAGS = [name for name in OWN if PARAMS[name].is_flag]
NUMBERS = [name for name in OWN if setups.is_number(name)]
OLD_NAMES = {f'ssd130{digit}fb-i2c': f'ssd130{digit}' for digit in '5679'}
NOT_IN_LUMA = {'ch1116', 'ssd1307'}  # luma.oled 3.16 has no class for these
ADDRESSES = range(0x08, 0x78)


def presets_of(chip):
    return [preset for preset in PRESETS.values() if preset.chip.name == chip]


def edges(setup, name):
    """Its legal values, and the nearest that are not legal."""
    legal = [number for part in numbers(setups.legal_numbers(setup, name)) for number in part]
    low, high = legal[0], legal[-1]
    step = high - legal[-2] if len(legal) > 1 else 1
    near = {low - step, high - step // 2, high + step}
    return legal, sorted(number for number in near if number >= 0 and number not in legal)


def table(chance, name):
    if name == 'lookup_table':
        return bytes(chance.choice([31, 40, 63, 63, 63, 63, 30, 64]) for _ in range(4)).hex()
    pulses = sorted(chance.sample(range(1, chance.choice([18, 30, 64])), 15))
    if chance.random() < 0.3:
        pulses[chance.choice([0, 7, 14])] = chance.choice([0, pulses[6], 64])
    return bytes(pulses).hex()


def random_word(chance, setup):
    name = chance.choice(chance.choice([FLAGS, NUMBERS, NUMBERS, ['lookup_table', 'grey_table']]))
    if setup.bus not in PARAMS[name].buses:
        return 'dither'
    if PARAMS[name].is_flag:
        return name + chance.choice(['', '', '=on', '=off'])
    if not setups.is_number(name):
        return f'{name}={table(chance, name)}'
    usual = setups.unalias(name, '')[0]
    legal = chance.choice(numbers(setups.legal_numbers(setup, usual)))
    return f'{name}={chance.choice(legal) + (chance.random() < 0.15)}'


def lines_for(chip):
    """Each is a bus, a preset and its parameters."""
    chance = random.Random(f'{os.environ["SEED"]} {chip}')
    presets = presets_of(chip)
    lines = [[preset.buses[0], preset.name] for preset in presets]
    setup = setups.Setup(*lines[0])

    # Each limit: the legal ends and the first step together, and each value beyond them alone.
    lowest, second, highest = [], [], []
    for name in [*CHIPS[chip].limits, 'prechargep2', 'dclk_div', 'vcomh', 'default_brightness']:
        if setups.is_number(name) and name not in ('col_offset', 'page_offset'):
            legal, beyond = edges(setup, name)
            lowest.append(f'{name}={legal[0]}')
            second.append(f'{name}={legal[1]}')
            highest.append(f'{name}={legal[-1]}')
            lines += [[*lines[0], 'col_offset=0', f'{name}={number}'] for number in beyond
                      if [*lines[0], 'col_offset=0', f'{name}={number}'] not in lines]
    # The longest phases need a longer grey table, where there is one.
    lines += [[*lines[0], *lowest], [*lines[0], *second],
              [*lines[0], *highest, 'col_offset=0', 'grey_table=' + bytes(range(49, 64)).hex()]]
    for name in 'col_offset', 'page_offset':
        legal, beyond = edges(setup, name)
        lines += [[*lines[0], f'{name}={number}'] for number in (legal[-1], *beyond)]

    # Each flag, so each feature that the chip may lack; and the bus's limits.
    on_spi = next(preset.name for preset in presets if 'spi' in preset.buses)
    usual = [name for name in FLAGS if setups.unalias(name, '')[0] == name]
    usual = [name for name in usual if 'spi' in PARAMS[name].buses]
    lines += [['spi', on_spi, *usual, 'width=64', 'col_offset=0', 'lookup_table=1f3f3f3f'],
              ['spi', on_spi, *(f'{name}=off' for name in usual), 'speed=50000000'],
              ['spi', on_spi, 'spi_3wire']]

    if CHIPS[chip].longest_pulse:
        for preset in presets:
            start = [preset.buses[0], preset.name]
            lines += [[*start, f'prechargep1={clocks}'] for clocks in (12, 13)]
            lines += [[*start, 'grey_table=' + bytes([*range(1, 15), last]).hex()]
                      for last in (16, 17)]
    for _ in range(MIXTURES):
        preset = chance.choice(presets)
        setup = setups.Setup(chance.choice(preset.buses), preset.name)
        lines.append([setup.bus, setup.name, *(random_word(chance, setup) for _ in range(4))])
    return lines


def places(chip):
    """Each line, with its slot and its address or chip select. A bus holds as many as it can."""
    count = {'i2c': 0, 'spi': 0}
    for line in lines_for(chip):
        bus = line[0]
        addresses = ADDRESSES if bus == 'i2c' else (0, 1)
        slot, index = divmod(count[bus], len(addresses))
        count[bus] += 1
        yield line, f'{chip}_{bus}{slot}', addresses[index]


def board(overlays):
    sys.path.append(str(TOP / 'tests/devicetree'))
    import overlay

    def properties(bus, *words):
        found = {}
        for _, body in overlay.fragments(overlays / f'ssd13xx-{bus}.dtbo', list(words)):
            for _, node in body.walk():
                if node.name.startswith('oled@'):
                    found |= node.properties
        return ' '.join(f'{name} = {value.source()};' for name, value in found.items()
                        if name != 'reg' and not value.references)

    slots = {}
    for chip in CHIPS:
        for line, slot, address in places(chip):
            wires = f'SIM_DC({slot}, {address});' if line[0] == 'spi' else ''
            slots.setdefault(slot, []).append(
                f'panel@{address:x} {{ reg = <{address}>; {wires} {properties(*line)} }};')
        name = presets_of(chip)[0].compatible.partition(',')[0] + f',{chip}'
        slots[f'bare_{chip}_spi'] = [
            f'panel@0 {{ reg = <0>; compatible = "{name}"; SIM_DC(bare_{chip}_spi, 0); '
            f'solomon,width = <64>; pwms = <&bare_{chip}_spi 0 3000 0>; }};']
    slots['bridge_i2c'] = []

    glasses = 'glass0 { GLASS_SSD1306_128X64; }; glass1 { GLASS_SSD1306_128X64; };'
    return boards.source(
        f'{slot}: {slot} {{ SIM_SLOT; SIM_PWM; {glasses} {"i2c" if "_i2c" in slot else "spi"} '
        f'{{ SIM_BUS; {" ".join(nodes)} }}; }};' for slot, nodes in slots.items())


@functools.cache
def kernel_log():
    log = os.open('/dev/kmsg', os.O_RDONLY | os.O_NONBLOCK)
    os.lseek(log, 0, os.SEEK_END)
    return log


def new_log_lines():
    lines = []
    with contextlib.suppress(BlockingIOError):
        while True:
            lines.append(os.read(kernel_log(), 8192).decode().partition(';')[2].split('\n')[0])
    return lines


def device(slot, address):
    folder = Path('/sys/devices/platform', slot)
    pattern = f'i2c-*/*-{address:04x}' if '_i2c' in slot else f'spi_master/*/spi*.{address}'
    return Panel(next(folder.glob(pattern)))


@contextlib.contextmanager
def probed(panel):
    """Yields what the driver logged. The panel has a driver only if the probe succeeded."""
    driver = Path(f'/sys/bus/{panel.bus}/drivers/ssd13xx-{panel.bus}')
    new_log_lines()
    with contextlib.suppress(OSError):
        (driver / 'bind').write_text(panel.name)
    try:
        yield '\n'.join(new_log_lines())
    finally:
        if panel.driver:
            (driver / 'unbind').write_text(panel.name)


def check_glass(panel, setup, wanted):
    same(present.glass_of(panel), wanted)
    same((panel.get('chip'), panel.bits), (setup.chip.name, setup.chip.bits))


def try_line(line, panel):
    bus, preset, *words = line
    try:
        setup, refusal = setups.check([preset, bus, *words], 'pi'), ''
    except Error as error:
        setup, refusal = None, str(error)

    with probed(panel) as log:
        assert bool(panel.driver) == bool(setup), f'enable: {refusal or "ok"}; driver: {log}'
        if not setup:
            # Both name the same legal values, if they stumble over the same word.
            legal = re.search(r'must be (\d+ to \d+( in steps of \d+)?) on', refusal)
            assert not legal or len(words) > 2 or legal[1] in log, f'{refusal}; driver: {log}'
            return False
        check_glass(panel, setup, glass.of_setup(setup))
        if 'default_brightness' in setup.all_params():
            same(int(panel.get('backlight/*/brightness')), setup.number('default_brightness'))
        if setup.number('speed'):
            assert re.search(rf'limit of {setup.chip.spi_limit_hz}\b', log), log

        told = re.findall(r'has no (\w+),', '\n'.join(setups.ignored(setup)))
        logged = [setups.unalias(name.replace('-', '_'), '')[0]
                  for name in re.findall(r'ignoring solomon,([\w-]+)', log)]
        same(sorted(told), sorted(logged))
    return True


@case(**{chip: chip for chip in CHIPS})
def lines(chip):
    taken = []
    for line, slot, address in places(chip):
        try:
            taken.append(try_line(line, device(slot, address)))
        except AssertionError as error:
            raise AssertionError(f'{" ".join(line)}: {error}') from None
    print(f'# {chip}: {taken.count(True)} lines taken, {taken.count(False)} refused')
    assert taken.count(True) > 5 and taken.count(False) > 5


def bare_glass(chip, width):
    wanted = glass.Glass(width, chip.rows, **{name: True for name in chip.implies})
    if chip.centred:
        wanted.col_offset = (chip.columns - width) // 2
    return wanted


@case(**{chip: chip for chip in CHIPS})
def bare(chip):
    panel = device(f'bare_{chip}_spi', 0)
    with probed(panel):
        check_glass(panel, present.setup_of(panel), bare_glass(CHIPS[chip], 64))


@case(**{name: name for name in (*PRESETS, *CHIPS, *OLD_NAMES)})
def new_device(name):
    """Every name, on a bus with no device tree."""
    chip = PRESETS[name].chip if name in PRESETS else CHIPS[OLD_NAMES.get(name, name)]
    adapter = next(Path('/sys/devices/platform/bridge_i2c').glob('i2c-*'))
    (adapter / 'new_device').write_text(f'{name} 0x3c')
    try:
        panel = device('bridge_i2c', 0x3c)
        with probed(panel) as log:
            if not any('i2c' in preset.buses for preset in presets_of(chip.name)):
                same((panel.driver, log), ('', ''))
            elif name.startswith('ssd1307') and name not in PRESETS:
                assert not panel.driver and 'pwms is missing' in log, log
            elif name in PRESETS:
                same(present.setup_of(panel).name, name)
                setup = setups.Setup('i2c', name)
                check_glass(panel, setup, glass.of_setup(setup))
                if 'default_brightness' in setup.all_params():
                    same(int(panel.get('backlight/*/brightness')),
                         setup.number('default_brightness'))
            else:
                check_glass(panel, present.setup_of(panel), bare_glass(chip, chip.columns))
    finally:
        (adapter / 'delete_device').write_text('0x3c')


@case
def run_knows_each_controller():
    """Without a row in MODELS, a luma.oled program for that chip would go to the bus."""
    same(sorted(CHIPS.keys() - MODELS.keys()), sorted(NOT_IN_LUMA))
    for name in CHIPS.keys() - NOT_IN_LUMA:
        kinds = ('mono', 'sh1107') if CHIPS[name].bits == 1 else (name,)
        assert MODELS[name].chip in kinds, f'run takes {name} for {MODELS[name].chip}'


if sys.argv[1:2] == ['board']:
    print(board(Path(sys.argv[2])))
else:
    run_cases(sys.argv[1:])
