# SPDX-License-Identifier: GPL-2.0
"""ssd13xx enable and disable."""

import contextlib
import difflib
import fcntl
import os
from argparse import Namespace
from collections.abc import Iterator

from . import Error, bone, catalog, glass, pi
from .bootfile import BootFile
from .catalog import Setup
from .panels import Panel
from .system import ROOT

# Raspberry Pi OS keeps a /boot/config.txt that only points to the first.
PLACES = (('boot/firmware/config.txt', pi.Config), ('boot/config.txt', pi.Config),
          ('boot/uEnv.txt', bone.Environment))


def find() -> BootFile | None:
    return next((kind(ROOT / path) for path, kind in PLACES if (ROOT / path).is_file()), None)


def line_of(panel: Panel) -> Setup | None:
    with contextlib.suppress(Error, OSError):
        file = find()
        setups = [entry.setup for entry in (file.entries() if file else [])
                  if entry.setup.bus == panel.bus and entry.setup.place()[1] == panel.address]
        controller = panel.bus + panel.name.removeprefix('spi').replace('.', '-').partition('-')[0]
        setups.sort(key=lambda setup: (setup.place()[0] != controller, bool(setup.place()[0])))
        return setups[0] if setups else None
    return None


def print_changes(file: BootFile, dry_run: bool) -> None:
    before, after = (data[len(file.mark):].decode('utf-8', 'replace').splitlines()
                     for data in (file.before, file.after()))
    if before != after:
        print(f'{"Would change" if dry_run else "Changed"} {file.path}:')
    for line in list(difflib.unified_diff(before, after, n=0))[2:]:
        if not line.startswith('@@'):
            print(f'  {line[0]} {line[1:]}')


@contextlib.contextmanager
def editing(dry_run: bool, unchanged: str) -> Iterator[BootFile]:
    if not find():
        raise Error('found neither config.txt nor uEnv.txt in /boot: on boards other than '
                    'the Raspberry Pi and the BeagleBone, add the panel to the device tree')
    lock = os.open(ROOT / 'boot', os.O_RDONLY)
    try:
        # Two of us at once must not lose a change.
        fcntl.flock(lock, fcntl.LOCK_EX)
        file = find()
        assert file
        yield file
        commit(file, dry_run, unchanged)
    finally:
        os.close(lock)


def commit(file: BootFile, dry_run: bool, unchanged: str) -> None:
    built = [path for path, data in file.wanted.items()
             if not path.exists() or path.read_bytes() != data]
    if file.after() == file.before and not built:
        print(f'{file.path} {unchanged}.')
        return
    if not dry_run:
        try:
            file.save()
        except PermissionError:
            raise Error(f'no permission to change {file.path}: run this with sudo') from None
        except OSError as error:
            raise Error(f'cannot change {file.path}: {error.strerror}') from None
    for path in built[:1]:
        print(f'{"Would build" if dry_run else "Built"} {path}')
    print_changes(file, dry_run)
    if not dry_run:
        kept = f'The old file is {file.backup()}. ' if file.after() != file.before else ''
        print(f'{kept}Reboot for this to take effect.')


def enable(args: Namespace) -> None:
    with editing(args.dry_run, 'already has that line') as file:
        setup = catalog.check([args.name, *args.params], file.board)
        glass.check(setup)
        entries = file.entries()
        old = [entry for entry in entries
               if (entry.setup.bus, entry.setup.place()) == (setup.bus, setup.place())]
        if not old and not args.add:
            if len(entries) > 1:
                raise Error(f'{file.path} has several panels, and none at this address: '
                            'use --add, or "ssd13xx disable" first')
            old = entries
        for twin in old[1:]:
            file.remove(twin)
        file.enable(setup, old[0] if old else None)
    if setup.product('remark'):
        print(f'About this product: {setup.product("remark")}')


def disable(args: Namespace) -> None:
    with editing(args.dry_run, 'has no line for a panel') as file:
        for entry in file.entries():
            file.remove(entry)
