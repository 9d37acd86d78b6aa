# SPDX-License-Identifier: GPL-2.0
"""Finding out why a panel is dark (checks.py) or its picture is wrong (questions.py)."""
