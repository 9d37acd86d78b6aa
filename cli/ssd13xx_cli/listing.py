# SPDX-License-Identifier: GPL-2.0
"""ssd13xx list."""

import json
from argparse import Namespace
from typing import Any

from . import panels
from .catalog import NAMES, Setup
from .panels import Panel
from .system import ROOT


def path_of(panel: Panel, kind: str) -> str | None:
    """The udev rule's link if it is there, as the numbers change from boot to boot."""
    link, device = ROOT / 'dev/ssd13xx' / panel.name / kind, panel.device(kind)
    return str(link if link.exists() else device) if device else None


def panel_facts(panel: Panel) -> dict[str, Any]:
    return {'name': panel.name, 'chip': panel.get('chip'), 'compatible': panel.compatible,
            'width': panel.size[0], 'height': panel.size[1],
            'bits_per_pixel': int(panel.get('bits_per_pixel') or 0), 'bus': panel.bus,
            'state': panel.get('panel_state'), 'errors': int(panel.get('errors') or 0),
            'fb': path_of(panel, 'fb'), 'card': path_of(panel, 'card'),
            'backlight': str(ROOT / 'sys/class/backlight' / panel.name), 'sysfs': str(panel.path)}


def product_facts(name: str) -> dict[str, Any]:
    row = NAMES[name]
    return {'name': name, 'title': row.get('title', ''), 'buses': row['buses'].split(','),
            'preset': Setup('', name).preset, 'remark': row.get('remark', '')}


def print_table(*rows: list[str]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows)]
    for row in rows:
        print('  '.join(text.ljust(width) for text, width in zip(row, widths)).rstrip())


def run(args: Namespace) -> None:
    facts = list(map(product_facts, NAMES) if args.products else map(panel_facts, panels.find()))
    if args.json:
        print(json.dumps(facts, indent=2))
    elif args.products:
        print_table(['NAME', 'BUS', 'PRODUCT'],
                    *([row['name'], ','.join(row['buses']), row['title'] or '(preset)']
                      for row in facts))
    elif facts:
        print_table(['PANEL', 'CHIP', 'SIZE', 'BUS', 'STATE', 'FRAMEBUFFER', 'CARD'],
                    *([row['name'], row['chip'], f'{row["width"]}x{row["height"]}', row['bus'],
                       row['state'], row['fb'] or '-', row['card'] or '-'] for row in facts))
    else:
        print(panels.NO_PANEL.capitalize() + '.')
