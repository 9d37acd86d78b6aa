# SPDX-License-Identifier: GPL-2.0
"""Usage: mirrors.py board | PATTERN...

The manual's cure for a mirrored picture, on each preset's simulated glass. A cure that mirrors
the picture on a glass that is wired as usual undoes the mirror of one that is wired in reverse.
"""

import re
import sys

from PIL import ImageChops, ImageOps

import boards
from harness import TOP, case, run_cases, same
from ssd13xx._cli import panels
from ssd13xx._cli.catalog.tables import PRESETS
from ssd13xx._cli.diagnose import testcard

MANUAL = (TOP / 'Documentation/troubleshooting.md').read_text()
SECTION = MANUAL.partition('### A mirrored picture')[2].partition('\n#')[0]
ROWS = re.findall(r'(?m)^\| (.*) \| `sudo ssd13xx set (.*)` \|$', SECTION)
# What the manual adds to the cure for each way, and what the glass must then show
WAYS = {'rows': ('', ImageOps.flip),
        'columns': (re.search('left to right, add `(.*?)`', SECTION)[1], ImageOps.mirror)}


def cure(preset):
    return next(words for names, words in ROWS if names == 'any other' or
                {preset.name, preset.chip.name} & set(re.findall('`(.*?)`', names)))


def slot_name(preset, way):
    return f'{way}_{preset.replace("-", "_")}'


@case(**{f'{preset}/{way}': (preset, way) for preset in PRESETS for way in WAYS})
def cured(preset, way):
    slot = boards.bound(slot_name(preset, way))
    slot.control('instant 1')
    with panels.screen(slot.name) as screen:
        picture = testcard.card(screen.size, screen.bits).convert('RGB')
        screen.show(picture)
        same(ImageChops.difference(slot.picture(), WAYS[way][1](picture)).getbbox(), None)
    same(slot.rules(), '')


if sys.argv[1:] == ['board']:
    print(boards.source(
        boards.slot(slot_name(name, way), boards.macro(name), f'{name} {cure(preset)} {more}')
        for name, preset in PRESETS.items() for way, (more, _) in WAYS.items()))
else:
    run_cases(sys.argv[1:], boards.unbinding)
