# SPDX-License-Identifier: GPL-2.0
"""A panel's place on its bus: the driver's, or a file in /dev for a program."""

from __future__ import annotations

import fcntl
import struct
from pathlib import Path

from ssd13xx._loans import Loan

from .. import Error
from ..panels import Panel
from ..system import ROOT, output
from . import pads

SPI_IOC_RD_MODE32, SPI_IOC_WR_MODE32 = 0x80046b05, 0x40046b05
MODE = struct.Struct('I')
# The module that makes the bus's files, and the folder in sysfs that shows it to be loaded
MODULES = {'i2c': ('i2c-dev', 'class/i2c-dev'), 'spi': ('spidev', 'class/spidev')}


def load_module(panel: Panel) -> None:
    module, folder = MODULES[panel.bus]
    if not (ROOT / 'sys' / folder).exists():
        output('modprobe', module)
    if not (ROOT / 'sys' / folder).exists():
        raise Error(f'the program would not find the bus, as this kernel has no {module}')


def spidev(panel: Panel) -> Path:
    return ROOT / 'dev' / panel.name.replace('spi', 'spidev')


def unbind(panel: Panel) -> None:
    if panel.driver:
        (panel.path / 'driver/unbind').write_text(panel.name)


def bind(panel: Panel, driver: str) -> None:
    folder = ROOT / 'sys/bus' / panel.bus / 'drivers' / driver
    if not folder.exists():
        output('modprobe', driver)
    try:
        if panel.driver != driver:
            (folder / 'bind').write_text(panel.name)
    except OSError as error:
        raise Error(f'{driver} cannot take {panel.name}: {error.strerror}') from None


def offer(loan: Loan) -> None:
    """On I2C it is enough that no driver has the address. On SPI, spidev must have the panel."""
    panel = loan.panel
    loan.pads = pads.functions(panel)
    if panel.bus == 'spi':
        (panel.path / 'driver_override').write_text('spidev')
        bind(panel, 'spidev')
        with spidev(panel).open('rb') as file:
            loan.spi_mode, = MODE.unpack(fcntl.ioctl(file, SPI_IOC_RD_MODE32, bytes(MODE.size)))


def reclaim(loan: Loan) -> None:
    panel = loan.panel
    pads.restore(loan.pads)
    # The mode that a program sets would outlast it.
    if panel.driver == 'spidev' and loan.spi_mode is not None:
        with spidev(panel).open('rb') as file:
            fcntl.ioctl(file, SPI_IOC_WR_MODE32, MODE.pack(loan.spi_mode))
    if not panel.driver.startswith('ssd13xx'):
        unbind(panel)
    if panel.bus == 'spi':
        (panel.path / 'driver_override').write_text('\n')
    if loan.driver:
        bind(panel, loan.driver)
