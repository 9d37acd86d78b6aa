# SPDX-License-Identifier: GPL-2.0
"""A check of each link from the kernel's headers to the light of the panel."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from typing import NamedTuple

from ssd13xx import _loans, _udev

from .. import Error, panels
from ..boot import buses, folders, matching, mounts, this_board, upgrade
from ..boot.loader import Entry, Loader
from ..catalog.setups import USUAL_HZ, Setup
from ..panels import Panel
from ..system import ROOT, SHARE, TREE, cell, output, read

I2C_LIMIT = 400000
MODULES = ROOT / 'lib/modules'


class Finding(NamedTuple):
    link: str
    fact: str
    advice: str = ''
    breaks: bool = True     # otherwise the panel can light all the same

    def mark(self) -> str:
        if not self.advice:
            return 'ok'
        return 'FAIL' if self.breaks else 'warn'


def version(release: str) -> list[int]:
    return [int(number) for number in re.findall(r'\d+', release)]


def has_headers(release: str) -> bool:
    return (MODULES / release / 'build/Makefile').exists()


def headers(running: str, driver_works: bool) -> Finding:
    if has_headers(running):
        return Finding('headers', f'there for {running}')
    # It prints a package's name, or else whole sentences.
    answer = output('ssd13xx-setup', 'headers', errors=True)
    advice = answer or "Install this kernel's headers."
    if len(answer.split()) == 1:
        advice = f'Run "sudo apt install {answer}", and reboot if that brings a new kernel.'
    return Finding('headers', f'missing for {running}', advice, breaks=not driver_works)


def unfit(release: str) -> str:
    """What to do if the driver cannot be built for that kernel, which DKMS then skips, or ''."""
    series = version(release)[:2]
    if series != [6, 1] and series < [6, 5]:
        return 'Install a recent Linux 6.1.y, or 6.5 or later.'
    if not has_headers(release):
        return ''
    said = output(str(SHARE / 'scripts/check-kernel'), str(MODULES / release / 'build'),
                  errors=True)
    return ' '.join(said.splitlines())


def kernels(running: str) -> Iterator[Finding]:
    built = {path.parent.name for path in MODULES.glob('*/modules.dep')
             if re.search(r'(^|/)ssd13xx\.ko', read(path), re.MULTILINE)}
    works = running in built or (ROOT / 'sys/module/ssd13xx').exists()
    if not works and (advice := unfit(running)):
        yield Finding('kernel', f'{running} cannot have the driver', advice)
        return
    yield headers(running, works)

    others = {path.parent.name for path in MODULES.glob('*/kernel')} - {running}
    for release in [running, *sorted(others, key=version)]:
        if release in built:
            yield Finding('module', f'built for {release}')
        elif version(release) < version(running):
            yield Finding('module', f'not built for the older {release}')
        else:
            advice = f'Run "sudo dkms autoinstall -k {release}" and reboot.'
            if not has_headers(release):
                advice = f"Install that kernel's headers. {advice}"
            yield Finding('module', f'not built for {release}', unfit(release) or advice,
                          breaks=release == running and not works)
    for line in output('dkms', 'status', 'ssd13xx').splitlines():
        yield Finding('dkms', line)


def overlay_file(overlay: str, has_node: bool) -> Finding:
    """Look for the overlay. "enable" builds those with a full path; installing, the rest."""
    if '/' in overlay:
        places, cure = [overlay], '"sudo ssd13xx enable" again'
    else:
        places = [f'/{folder.relative_to(ROOT)}/{overlay}' for folder in folders.read_at_boot()]
        cure = '"sudo ssd13xx-setup overlays"'
    lacking = [place for place in places if not (ROOT / place.lstrip('/')).exists()]
    if places and not lacking:
        return Finding('overlay', places[0])
    return Finding('overlay', f'{lacking[0] if lacking else overlay} is missing',
                   f'Run {cure} and reboot.', breaks=not has_node)


def setup_fault(loader: Loader, setup: Setup) -> str:
    """Why "enable" would not write that."""
    try:
        right = loader.check([*setup.words(), setup.bus])
        loader.check_wiring(right)
    except Error as error:
        return str(error)
    if right.params.get('bus') != setup.params.get('bus'):
        return f'the boot loader does not know a bus {setup.params["bus"]}'
    return ''


def boot_line(loader: Loader, entry: Entry, has_node: bool) -> Finding:
    fault = loader.fault(entry)
    if not fault and not entry.unclear:
        fault = setup_fault(loader, entry.setup)
    if fault:
        return Finding('boot line', loader.describe(entry),
                       f'Run "sudo ssd13xx enable" again and reboot, as {fault}',
                       breaks=not has_node)
    if loader.doubt(entry):
        dark = any(panel.get('panel_state') == 'failing'
                   for panel in matching.panels_of(loader, entry))
        return Finding('boot line', loader.describe(entry), loader.doubt(entry), breaks=dark)
    return Finding('boot line', loader.describe(entry), loader.risk(entry), breaks=False)


def boot_chain(name: str | None, has_node: bool) -> Iterator[Finding]:
    """A node can also come from elsewhere, and then none of this stands in its way."""
    loader = this_board.find()
    mounts.check(loader)
    if not loader:
        yield Finding('boot line', 'no boot configuration that this command knows',
                      '' if has_node else "Add the panel to this board's device tree.")
        return
    loader.check_heeded()
    entries, whose = loader.entries(), ''
    if name and panels.is_name(name):
        entries, whose = matching.entries_named(loader, name), f' for {name}'
    overlays = [entry.overlay for entry in entries]
    if not overlays and loader.board == 'pi':
        overlays = ['ssd13xx-i2c.dtbo']
    for overlay in dict.fromkeys(overlays):
        yield overlay_file(overlay, has_node)

    if not entries:
        yield Finding('boot line', f'none{whose} in {loader.path}', '' if has_node else
                      'Run "sudo ssd13xx enable NAME" and reboot. '
                      '"sudo ssd13xx detect" and "ssd13xx list --products" help with the name.')
    for entry in entries:
        yield boot_line(loader, entry, has_node)


def driver(panel: Panel) -> Finding:
    for loan in _loans.find(panel.name):
        if loan.keeper.runs():
            return Finding('driver', f'{loan.fact()}; {loan.advice()}')
        return Finding('driver', loan.fact(),
                       f'The process that would take the panel back is gone: {loan.advice()}.')
    if panel.driver.startswith('ssd13xx'):
        return Finding('driver', panel.driver)
    if panel.driver:
        return Finding('driver', f'{panel.driver} has it',
                       'Run "sudo ssd13xx-setup prefer" and reboot. Or remove the overlay that '
                       'made this node, and use "sudo ssd13xx enable".')
    module = f'ssd13xx-{panel.bus}'
    if (ROOT / f'sys/bus/{panel.bus}/drivers/{module}').exists():
        return Finding('driver', f'{module} is loaded, but did not take it',
                       'The kernel\'s log says why: "sudo dmesg | grep ssd13xx". '
                       'Correct what it names with "sudo ssd13xx set".')
    return Finding('driver', f'none, and {module} is not loaded',
                   f'Run "sudo modprobe {module}", which says why if it cannot load.')


def spi_clock(panel: Panel) -> Finding:
    hertz = cell(panel.node / 'spi-max-frequency') or 0
    fact = f'{hertz // 1000} kHz'
    if hertz > USUAL_HZ:
        fact += f'; if the picture has snow, try "sudo ssd13xx set speed={USUAL_HZ}"'
    return Finding('bus clock', fact)


def i2c_clock(panel: Panel) -> Finding:
    source = buses.clock_source(panel.path)
    hertz = cell(source / 'of_node/clock-frequency')
    cure = f'run "sudo ssd13xx set speed={I2C_LIMIT}"'
    origin = ''
    if source != panel.path.resolve().parent:
        origin = f' (of {source.name}, before the multiplexer)'
        cure = f'lower the clock of {source.name}'

    if read(source / 'of_node/compatible') == 'i2c-gpio':
        return Finding('bus clock', f"set by i2c-gpio's delay{origin}")
    if not hertz:
        return Finding('bus clock', f"the controller's default{origin}")
    fact = f'{hertz // 1000} kHz{origin}'
    if hertz > I2C_LIMIT:
        return Finding('bus clock', fact, 'The chips are made for 400 kHz at most. '
                       f'If the picture has faults, {cure}.', breaks=False)
    if hertz < I2C_LIMIT:
        fact += ', which works, but 400 kHz draws faster'
    return Finding('bus clock', fact)


def transfers(panel: Panel) -> Finding:
    errors = panel.get('errors')
    if panel.get('panel_state') == 'failing':
        advice = 'Check the supply, the wires and that RES is high'
        if panel.bus == 'i2c':
            other = 0x3d if panel.address == 0x3c else 0x3c
            advice += f', or run "sudo ssd13xx set address={other:#x}" and reboot'
        return Finding('errors', f'{errors}, and the panel does not answer', f'{advice}.')
    if errors != '0':
        return Finding('errors', errors, 'Some transfers failed and were repeated. If the number '
                       'grows, shorten the wires or lower "speed".', breaks=False)
    return Finding('errors', errors)


def blanking(panel: Panel) -> Finding:
    if panel.get('backlight/*/bl_power') != '0':
        return Finding('blanked', 'yes, by the backlight', 'Run "sudo ssd13xx on".')
    if panel.get('panel_state') != 'off':
        return Finding('blanked', 'no')
    fact = 'yes, or nothing was drawn yet'
    if panel.get('idle_off_ms') != '0':
        fact += ', or idle_off_ms ran out'
    if panel.device('fb'):
        return Finding('blanked', fact, 'Draw something: "ssd13xx text Hello".')
    return Finding('blanked', fact, 'With no_fbdev, only a KMS program lights the panel.')


def brightness(panel: Panel) -> Finding:
    level, most = int(panel.get('backlight/*/brightness') or 0), panel.max_brightness
    advice = ''
    if level <= most // 32:
        advice = 'That is very dim. Run "sudo ssd13xx brightness 127".'
    return Finding('brightness', f'{level} of {most}', advice)


def health(panel: Panel) -> Iterator[Finding]:
    width, height = panel.size
    yield Finding('panel', f'{panel.get("chip")}, {width}x{height}, '
                           f'plain_addressing={panel.get("plain_addressing")}')
    yield spi_clock(panel) if panel.bus == 'spi' else i2c_clock(panel)
    yield transfers(panel)
    yield blanking(panel)
    yield brightness(panel)

    fb = panel.device('fb')
    if fb and not os.access(fb, os.R_OK | os.W_OK):
        yield Finding('access', f'you may not use {fb}', f'{_udev.advice()}.', breaks=False)


def machine(running: str) -> Iterator[Finding]:
    system = re.search(r'^PRETTY_NAME="?([^"\n]*)', read(ROOT / 'etc/os-release'), re.MULTILINE)
    releases = [path.name.removeprefix('ssd13xx-') for path in ROOT.glob('usr/src/ssd13xx-*')]
    yield Finding('board', read(TREE / 'model') or 'unknown')
    yield Finding('system', f'{system[1] if system else "unknown"}, Linux {running}, '
                            f'{os.uname().machine}')
    yield Finding('ssd13xx', ' '.join(releases) or 'version unknown')


def chain(name: str | None) -> Iterator[Finding]:
    running = read(ROOT / 'proc/sys/kernel/osrelease')
    yield from machine(running)
    yield from kernels(running)
    outdated = upgrade.needs_reboot()
    if outdated:
        yield Finding('upgrade', 'the driver from before the upgrade is still running',
                      'Reboot, to start the new driver.')

    nodes = [panel for panel in panels.wanted() if name in (None, panel.name)]
    try:
        yield from boot_chain(name, bool(nodes))
    except (Error, OSError) as error:
        yield Finding('boot line', 'cannot be used', str(error), breaks=not nodes)
    if not nodes:
        yield Finding('node', f'no {name or "panel"} in the device tree',
                      'Reboot. If you have, the boot loader refused the overlay: '
                      'on a Raspberry Pi, "sudo vclog -m" says why.')
    for panel in nodes:
        yield Finding('node', f'{panel.name}, {panel.compatible}')
        yield driver(panel)
        # An older driver lacks files, which would pass for faults.
        if panel.driver.startswith('ssd13xx') and not outdated:
            yield from health(panel)
