# SPDX-License-Identifier: GPL-2.0
"""From an overlay's source to the file that a boot loader reads."""

from __future__ import annotations

import shutil
import subprocess
import tempfile
from pathlib import Path

from .. import Error
from ..system import OVERLAY_SOURCES
from . import fdt, firmware, parameters

FOR_PI = 'ssd13xx-i2c', 'ssd13xx-spi', 'ssd13xx-spi-upstream'
# By bus. The last is only an example of switched supplies.
FOR_BONE = {'i2c': 'ssd13xx-bone-i2c2', 'spi': 'ssd13xx-bone-spi0', '': 'ssd13xx-bone-switched'}
FOR_OTHERS = 'ssd13xx-any-i2c'
# These two checks misread dormant fragments, and a disabled node at the panel's address.
DTC = 'dtc', '-Wno-unit_address_vs_reg', '-Wno-unique_unit_address', '-I', 'dts', '-O', 'dtb'


def run_tool(failure: str, *command: str | Path, given: str = '') -> bytes:
    if not shutil.which('dtc'):
        raise Error('building the overlay needs dtc: sudo apt install device-tree-compiler')
    result = subprocess.run(command, input=given.encode(), capture_output=True)
    if result.returncode:
        reason = result.stderr.decode(errors='replace').strip().partition('\n')[0]
        raise Error(f'{failure}: {reason}')
    return result.stdout


def dtc(*args: str | Path, source: str = '') -> bytes:
    return run_tool('cannot build the overlay', *DTC, *args, given=source)


def with_parameters(name: str, board: str) -> fdt.Node:
    root = fdt.read_overlay(dtc('-@', OVERLAY_SOURCES / f'{name}.dts'))
    parameters.complete(root, board, 'i2c' if '-i2c' in name else 'spi')
    return root


def for_pi(name: str) -> bytes:
    overlay = dtc('-@', source=fdt.overlay_source(with_parameters(name, 'pi')))
    if '-spi' not in name:
        return overlay
    # fdtoverlay cannot place this label: the node's phandle has replaced its target's by then.
    with tempfile.NamedTemporaryFile() as file:
        Path(file.name).write_bytes(overlay)
        run_tool('cannot build the overlay', 'fdtput', '-d', file.name, '/__symbols__', 'dc')
        return Path(file.name).read_bytes()


def for_uboot(name: str, board: str, words: list[str]) -> bytes:
    """U-Boot knows no parameters, so the words are applied here."""
    root = with_parameters(name, board)
    firmware.apply(root, words)
    return dtc(source=fdt.overlay_source(root))


def ready() -> dict[str, bytes]:
    """Build the overlays that get installed, each under its name."""
    return {name: for_pi(name) for name in FOR_PI} | \
        {name: for_uboot(name, 'bone', []) for name in FOR_BONE.values()}
