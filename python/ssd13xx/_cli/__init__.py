# SPDX-License-Identifier: GPL-2.0
"""The ssd13xx command.

It starts in main.py, and commands/ has a file for each subcommand. Those use the other folders:

catalog/   what is known of chips, products and parameters, and checking a panel's setup
overlays/  compiling the device-tree overlays
boot/      reading and changing each board's boot files
picture/   from a picture's file to what the glass can show
text/      from words to rows of letters
status/    the status screen
loan/      lending a panel to a program that speaks to the bus itself
diagnose/  finding out why a panel is dark or its picture wrong
"""

from .._messages import Error, note, note_once

__all__ = ['Error', 'note', 'note_once']
