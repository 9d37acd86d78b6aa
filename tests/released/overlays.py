# SPDX-License-Identifier: GPL-2.0
"""overlays.py VERSION OLD.dtbo NEW.dtbo: a line that a release took yields the same tree.

Tries each parameter of OLD alone, then in seeded mixtures, and fails at the first difference.
"""

import random
import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / 'devicetree'))
import overlay  # noqa: E402

MIXTURES = 150
VALUES = {
    'no_reset': ['', '=on', '=1', '=off'],
    'spi_3wire': ['', '=on', '=1', '=off'],
    'cs': ['=0', '=1', '=2'],
    'dc_pin': ['=0', '=7', '=25'],
    'bus': ['=i2c0', '=i2c1', '=i2c3', '=spi1', '=/soc/i2c@7e205000', '=/i2c@3'],
}
BY_MARK = {':': ['=0', '=6', '=0x3d'], '?': ['', '=on', '=off'], '[': ['=20283038'], '': ['', '=1']}
# Lines that a release got wrong. In 0.1.0 these two flags were on even with =off, a chip select
# above 1 cost spidev the wrong one, i2c0 stayed off, and dc_pin after spi_3wire broke dc-gpios.
WRONG = {'0.1.0': r'(no_reset|spi_3wire)=off|cs=2|bus=i2c0|spi_3wire.*dc_pin'}
CE0, CE1 = '<&gpio>, [0000000800000001]', '<&gpio>, [0000000700000001]'
# What is meant to differ: the releases, a pattern for the line, a property, and its new value.
INTENDED = [
    # The board is upside down in its case.
    ('0.2.0', 'coral-enviro', 'rotation', (180).to_bytes(4, 'big')),
    # The case's daemon resets the chip.
    ('0.2.0 0.3.0', 'pi-top-4', 'solomon,refresh-full', b''),
    # Without chip selects no panel lit on Debian's trees.
    ('0.2.0 0.3.0', '', 'cs-gpio', f'[], {CE0}, {CE1}'),
    ('0.2.0 0.3.0', 'dc_pin=7|pi-top-4-spi0', 'cs-gpio', f'[], {CE0}'),
]


def usual_values(targets):
    """A parameter that sets no property first is taken for a flag."""
    return BY_MARK[targets[0].parts()[1] if targets and targets[0].label else '?']


def lines(path):
    words = [name + value for name, targets in overlay.parameters(path).items()
             for value in VALUES.get(name) or usual_values(targets)]
    wiring = [word for word in words
              if word.partition('=')[0] in (*VALUES, 'speed', 'address', 'reset_pin', 'dc_pin')]
    yield []
    yield from ([word] for word in words)
    chance = random.Random(1)
    for _ in range(MIXTURES if words else 0):
        line = chance.sample(words, 3) + chance.sample(wiring, 3)
        chance.shuffle(line)
        yield line


def intended(version, line, name, value):
    return any(version in versions.split() and re.search(pattern, line) and new == [name, value]
               for versions, pattern, *new in INTENDED)


def main():
    version, old, new = sys.argv[1], *map(Path, sys.argv[2:])
    for words in lines(old):
        if '-any-' in old.name:
            words = ['bus=/i2c', 'clock=/i2c', *words]
        line = ','.join(words)
        if version in WRONG and re.search(WRONG[version], line):
            continue
        before, after = overlay.tree(old, words), overlay.tree(new, words)
        if not before:
            sys.exit(f'{old} yields nothing')
        for key in sorted(before.keys() | after.keys()):
            was, now = before.get(key), after.get(key)
            if was != now and not intended(version, line, key[-1], now):
                sys.exit(f'{line}: {key} was {was}, is {now}')


main()
