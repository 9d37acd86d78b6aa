# SPDX-License-Identifier: GPL-2.0
"""agreement.py OVERLAY_DIR MODULE...: hold the overlays against the binding.

Prints each disagreement between the Raspberry Pi overlays' parameters,
params.txt, the binding, the modules' aliases and the cases that try them.
"""

import re
import subprocess
import sys
from pathlib import Path

from ruamel.yaml import YAML

import overlay

BINDING = YAML(typ='safe').load(overlay.TOP / 'dt-bindings/display/solomon,ssd13xx.yaml')
PROPERTIES = {re.sub(r'[$^()]', '', name): schema if isinstance(schema, dict) else {}
              for name, schema in (BINDING['properties'] | BINDING['patternProperties']).items()
              if schema is not False}
COMPATIBLES = {name for choice in PROPERTIES['compatible']['oneOf']
               for name in choice.get('items', [choice])[0]['enum']}
PARAMS = overlay.rows('params.txt')


def marks(name):
    """The override syntax that suits a property's type."""
    schema = PROPERTIES.get(name, {})
    if name == 'compatible':
        return ['']
    if schema.get('type') == 'boolean':
        return ['?', '!']
    return ['[' if schema.get('$ref', '').endswith('uint8-array') else ':']


def legal_values(schema):
    """In the words of params.txt, or None where the binding sets no limit of its own."""
    if schema.get('type') == 'boolean':
        return 'flag'
    if 'minItems' in schema:
        return f'bytes:{schema["minItems"]}'
    if 'enum' in schema:
        return ','.join(map(str, schema['enum']))
    return f'{schema.get("minimum", 0)}..{schema["maximum"]}' if 'maximum' in schema else None


def differences(what, found, wanted):
    for name in sorted(found ^ wanted):
        print(f'{what}: {name} is {"missing" if name in wanted else "unexpected"}')


def check_names(bus, parameters):
    tables = [(row[0], row[1]) for row in PARAMS + overlay.rows('presets.txt')]
    tables += [(row[0], row[2]) for row in overlay.rows('products.txt')]
    differences(f'{bus} parameter', set(parameters),
                {name for name, buses in tables if bus in buses.split(',')})


def check_properties(targets):
    """Every property can be set, with its own type and within its own limits."""
    settable = {name for name, schema in PROPERTIES.items()
                if not name.endswith('-supply') and not schema.get('deprecated')}
    differences('property', {name for _, name, _ in targets}, settable | {'spi-max-frequency'})
    for parameter, name, mark in targets:
        if mark not in marks(name):
            print(f'{parameter} gives {name} the wrong type')

    values = {row[0]: row[3] for row in PARAMS}
    for parameter, name, _ in targets:
        legal = legal_values(PROPERTIES.get(name, {}))
        if parameter in values and legal not in (None, values[parameter]):
            print(f'{parameter} takes {values[parameter]}, but {name} takes {legal}')


def check_bytes():
    """The binding's limits for the bytes of a table are those of each chip that has it."""
    items = {row[0]: PROPERTIES[row[4]]['items'] for row in PARAMS if row[3].startswith('bytes:')}
    for chip, *_, limits, _ in overlay.rows('chips.txt'):
        for name, values in (word.split('=') for word in limits.split()):
            if name in items and values != legal_values(items[name]):
                print(f'{name} takes {values} on {chip}, but {legal_values(items[name])} '
                      'in the binding')


def check_compatibles(modules):
    aliases = subprocess.check_output(['modinfo', '-F', 'alias', *modules], text=True)
    differences('alias', set(re.findall(r'^of:N\*T\*C([^C\n]+)$', aliases, re.M)), COMPATIBLES)


def check_tried():
    """The names for buses are run-overlays' to try."""
    cases = Path(__file__).with_name('effects.txt').read_text()
    for name, _, _, _, sets, _ in PARAMS:
        if not sets.startswith('=bus') and not re.search(rf'[ ,]{name}[=, ]', cases):
            print(f'no case in effects.txt tries {name}')


def main():
    directory, *modules = map(Path, sys.argv[1:])
    targets = set()
    for bus in 'i2c', 'spi':
        parameters = overlay.parameters(directory / f'ssd13xx-{bus}.dtbo')
        check_names(bus, parameters)
        targets |= {(parameter, *target.parts()[:2]) for parameter in parameters
                    for target in parameters[parameter]
                    if target.label == 'oled' or target.text.startswith(('dc-', 'reset-'))}
    check_properties(sorted(targets))
    check_bytes()
    check_compatibles(modules)
    check_tried()


main()
