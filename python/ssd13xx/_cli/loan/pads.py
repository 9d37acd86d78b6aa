# SPDX-License-Identifier: GPL-2.0
"""The functions of the bus's own pins on a Raspberry Pi.

RPi.GPIO and the bcm2835 library write the chip's registers, and make inputs of their pins as they
end. Linux does not notice, so the bus would be dead until the next boot.
"""

from __future__ import annotations

import re
import struct
from pathlib import Path

from ..panels import Panel
from ..system import ROOT, read


def controller() -> Path | None:
    return next(ROOT.glob('sys/kernel/debug/pinctrl/*pinctrl-bcm2[78]??'), None)


def chip_selects(panel: Panel) -> set[str]:
    """Each is three numbers in the device tree: its controller, its pin and flags."""
    cells = b''.join(file.read_bytes() for file in panel.node.resolve().parent.glob('cs-gpio*'))
    if len(cells) % 12:
        return set()
    return {f'gpio{pin}' for _, pin, _ in struct.iter_unpack('>III', cells)}


def functions(panel: Panel) -> dict[str, str]:
    """Tell the function of each pin of the panel's bus, such as {'gpio10': 'alt0'}."""
    folder = controller()
    if not folder:
        return {}
    owners = re.findall(r'\((gpio\d+)\): (?:device )?(\S+)', read(folder / 'pinmux-pins'))
    pins = {pin for pin, owner in owners if owner in panel.path.resolve().parts}
    pins |= chip_selects(panel)
    present = re.findall(r'\((gpio\d+)\).* function (\w+)', read(folder / 'pins'))
    return {pin: function for pin, function in present if pin in pins}


def restore(wanted: dict[str, str]) -> None:
    folder = controller()
    if folder:
        for pin, function in wanted.items():
            (folder / 'pinmux-select').write_text(f'{pin} {function}')
