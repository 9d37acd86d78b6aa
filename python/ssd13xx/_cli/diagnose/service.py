# SPDX-License-Identifier: GPL-2.0
"""Checks of the status service, which explain some dark panels."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Iterator

from ssd13xx import _turns

from .. import Error, panels
from ..system import ROOT, output
from .checks import Finding

ASLEEP = {_turns.State.ASLEEP: '--sleep', _turns.State.NIGHT: '--night'}


def units(name: str | None) -> Iterator[Finding]:
    """Check the units that run or have failed, but for those of other panels."""
    if not (ROOT / 'run/systemd/system').exists():
        return
    shown = output('systemctl', 'show', '--property=Id,ActiveState,StatusText',
                   'ssd13xx-status.service', f'ssd13xx-status@{name or "*"}.service')
    for block in shown.split('\n\n'):
        facts = dict(line.partition('=')[::2] for line in block.splitlines())
        unit, said = facts.get('Id', '').removesuffix('.service'), facts.get('StatusText', '')
        if facts.get('ActiveState') == 'failed':
            own = ROOT / 'etc/default' / unit
            file = own if own.exists() else '/etc/default/ssd13xx-status'
            advice = f'"sudo journalctl -u {unit}" says why.'
            if said and not said.startswith(('serving', 'waiting')):
                advice = (f'It says: {said}. Correct {file}, '
                          f'and run "sudo systemctl restart {unit}".')
            yield Finding('service', f'{unit} has failed', advice)
        elif facts.get('ActiveState') == 'active' and said.startswith('waiting'):
            yield Finding('service', f'{unit} has no panel', f'It is {said}.', breaks=False)
        elif facts.get('ActiveState') == 'active':
            yield Finding('service', f'{unit} is {said or "running"}')


def asleep(name: str) -> str | None:
    """Name the option for which that panel's status screen sleeps, if it does."""
    with contextlib.suppress(Error, OSError):
        panel = panels.choose(name, wait=False)
        if panel.get('backlight/*/bl_power') == '0' and (state := _turns.state_of(panel)):
            return ASLEEP[state]
    return None


def added_to(findings: Iterable[Finding], name: str | None) -> Iterator[Finding]:
    """Put the service's checks before that of blanking, which they may explain."""
    waiting, panel = list(units(name)), ''
    for finding in findings:
        if finding.link == 'node':
            panel = finding.fact.partition(',')[0]
        if finding.link == 'blanked':
            yield from waiting
            waiting = []
            if finding.advice and (option := asleep(panel)):
                finding = Finding('blanked', f'the status screen is asleep, as {option} asks; '
                                             '"ssd13xx wake" wakes it')
        yield finding
    yield from waiting
