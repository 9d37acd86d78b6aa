# SPDX-License-Identifier: GPL-2.0
"""Usage: main.py PATTERN..."""

import sys

import booting
import containers  # noqa: F401
import cron  # noqa: F401
import harness
import waiting  # noqa: F401

harness.run_cases(sys.argv[1:], booting.from_the_start)
