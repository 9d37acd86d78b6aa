# SPDX-License-Identifier: GPL-2.0
"""What the user is told."""

import functools
import sys


class Error(Exception):
    """Its text is one line that says what to do."""


class NoPanelError(Error):
    """The driver holds no such panel. At boot it may be yet to come, so it is worth waiting."""


class SeveralPanelsError(Error):
    """There are several panels, and none was named."""


class NoPermissionError(Error):
    """This user may not use the panel."""


class NoAnswerError(Error):
    """The panel is set up, but does not answer on its bus. The driver keeps trying."""


def note(message: str) -> None:
    print(f'ssd13xx: {message}', file=sys.stderr)


note_once = functools.cache(note)
