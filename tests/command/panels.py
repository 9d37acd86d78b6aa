# SPDX-License-Identifier: GPL-2.0
"""Usage: panels.py board | PATTERN...

The cases that need a simulated panel and only one boot, or their board.
"""

import sys

import boards
import detect
import doctor
import drawing
import harness
import patterns
import pictures  # noqa: F401
import sleeping  # noqa: F401
import status  # noqa: F401
import text  # noqa: F401

if sys.argv[1:] == ['board']:
    print(boards.source(drawing.SLOTS + detect.SLOTS + doctor.SLOTS + patterns.SLOTS))
else:
    harness.run_cases(sys.argv[1:], boards.unbinding)
