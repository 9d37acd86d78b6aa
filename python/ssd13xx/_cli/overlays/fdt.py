# SPDX-License-Identifier: GPL-2.0
"""Read a compiled device tree or overlay, and write it back as source."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

MAGIC = 0xd00dfeed
BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


@dataclass
class Value:
    """A property's bytes, and the labels that its cells name, by offset."""

    data: bytes = b''
    references: dict[int, str] = field(default_factory=dict)

    def source(self) -> str:
        parts, done = [], 0
        for offset, label in sorted(self.references.items()):
            parts += [f'[{self.data[done:offset].hex()}]', f'<&{label}>']
            done = offset + 4
        return ', '.join([*parts, f'[{self.data[done:].hex()}]'])


@dataclass
class Node:
    name: str
    labels: list[str] = field(default_factory=list)
    properties: dict[str, Value] = field(default_factory=dict)
    children: list['Node'] = field(default_factory=list)

    def walk(self, path: str = '') -> Iterator[tuple[str, 'Node']]:
        yield path or '/', self
        for child in self.children:
            yield from child.walk(f'{path}/{child.name}')

    def take(self, name: str) -> 'Node':
        """Remove a child and return it; an absent one is empty."""
        for index, child in enumerate(self.children):
            if child.name == name:
                return self.children.pop(index)
        return Node(name)

    def source(self) -> str:
        lines = [': '.join([*self.labels, self.name or '/']) + ' {']
        lines += [f'{name} = {value.source()};' for name, value in self.properties.items()]
        lines += [child.source() for child in self.children]
        return '\n'.join([*lines, '};'])


def cell(data: bytes, offset: int = 0) -> int:
    return int.from_bytes(data[offset:offset + 4], 'big')


def string(data: bytes, offset: int = 0) -> str:
    return data[offset:data.index(0, offset)].decode()


def read(blob: bytes) -> Node:
    if cell(blob) != MAGIC:
        raise ValueError('this is not a compiled device tree')
    offset, names = struct.unpack_from('>II', blob, 8)
    stack = [Node('')]
    while (token := cell(blob, offset)) != END:
        offset += 4
        if token == BEGIN_NODE:
            node = Node(string(blob, offset))
            stack[-1].children.append(node)
            stack.append(node)
            offset += len(node.name) + 1
        elif token == END_NODE:
            stack.pop()
        elif token == PROPERTY:
            size, name = struct.unpack_from('>II', blob, offset)
            offset += 8 + size
            stack[-1].properties[string(blob, names + name)] = Value(blob[offset - size:offset])
        offset += -offset % 4
    return stack[0].children[0]


def read_overlay(blob: bytes) -> Node:
    """Read an overlay, and put labels in the place of its phandles and their fix-ups."""
    root = read(blob)
    symbols, fixups = root.take('__symbols__'), root.take('__fixups__')
    local_fixups = root.take('__local_fixups__')
    nodes = dict(root.walk())
    labels = {}

    for label, value in symbols.properties.items():
        nodes[string(value.data)].labels.append(label)
    for node in nodes.values():
        if 'phandle' in node.properties:
            phandle = cell(node.properties.pop('phandle').data)
            node.labels = node.labels or [f'node{phandle}']
            labels[phandle] = node.labels[-1]
    for label, value in fixups.properties.items():
        for place in value.data.decode().split('\0')[:-1]:
            where, name, at = place.split(':')
            nodes[where].properties[name].references[int(at)] = label
    for where, node in local_fixups.walk():
        for name, offsets in node.properties.items():
            value = nodes[where].properties[name]
            for offset, in struct.iter_unpack('>I', offsets.data):
                value.references[offset] = labels[cell(value.data, offset)]
    return root


def overlay_source(root: Node) -> str:
    return '\n'.join(['/dts-v1/;', '/plugin/;', root.source()])
