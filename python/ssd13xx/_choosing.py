# SPDX-License-Identifier: GPL-2.0
"""Finding the panel that is meant, which may be on its way at boot, or on loan."""

from __future__ import annotations

import functools
import os
from pathlib import Path

from . import _loans, _sysfs, _udev
from ._messages import NoPanelError, SeveralPanelsError
from ._sysfs import OURS, ROOT, Panel, read

NO_PANEL = 'no panel found: "ssd13xx doctor" says why'


def nodes() -> set[Path]:
    """The device tree's nodes for panels, less those that are switched off or on a bus that is."""
    found = set()
    for folder, children, _ in os.walk((ROOT / 'sys/firmware/devicetree/base').resolve()):
        if read(Path(folder, 'status')) not in ('', 'ok', 'okay'):
            children.clear()
        elif OURS.match(read(Path(folder, 'compatible'))):
            found.add(Path(folder))
    return found


def on_its_way(panel: Panel) -> bool:
    """Tell whether the driver has yet to take a device, or to finish doing so."""
    if panel.driver:
        # This file comes after the card, the framebuffer and the backlight.
        return panel.driver.startswith('ssd13xx') and not (panel.path / 'panel_state').exists()
    return (bool(OURS.match(panel.compatible)) and not _loans.load(panel.name)
            and read(ROOT / 'sys/bus' / panel.bus / 'drivers_autoprobe') != '0')


def wait_for(name: str | None) -> None:
    """Give the panel with that name, or else every panel, a few seconds if it is on its way."""
    expected = functools.cache(nodes)

    def missing() -> bool:
        present = _sysfs.devices()
        for panel in present:
            if name and panel.name == name.lower():
                return on_its_way(panel)
        if not name and any(map(on_its_way, present)):
            return True
        # A node has no device, and so no name, until the driver of its bus is loaded.
        return bool(expected() - {panel.node.resolve() for panel in present})

    _udev.wait_while(missing, ROOT)


def choose(name: str | None, usage: str = "Screen('{}')", wait: bool = True) -> Panel:
    """The panel with that name, or the only one. usage shows the user how to name one."""
    if wait:
        wait_for(name)
    # One that is on loan still counts, or another would be drawn on in its place.
    lent = {loan.panel.name: loan for loan in _loans.find()}
    held = {panel.name: panel for panel in _sysfs.find()}
    names = sorted({*held, *lent})
    if not names:
        raise NoPanelError(NO_PANEL)
    chosen = [each for each in names if name is None or each == name.lower()]
    advice = 'use ' + ' or '.join(map(usage.format, names))
    if not chosen:
        raise NoPanelError(f'there is no panel {name!r}: {advice}')
    if len(chosen) > 1:
        raise SeveralPanelsError(f'there are several panels: {advice}')
    if chosen[0] not in held:
        raise NoPanelError(str(lent[chosen[0]]))
    return held[chosen[0]]
