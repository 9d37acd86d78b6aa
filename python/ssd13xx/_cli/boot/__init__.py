# SPDX-License-Identifier: GPL-2.0
"""A board's boot files. this_board.py finds the loader, and loader.py says what each can do."""
