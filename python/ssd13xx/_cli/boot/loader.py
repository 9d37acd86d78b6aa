# SPDX-License-Identifier: GPL-2.0
"""What the command needs of a boot loader. pi.py, bone.py and otherboards.py have one each."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from pathlib import Path

from .. import Error, system
from ..catalog import setups
from ..catalog.setups import Setup
from .bootfile import BootFile, Line


@dataclass
class Entry:
    """One panel in the boot configuration."""
    setup: Setup
    overlay: str    # the file that it loads: a name, or a full path
    lines: list[Line] = field(default_factory=list)
    # Why the setup is only a guess, as it is for an overlay that was built by hand.
    unclear: str = ''


class Loader(ABC):
    """Changes are collected in memory until save()."""

    board: str      # as in params.txt
    bus_is_known = True     # whether a panel has a usual bus, or needs bus=

    def __init__(self, path: Path):
        self.path = path
        self.files: list[BootFile] = []
        # Overlays and their notes: to write first, and to remove afterwards.
        self.wanted: dict[Path, bytes] = {}
        self.unwanted: list[Path] = []
        # What the user should hear about the changes.
        self.notes: list[str] = []

    @abstractmethod
    def entries(self) -> list[Entry]:
        """The panels that it sets up on this board."""

    @abstractmethod
    def put(self, setup: Setup, old: Entry | None) -> None:
        """Add a panel, or put it in the place of an old one."""

    @abstractmethod
    def remove(self, entry: Entry) -> None:
        """Take a panel out."""

    @abstractmethod
    def bus_node(self, setup: Setup) -> str:
        """The path of the panel's bus in the running device tree, or '' if that is unknown."""

    def check(self, words: list[str]) -> Setup:
        """The setup for a name and its parameters, if the driver would take it."""
        return setups.check(words, self.board)

    def check_wiring(self, setup: Setup) -> None:
        """Refuse a bus or a pin that this board cannot give, and spell the bus as it must be."""

    def check_beside(self, setup: Setup, old: Entry | None) -> None:
        """Refuse a setup that does not fit with the panels other than the old one."""
        for entry in self.entries():
            if entry != old:
                self.check_pair(setup, entry.setup)

    def check_pair(self, setup: Setup, other: Setup) -> None:
        if self.same_place(setup, other):
            raise Error('another panel is set up in that place')

    def add_defaults(self, setup: Setup) -> None:
        """Add to a new setup what the rest of the board calls for."""

    def check_heeded(self) -> None:
        """Refuse a boot loader that would follow none of our lines."""

    def fault(self, entry: Entry) -> str:
        """Why the boot loader would not follow those lines, or ''."""
        return ''

    def doubt(self, entry: Entry) -> str:
        """Why lines that the boot loader does follow may put the panel elsewhere, or ''."""
        return ''

    def risk(self, entry: Entry) -> str:
        """Why those lines may not last, or ''."""
        return ''

    def describe(self, entry: Entry) -> str:
        return '; '.join(line.text.strip() for line in entry.lines)

    def same_place(self, one: Setup, other: Setup) -> bool:
        (bus, address), (other_bus, other_address) = one.place(), other.place()
        return one.bus == other.bus and address == other_address and \
            (self.bus_node(one) or bus) == (self.bus_node(other) or other_bus)

    def open(self, path: Path) -> BootFile:
        """A file to read or change. It is read only once."""
        for file in self.files:
            if file.path == path:
                return file
        self.files.append(BootFile(path))
        return self.files[-1]

    def activate(self) -> None:
        """Tell the boot loader of the saved files, if it needs that."""

    def save(self, dry_run: bool = False, backup: str = '.ssd13xx.bak') -> bool:
        """Make the changes and print them. Returns whether there were any."""
        changed = {file: file.path.with_name(file.path.name + backup)
                   for file in self.files if file.changed()}
        built = [path for path, data in self.wanted.items()
                 if not path.exists() or path.read_bytes() != data]
        removed = [path for path in self.unwanted if path not in self.wanted and path.exists()]

        report = [f'{"Would build" if dry_run else "Built"} {path}'
                  for path in built if path.suffix == '.dtbo']
        report += [f'{"Would remove" if dry_run else "Removed"} {path}'
                   for path in removed if path.suffix == '.dtbo']
        for file, copy in changed.items():
            report.append(f'{"Would change" if dry_run else "Changed"} {file.path}:')
            report += [f'  {line}' for line in file.differences()]
            if file.path.exists() and not dry_run:
                report.append(f'The old file is {copy}.')

        if not dry_run:
            self.write(built, changed, removed)
        for line in report:
            print(line)
        if not dry_run:
            self.activate()
        return bool(changed or built or removed)

    def write(self, built: list[Path], changed: dict[BootFile, Path], removed: list[Path]) -> None:
        """Write in an order that never leaves a line without its overlay."""
        path = self.path
        try:
            for path in built:
                system.make_folder(path.parent)
                system.replace(path, self.wanted[path], like=path)
            for file, copy in changed.items():
                path = file.path
                file.save(copy)
            for path in removed:
                system.remove(path)
        except PermissionError:
            raise Error(f'no permission to change {path}: run this with sudo') from None
        except OSError as error:
            raise Error(f'cannot change {path}: {error.strerror}') from None
