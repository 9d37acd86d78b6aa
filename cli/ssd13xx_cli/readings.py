# SPDX-License-Identifier: GPL-2.0
"""What the status screen says about the machine."""

import contextlib
import fcntl
import ipaddress
import os
import re
import socket
import struct
from dataclasses import dataclass

from .system import ROOT, read

SIOCGIFADDR = 0x8915
VIRTUAL = ('lo', 'docker', 'br-', 'veth', 'virbr')


@dataclass
class Readings:
    host: str
    address: str
    load: float
    cores: int
    memory: float               # the share in use
    celsius: float | None


def address() -> str:
    """That of the default route's interface if there is one, and IPv4 before IPv6."""
    routes = [line.split() for line in read(ROOT / 'proc/net/route').splitlines()[1:]]
    defaults = sorted((int(route[6]), route[0]) for route in routes if int(route[7], 16) == 0)
    others = [name for _, name in socket.if_nameindex() if not name.startswith(VIRTUAL) and
              read(ROOT / 'sys/class/net' / name / 'operstate') != 'down']
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as handle:
        for name in [name for _, name in defaults] + others:
            with contextlib.suppress(OSError):
                request = fcntl.ioctl(handle, SIOCGIFADDR, struct.pack('40s', name.encode()))
                return socket.inet_ntoa(request[20:24])
    for line in read(ROOT / 'proc/net/if_inet6').splitlines():
        digits, _, _, scope, _, name = line.split()
        if scope == '00' and name in others:
            return str(ipaddress.IPv6Address(int(digits, 16)))
    return 'no network'


def celsius() -> float | None:
    for pattern in 'thermal/thermal_zone*/temp', 'hwmon/hwmon*/temp1_input':
        for path in sorted(ROOT.glob(f'sys/class/{pattern}')):
            with contextlib.suppress(ValueError):
                return int(read(path)) / 1000
    return None


def take() -> Readings:
    memory = dict(re.findall(r'(\w+): +(\d+)', read(ROOT / 'proc/meminfo')))
    return Readings(read(ROOT / 'proc/sys/kernel/hostname').partition('.')[0], address(),
                    float(read(ROOT / 'proc/loadavg').split()[0]), os.cpu_count() or 1,
                    1 - int(memory['MemAvailable']) / int(memory['MemTotal']), celsius())
