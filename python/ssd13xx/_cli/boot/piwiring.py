# SPDX-License-Identifier: GPL-2.0
"""A Raspberry Pi's buses and pins: whether a panel can be where its setup says.

`stock` is always the other overlays of config.txt, each with its parameters.
"""

from __future__ import annotations

import re
import struct
from typing import NamedTuple

from .. import Error
from ..catalog import setups
from ..catalog.setups import OFF, Setup
from ..system import TREE
from . import buses

Overlays = dict[str, list[str]]

# Further names that our I2C overlay knows, and the aliases that it turns them into.
SPELLINGS = {'i2c_arm': 'i2c1', 'i2c_vc': 'i2c0', 'i2c_csi_dsi': 'i2c10', 'i2c_gpio': 'i2c-gpio'}
USUAL = {'i2c': 'i2c1', 'spi': 'spi0'}
DC_PIN, RESET_PIN = 24, 25
CE1_PIN = 7


class Pins(NamedTuple):
    """The GPIOs of a bus."""
    signals: dict[str, int]
    selects: list[int] = []


PINS = {
    'i2c0': Pins({'SDA': 0, 'SCL': 1}),
    'i2c1': Pins({'SDA': 2, 'SCL': 3}),
    'i2c-gpio': Pins({'SDA': 23, 'SCL': 24}),
    'spi0': Pins({'MISO': 9, 'MOSI': 10, 'SCLK': 11}, [8, 7]),
    'spi1': Pins({'MISO': 19, 'MOSI': 20, 'SCLK': 21}, [18, 17, 16]),
}


def check_labels() -> None:
    """An overlay finds the board's buses and pins by their labels in the device tree."""
    if (TREE / 'soc/gpio@7e200000').exists() and not (TREE / '__symbols__').exists():
        raise Error("this kernel's device tree has no labels, so the Pi cannot apply an overlay. "
                    'On Debian 12, run "sudo apt install linux-image-6.12-arm64 '
                    'linux-headers-6.12-arm64" (on a 32-bit system, write armmp for arm64), '
                    'reboot, and try again')


def bus_name(setup: Setup) -> str:
    name = setup.place().controller or USUAL[setup.bus]
    return SPELLINGS.get(name, name)


def usual_node(bus: str) -> str:
    """Where our overlays put a panel if no bus is named."""
    if bus == 'i2c':
        return buses.label('i2c1')
    return buses.label('spi0') or buses.label('spi')


def node_of(setup: Setup) -> str:
    """The node that the firmware would find for the bus, or ''."""
    name = bus_name(setup)
    if not setup.place().controller:
        return usual_node(setup.bus)
    if name == 'i2c-gpio':
        return next((f'/{path.name}' for path in sorted(TREE.glob('i2c@*'))), '')
    if name.startswith('/'):
        return name
    return buses.alias(name)


def spell_bus(setup: Setup, stock: Overlays) -> None:
    """Turn bus= into an alias or a path, which is all that the firmware can follow."""
    typed = setup.params.get('bus')
    if typed is None:
        return
    name = SPELLINGS.get(typed, typed)
    number = buses.typed_number(typed)
    if number is not None:
        name = setup.params['bus'] = f'{setup.bus}{number}'
    if not name.startswith((setup.bus, '/')):
        raise Error(f'bus must be a number, a name such as {setup.bus}1 or a path, not {typed!r}')

    # A mounted card has no running tree to ask, and a stock overlay may be new since the boot.
    if not (TREE / 'aliases').exists():
        return
    loaded = any(re.match(f'{re.escape(name)}(-|$)', overlay) for overlay in stock)
    if name == 'i2c-gpio':
        if not loaded and not node_of(setup):
            raise Error('there is no i2c-gpio bus: add dtoverlay=i2c-gpio to config.txt first')
    elif name.startswith('/'):
        if not buses.folder(name).is_dir() and not any(map(makes_buses, stock)):
            raise Error(f"this board's device tree has no {name}; {buses.listing()}")
    elif node := find_bus(setup.bus, typed, name, loaded):
        if node != buses.alias(name):
            setup.params['bus'] = node
            if node == usual_node(setup.bus) and 'bus' not in setup.implied():
                del setup.params['bus']
    elif not loaded:
        others = f'; {buses.listing()}' if setup.bus == 'i2c' else ''
        raise Error(f'this board has no bus {typed}{others}')


def find_bus(kind: str, typed: str, name: str, loaded: bool) -> str:
    """The node that the user means, or ''. name is what was typed, spelled as an alias."""
    if typed == USUAL[kind] and usual_node(kind):
        return usual_node(kind)
    named = buses.alias(name) or buses.label(name)
    if name == USUAL[kind]:
        named = named or usual_node(kind)
    number = buses.typed_number(typed)
    if kind == 'spi' or number is None:
        return named
    # "i2c3" is the controller of that name if that is in use, and otherwise i2cdetect's bus 3.
    if typed == name and (loaded or buses.number_of(named) is not None):
        return named
    return buses.running().get(number, named)


def makes_buses(overlay: str) -> bool:
    return overlay.startswith(('i2c-gpio', 'i2c-mux'))


def running_selects(node: str) -> list[int]:
    """The chip selects that the bus has now. Each is a GPIO controller, a pin and flags."""
    listed = buses.folder(node) / 'cs-gpios'
    cells = listed.read_bytes() if listed.exists() else b''
    return [] if len(cells) % 12 else [pin for _, pin, _ in struct.iter_unpack('>III', cells)]


def on_mainline_spi0(setup: Setup) -> bool:
    """Whether the panel is on SPI0 in Debian's tree, which the stock overlays do not fit."""
    return bus_name(setup) == 'spi0' and bool(buses.label('spi')) and not buses.label('spi0')


def pins_of(setup: Setup, stock: Overlays) -> Pins | None:
    """The bus's pins as its stock overlay leaves them, or None if we do not know them."""
    name = bus_name(setup)
    if name not in PINS:
        return None
    signals = dict(PINS[name].signals)
    selects = running_selects(node_of(setup)) or PINS[name].selects
    options: dict[str, str] = {}
    if on_mainline_spi0(setup):
        stock = {}
        # Our overlay gives up CE1 for DC.
        if not running_selects(node_of(setup)) and setup.place().address == 0 and \
                control_pins(setup).get('dc_pin') == CE1_PIN:
            selects = selects[:1]
    for overlay, words in stock.items():
        if found := re.match(f'{name}(?:-([0-9])cs|-|$)', overlay):
            if setup.bus == 'i2c' and words:
                return None
            options = setups.loose(setup.bus, words).params
            if found[1]:
                selects = PINS[name].selects[:int(found[1])]

    selects = [setups.integer(options.get(f'cs{index}_pin', '')) or pin
               for index, pin in enumerate(selects)]
    if (options | setup.implied() | setup.params).get('no_miso', 'off') not in OFF:
        signals.pop('MISO', None)
    return Pins(signals, selects)


def control_pins(setup: Setup) -> dict[str, int]:
    """The GPIOs of DC and RES, where they are wired. Of two parameters, the later one counts."""
    pins = {'dc_pin': DC_PIN, 'reset_pin': RESET_PIN} if setup.bus == 'spi' else {}
    wired = {'dc_pin': True, 'reset_pin': True}
    for name, value in [*setup.implied().items(), *setup.params.items()]:
        if name in wired:
            pins[name] = setups.integer(value) or 0
        if name == 'reset_pin':
            wired['reset_pin'] = True
        elif name == 'no_reset':
            wired['reset_pin'] = value in OFF
        elif name == 'spi_3wire':
            wired['dc_pin'] = value in OFF
    return {name: pin for name, pin in pins.items() if wired[name]}


def check_pins(setup: Setup, stock: Overlays) -> None:
    name, bus = bus_name(setup), pins_of(setup, stock)
    taken = {}
    if bus:
        select = setup.place().address
        if setup.bus == 'spi' and select >= len(bus.selects):
            legal = [f'cs={index}' for index in range(len(bus.selects))]
            others = f', only {setups.either(legal)}' if legal else ''
            raise Error(f'{name} has no chip select {select}{others}')
        taken = {pin: f"{name}'s {signal}" for signal, pin in bus.signals.items()}
        taken |= {pin: f"{name}'s CE{index}" for index, pin in enumerate(bus.selects)}

    cures = {"spi0's MISO": 'add no_miso', "spi0's CE1": 'load the stock overlay spi0-1cs first',
             'dc_pin': 'give reset_pin another, or add no_reset'}
    if on_mainline_spi0(setup):
        del cures["spi0's CE1"]
    for param, pin in control_pins(setup).items():
        if pin in taken:
            cure = cures.get(taken[pin], 'choose another pin')
            raise Error(f'GPIO{pin} cannot be both {taken[pin]} and {param}: {cure}')
        taken[pin] = param


def check_sharing(setup: Setup, other: Setup, stock: Overlays) -> None:
    """Panels may share a DC line or a RES line, but a pin cannot have two jobs."""
    for one, two in (setup, other), (other, setup):
        bus = pins_of(two, stock)
        for param, pin in control_pins(one).items():
            if bus and pin in bus.selects:
                raise Error(f"GPIO{pin} cannot be both one panel's {param} and a chip select of "
                            "the other's bus: choose another pin")
    for param, pin in control_pins(setup).items():
        for other_param, other_pin in control_pins(other).items():
            if pin == other_pin and param != other_param:
                raise Error(f"GPIO{pin} cannot be both {param} and the other panel's "
                            f'{other_param}: choose another pin')
