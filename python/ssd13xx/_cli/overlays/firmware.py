# SPDX-License-Identifier: GPL-2.0
"""Applies an overlay's parameters as a Raspberry Pi's firmware does, since U-Boot has none.

It knows only the forms of __overrides__ that our overlays use.
"""

import re

from .. import Error
from . import fdt, overrides
from .overrides import Target, number


def set_cell(node: fdt.Node, name: str, offset: int, value: int, label: str) -> None:
    prop = node.properties.setdefault(name, fdt.Value())
    head, tail = prop.data[:offset].ljust(offset, b'\0'), prop.data[offset + 4:]
    prop.data = head + value.to_bytes(4, 'big') + tail
    if label:
        prop.references[offset] = label
    if name == 'reg':
        node.name = f'{node.name.partition("@")[0]}@{value:x}'


def set_property(node: fdt.Node, target: Target) -> None:
    name, mark, offset, value, _ = target.parts()
    if mark == ':':
        set_cell(node, name, int(offset), 0 if target.assigned else number(value), target.assigned)
    elif mark == '[':
        node.properties[name] = fdt.Value(bytes.fromhex(value.replace(':', '')))
    elif name == 'name':
        node.name = value
    elif not mark:
        node.properties[name] = fdt.Value(value.encode() + b'\0')
    elif bool(number(value)) == (mark == '?'):
        node.properties[name] = fdt.Value()
    else:
        node.properties.pop(name, None)


def switch_fragments(root: fdt.Node, switches: str) -> None:
    for sign, index in re.findall(r'([-+])(\d+)', switches):
        body, = dict(root.walk())[f'/fragment@{index}'].children
        body.name = '__overlay__' if sign == '+' else '__dormant__'


def flatten(root: fdt.Node, nodes: dict[str, fdt.Node]) -> None:
    """Drop dormant fragments, and fold in those that target the overlay's own nodes."""
    fragments, root.children = root.children, []
    for fragment in fragments:
        body, = fragment.children
        label = fragment.properties.get('target', fdt.Value()).references.get(0, '')
        if body.name == '__dormant__':
            continue
        if label in nodes:
            nodes[label].properties.update(body.properties)
        else:
            root.children.append(fragment)


def apply(root: fdt.Node, words: list[str]) -> None:
    parameters = overrides.take(root)
    nodes = {label: node for _, node in root.walk() for label in node.labels}

    for word in words:
        name = word.partition('=')[0]
        if name not in parameters:
            raise Error(f'no parameter "{name}"; there are: {" ".join(sorted(parameters))}')
        try:
            for target in overrides.expand(parameters, word):
                if target.label:
                    set_property(nodes[target.label], target)
                else:
                    switch_fragments(root, target.text)
        except ValueError:
            raise Error(f'bad value in "{word}"') from None
    flatten(root, nodes)
