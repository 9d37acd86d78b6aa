# SPDX-License-Identifier: GPL-2.0
"""Reads /proc and /sys at every update, for which pathlib would cost more than the drawing."""

import os

from ssd13xx._sysfs import ROOT


def read(path: str) -> str:
    """Give a file's text, or '' if it cannot be read."""
    try:
        with open(f'{ROOT}/{path}', 'rb', buffering=0) as file:
            return file.read().decode(errors='replace').strip()
    except OSError:
        return ''


def names_in(folder: str) -> list[str]:
    try:
        return os.listdir(f'{ROOT}/{folder}')
    except OSError:
        return []
