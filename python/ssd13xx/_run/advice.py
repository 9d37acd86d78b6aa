# SPDX-License-Identifier: GPL-2.0
"""The line for a program that cannot be served."""

from .._messages import note

DIRECT = 'start it with "sudo ssd13xx run --direct"'
given: list[str] = []


def give(line: str) -> None:
    """Say only the first, as the troubles that follow have the same cause."""
    if not given:
        given.append(line)
        note(line)


def go_direct(panel_name: str) -> None:
    give(f'the program wants to drive {panel_name} by itself, but the driver has it: {DIRECT}')


def fault(error: Exception) -> None:
    give(f'"run" cannot serve all of this program ({error!r}): {DIRECT}')
