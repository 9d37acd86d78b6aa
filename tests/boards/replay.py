# SPDX-License-Identifier: GPL-2.0
"""Give the simulator's chips what the modules heard, and see what their glass then shows.

The trace has no times, so each change of RES gets a long pause. Other suites judge the waits.
"""

import subprocess

from harness import TOP
from machines import HOST

LONGEST = 1000


def slot(name, module):
    flags = [f'GLASS_{module.glass.upper()}', *module.flags]
    if module.reset is not None:
        flags.append('reset-line')
    bus = 'i2c { SIM_I2C(400000); };' if module.bus == 'i2c' else ''
    return f'/ {{ {name} {{ SIM_SLOT; glass0 {{ {"; ".join(flags)}; }}; {bus} }}; }};'


def commands(name, module):
    yield f'cd /sys/kernel/debug/ssd13xx-sim/{name}/glass0'
    if module.bus == 'i2c':
        yield f'bus=$(basename /sys/devices/platform/{name}/i2c-* | cut -c 5-)'
    yield 'sleep 1'
    for kind, values in module.heard:
        if kind == 'reset':
            yield f'sleep 1; echo line reset {values[0]:d} >control; sleep 1'
        elif kind != 'i2c':
            for start in range(0, len(values), LONGEST):
                yield f'echo {kind} {bytes(values[start:start + LONGEST]).hex(" ")} >control'
        elif values:
            yield f'i2ctransfer -y $bus w{len(values)}@0x3c {" ".join(map(str, values))}'
    yield f'sleep 1; cat picture >/out/{name}.pnm; cat rules >/out/{name}.rules'


def replay(modules, folder):
    """For each module, its glass's picture as a file, and the rules that were broken."""
    names = [f'module{index}' for index in range(len(modules))]
    board, script = folder / 'simulator.dts', folder / 'replay.sh'
    board.write_text('\n'.join(['#include "sim.dtsi"', *map(slot, names, modules), '']))
    lines = [line for pair in zip(names, modules) for line in commands(*pair)]
    script.write_text('\n'.join(['set -e', 'modprobe -a ssd13xx-sim i2c-dev', *lines, '']))

    out = folder / 'simulator'
    subprocess.run([TOP / 'scripts/vm', '-b', board, '-o', out, script], env=HOST, check=True)
    return [(out / f'{name}.pnm', (out / f'{name}.rules').read_text()) for name in names]
