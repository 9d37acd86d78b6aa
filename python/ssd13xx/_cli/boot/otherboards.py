# SPDX-License-Identifier: GPL-2.0
"""An I2C panel on any other board, under Armbian, DietPi or Radxa OS.

The overlay names its bus by the path that the bus has in the running device tree, so no table
of boards is needed. The system's own overlay for that bus gives it its pins.
"""

from __future__ import annotations

import os
import re
import shlex
import tempfile
from pathlib import Path

from .. import Error, system
from ..catalog import setups
from ..catalog.setups import Setup
from ..catalog.tables import NAMES
from ..overlays import build
from ..system import OVERLAY_SOURCES, ROOT, TREE, cell, read
from . import buses, uboot
from .loader import Entry

NO_SPI = ('on this board an SPI panel needs an overlay of your own, as its pins cannot be '
          f'guessed: start from {OVERLAY_SOURCES}/example-spi.dts')
# Armbian's, DietPi's and Orange Pi's.
ENVIRONMENTS = ('armbianEnv.txt', 'dietpiEnv.txt', 'orangepiEnv.txt')
LIST = 'user_overlays'
# What U-Boot runs on those systems, and the source of the first
SCRIPTS, SOURCE = (ROOT / 'boot/boot.scr', ROOT / 'boot/boot.ini'), ROOT / 'boot/boot.cmd'
UPDATER = ROOT / 'usr/sbin/u-boot-update'
MENU = ROOT / 'boot/extlinux/extlinux.conf'


def overlay_name(setup: Setup) -> str:
    node, address = setup.place()
    return 'ssd13xx' + re.sub('[^0-9a-z]+', '-', node.lower()) + f'-at-{address:x}'


def is_ours(name: str) -> bool:
    return bool(re.fullmatch('ssd13xx-.*-at-[0-9a-f]+', name))


def devices_on(node: str) -> list[Path]:
    """The nodes on a bus that are in use, other than our panels."""
    return [reg.parent for reg in buses.folder(node).glob('*/reg')
            if read(reg.parent / 'status') in ('', 'ok', 'okay')
            and not reg.parent.name.startswith('oled@')]


def try_on_running_tree(overlay: bytes) -> None:
    """One overlay that does not apply makes Armbian drop them all."""
    with tempfile.TemporaryDirectory() as name:
        tree, ours = Path(name, 'tree.dtb'), Path(name, 'ours.dtbo')
        ours.write_bytes(overlay)
        build.run_tool('cannot read the device tree',
                       'dtc', '-qqq', '-f', '-I', 'fs', '-O', 'dtb', '-o', tree, TREE)
        build.run_tool("the overlay does not fit this board's device tree",
                       'fdtoverlay', '-i', tree, '-o', tree, ours)


class OtherBoard(uboot.UBoot):
    board = 'other'
    bus_is_known = False
    folder: str     # of the user's overlays, as a full path
    switch_on: str  # how this system switches a bus on

    def overlay_path(self, name: str) -> str:
        return f'{self.folder}/{name}.dtbo'

    def bus_node(self, setup: Setup) -> str:
        return setup.place().controller

    def check(self, words: list[str]) -> Setup:
        name, *rest = [word.strip(' ') for word in ','.join(words).lower().split(',')]
        # This comes first, as what is wrong with the parameters would be beside the point.
        if name in NAMES and setups.choose_bus(name, rest) == 'spi':
            raise Error(NO_SPI)
        return super().check(words)

    def check_wiring(self, setup: Setup) -> None:
        typed = setup.params.get('bus', '')
        number = buses.typed_number(typed.lower())
        node = typed if number is None else buses.running().get(number, '')
        if node not in buses.running().values():
            problem = f'bus {typed!r} is off or missing' if typed else 'name the bus, as in bus=1'
            raise Error(f'{problem}; {buses.listing()}. To switch another on, {self.switch_on}')
        setup.params['bus'] = node

        for device in devices_on(node):
            if cell(device / 'reg') == setup.place().address:
                raise Error(f'the device tree already has {device.name} at that address: '
                            'remove the overlay that made it, and reboot')
        if 'reset_pin' in setup.implied():
            self.notes.append('RES is not driven on this board: wire it to 3.3 V')

    def add_defaults(self, setup: Setup) -> None:
        """The board's own chips, such as its power controller, may not bear a faster clock."""
        if 'speed' not in setup.params and devices_on(buses.clock_node(self.bus_node(setup))):
            setup.params.setdefault('keep_baudrate', '')

    def prepare(self, setup: Setup) -> str:
        """Build the panel's overlay, to be saved later, and return its name."""
        clock = buses.clock_node(self.bus_node(setup))
        overlay = build.for_uboot(build.FOR_OTHERS, self.board, [*setup.words(), f'clock={clock}'])
        try_on_running_tree(overlay)
        name = overlay_name(setup)
        self.store(self.overlay_path(name), overlay, setup)
        return name

    def fault(self, entry: Entry) -> str:
        node = self.bus_node(entry.setup)
        if node and not buses.folder(node).is_dir():
            return f"this kernel's device tree has no {node}"
        return ''


def loads_overlays(script: Path) -> bool:
    """Whether it names the user's list or folder of overlays, outside a comment."""
    return any(LIST in line or 'overlay-user' in line
               for line in read(script).splitlines() if not line.lstrip().startswith('#'))


class Armbian(OtherBoard):
    folder = '/boot/overlay-user'

    def __init__(self, path: Path):
        super().__init__(path)
        self.file = self.open_environment()
        self.switch_on = f'add its overlay to "overlays=" in {path} and reboot'

    def names(self) -> list[str]:
        return self.file.value(LIST).split()

    def write_names(self, names: list[str]) -> None:
        lines = self.file.assignments(LIST)
        # An empty list is left out, unless an earlier line would then count.
        texts = [f'{LIST}={" ".join(names)}'] if names or lines[1:] else []
        if lines:
            lines[-1].replace(texts)
        else:
            self.file.append(texts)

    def check_heeded(self) -> None:
        """Some boards' scripts never look at the list. With none in sight, there is no telling."""
        scripts = [path for path in SCRIPTS if path.exists()]
        if not scripts and SOURCE.exists():
            scripts.append(SOURCE)
        if MENU.exists():
            scripts.append(MENU)
        if not scripts or any(map(loads_overlays, scripts)):
            return
        cure = f"add the panel to this board's device tree, or copy the lines for {LIST} " \
            "from another board's script"
        if loads_overlays(SOURCE):
            cure = f'compile {SOURCE} with mkimage, as the end of that file says'
        raise Error(f'{scripts[0]} does not load {LIST}, so the panel would stay dark: {cure}')

    def is_spoilt(self, name: str) -> bool:
        return f'{name}\r' in self.file.value(LIST)

    def fault(self, entry: Entry) -> str:
        if self.is_spoilt(Path(entry.overlay).stem):
            return uboot.CARRIAGE_RETURN
        return super().fault(entry)

    def entries(self) -> list[Entry]:
        return [uboot.entry('i2c', self.overlay_path(name))
                for name in self.names() if is_ours(name)]

    def put(self, setup: Setup, old: Entry | None) -> None:
        self.check_heeded()
        name = self.prepare(setup)
        if name not in self.names():
            self.write_names([*self.names(), name])
        elif self.is_spoilt(name):
            self.write_names(self.names())
        if old and old.overlay != self.overlay_path(name):
            self.remove(old)

    def remove(self, entry: Entry) -> None:
        self.unwanted += uboot.files(entry.overlay)
        self.write_names([name for name in self.names()
                          if self.overlay_path(name) != entry.overlay])


def menu_setting(name: str) -> str:
    """A variable from u-boot-menu's configuration, whose later files win."""
    value = ''
    for path in [ROOT / 'etc/default/u-boot',
                 *sorted(ROOT.glob('usr/share/u-boot-menu/conf.d/*.conf')),
                 *sorted(ROOT.glob('etc/u-boot-menu/conf.d/*.conf'))]:
        for assigned in re.findall(rf'(?m)^\s*{name}=("[^"]*"|\'[^\']*\'|[^\s"\']*)', read(path)):
            value = ' '.join(shlex.split(assigned))
    return value


class BootMenu(OtherBoard):
    """Radxa OS, and any system with u-boot-menu. Each overlay in its folder is loaded."""

    switch_on = 'enable its overlay, with rsetup on Radxa OS, and reboot'

    def __init__(self) -> None:
        folder = '/' + (menu_setting('U_BOOT_FDT_OVERLAYS_DIR') or '/boot/dtbo').strip('/')
        # Debian's u-boot-update counts from the top of the boot partition.
        if os.path.ismount(ROOT / 'boot') and not (ROOT / folder[1:]).is_dir():
            folder = f'/boot{folder}'
        self.folder = folder
        super().__init__(ROOT / folder[1:])

    def entries(self) -> list[Entry]:
        return [uboot.entry('i2c', self.overlay_path(path.stem))
                for path in sorted(self.path.glob('*.dtbo')) if is_ours(path.stem)]

    def put(self, setup: Setup, old: Entry | None) -> None:
        if old:
            self.remove(old)
        name = self.prepare(setup)
        # rsetup switches an overlay off by renaming it.
        self.unwanted.append(self.path / f'{name}.dtbo.disabled')

    def remove(self, entry: Entry) -> None:
        self.unwanted += uboot.files(entry.overlay)

    def fault(self, entry: Entry) -> str:
        name = Path(entry.overlay).name
        if name in read(MENU):
            return super().fault(entry)
        if menu_setting('U_BOOT_FDT_OVERLAYS'):
            return f'U_BOOT_FDT_OVERLAYS in /etc/default/u-boot must list {name}'
        return f'u-boot-update has not put {name} in {MENU}'

    def activate(self) -> None:
        if not self.wanted and not self.unwanted:
            return
        if ROOT == Path('/'):
            said = system.output(UPDATER.name, errors=True)
        else:
            said = system.output('chroot', str(ROOT), UPDATER.name, errors=True)
        # It leaves its new menu to the kernel's writeback.
        system.sync(MENU, MENU.parent)
        last = said.rpartition('\n')[2] or 'nothing'
        for entry in self.entries():
            if self.fault(entry):
                raise Error(f'the panel will stay dark, as {self.fault(entry)} '
                            f'(u-boot-update said: {last})')
        for path in self.unwanted:
            if not path.exists() and path.name in read(MENU):
                raise Error(f'{MENU} still names {path.name} (u-boot-update said: {last})')


def find() -> OtherBoard | None:
    for name in ENVIRONMENTS:
        if (ROOT / 'boot' / name).is_file():
            return Armbian(ROOT / 'boot' / name)
    return BootMenu() if UPDATER.exists() and MENU.exists() else None
