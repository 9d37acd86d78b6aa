# SPDX-License-Identifier: GPL-2.0
"""ssd13xx detect: guess what is on the I2C bus."""

from __future__ import annotations

import errno
import fcntl
import os
from argparse import ArgumentParser, Namespace

from .. import Error, options, panels, system
from ..boot import buses, matching, otherboards, pi, this_board
from ..boot.loader import Loader
from ..catalog.setups import Setup
from ..panels import Panel
from ..system import ROOT

I2C_SLAVE = 0x0703
ADDRESSES = (0x3c, 0x3d)
# By the status byte's low half, which no manual describes but modules are reported to give.
CHIPS = {0: 'sh1106', 8: 'sh1106', 3: 'ssd1306', 4: 'ssd1306', 6: 'ssd1306', 7: 'ssd1306'}


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument('--bus', metavar='N', type=options.number(0, 9999),
                        help="look on /dev/i2c-N instead of the header's bus")


def how_to_switch_on(loader: Loader | None) -> str:
    if isinstance(loader, otherboards.OtherBoard):
        return f'{buses.listing()}. To switch another on, {loader.switch_on}'
    return 'on a Raspberry Pi, run "sudo dtparam i2c_arm=on" and try again'


def open_bus(loader: Loader | None, number: int) -> int:
    path = ROOT / f'dev/i2c-{number}'
    if not (buses.DEVICES / f'i2c-{number}').exists():
        raise Error(f'I2C bus {number} is off or missing: {how_to_switch_on(loader)}')
    if not path.exists():
        system.output('modprobe', 'i2c-dev')
    if not path.exists():
        raise Error(f'there is no {path}: run "sudo modprobe i2c-dev" and try again')
    return os.open(path, os.O_RDWR)


def status_byte(fd: int) -> int | None:
    """The first reads can be stale, so go on until two agree."""
    last = None
    for _ in range(5):
        try:
            os.write(fd, b'\0')
            byte = os.read(fd, 1)[0]
        except OSError:
            return None
        if byte == last:
            return byte
        last = byte
    return None


def look(fd: int, number: int, address: int, name_bus: bool) -> bool:
    """Print what is at the address, and return whether anything is."""
    where = f'{address:#x} on I2C bus {number}'
    driver = Panel(buses.DEVICES / f'{number}-{address:04x}').driver
    if driver:
        print(f'{where} belongs to the driver {driver}, and was left alone.')
        return True
    # This too refuses an address that a driver has.
    fcntl.ioctl(fd, I2C_SLAVE, address)
    try:
        # A control byte with no command after it changes nothing.
        os.write(fd, b'\0')
    except OSError as error:
        if error.errno == errno.ETIMEDOUT:
            raise Error(f'I2C bus {number} is stuck: check SDA and SCL for a short, '
                        'and that the module has power') from None
        return False

    status = status_byte(fd)
    chip = None if status is None else CHIPS.get(status & 0xf)
    if chip:
        print(f'{where} answers like an {chip.upper()} (status byte {status:#04x}).')
    else:
        print(f'{where} answers, but does not tell its chip. The SSD1306 is the commonest.')
    setup = Setup('i2c', f'{chip or "ssd1306"}-128x64')
    if address != ADDRESSES[0]:
        setup.params['address'] = hex(address)
    if name_bus:
        setup.params['bus'] = str(number)
    print('This is a guess: other chips answer alike, and none tells its size. Try:')
    print(f'    {setup.command()}')
    if chip != 'sh1106':
        print('For the narrow 0.91-inch module, write ssd1306-128x32 instead.')
    return True


def run(args: Namespace) -> None:
    loader = this_board.find()
    usual = matching.usual_bus(loader, 'i2c') if loader else None
    number, addresses = usual if args.bus is None else args.bus, list(ADDRESSES)
    if args.panel is not None:
        panel = panels.at(args.panel)
        # What another kind of device would make of the question is unknown.
        if panel.bus == 'spi' or panel.address not in ADDRESSES:
            raise Error(f'{panel.name} cannot be detected, as it is not at 0x3c or 0x3d on I2C')
        if args.bus not in (None, panel.bus_number):
            raise Error(f'{panel.name} is not on bus {args.bus}: leave out --panel or --bus')
        number, addresses = panel.bus_number, [panel.address]
    if number is None:
        raise Error("cannot tell which I2C bus is on this board's header: name it with --bus; "
                    + buses.listing())
    # A BeagleBone's overlay is for one bus only.
    name_bus = isinstance(loader, (pi.Config, otherboards.OtherBoard)) and number != usual

    fd = open_bus(loader, number)
    found = [look(fd, number, address, name_bus) for address in addresses]
    if not any(found):
        raise Error(f'nothing answers at {" or ".join(map(hex, addresses))} on I2C bus {number}: '
                    'check the supply, SDA and SCL. A panel on SPI cannot be detected')
