# SPDX-License-Identifier: GPL-2.0
"""overlay.py OVERLAY.dtbo [NAME[=VALUE],...]: print its source, with those parameters applied.

As a library, it also takes a compiled overlay apart.
"""

import sys
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(TOP / 'python'))
from ssd13xx._cli.catalog.tables import rows  # noqa: E402, F401
from ssd13xx._cli.overlays import fdt, firmware, overrides  # noqa: E402


def parameters(path):
    return overrides.take(fdt.read_overlay(path.read_bytes()))


def applied(path, words):
    root = fdt.read_overlay(path.read_bytes())
    firmware.apply(root, words)
    return root


def plain_source(path, words):
    return fdt.overlay_source(applied(path, words))


def fragments(path, words):
    """Each fragment that is left after the parameters: its target's label or path, its body."""
    for fragment in applied(path, words).children:
        if 'target-path' in fragment.properties:
            yield fdt.string(fragment.properties['target-path'].data), fragment.children[0]
        else:
            yield fragment.properties['target'].references[0], fragment.children[0]


def tree(path, words):
    """What the overlay adds to a board, by target, node and property."""
    return {(target, where, name): (value.data if not value.references else value.source())
            for target, body in fragments(path, words)
            for where, node in body.walk() for name, value in node.properties.items()}


if __name__ == '__main__':
    print(plain_source(Path(sys.argv[1]), list(filter(None, ','.join(sys.argv[2:]).split(',')))))
