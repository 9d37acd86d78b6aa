# SPDX-License-Identifier: GPL-2.0
"""The address at which people can reach the board."""

from __future__ import annotations

import array
import fcntl
import math
import socket
import struct
from collections.abc import Iterator
from ipaddress import IPv4Address, IPv6Address
from pathlib import Path
from typing import NamedTuple

from ..system import ROOT, read

SIOCGIFCONF = 0x8912
# struct ifreq: a name and an IPv4 address, padded to the size of its largest member
IFREQ = struct.Struct('16s4x4s8x' if struct.calcsize('P') == 4 else '16s4x4s16x')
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


def folder(interface: str) -> Path:
    return ROOT / 'sys/class/net' / interface


def ipv4_addresses() -> Iterator[Address]:
    buffer = array.array('B', bytes(1024 * IFREQ.size))
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as handle:
        answer = fcntl.ioctl(handle, SIOCGIFCONF,
                             struct.pack('iP', len(buffer), buffer.buffer_info()[0]))
    length, _ = struct.unpack('iP', answer)
    for label, ip in IFREQ.iter_unpack(buffer.tobytes()[:length]):
        # A second address may be labelled eth0:1.
        name = label.rstrip(b'\0').partition(b':')[0]
        yield Address(name.decode(errors='replace'), IPv4Address(ip))


def ipv6_addresses() -> Iterator[Address]:
    for line in read(ROOT / 'proc/net/if_inet6').splitlines():
        digits, _, _, scope, flags, name = line.split()
        if scope == '00' and not int(flags, 16) & NOT_LASTING:
            yield Address(name, IPv6Address(int(digits, 16)))


def default_routes() -> dict[str, int]:
    """Give each interface that has a default route its metric. The lowest is in use."""
    ipv4 = [line.split() for line in read(ROOT / 'proc/net/route').splitlines()[1:]]
    ipv6 = [line.split() for line in read(ROOT / 'proc/net/ipv6_route').splitlines()]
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
    return read(folder(interface) / 'operstate') in ('up', 'unknown')


def leaves_the_board(interface: str) -> bool:
    """Tell whether the interface is a cable or a radio, or a bridge or VLAN on one."""
    below = [link.name.removeprefix('lower_') for link in folder(interface).glob('lower_*')]
    if not is_connected(interface):
        return False
    if below:
        return any(map(leaves_the_board, below))
    return (folder(interface) / 'device').exists()


def may_be_uplink(interface: str) -> bool:
    """A modem or a container's interface leads out, though no hardware shows behind it."""
    return (is_connected(interface) and read(folder(interface) / 'type') in (ETHERNET, PPP) and
            not (folder(interface) / 'tun_flags').exists() and
            not any(folder(interface).glob('lower_*')))


def best_address() -> Address | None:
    addresses, routes = [*ipv4_addresses(), *ipv6_addresses()], default_routes()
    usable = [address for address in addresses if leaves_the_board(address.interface)]
    uplinks = [address for address in addresses
               if address.interface in routes and may_be_uplink(address.interface)]
    # A board gives itself a link-local address, 169.254.x.x, when nobody else gives it one.
    ranked = sorted(usable or uplinks, key=lambda address: (
        address.ip.is_link_local, address.ip.version, routes.get(address.interface, math.inf)))
    return ranked[0] if ranked else None
