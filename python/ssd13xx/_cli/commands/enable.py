# SPDX-License-Identifier: GPL-2.0
"""ssd13xx enable: put a panel in the boot files."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from .. import Error, note, options, panels
from ..boot import matching, this_board
from ..boot.loader import Entry, Loader
from ..catalog import setups
from ..catalog.setups import USUAL_HZ, Setup
from ..catalog.tables import NAMES
from ..panels import Panel

# The SPI clock that a panel gets if the usual one would make it slow.
FAST_HZ = 8000000
SMOOTH_FPS = 60
# The parameters that say where a panel is wired.
WIRING = ('bus', 'address', 'cs', 'dc_pin', 'reset_pin', 'no_reset', 'no_miso', 'spi_3wire', 'pwm')
REBOOT = 'Reboot for this to take effect.'


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument('name', metavar='NAME', help='one from "ssd13xx list --products"')
    parser.add_argument('params', metavar='PARAM', nargs='*', default=[],
                        help='such as spi, address=0x3d or rotation=180')
    parser.add_argument('--add', action='store_true', help='keep the other panels')
    options.add_dry_run(parser)


def entry_to_replace(loader: Loader, setup: Setup, add: bool) -> Entry | None:
    """Pick the entry in the same place, or else the only one. Twins in that place go."""
    entries = loader.entries()
    same = [entry for entry in entries if loader.same_place(entry.setup, setup)]
    for twin in same[1:]:
        loader.remove(twin)
    if same:
        return same[0]
    if add or not entries:
        return None
    if len(entries) > 1:
        raise Error(f'{loader.path} has several panels, and none at this address: '
                    'use --add, or "ssd13xx disable" first')
    return entries[0]


def with_place(loader: Loader, words: list[str], panel: Panel) -> list[str]:
    """Add the bus and the address of --panel, where the words and their product give none."""
    name, *rest = [word.strip(' ') for word in ','.join(words).lower().split(',')]
    other_bus = 'i2c' if panel.bus == 'spi' else 'spi'
    if name not in NAMES or panel.bus not in NAMES[name].buses or \
            any(word.removeprefix('bus=').startswith(other_bus) for word in rest):
        return words
    words = [*words, panel.bus]
    setup = loader.check(words)
    given = setup.implied() | setup.params

    param = 'address' if panel.bus == 'i2c' else 'cs'
    if param not in given and panel.address != setup.place().address:
        words.append(f'{param}={panel.address}')
    if 'bus' in given:
        return words
    if old := matching.entry_of(loader, panel):
        bus = old.setup.place().controller
    else:
        is_usual = panel.bus_number == matching.usual_bus(loader, panel.bus)
        bus = '' if is_usual else str(panel.bus_number)
    return [*words, f'bus={bus}'] if bus else words


def entry_of_named(loader: Loader, setup: Setup, panel: Panel) -> Entry | None:
    """Find the panel's entry. If it has none, the setup must be for the panel's place."""
    entries = matching.entries_named(loader, panel.name)
    for twin in entries[1:]:
        loader.remove(twin)
    if entries:
        return entries[0]
    if not matching.entry_among([Entry(setup, '')], loader, panel):
        raise Error(f'that panel would not be {panel.name}: leave out --panel')
    return None


def add_speed(setup: Setup, old: Entry | None) -> None:
    """Give a large SPI panel a faster clock. One that has been running at the usual keeps it."""
    params = setup.implied() | setup.params
    if setup.bus != 'spi' or 'speed' in params:
        return
    if old and old.setup.bus == 'spi' and old.setup.chip.name == setup.chip.name and \
            'speed' not in old.setup.params:
        return
    clocks_a_byte = 9 if params.get('spi_3wire') == '' else 8
    speed = min(FAST_HZ, setup.chip.spi_limit_hz)
    if USUAL_HZ / (setup.frame_bytes * clocks_a_byte) < SMOOTH_FPS and speed > USUAL_HZ:
        setup.params['speed'] = str(speed)


def dropped(old: Setup, new: Setup, typed: Setup) -> list[str]:
    """What the old line said of the panel's chip and wiring, and the user has not said again."""
    lost = []
    if old.bus != new.bus:
        lost.append(old.bus)
    if old.chip.name != new.chip.name:
        lost.append(f'the {old.chip.name.upper()}')
    now = new.implied() | new.params
    for name, value in (old.implied() | old.params).items():
        if name in (*WIRING, 'speed') and now.get(name) != value and name not in typed.params:
            lost.append(f'{name}={value}' if value else name)
    return lost


def print_notes(loader: Loader, setup: Setup) -> None:
    for text in dict.fromkeys([*setups.ignored(setup), *loader.notes]):
        note(text)


def run(args: Namespace) -> None:
    with this_board.editing() as loader:
        words = [args.name, *args.params]
        panel = None if args.panel is None else panels.at(args.panel)
        typed = loader.check(with_place(loader, words, panel) if panel else words)
        setup = Setup(typed.bus, typed.name, dict(typed.params))
        loader.check_wiring(setup)
        if panel:
            old = entry_of_named(loader, setup, panel)
        else:
            old = entry_to_replace(loader, setup, args.add)
        loader.check_beside(setup, old)
        loader.add_defaults(setup)
        add_speed(setup, old)
        loader.put(setup, old)
        if not loader.save(args.dry_run):
            print(f'{loader.path} already has that line.')
        elif not args.dry_run:
            print(REBOOT)

    print_notes(loader, setup)
    lost = dropped(old.setup, setup, typed) if old and not old.unclear else []
    if lost:
        note(f'the new line drops {", ".join(lost)} from the old one. '
             'To change a parameter and keep the rest, use "ssd13xx set"')
    if setup.remark:
        print(f'About this product: {setup.remark}')
