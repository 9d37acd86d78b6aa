# SPDX-License-Identifier: GPL-2.0
"""Usage: judge.py FOLDER 'RELEASE...' [PATTERN...]. Fails where today's record is the worse."""

import functools
import itertools
import json
import sys
from pathlib import Path
from unittest import SkipTest

from PIL import Image, ImageDraw

import corpus
import measure
from harness import CASES, run_cases

OUT, RELEASES = Path(sys.argv[1]), sys.argv[2].split()
NAMES = [*corpus.TEXTS, *corpus.STATUS, *corpus.DRAWINGS, *corpus.PHOTOGRAPHS, *corpus.CODES]
WRONG_COMMAND_LINE = 2
# Two parts whose light differs by CLEAR are told apart at a glance, and by less than FAINT hardly.
CLEAR, FAINT = 0.15, 0.11


@functools.cache
def record(code):
    return json.loads((OUT / code / 'record.json').read_text())


def glass(code, name, panel):
    return Image.open(OUT / code / f'{name}-{panel}.pnm').convert('RGB')


@functools.cache
def source(name):
    return (corpus.DRAWINGS | corpus.PHOTOGRAPHS)[name]()


def text_losses(name, old, new):
    # The dots of a bar's track must not pass for letters.
    (was, old_rows, old_blots), (height, rows, blots) = (
        measure.lettering(one, 2 if name in corpus.STATUS else 1) for one in (old, new))
    text = corpus.TEXTS.get(name)
    letters = len(''.join(text.words.split())) if text else old_blots
    # Two fonts of one size differ by a pixel, but the smallest have none to spare.
    if height < was - (was > 7) and height < 0.92 * was:
        yield f'{height} high in {rows}', f'the letters were {was} high in {old_rows} rows'
    if blots < 0.8 * min(old_blots, letters):
        yield f'{blots} blots', f'{old_blots} letters and marks showed'
    if text and text.table and old_rows == text.words.count('\n') + 1 != rows:
        yield f'wrapped in {rows}', 'the lines were whole'
    if measure.is_crisp(old) and not measure.is_crisp(new) and height < 1.3 * was:
        yield f'blurred, {height} high', 'the letters were crisp'


def picture_losses(name, panel, old, new):
    same = [code for code in RELEASES if glass(code, name, panel) == new]
    (old, old_likeness), (new, likeness) = (measure.place(one, source(name)) for one in (old, new))
    if new.width < old.width:
        yield f'{new.width}x{new.height}', f'it was {old.width}x{old.height}'
    if name in corpus.PHOTOGRAPHS:
        if likeness < old_likeness - 0.02:
            yield (f'the picture of {same[0]}' if same else f'likeness {likeness:.2f}',
                   f'its likeness of {likeness:.2f} was {old_likeness:.2f}')
        return
    was, now = measure.parts(old, source(name)), measure.parts(new, source(name))
    for one, other in measure.neighbours(source(name)):
        before, after = (measure.contrast(light[one], light[other]) for light in (was, now))
        if before >= CLEAR and after < FAINT:
            yield f'{one} like {other}', f'their contrast of {after:.2f} was {before:.2f}'
    if measure.is_crisp(old) and all(min(light[0], 1 - light[0]) < 0.02 for light in was.values()):
        for colour, light in now.items():
            if 0.05 < light[0] < 0.95:
                yield f'{colour} dotted', 'the picture had no dots'


def losses(release, name, panel):
    """Give each result that is worse than the release's, and what it was then."""
    was, now = (record(code)['jobs'][f'{name} {panel}'] for code in (release, 'today'))
    old, new = glass(release, name, panel), glass('today', name, panel)
    if now['status']:
        yield f'status {now["status"]}', now['err']
    elif was['status'] or old == new:
        return
    elif name in corpus.CODES:
        if measure.scan(old) == corpus.CODES[name][0] != measure.scan(new):
            yield 'no scan', 'it scanned'
    elif name in corpus.DRAWINGS | corpus.PHOTOGRAPHS:
        yield from picture_losses(name, panel, old, new)
    else:
        yield from text_losses(name, old, new)


@functools.cache
def allowed():
    lines = Path(__file__).with_name('differences.txt').read_text().splitlines()
    return {tuple(line.split(None, 3)) for line in lines if line and not line.startswith('#')}


def draws(release, name):
    found = [((release, name, panel, result), then)
             for panel in corpus.PANELS for result, then in losses(release, name, panel)]
    faults = ['\t'.join(row) + f'\t({then})' for row, then in found if row not in allowed()]
    faults += ['\t'.join(row) + '\t(allowed, but it does not happen)' for row in allowed()
               if row[:2] == (release, name) and row not in dict(found)]
    assert not faults, '\n'.join(['', *faults])
    if all(record(release)['jobs'][f'{name} {panel}']['status'] == WRONG_COMMAND_LINE
           for panel in corpus.PANELS):
        raise SkipTest('the release has no such option')


def effect(results, line):
    """The status screen's readings change, and so its glass does not count."""
    result = results[line]
    return result['status'], result['out'], line.startswith('status') or result['glass']


def takes_flags(release):
    was, now = record(release)['flags'], record('today')['flags']
    faults = []
    for line, then in was.items():
        if then['status'] == WRONG_COMMAND_LINE:
            if line == then['full']:
                faults.append(f'{line}: the release refuses it, so flags.py is wrong')
        elif now[line]['status'] not in (0, then['status']):
            faults.append(f'{line}: status {then["status"]} is now {now[line]["status"]}')
        elif effect(was, line) == effect(was, then['full']) and \
                effect(now, line) != effect(now, then['full']):
            faults.append(f'{line}: no longer does what "{then["full"]}" does')
    print(f'# {len(was)} command lines, of which {release} succeeds with',
          sum(then['status'] == 0 for then in was.values()))
    assert was and not faults, '\n'.join(['', *faults])


def module_works(release):
    was, now = record(release), record('today')
    if not was['module']:
        raise SkipTest('the release has no module')
    faults = [f'gone: {name}' for name in was['names'] if name not in now['names']]
    faults += [f'{step}: {then} is now {now["module"][step]}'
               for step, then in was['module'].items() if then != now['module'][step]]
    assert not faults, '\n'.join(['', *faults])


def differences_are_known():
    strays = [row for row in allowed() if row[0] not in RELEASES or row[1] not in NAMES]
    assert not strays, strays


def contact_sheet(panel, names):
    """Each job has the releases' pictures and then today's, side by side and enlarged."""
    codes, (width, height) = [*RELEASES, 'today'], glass('today', names[0], panel).size
    sheet = Image.new('RGB', (len(codes) * (2 * width + 8), len(names) * (2 * height + 16)), 'navy')
    for (row, name), (column, code) in itertools.product(enumerate(names), enumerate(codes)):
        left, top = column * (2 * width + 8) + 4, row * (2 * height + 16)
        ImageDraw.Draw(sheet).text((left, top + 2), f'{code} {name}', 'yellow')
        if record(code)['jobs'][f'{name} {panel}']['status'] == 0:
            picture = glass(code, name, panel)
            sheet.paste(picture.resize((2 * width, 2 * height), Image.Resampling.NEAREST),
                        (left, top + 14))
    return sheet


(OUT / 'sheets').mkdir(exist_ok=True)
for panel in corpus.PANELS:
    contact_sheet(panel, NAMES).save(OUT / 'sheets' / f'{panel}.png')
CASES['differences'] = differences_are_known, ()
for release in RELEASES:
    CASES[f'flags/{release}'] = takes_flags, (release,)
    CASES[f'module/{release}'] = module_works, (release,)
    CASES.update({f'draws/{release}/{name}': (draws, (release, name)) for name in NAMES})
run_cases(sys.argv[3:])
