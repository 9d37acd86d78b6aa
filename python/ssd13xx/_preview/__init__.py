# SPDX-License-Identifier: GPL-2.0
"""Showing what a panel would, with no panel. None of this needs Linux.

screen.py    a Screen for a preset's name
shades.py    what the driver makes of each pixel
terminal.py  showing the result in a terminal, with the letters of characters.py
png.py       keeping it in a file
"""
