# SPDX-License-Identifier: GPL-2.0
"""ssd13xx detect: guess what is on the I2C bus."""

import errno
import fcntl
import os
from argparse import Namespace

from . import Error, boot, system
from .catalog import Setup
from .panels import Panel
from .system import ROOT

I2C_SLAVE = 0x0703
ADDRESSES = (0x3c, 0x3d)
HEADER_BUS = {'pi': 1, 'bone': 2}
# By the status byte's low half, which no manual describes but modules are reported to give.
CHIPS = {0: 'sh1106', 8: 'sh1106', 3: 'ssd1306', 4: 'ssd1306', 6: 'ssd1306', 7: 'ssd1306'}


def open_bus(number: int) -> int:
    path = ROOT / f'dev/i2c-{number}'
    if not (ROOT / f'sys/bus/i2c/devices/i2c-{number}').exists():
        raise Error(f'I2C bus {number} is off or missing: on a Raspberry Pi, '
                    'run "sudo dtparam i2c_arm=on" and try again')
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


def look(fd: int, number: int, address: int) -> bool:
    """Whether anything is there."""
    where = f'{address:#x} on I2C bus {number}'
    driver = Panel(ROOT / f'sys/bus/i2c/devices/{number}-{address:04x}').driver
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
    file = boot.find()
    if file and file.board == 'pi' and number != HEADER_BUS['pi']:
        setup.params['bus'] = f'i2c{number}'
    print('This is a guess: other chips answer alike, and none tells its size. Try:')
    print(f'    {setup.command()}')
    if chip != 'sh1106':
        print('For the narrow 0.91-inch module, write ssd1306-128x32 instead.')
    return True


def run(args: Namespace) -> None:
    number = args.bus
    if number is None:
        file = boot.find()
        if not file:
            raise Error("cannot tell which I2C bus is on this board's header: name it with --bus")
        number = HEADER_BUS[file.board]
    fd = open_bus(number)
    if not any([look(fd, number, address) for address in ADDRESSES]):
        raise Error(f'nothing answers at 0x3c or 0x3d on I2C bus {number}: check the supply, '
                    'SDA and SCL. A panel on SPI cannot be detected')
