# SPDX-License-Identifier: GPL-2.0
"""Lending panels to a program that speaks to the bus itself, for "ssd13xx run --direct".

keeper.py is the process that lends them, waits for the program's end and takes them back.
handover.py has those steps, which use the other files.
"""
