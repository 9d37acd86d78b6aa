# SPDX-License-Identifier: GPL-2.0
"""Usage: on_host.py [PATTERN...]. The cases that need a made-up root and no guest."""

import sys

import enable  # noqa: F401
import options  # noqa: F401
import other_boards  # noqa: F401
import places  # noqa: F401
import setting  # noqa: F401
import stored  # noqa: F401
import systems  # noqa: F401
import unread  # noqa: F401
from harness import run_cases
from roots import fresh_root

run_cases(sys.argv[1:], fresh_root)
