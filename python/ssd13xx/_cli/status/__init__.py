# SPDX-License-Identifier: GPL-2.0
"""The status screen.

When it shows: service.py starts loop.py, which asks sleep.py and giving_way.py.
What it shows: page.py has choosing.py turn --rows into the functions of rows.py. Then
page_layout.py (a list), dashboard.py (dials) or tiles.py (no room for dials) places the parts of
parts.py. painter.py keeps that layout, and draws only the rows that have changed.
"""
