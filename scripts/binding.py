# SPDX-License-Identifier: GPL-2.0
"""Write the two parts of the binding that name compatibles. The rest of it is left as it is."""

import re
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence

from facts import BARE, CHIPS, CONTROLLERS, PRESETS, PROPERTY, TOP, VALUES
from facts import Chip, Compatible, numbers

PATH = TOP / 'dt-bindings/display/solomon,ssd13xx.yaml'
EVERY = [*CONTROLLERS, *PRESETS]
# A chip that lacks one of these refuses it. Whatever else it lacks is only deprecated there.
REFUSED = 'spi_3wire', 'bgr', 'double_segments', 'grey_table', 'converter_on_gpio'

Lines = list[str]


def under(key: str, lines: Iterable[str]) -> Lines:
    return [f'{key}:', *(f'  {line}' for line in lines)]


def item(lines: Lines) -> Lines:
    return [f'- {lines[0]}', *(f'  {line}' for line in lines[1:])]


def those(test: Callable[[Compatible], object], among: Iterable[Compatible] = EVERY) -> Lines:
    """Return an enum of the compatibles that pass the test, or nothing if none does."""
    names = sorted(each.name for each in among if test(each))
    return under('enum', (f'- {name}' for name in names)) if names else []


def choices() -> Lines:
    lines = ['# Bare controllers', *item(those(lambda each: not each.deprecated, CONTROLLERS)),
             *item([*those(lambda each: each.deprecated), 'deprecated: true']),
             '', '# Common glass and modules, which their controller may follow']
    for chip, bare in BARE.items():
        presets = those(lambda each: each.chip == chip, PRESETS)
        if presets:
            lines += item([*under('items', [*item(presets), f'- const: {bare.name}']),
                           'minItems: 1'])
    return lines


def compatible(lines: Lines) -> Lines:
    return under('properties', under('compatible', lines))


def any_of(test: Callable[[Compatible], object]) -> Lines:
    return compatible(under('contains', those(test)))


def rule(condition: Lines, then: Lines) -> Lines:
    return [*item([*under('if', condition), *under('then', then)]), '']


def limit(legal: Sequence[int], widest: Sequence[int]) -> Lines:
    """Return the keywords that narrow a property's widest values to the legal ones."""
    if len(legal) == 1:
        return [f'const: {legal[0]}']
    if not isinstance(legal, range) or legal[0] % legal.step:
        return [f'enum: {list(legal)}']
    lines = []
    if legal[0] - legal.step >= widest[0]:
        lines.append(f'minimum: {legal[0]}')
    if legal[-1] + legal.step <= widest[-1]:
        lines.append(f'maximum: {legal[-1]}')
    if legal.step > 1:
        lines.append(f'multipleOf: {legal.step}')
    return lines


def limits(legal: dict[str, Sequence[int]]) -> Lines:
    lines = []
    for name, values in legal.items():
        keywords = limit(values, numbers(VALUES[name]))
        if keywords:
            lines += under(PROPERTY[name], keywords)
    return under('properties', lines)


def chip_rules(chip: Chip) -> Iterator[Lines]:
    # The limits of a table's bytes stand with its property, as only one chip has each table.
    legal = {name: numbers(values) for name, values in chip.limits.items()
             if not VALUES[name].startswith('bytes:')}
    family = [each for each in EVERY if each.chip == chip.name]
    if 'double_segments' in chip.lacks:
        yield rule(any_of(lambda each: each in family), limits(legal))
        return

    single = {name: legal[name] for name in ('width', 'col_offset')}
    for name, values in single.items():
        half = (values[1] - values[0]) // 2
        legal[name] = range(values[0] % half, values[-1] + half + 1, half)
    yield rule(any_of(lambda each: each in family), limits(legal))

    condition = under('contains', those(lambda each: 'double_segments' not in each.implies, family))
    doubled = those(lambda each: 'double_segments' in each.implies, family)
    if doubled:
        condition += under('not', under('contains', doubled))
    yield ['# Without double segments, a column address has twice as many pixels.']
    yield rule([*compatible(condition),
                *under('not', [f"required: ['{PROPERTY['double_segments']}']"])], limits(single))


def lack_rules() -> Iterator[Lines]:
    """Properties that the same chips lack share a rule, which lists the shorter side."""
    lacked: dict[frozenset[str], Lines] = {}
    for parameter, name in PROPERTY.items():
        chips = frozenset(chip.name for chip in CHIPS.values() if parameter in chip.lacks)
        if chips:
            lacked.setdefault(chips, []).extend(
                [f'{name}: false'] if parameter in REFUSED else under(name, ['deprecated: true']))
    for bare in BARE.values():
        for name in bare.own:
            lacked.setdefault(frozenset(CHIPS) - {bare.chip}, []).append(f'{name}: false')

    for chips, lines in lacked.items():
        lack, have = those(lambda each: each.chip in chips), \
            those(lambda each: each.chip not in chips)
        condition = under('contains', lack) if len(lack) <= len(have) else \
            under('not', under('contains', have))
        yield rule(compatible(condition), under('properties', lines))


def rules() -> Iterator[Lines]:
    yield ['# These have no I2C.']
    yield rule(any_of(lambda each: 'i2c' not in each.buses),
               under('required', ['- spi-max-frequency']))
    yield ['# These have nothing else.']
    yield rule(any_of(lambda each: 'spi' not in each.buses),
               under('properties', ['spi-max-frequency: false']))
    yield ['# What a bare controller needs, though its presets do not']
    for name in sorted({name for each in CONTROLLERS for name in each.requires}):
        yield rule(compatible(those(lambda each: name in each.requires)),
                   under('required', [f'- {name}']))
    yield ["# Each controller's RAM and registers"]
    for chip in CHIPS.values():
        yield from chip_rules(chip)
    yield ['# What a controller lacks. A deprecated property is ignored there.']
    yield from lack_rules()


def replaced(text: str, before: str, after: str, lines: Iterable[str], indent: int) -> str:
    """Replace what stands between two whole lines. A description is indented further than they."""
    new = textwrap.indent(''.join(f'{line}\n' for line in lines), ' ' * indent)
    match = re.search(f'(?ms)^{re.escape(before)}\n(.*?)^{re.escape(after)}\n', text)
    if not match:
        sys.exit(f'{PATH.name} needs the line "{before}", and later "{after}"')
    return text[:match.start(1)] + new + text[match.end(1):]


def text() -> str:
    old = PATH.read_text('utf-8')
    new = replaced(old, '    oneOf:  # generated from the tables of controllers and presets',
                   '  reg:', [*choices(), ''], 6)
    return replaced(new, '  # The rules from here on are generated from the same tables.',
                    'unevaluatedProperties: false',
                    ['', *(line for lines in rules() for line in lines)], 2)
