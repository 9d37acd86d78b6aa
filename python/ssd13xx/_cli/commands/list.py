# SPDX-License-Identifier: GPL-2.0
"""ssd13xx list: the panels in use, the products, or the parameters."""

from __future__ import annotations

import itertools
import json
import shutil
import textwrap
from argparse import SUPPRESS, ArgumentParser, Namespace
from dataclasses import asdict, dataclass, replace

from ssd13xx import _loans

from .. import note, panels
from ..boot import buses, this_board
from ..catalog import setups
from ..catalog.setups import Setup
from ..catalog.tables import PARAMS, PRESETS, PRODUCTS, Param
from ..diagnose import present
from ..panels import Panel
from ..system import ROOT

GAP = '  '
# In characters, for the table of parameters
NARROWEST, VALUES_WIDTH, GIVEN_WIDTH = 80, 18, 10


# The fields of these three are the keys that --json prints.
@dataclass
class PanelRow:
    name: str
    chip: str
    compatible: str
    width: int
    height: int
    bits_per_pixel: int
    bus: str
    state: str
    errors: int
    fb: str | None
    card: str | None
    backlight: str
    sysfs: str


@dataclass
class ProductRow:
    name: str
    title: str
    buses: list[str]
    preset: str
    remark: str


@dataclass
class ParamRow:
    name: str
    values: str
    given: str
    meaning: str


def add_options(parser: ArgumentParser) -> None:
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument('--products', action='store_true', help='list the names that enable takes')
    instead.add_argument('--params', metavar='NAME', nargs='*', dest='params_of',
                         help='list the parameters that suit that product or preset, '
                              'or with no NAME the panel in use')
    parser.add_argument('--json', action='store_true', help='print JSON')
    # This abbreviation is older than --params and --panel.
    parser.add_argument('--p', action='store_true', dest='products', help=SUPPRESS)


def path_of(panel: Panel, kind: str) -> str | None:
    """The udev rule's link if it is there, as the numbers change from boot to boot."""
    device = panel.device(kind)
    if not device:
        return None
    link = ROOT / 'dev/ssd13xx' / panel.name / kind
    return str(link if link.exists() else device)


def panel_row(panel: Panel) -> PanelRow:
    width, height = panel.size
    return PanelRow(panel.name, panel.get('chip'), panel.compatible, width, height,
                    bits_per_pixel=int(panel.get('bits_per_pixel') or 0), bus=panel.bus,
                    state=panel.get('panel_state'), errors=int(panel.get('errors') or 0),
                    fb=path_of(panel, 'fb'), card=path_of(panel, 'card'),
                    backlight=str(ROOT / 'sys/class/backlight' / panel.name), sysfs=str(panel.path))


def loan_row(loan: _loans.Loan) -> PanelRow:
    return replace(panel_row(loan.panel), chip=loan.chip, width=loan.size[0], height=loan.size[1],
                   bits_per_pixel=loan.bits, state='lent')


def suits(param: Param, setup: Setup, board: str) -> bool:
    """Whether it does anything for this panel, and is not just another spelling."""
    if setup.bus not in param.buses or board not in param.boards:
        return False
    if param.name in setup.chip.lacks or setup.chip.limits.get(param.name) == '0':
        return False
    if param.meaning == 'ignored':
        return False
    return setups.unalias(param.name, '')[0] == param.name


def param_row(param: Param, setup: Setup) -> ParamRow:
    if param.name == 'speed' and setup.bus == 'spi':
        values = f'1 to {setup.chip.spi_limit_hz}'
    elif setups.is_number(param.name):
        values = setups.in_words(setups.legal_numbers(setup, param.name))
    elif param.is_flag:
        values = 'on or off'
    elif param.values.startswith('bytes:'):
        values = param.values.removeprefix('bytes:') + ' bytes in hex'
    else:
        values = param.values

    given = setup.all_params().get(param.name)
    if given == '':
        given = 'on'
    return ParamRow(param.name, values, given or '', param.meaning)


def print_table(head: list[str], rows: list[list[str]]) -> None:
    widths = [max(len(text) for text in column) for column in zip(head, *rows)]
    for row in head, *rows:
        print(GAP.join(text.ljust(width) for text, width in zip(row, widths)).rstrip())


def print_params(rows: list[ParamRow]) -> None:
    """A cell that is too wide for the terminal goes on in the lines below."""
    def wrap(text: str, width: int) -> list[str]:
        return textwrap.wrap(text, width, break_on_hyphens=False) or ['']

    head = ['PARAMETER', 'VALUES', 'GIVEN', 'MEANING']
    table = [[[row.name], wrap(row.values.replace('text', 'number or name'), VALUES_WIDTH),
              wrap(row.given, GIVEN_WIDTH)] for row in rows]
    used = sum(max(map(len, itertools.chain([title], *column))) + len(GAP)
               for title, column in zip(head, zip(*table)))
    room = max(shutil.get_terminal_size().columns, NARROWEST) - used
    print_table(head, [list(line) for cells, row in zip(table, rows) for line in
                       itertools.zip_longest(*cells, wrap(row.meaning, room), fillvalue='')])


def print_json(rows: list[PanelRow] | list[ProductRow] | list[ParamRow]) -> None:
    print(json.dumps([asdict(row) for row in rows], indent=2))


def list_panels(name: str | None, as_json: bool) -> None:
    every = [*map(loan_row, _loans.find()), *map(panel_row, panels.find())]
    by_name = {row.name: row for row in every}
    found = sorted(by_name)
    rows = [by_name[each] for each in found if name is None or each == name.lower()]
    if found and not rows:
        # An empty list is an answer, and no failure.
        note(f'there is no panel {name!r}, only {", ".join(found)}')
    if as_json:
        print_json(rows)
    elif not found:
        print(panels.NO_PANEL.capitalize() + '.')
    elif rows:
        print_table(['PANEL', 'CHIP', 'SIZE', 'BUS', 'STATE', 'FRAMEBUFFER', 'CARD'],
                    [[row.name, row.chip, f'{row.width}x{row.height}', row.bus, row.state,
                      row.fb or '-', row.card or '-'] for row in rows])
        for loan in _loans.find(name):
            print(f'{loan}.')


def list_products(as_json: bool) -> None:
    rows = [ProductRow(product.name, product.title, product.buses, product.preset, product.remark)
            for product in PRODUCTS.values()]
    rows += [ProductRow(preset.name, '', preset.buses, preset.name, '')
             for preset in PRESETS.values()]
    if as_json:
        print_json(rows)
    else:
        print_table(['NAME', 'BUS', 'PRODUCT'],
                    [[row.name, ','.join(row.buses), row.title or '(preset)'] for row in rows])


def list_params(words: list[str], panel_name: str | None, as_json: bool) -> None:
    """List those of the panel that the words describe, or with no words of the one in use."""
    loader = this_board.find()
    board = loader.board if loader else 'pi'
    if words:
        setup = setups.check(words, board)
    else:
        setup = present.setup_of(panels.choose(panel_name, wait=False))
    rows = [param_row(param, setup) for param in PARAMS.values() if suits(param, setup, board)]
    if board == 'other':
        rows = [row for row in rows if row.name != 'bus' or setup.bus == 'i2c']
        for row in rows:
            if row.name == 'bus':
                row.values = setups.either([str(number) for number in buses.running()] or ['text'])
                row.meaning = 'the I2C bus, which must be named on this board'
    if as_json:
        print_json(rows)
    else:
        print(f'Parameters for {setup.name} on {setup.bus.upper()}:')
        print_params(rows)


def run(args: Namespace) -> None:
    if args.panel is not None and (args.products or args.params_of):
        note('--panel makes no difference to this list')
    if args.products:
        list_products(args.json)
    elif args.params_of is not None:
        list_params(args.params_of, args.panel, args.json)
    else:
        list_panels(args.panel, args.json)
