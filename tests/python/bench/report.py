# SPDX-License-Identifier: GPL-2.0
"""Usage: report.py LOG PAGE

Print every figure of the guest's log, and put their summary in the manual's page.
"""

import sys
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

sys.path.insert(0, str(Path(__file__).resolve().parents[3] / 'scripts'))
from manual import put, table  # noqa: E402

FRAMES = 20
EVERYDAY = 'clock', 'status', 'scroll-8', 'scroll-1', 'balls', 'chart'
BUSY = 'list', 'ticker', 'stars', 'life', 'video'
WORKLOADS = *EVERYDAY, *BUSY, 'unchanged', 'noise'
BUSES = {'i2c': 'I2C', 'spi': 'SPI'}
HEAD = ('Panel', 'Workloads', 'fps alone', 'fps with `run`', 'Million instructions alone',
        'With `run`', 'Times fewer')


class Figure(NamedTuple):
    fps: float
    instructions: float
    panel_fps: float
    picture: float


def cells(pairs):
    """pairs has the figures on the bus and through run, for each workload."""
    def mean(side, field):
        return geometric_mean(getattr(pair[side], field) for pair in pairs)

    saved = [bus.instructions / run.instructions for bus, run in pairs]
    spread = f' ({min(saved):.1f} to {max(saved):.1f})' if len(pairs) > 1 else ''
    return [f'{mean(0, "fps"):.1f}', f'{mean(1, "fps"):.1f}',
            f'{mean(0, "instructions") / 1e6:.2f}', f'{mean(1, "instructions") / 1e6:.2f}',
            f'{geometric_mean(saved):.1f}{spread}']


def main(log, page):
    figures = {tuple(words[1:4]): Figure(*map(float, words[4:]))
               for words in map(str.split, Path(log).read_text().splitlines())
               if words[:1] == ['figure']}
    rows = []
    for slot in dict.fromkeys(slot for _, slot, _ in figures):
        chip, _, bus = slot.partition('_')
        pairs = {name: (figures['bus', slot, name], figures['run', slot, name])
                 for name in WORKLOADS}
        for name, (alone, run) in pairs.items():
            if alone.picture != run.picture:
                sys.exit(f'{slot}: the last frame of "{name}" differs')
            slower = run.fps < 0.99 * min(alone.fps, run.panel_fps)
            print(slot, name, *cells([pairs[name]]), 'slower' if slower else '', sep=' | ')
        for title, names in ('everyday', EVERYDAY), ('busy', BUSY), ('noise', ['noise']):
            rows.append([f'{chip.upper()}, {BUSES[bus]}', title,
                         *cells([pairs[name] for name in names])])

    summary = table(HEAD, rows, text_columns=2)
    print(summary)
    put([page], {'run': summary})


if __name__ == '__main__':
    main(*sys.argv[1:])
