# SPDX-License-Identifier: GPL-2.0
"""ssd13xx set: change some of a panel's parameters, and keep the rest."""

from __future__ import annotations

import stat
from argparse import ArgumentParser, Namespace

from .. import Error, options
from ..boot import matching, this_board
from ..boot.loader import Entry, Loader
from ..catalog import setups
from ..catalog.setups import BUSES, OFF, Setup
from ..catalog.tables import NAMES, PARAMS
from ..panels import Panel
from . import enable

# A parameter, and the flag that would work against it.
OPPOSED = {'speed': 'keep_baudrate', 'reset_pin': 'no_reset'}


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument('params', metavar='PARAM', nargs='+',
                        help='such as rotation=180; rotation=default takes it away')
    options.add_dry_run(parser)


def choose(loader: Loader, name: str | None) -> Entry:
    entries = matching.chosen(loader, name)
    if not entries:
        raise Error(f'{loader.path} has no line for a panel: run "sudo ssd13xx enable NAME" first')
    if name is None and len(entries) > 1:
        raise Error(f'{loader.path} has several panels: add --panel and a name from "ssd13xx list"')
    return entries[0]


def with_name(loader: Loader, old: Setup, name: str) -> Setup:
    """Change the product or preset. What the old one implied stays, unless the new says."""
    new = Setup(old.bus, name)
    new.params = {param: value for param, value in old.implied().items()
                  if param not in new.implied() and loader.board in PARAMS[param].boards}
    new.params |= old.params
    return new


def changed(loader: Loader, old: Setup, words: list[str]) -> Setup:
    """The old setup with these words. NAME=default takes a parameter away."""
    setup = Setup(old.bus, old.name, dict(old.params))
    added = []
    for word in words:
        name, _, value = word.lower().partition('=')
        if name in NAMES:
            if name != old.name:
                setup = with_name(loader, setup, name)
            continue
        if name in BUSES and name != old.bus:
            raise Error(f'this panel is set up for {old.bus.upper()}: '
                        'to move it, use "ssd13xx enable"')
        param, _ = setups.unalias(name, '')
        was_there = setup.params.pop(param, None) is not None
        if value != 'default':
            setup.params.pop(OPPOSED.get(param, ''), None)
            added.append(word)
        elif not was_there and param not in PARAMS:
            added.append(word)

    # What our overlay does not know, the firmware hands to the board or skips. It stays.
    foreign = {name: value for name, value in setup.params.items()
               if name not in PARAMS or setup.bus not in PARAMS[name].buses}
    for name in foreign:
        loader.notes.append(f'the line also has {name}, which means nothing to the panel')
        del setup.params[name]
    new = loader.check([*setup.words(), setup.bus, *added])
    new.params |= foreign
    return new


def apply_now(panel: Panel, name: str, value: str) -> bool:
    """Give the running driver the value, and return whether it has such a setting."""
    number = int(value not in OFF) if PARAMS[name].values == 'flag' else setups.integer(value)
    if number is None:
        return False
    if name == 'default_brightness':
        panel.set('backlight/*/brightness', min(number, panel.max_brightness))
        return True
    setting = panel.path / name
    if not setting.is_file() or not setting.stat().st_mode & stat.S_IWUSR:
        return False
    panel.set(name, number)
    return True


def running_panel(loader: Loader, entry: Entry, name: str | None) -> Panel | None:
    found = [panel for panel in matching.panels_of(loader, entry)
             if name is None or name.lower() == panel.name]
    return found[0] if len(found) == 1 else None


def run(args: Namespace) -> None:
    words = [word.strip(' ') for word in ','.join(args.params).split(',') if word.strip(' ')]
    with this_board.editing() as loader:
        entry = choose(loader, args.panel)
        if entry.unclear:
            raise Error(f'{entry.unclear}: '
                        'give "ssd13xx enable" the name and all the parameters once')
        old = entry.setup
        panel = running_panel(loader, entry, args.panel)
        new = changed(loader, old, words)
        named = list(setups.loose(old.bus, map(str.lower, words)).params)
        if new.name != old.name or set(named) & {*enable.WIRING, 'speed'}:
            loader.check_wiring(new)
            loader.check_beside(new, entry)
        loader.put(new, entry)
        saved = loader.save(args.dry_run)

    enable.print_notes(loader, new)
    if not saved:
        print(f'{loader.path} already has that.')
    if args.dry_run:
        return
    live = [name for name in named if panel and name in new.params and name in PARAMS
            and apply_now(panel, name, new.params[name])]
    if live:
        print(f'In effect now: {", ".join(live)}.')
    if saved and (len(live) < len(named) or new.name != old.name):
        print('Reboot for the rest to take effect.' if live else enable.REBOOT)
