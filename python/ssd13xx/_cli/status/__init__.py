# SPDX-License-Identifier: GPL-2.0
"""Readings become rows, rows become pages, and loop.py keeps them on the panel."""
