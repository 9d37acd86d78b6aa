# SPDX-License-Identifier: GPL-2.0
"""Hands a library that was just imported to its adapter, if that is needed and can work."""

from __future__ import annotations

import importlib.machinery
import importlib.util
import site
import sys
from types import ModuleType

from .. import _sysfs
from . import advice, pins

NEED_PILLOW = 'luma', 'adafruit'


def adapt(library: ModuleType, file: str, function: str) -> None:
    if file == 'pins' and not pins.held():
        return
    if file in NEED_PILLOW and not find_pillow():
        if _sysfs.find():
            advice.give('the program cannot draw on the panel without Pillow: '
                        f'run "{sys.executable} -m pip install pillow"')
        return
    getattr(importlib.import_module(f'.{file}', __package__), function)(library)


def find_pillow() -> bool:
    """A virtual environment that has none borrows that of the Python it was made from."""
    if 'PIL' in sys.modules or importlib.util.find_spec('PIL'):
        return True
    spec = importlib.machinery.PathFinder.find_spec('PIL', site.getsitepackages([sys.base_prefix]))
    if not spec or not spec.loader:
        return False
    sys.modules['PIL'] = importlib.util.module_from_spec(spec)
    try:
        spec.loader.exec_module(sys.modules['PIL'])
        importlib.import_module('PIL.Image')
    except ImportError:
        del sys.modules['PIL']
        return False
    return True
