# SPDX-License-Identifier: GPL-2.0
"""Usage: main.py PATTERN...

The cases that need simulated panels.
"""

import sys

import boards
import contrast  # noqa: F401
import coping  # noqa: F401
import harness
import looking  # noqa: F401
import module  # noqa: F401
import running  # noqa: F401
import same  # noqa: F401

harness.run_cases(sys.argv[1:], boards.unbinding)
