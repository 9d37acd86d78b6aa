# SPDX-License-Identifier: GPL-2.0
"""ssd13xx doctor: each link from the kernel's headers to the light of the panel."""

import os
import re
import sys
from argparse import Namespace
from collections.abc import Iterator
from typing import NamedTuple

from . import Error, boot, catalog, glass, panels
from .panels import Panel
from .system import ROOT, TREE, cell, output, read

OLDEST = [6, 1]
I2C_LIMIT = 400000
LOG_LINES = 12
COMPATIBLE = re.compile('|'.join(['(solomon|sinowealth),',
                                  *(row['compatible'] for row in catalog.PRESETS.values())]))


class Finding(NamedTuple):
    link: str
    fact: str
    advice: str = ''
    breaks: bool = True     # otherwise the panel can light all the same


def version(release: str) -> list[int]:
    return [int(number) for number in re.findall(r'\d+', release)]


def kernels(running: str) -> Iterator[Finding]:
    if version(running) < OLDEST:
        yield Finding('kernel', f'{running} is too old', 'Install Linux 6.1 or later.')
        return
    modules = ROOT / 'lib/modules'
    built = {path.parent.name for path in modules.glob('*/modules.dep')
             if re.search(r'(^|/)ssd13xx\.ko', read(path), re.MULTILINE)}
    works = running in built or (ROOT / 'sys/module/ssd13xx').exists()

    if (modules / running / 'build/Makefile').exists():
        yield Finding('headers', f'there for {running}')
    else:
        package = output('ssd13xx-setup', 'headers', errors=True)
        advice = f'Run "sudo apt install {package}", and reboot if that brings a new kernel.'
        yield Finding('headers', f'missing for {running}',
                      advice if re.fullmatch(r'\S+', package) else
                      package or "Install this kernel's headers.", not works)

    others = {path.parent.name for path in modules.glob('*/kernel')} - {running}
    for release in [running, *sorted(others, key=version)]:
        if release in built:
            yield Finding('module', f'built for {release}')
        elif version(release) < version(running):
            yield Finding('module', f'not built for the older {release}')
        else:
            first = '' if (modules / release / 'build/Makefile').exists() else \
                "Install that kernel's headers. "
            yield Finding('module', f'not built for {release}',
                          f'{first}Run "sudo dkms autoinstall -k {release}" and reboot.',
                          release == running and not works)
    for line in output('dkms', 'status', 'ssd13xx').splitlines():
        yield Finding('dkms', line)


def boot_chain(has_node: bool) -> Iterator[Finding]:
    """A node can also come from elsewhere, and then none of this stands in its way."""
    file = boot.find()
    if not file:
        yield Finding('boot line', 'neither config.txt nor uEnv.txt is in /boot',
                      '' if has_node else "Add the panel to this board's device tree.")
        return
    entries = file.entries()
    folders = output('ssd13xx-setup', 'overlay-dirs').splitlines()
    overlays = list(map(file.overlay, entries)) or ['ssd13xx-i2c.dtbo'] * (file.board == 'pi')
    for overlay in dict.fromkeys(overlays):
        places = [overlay] if '/' in overlay else [f'{folder}/{overlay}' for folder in folders]
        lacking = [place for place in places if not (ROOT / place.lstrip('/')).exists()]
        if places and not lacking:
            yield Finding('overlay', places[0])
        else:
            cure = '"sudo ssd13xx enable" again' if '/' in overlay else \
                '"sudo ssd13xx-setup overlays"'
            yield Finding('overlay', f'{(lacking or [overlay])[0]} is missing',
                          f'Run {cure} and reboot.', not has_node)

    if not entries:
        yield Finding('boot line', f'none in {file.path}', '' if has_node else
                      'Run "sudo ssd13xx enable NAME" and reboot. '
                      '"sudo ssd13xx detect" and "ssd13xx list --products" help with the name.')
    for entry in entries:
        fault = file.fault(entry)
        try:
            glass.check(catalog.check([entry.setup.name, entry.setup.bus,
                                       *entry.setup.words()[1:]], file.board))
        except Error as error:
            fault = fault or str(error)
        yield Finding('boot line', file.describe(entry),
                      fault and f'Run "sudo ssd13xx enable" again and reboot, as {fault}',
                      not has_node)


def driver(panel: Panel) -> Finding:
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
                       'Correct what it names with "sudo ssd13xx enable".')
    return Finding('driver', f'none, and {module} is not loaded',
                   f'Run "sudo modprobe {module}", which says why if it cannot load.')


def clock(panel: Panel) -> Finding:
    if panel.bus == 'spi':
        return Finding('bus clock', f'{(cell(panel.node / "spi-max-frequency") or 0) // 1000} kHz')
    hertz = cell(panel.node.resolve().parent / 'clock-frequency')
    if not hertz:
        return Finding('bus clock', "the controller's default")
    advice = ('The chips are made for 400 kHz at most. If the picture has faults, '
              'enable the panel with speed=400000.')
    slow = ', which works, but 400 kHz draws faster' if hertz < I2C_LIMIT else ''
    return Finding('bus clock', f'{hertz // 1000} kHz{slow}', advice * (hertz > I2C_LIMIT), False)


def health(panel: Panel) -> Iterator[Finding]:
    state, errors = panel.get('panel_state'), panel.get('errors')
    width, height = panel.size
    yield Finding('panel', f'{panel.get("chip")}, {width}x{height}, '
                           f'plain_addressing={panel.get("plain_addressing")}')
    yield clock(panel)

    if state == 'failing':
        other = f', or enable it with address={panel.address ^ 1:#x}' * (panel.bus == 'i2c')
        yield Finding('errors', f'{errors}, and the panel does not answer',
                      f'Check the supply, the wires and that RES is high{other}.')
    else:
        yield Finding('errors', errors, '' if errors == '0' else 'Some transfers failed and were '
                      'repeated. If the number grows, shorten the wires or lower "speed".', False)

    if panel.get('backlight/*/bl_power') != '0':
        yield Finding('blanked', 'yes, by the backlight',
                      f'Run "echo 0 | sudo tee /sys/class/backlight/{panel.name}/bl_power".')
    elif state == 'off':
        idle = ', or idle_off_ms ran out' * (panel.get('idle_off_ms') != '0')
        yield Finding('blanked', f'yes, or nothing was drawn yet{idle}',
                      'Draw something: "ssd13xx text Hello".' if panel.device('fb') else
                      'With no_fbdev, only a KMS program lights the panel.')
    else:
        yield Finding('blanked', 'no')

    level, most = (int(panel.get(f'backlight/*/{name}') or 0)
                   for name in ('brightness', 'max_brightness'))
    yield Finding('brightness', f'{level} of {most}', '' if level > most // 32 else
                  f'That is very dim. Run "echo {most // 2} | '
                  f'sudo tee /sys/class/backlight/{panel.name}/brightness".')

    fb = panel.device('fb')
    if fb and not os.access(fb, os.R_OK | os.W_OK):
        yield Finding('access', f'you may not use {fb}',
                      'Run "sudo adduser $USER video" and log in again.', False)


def chain(name: str | None) -> Iterator[Finding]:
    running = read(ROOT / 'proc/sys/kernel/osrelease')
    system = re.search(r'^PRETTY_NAME="?([^"\n]*)', read(ROOT / 'etc/os-release'), re.MULTILINE)
    release = read(ROOT / 'sys/module/ssd13xx/version') or \
        ' '.join(path.name[8:] for path in ROOT.glob('usr/src/ssd13xx-*'))
    yield Finding('board', read(TREE / 'model') or 'unknown')
    yield Finding('system', f'{system[1] if system else "unknown"}, Linux {running}, '
                            f'{os.uname().machine}')
    yield Finding('ssd13xx', release or 'version unknown')
    yield from kernels(running)

    nodes = [panel for panel in panels.devices() if name in (None, panel.name) and
             (COMPATIBLE.match(panel.compatible) or panel.driver.startswith('ssd13xx'))]
    try:
        yield from boot_chain(bool(nodes))
    except (Error, OSError) as error:
        yield Finding('boot line', 'cannot be read', str(error), not nodes)
    if not nodes:
        yield Finding('node', f'no {name or "panel"} in the device tree',
                      'Reboot. If you have, the boot loader refused the overlay: '
                      'on a Raspberry Pi, "sudo vclog -m" says why.')
    for panel in nodes:
        yield Finding('node', f'{panel.name}, {panel.compatible}')
        yield driver(panel)
        if panel.driver.startswith('ssd13xx'):
            yield from health(panel)


def run(args: Namespace) -> None:
    findings = list(chain(args.panel))
    for finding in findings:
        mark = 'ok' if not finding.advice else 'FAIL' if finding.breaks else 'warn'
        print(f'{mark:5} {finding.link:11} {finding.fact}')

    log = output('dmesg')
    lines = [line for line in log.splitlines() if re.search('ssd13[0x]|sh110|fbtft', line)]
    print('\nKernel log:' if log else '\nThe kernel log needs sudo.')
    for line in lines[-LOG_LINES:]:
        print(f'  {line}')

    print()
    for finding in findings:
        if finding.advice and not finding.breaks:
            print(f'Warning ({finding.link}): {finding.advice}')
    for finding in findings:
        if finding.advice and finding.breaks:
            print(f'What to do ({finding.link}): {finding.advice}')
            sys.exit(1)
    print('Nothing is broken. If the picture is missing or wrong, run "ssd13xx test".')
