# SPDX-License-Identifier: GPL-2.0
"""The language of a Raspberry Pi overlay's __overrides__, as far as ours use it."""

import re
from dataclasses import dataclass, replace

from . import fdt

WORDS = {'y': 1, 'yes': 1, 'on': 1, 'true': 1, 'n': 0, 'no': 0, 'off': 0, 'false': 0}
PROPERTY = re.compile(r'([^:?!\[={]+)([:?!\[]?)(\d*)(?:=(.*)|{(.*)})?', re.DOTALL)


def number(text: str) -> int:
    value = WORDS[text] if text in WORDS else int(text, 0)
    if not 0 <= value < 1 << 32:
        raise ValueError('out of range')
    return value


def look_up(table: str, value: str) -> str:
    """The value's entry in "KEY=NEW,...", else the one with no key, else the value."""
    entries = dict(entry.partition('=')[::2] for entry in table.split(','))
    return entries.get(value) or entries.get('') or value


@dataclass(frozen=True)
class Target:
    """One thing that a parameter does."""

    label: str  # of the node that it changes; with none, the text switches fragments
    text: str
    assigned: str = ''  # the label whose phandle it stores, if any

    def parts(self) -> tuple[str, str, str, str, str]:
        """The property, its type's mark, a cell's offset, a fixed value, a look-up table."""
        match = PROPERTY.fullmatch(self.text)
        assert match, self.text
        name, mark, offset, literal, table = match.groups('')
        return name, mark, offset, literal, table

    def given(self, value: str) -> 'Target':
        """What it does with this value, as a target that needs none."""
        if not self.label:
            def switch(match: re.Match[str]) -> str:
                return '+' if bool(number(value)) == (match[0] == '=') else '-'

            return replace(self, text=re.sub('[=!]', switch, self.text))
        name, mark, offset, literal, table = self.parts()
        if literal or self.assigned:
            return self
        return replace(self, text=f'{name}{mark}{offset}={look_up(table, value)}')


def decode(override: fdt.Value) -> list[Target]:
    targets, offset = [], 0
    while offset < len(override.data):
        label = override.references.get(offset, '')
        text = fdt.string(override.data, offset + 4)
        offset += len(text) + 5
        assigned = ''
        if text.endswith('='):
            assigned = override.references[offset]
            offset += 4
        targets.append(Target(label, text, assigned))
    return targets


def encode(targets: list[Target]) -> fdt.Value:
    override = fdt.Value()

    def add_phandle(label: str) -> None:
        if label:
            override.references[len(override.data)] = label
        override.data += bytes(4)

    for target in targets:
        add_phandle(target.label)
        override.data += target.text.encode() + b'\0'
        if target.assigned:
            add_phandle(target.assigned)
    return override


def take(root: fdt.Node) -> dict[str, list[Target]]:
    """Remove an overlay's parameters and return them."""
    return {name: decode(value) for name, value in root.take('__overrides__').properties.items()}


def expand(parameters: dict[str, list[Target]], word: str) -> list[Target]:
    """What NAME or NAME=VALUE does."""
    name, given, value = word.partition('=')
    return [target.given(value if given else 'true') for target in parameters[name]]
