# SPDX-License-Identifier: GPL-2.0
"""Watches a program's own use of I2C, where the kernel refuses the address of a driver's device."""

from __future__ import annotations

import atexit
import errno
import functools
import inspect
import os
import struct
from collections import deque
from types import ModuleType
from typing import Any

from .. import _sysfs
from .._sysfs import Panel
from . import advice, places
from .patching import Function, Unavailable, for_program, replace

# The chips have no others. Knowing that keeps a sensor's calls quick.
ADDRESSES = 0x3c, 0x3d
# From <linux/i2c-dev.h> and <linux/i2c.h>
I2C_RDWR, I2C_M_RD, I2C_MAJOR = 0x707, 1, 89
TRANSFER = struct.Struct('PI')      # where its messages are, and how many
MESSAGE = struct.Struct('HHHP')     # address, flags, length, bytes

# The methods of an SMBus with which programs look for a chip, and their answers
PROBES = {'write_quick': None, 'write_byte': None, 'read_byte': 0, 'read_byte_data': 0,
          'read_word_data': 0}
WRITES = 'write_byte_data', 'write_word_data', 'write_block_data', 'write_i2c_block_data'

# The last addresses that were chosen with ioctl(), and all that were probed
chosen: deque[int] = deque(maxlen=2)
probed: set[int] = set()


def no_answer(panel: Panel) -> OSError:
    """What Linux says of a chip that is not there."""
    return OSError(errno.EREMOTEIO, os.strerror(errno.EREMOTEIO), panel.name)


def panel_at(number: int | None, address: object) -> Panel | None:
    if number is None or address not in ADDRESSES:
        return None
    panel = Panel(_sysfs.ROOT / f'sys/bus/i2c/devices/{number}-{address:04x}')
    return panel if panel.driver.startswith('ssd13xx') else None


def adapt_smbus(library: ModuleType) -> None:
    """smbus, smbus2, and Adafruit_PureIO.smbus, which is below Blinka."""
    kind: Any = getattr(library, 'SMBus', None)
    # A package offers the class of its one file again.
    if not kind or hasattr(kind, '_ssd13xx_number'):
        return
    if inspect.ismethoddescriptor(getattr(kind, 'read_byte', None)):
        kind = vars(library)['SMBus'] = in_python(kind)
    kind._ssd13xx_number = None
    for name in '__init__', 'open':
        replace(kind, name, open_bus)
    for name, answer in PROBES.items():
        replace(kind, name, functools.partial(probe, answer))
    for name in WRITES:
        replace(kind, name, write)
    for name in 'read_bytes', 'read_i2c_block_data':
        replace(kind, name, read_block)
    replace(kind, 'write_bytes', write_bytes)


def in_python(kind: Any) -> type:
    """Wrap the class of smbus, which is written in C and can be neither changed nor inherited."""
    def method(name: str) -> Function:
        return lambda bus, /, *args, **options: getattr(bus._real, name)(*args, **options)

    def attribute(name: str) -> property:
        return property(lambda bus: getattr(bus._real, name),
                        lambda bus, value: setattr(bus._real, name, value))

    def init(bus: Any, /, *args: Any, **options: Any) -> None:
        bus._real = kind(*args, **options)

    members = {name: method(name) if callable(member) else attribute(name)
               for name, member in vars(kind).items() if not name.startswith('__')}
    return type(kind.__name__, (), {**members, '__init__': init})


def open_bus(old: Function, bus: Any, /, *args: Any, **options: Any) -> Any:
    """The bus is given by its number, or by its file."""
    number = str(args[0] if args else options.get('bus')).rpartition('i2c-')[2]
    bus._ssd13xx_number = int(number) if number.isdigit() else None
    return old(bus, *args, **options)


def address_in(args: Any, options: Any) -> Any:
    return args[0] if args else options.get('i2c_addr', options.get('addr'))


def addressed(bus: Any, args: Any, options: Any) -> Panel | None:
    return panel_at(bus._ssd13xx_number, address_in(args, options))


def probe(answer: Any, old: Function, bus: Any, /, *args: Any, **options: Any) -> Any:
    panel = addressed(bus, args, options)
    if not panel:
        probed.add(address_in(args, options))
        return old(bus, *args, **options)
    if panel.get('panel_state') == 'failing':
        raise for_program(no_answer(panel))
    if panel.address not in probed:
        atexit.register(say_if_unused, panel, last_drawn(panel), os.getpid())
    probed.add(panel.address)
    return answer


def last_drawn(panel: Panel) -> int | None:
    """Every program that is served touches the framebuffer's file as it takes its turn."""
    path = panel.device('fb')
    return path.stat().st_mtime_ns if path and path.exists() else None


def say_if_unused(panel: Panel, drawn: int | None, process: int) -> None:
    """The program may have gone on to a driver in C, of which we see nothing."""
    # One that has tried other addresses too may have been after a sensor.
    if os.getpid() != process or probed.difference(ADDRESSES):
        return
    if not places.served and last_drawn(panel) == drawn:
        advice.give(f'the program looked for {panel.name}, but drew nothing on it: '
                    f'if it should have, {advice.DIRECT}')


def read_block(old: Function, bus: Any, /, *args: Any, **options: Any) -> Any:
    if not addressed(bus, args, options):
        return old(bus, *args, **options)
    if old.__name__ == 'read_bytes':
        return probe(bytes(args[1]), old, bus, *args, **options)
    length = args[2] if args[2:] else options.get('length', 32)
    return probe([0] * length, old, bus, *args, **options)


def write(old: Function, bus: Any, /, *args: Any, **options: Any) -> Any:
    """The call then fails as it would have, unless the program forces the address."""
    if panel := addressed(bus, args, options):
        advice.go_direct(panel.name)
    return old(bus, *args, **options)


def write_bytes(old: Function, bus: Any, addr: int, buf: bytes) -> Any:
    """A chip takes the first byte for the kind of those that follow, so alone it does nothing."""
    return write(old, bus, addr, buf) if len(buf) > 1 else probe(None, old, bus, addr, buf)


def ioctl(old: Function, file: Any, request: int, argument: Any, *args: Any) -> Any:
    """The program chooses an address, forces one, or sends messages, which need neither."""
    if request == I2C_RDWR:
        result = old(file, request, argument, *args)
        for address in written_to(argument):
            notice(file, address)
        return result
    if isinstance(argument, int):
        # A scan comes by on its way through all addresses, and may be after a sensor.
        if argument - 1 not in chosen:
            notice(file, argument)
        chosen.append(argument)
    return old(file, request, argument, *args)


def notice(file: Any, address: int) -> None:
    if address in ADDRESSES:
        device = os.fstat(file if isinstance(file, int) else file.fileno()).st_rdev
        if os.major(device) == I2C_MAJOR and (panel := panel_at(os.minor(device), address)):
            advice.go_direct(panel.name)


def written_to(transfer: Any) -> list[int]:
    """The kernel has taken this transfer, so its pointers are sound."""
    import ctypes

    if isinstance(transfer, int):
        transfer = ctypes.string_at(transfer, TRANSFER.size)
    start, count = TRANSFER.unpack_from(transfer)
    messages = MESSAGE.iter_unpack(ctypes.string_at(start, count * MESSAGE.size))
    return [address for address, flags, length, _ in messages
            if length > 1 and not flags & I2C_M_RD]


def adapt_blinka(library: ModuleType) -> None:
    """The bus stays real for the program's sensors, if it can be opened."""
    def init(old: Function, bus: Any, bus_num: int, *args: Any, **options: Any) -> None:
        bus._ssd13xx_number = bus_num
        try:
            old(bus, bus_num, *args, **options)
        except (OSError, RuntimeError) as error:
            if not _sysfs.find():
                raise
            bus._i2c_bus = Unavailable(error)

    def scan(old: Function, bus: Any) -> Any:
        if not isinstance(bus._i2c_bus, Unavailable):
            return old(bus)
        place = places.Place('i2c', bus._ssd13xx_number, None)
        return [panel.address for panel in place.panels()]

    replace(library.I2C, '__init__', init)
    replace(library.I2C, 'scan', scan)
