# SPDX-License-Identifier: GPL-2.0
"""Lets "python -m ssd13xx" stand for the ssd13xx command."""

import sys

from ._cli.main import main

sys.exit(main())
