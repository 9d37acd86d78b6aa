# SPDX-License-Identifier: GPL-2.0
"""The address at which people can reach the board, and its Wi-Fi."""

from __future__ import annotations

import array
import fcntl
import math
import socket
import struct
from collections.abc import Iterator
from ipaddress import IPv4Address, IPv6Address
from typing import NamedTuple

from .files import names_in, read

SIOCGIFCONF, SIOCGIWESSID = 0x8912, 0x8b1b
# struct ifreq: a name and an IPv4 address, padded to the size of its largest member
IFREQ = struct.Struct('16s4x4s8x' if struct.calcsize('P') == 4 else '16s4x4s16x')
# struct iwreq: a name, and a buffer's place and length
IWREQ = struct.Struct('16sPH14x')
# An interface's type. Those of VPNs have others, or else the file tun_flags.
ETHERNET, PPP = '1', '512'
# An IPv6 address's flags: temporary, a duplicate, deprecated, or not yet checked.
NOT_LASTING = 0x01 | 0x08 | 0x20 | 0x40
# Columns of /proc/net/route, and of /proc/net/ipv6_route
INTERFACE, METRIC, MASK = 0, 6, 7
PREFIX_6, METRIC_6, INTERFACE_6 = 1, 5, 9


class Address(NamedTuple):
    interface: str
    ip: IPv4Address | IPv6Address


def fact(interface: str, name: str) -> str:
    return read(f'sys/class/net/{interface}/{name}')


def files_of(interface: str) -> list[str]:
    return names_in(f'sys/class/net/{interface}')


def lower_links(files: list[str]) -> list[str]:
    """Name the interfaces that a bridge or VLAN with these files is built on."""
    return [name.removeprefix('lower_') for name in files if name.startswith('lower_')]


def ipv4_addresses() -> Iterator[Address]:
    buffer = array.array('B', bytes(IFREQ.size)) * 1024
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as handle:
        answer = fcntl.ioctl(handle, SIOCGIFCONF,
                             struct.pack('iP', len(buffer), buffer.buffer_info()[0]))
    length, _ = struct.unpack('iP', answer)
    for label, ip in IFREQ.iter_unpack(buffer[:length]):
        # A second address may be labelled eth0:1.
        name = label.rstrip(b'\0').partition(b':')[0]
        yield Address(name.decode(errors='replace'), IPv4Address(ip))


def ipv6_addresses() -> Iterator[Address]:
    for line in read('proc/net/if_inet6').splitlines():
        digits, _, _, scope, flags, name = line.split()
        if scope == '00' and not int(flags, 16) & NOT_LASTING:
            yield Address(name, IPv6Address(int(digits, 16)))


def default_routes() -> dict[str, int]:
    """Give each interface that has a default route its metric. The lowest is in use."""
    ipv4 = [line.split() for line in read('proc/net/route').splitlines()[1:]]
    ipv6 = [line.split() for line in read('proc/net/ipv6_route').splitlines()]
    metrics = {}
    for route in ipv6:
        if route[PREFIX_6] == '00':
            metrics[route[INTERFACE_6]] = int(route[METRIC_6], 16)
    for route in reversed(ipv4):
        if int(route[MASK], 16) == 0:
            metrics[route[INTERFACE]] = int(route[METRIC])
    return metrics


def is_connected(interface: str) -> bool:
    """Some drivers never say more than "unknown"."""
    return fact(interface, 'operstate') in ('up', 'unknown')


def leaves_the_board(interface: str) -> bool:
    """Tell whether the interface is a cable or a radio, or a bridge or VLAN on one."""
    if not is_connected(interface):
        return False
    files = files_of(interface)
    below = lower_links(files)
    return any(map(leaves_the_board, below)) if below else 'device' in files


def may_be_uplink(interface: str) -> bool:
    """A modem or a container's interface leads out, though no hardware shows behind it."""
    files = files_of(interface)
    return (is_connected(interface) and fact(interface, 'type') in (ETHERNET, PPP) and
            'tun_flags' not in files and not lower_links(files))


def best_of(addresses: list[Address]) -> Address | None:
    routes = default_routes() if len(addresses) > 1 else {}
    # A board gives itself a link-local address, 169.254.x.x, when nobody else gives it one.
    ranked = sorted(addresses, key=lambda address: (
        address.ip.is_link_local, address.ip.version, routes.get(address.interface, math.inf)))
    return ranked[0] if ranked else None


def best_address() -> Address | None:
    addresses = [*ipv4_addresses(), *ipv6_addresses()]
    names = {address.interface for address in addresses} - {'lo'}
    usable = ({name for name in names if leaves_the_board(name)} or
              {name for name in names & default_routes().keys() if may_be_uplink(name)})
    return best_of([address for address in addresses if address.interface in usable])


def address_of(interface: str) -> Address | None:
    return best_of([address for address in (*ipv4_addresses(), *ipv6_addresses())
                    if address.interface == interface and is_connected(interface)])


def wifi_levels() -> dict[str, float]:
    """Give each connected radio's signal level."""
    radios = [line.split() for line in read('proc/net/wireless').splitlines()[2:]]
    return {name.rstrip(':'): float(level) for name, _, _, level, *_ in radios
            if is_connected(name.rstrip(':'))}


def wifi_name(interface: str) -> str:
    buffer = array.array('B', bytes(33))
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as handle:
        try:
            fcntl.ioctl(handle, SIOCGIWESSID, IWREQ.pack(interface.encode(), *buffer.buffer_info()))
        except OSError:
            return ''
    return buffer.tobytes().rstrip(b'\0').decode(errors='replace')
