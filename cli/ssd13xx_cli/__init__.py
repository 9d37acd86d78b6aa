# SPDX-License-Identifier: GPL-2.0
"""The ssd13xx command. main.py lists the subcommands, and the module of each."""

import sys


class Error(Exception):
    """Ends the command. Its text is one line that says what to do."""


def note(message: str) -> None:
    print(f'ssd13xx: {message}', file=sys.stderr)
