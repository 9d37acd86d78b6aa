# SPDX-License-Identifier: GPL-2.0
"""Usage: rendering.py PATTERN...

The cases of text and show that need no kernel.
"""

import sys

import harness
import art  # noqa: F401
import formats  # noqa: F401
import headings  # noqa: F401
import laptop  # noqa: F401
import memory  # noqa: F401
import typesetting  # noqa: F401

harness.run_cases(sys.argv[1:])
