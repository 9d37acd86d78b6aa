# SPDX-License-Identifier: GPL-2.0
"""What the words of --rows mean."""

from __future__ import annotations

import os
import re
from argparse import ArgumentTypeError
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from . import readings, rows
from .history import History
from .readings import Meter
from .rows import Row

USUAL = 'host,address,load:dial,memory:dial,disk:dial,temperature:dial'


class Kind(NamedTuple):
    read: Callable[..., Row]
    options: str = ''
    counters: Callable[[], dict[str, int]] | None = None


KINDS = {
    'host': Kind(rows.host),
    'address': Kind(rows.address, 'INTERFACE'),
    'load': Kind(rows.load, 'dial graph'),
    'cpu': Kind(rows.cpu, 'dial graph', readings.cpu_ticks),
    'memory': Kind(rows.memory, 'dial graph total'),
    'temperature': Kind(rows.temperature, 'dial graph f'),
    'disk': Kind(rows.disk, 'dial graph total'),
    'uptime': Kind(rows.uptime),
    'clock': Kind(rows.clock, '12h'),
    'date': Kind(rows.date),
    'traffic': Kind(rows.traffic, 'graph INTERFACE', readings.network_bytes),
    'wifi': Kind(rows.wifi, 'dial graph INTERFACE'),
}
FILE = Kind(rows.file, 'dial graph SCALE')
# The options that change a row's words, and the argument that each sets
SWITCHES = {'total': 'total', 'f': 'fahrenheit', '12h': 'twelve_hours'}
LOOKS = 'big', 'dial', 'graph'
SCALE = re.compile(r'(?P<how>[/x])(?P<by>(?=[0.]*[1-9])[0-9]{0,12}\.?[0-9]{1,12})(?P<unit>.*)')
INTERFACE = re.compile(r'[^/\s]{1,15}')


class Choice:
    """One word of --rows. Calling it takes a reading."""

    def __init__(self, kind: Kind, options: list[str], **arguments: Any):
        self.look, self.history = '', None
        allowed = ['big', *kind.options.split()]
        for option in options:
            name = option.lower()
            if name in allowed and name in SWITCHES:
                arguments[SWITCHES[name]] = True
            elif name in allowed and name == 'graph':
                self.history = History()
            elif name in allowed:
                self.look = name
            elif 'SCALE' in allowed and (scale := SCALE.fullmatch(option)):
                by = float(scale['by'])
                arguments.update(factor=by if scale['how'] == 'x' else 1 / by, unit=scale['unit'])
            elif ('INTERFACE' in allowed and 'interface' not in arguments and
                  INTERFACE.fullmatch(option) and name not in (*LOOKS, *SWITCHES)):
                arguments['interface'] = option
            else:
                raise ArgumentTypeError(f'{kind.read.__name__} has no option {option!r}; '
                                        f'it has {", ".join(allowed)}')
        if self.history and self.look == 'dial':
            self.look = ''
        if kind.counters:
            arguments['meter'] = Meter(kind.counters)
        self.read = partial(kind.read, **arguments)
        # A path may itself look as if it had options. If it exists, it is meant as it stands.
        self.whole: partial[Row] | None = None

    def __call__(self, interval: float = 1) -> Row:
        if self.whole and os.path.lexists(self.whole.keywords['path']):
            return self.whole()
        row = self.read()
        if self.history:
            self.history.add(row.number if row.share is None else row.share, interval)
            row = row._replace(graph=tuple(self.history.columns))
        return row._replace(look=self.look) if self.look else row


def with_path(kind: Kind, label: str, text: str) -> Choice:
    """Only the kind's own options are taken off a path, as many in /sys have colons."""
    path, options = text, list[str]()
    while ':' in path[1:]:
        start, _, end = path.rpartition(':')
        if not (end.lower() in ('big', *kind.options.split()) or
                kind is FILE and SCALE.fullmatch(end)):
            break
        path, options = start, [end, *options]
    choice = Choice(kind, options, label=label, path=path)
    if options:
        choice.whole = partial(kind.read, label=label, path=text)
    return choice


def choose(word: str) -> Choice:
    if word.lower().startswith('disk:/'):
        return with_path(KINDS['disk'], '', word.partition(':')[2])
    label, _, path = word.partition('=')
    if path.startswith('disk:/'):
        choice = with_path(KINDS['disk'], label, path.partition(':')[2])
        choice.whole = partial(rows.file, label=label, path=path)
        return choice
    if path:
        return with_path(FILE, label, path)
    name, *options = word.split(':')
    if name.lower() in KINDS:
        return Choice(KINDS[name.lower()], options)
    raise ArgumentTypeError(f'there is no row {name!r}; there are {", ".join(KINDS)}, '
                            'disk:/PATH and LABEL=FILE')
