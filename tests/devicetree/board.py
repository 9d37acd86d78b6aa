# SPDX-License-Identifier: GPL-2.0
"""board.py OVERLAY_DIR CASES OUT_DIR: a simulated board whose panels come from the overlays.

A case is a line, SLOT|OVERLAY|GLASS|WIRING|PARAMETERS|CHECKS. The glass is
wired by WIRING alone, so an overlay that picks another bus or pin leaves it
dark. With no WIRING it is wired as in the manual. The words are:

    i2c1, spi0, ...            the bus; it comes first
    address=0x3d, cs=1         otherwise 0x3c, or chip select 0
    dc=, reset=, logic=, vcc=  the GPIO of that line; any other is not connected
    mounted=DEGREES            how far the glass is turned in the product
    reset_by=WHOM              someone other than the driver resets the chip now and then
    any other                  a flag of the simulated glass

Writes board.dts, and in "checks" a line SLOT|COMMANDS for each case.
"""

import subprocess
import sys
from pathlib import Path

import overlay

AS_IN_THE_MANUAL = {
    'i2c': 'i2c1',
    'spi': 'spi0 dc=24 reset=25',
    'spi-upstream': 'spi dc=24 reset=25',
    'bone-i2c2': 'i2c2',
    'bone-spi0': 'spi0 dc=16 reset=17',
    'bone-switched': 'spi0 dc=16 reset=17 logic=18 vcc=19',
}
LINES = 'dc', 'reset', 'logic', 'vcc'
# The part of a slot that stands for each label of a real board.
STAND_INS = {'gpio': '_header', 'gpio1': '_header', 'pwm': '', 'am33xx_pinmux': '_pads',
             'spi0_gpio7': '_pads'}


def slot_source(slot, glass, bus, wiring):
    index = int(wiring.get('address') == '0x3d' or wiring.get('cs') == '1')
    pins = [f'PIN({wiring[line]}, {slot}, {index}, {line})' for line in LINES if line in wiring]
    flags = [word for word, value in wiring.items() if not value]
    flags += ['reset-line'] * ('reset' in wiring)
    return f'''/ {{ {slot}: {slot} {{
        SIM_SLOT; SIM_PWM;
        glass{index} {{ {'; '.join([f'GLASS_{glass.upper()}', *flags])}; }};
        {' '.join(f'SWITCHED({rail});' for rail in ('logic', 'vcc') if rail in wiring)}
        {slot}_bus: {bus[:3]} {{ SIM_BUS; {'protocol-mangling;' * ('no-ack' in wiring)} }};
        {slot}_pads: pads {{ }};
        {slot}_header: header {{ HEADER; gpio-map = {', '.join(pins) or '<>'}; }};
    }}; }};'''


def overlay_source(slot, bus, path, words):
    """The overlay as additions to the slot. What it does to other buses is lost."""
    places = {bus: f'&{slot}_bus', '/': '/', 'am33xx_pinmux': f'&{slot}_pads',
              'gpio': f'&{slot}_pads'}
    for target, body in overlay.fragments(path, words):
        if target not in places:
            continue
        body.name, body.labels = places[target], []
        for _, node in body.walk():
            node.labels = [f'{slot}__{label}' for label in node.labels]
            for value in node.properties.values():
                value.references = {offset: slot + STAND_INS.get(label, f'__{label}')
                                    for offset, label in value.references.items()}
        yield body.source()


def build_for_bone(directory, name, words):
    panel, _, rest = words.partition(',')
    subprocess.run([overlay.TOP / 'scripts/overlays', directory, name[5:8], panel, rest],
                   check=True, stdout=subprocess.DEVNULL)
    return f'{name}-{panel}'


def checks(wiring, more):
    commands = ['lit', f'mounted {wiring.get("mounted", 0)}', more]
    if 'reset' in wiring:
        commands.append('resets')
    if 'reset_by' in wiring:
        commands.append('relights')
    return '; '.join(filter(None, commands))


def main():
    directory, cases, out = map(Path, sys.argv[1:])
    board, lines = ['#include "tests/devicetree/wiring.dtsi"'], []

    for case in cases.read_text().splitlines():
        slot, name, glass, wiring, words, more = case.split('|')
        bus, *wiring = (wiring or AS_IN_THE_MANUAL[name]).split()
        wiring = dict(word.partition('=')[::2] for word in wiring)
        if name.startswith('bone') and words:
            name, words = build_for_bone(directory, name, words), ''
        board.append(slot_source(slot, glass, bus, wiring))
        board += overlay_source(slot, bus, directory / f'ssd13xx-{name}.dtbo',
                                words.split(',') if words else [])
        lines.append(f'{slot}|{checks(wiring, more)}\n')
    (out / 'board.dts').write_text('\n'.join(board) + '\n')
    (out / 'checks').write_text(''.join(lines))


main()
