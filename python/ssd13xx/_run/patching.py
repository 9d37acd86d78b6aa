# SPDX-License-Identifier: GPL-2.0
"""Tools for changing a library in memory."""

from __future__ import annotations

import functools
import inspect
import signal
import traceback
from collections.abc import Callable
from typing import Any

from . import advice

Function = Callable[..., Any]


def for_program(error: Exception) -> Exception:
    """Mark an error as one that the program would also have had on the bus."""
    vars(error)['_ssd13xx_for_program'] = True
    return error


def is_ours(error: Exception) -> bool:
    """Whether it is a hook's own. One from the program's signal handler can arise anywhere."""
    if '_ssd13xx_for_program' in vars(error):
        return False
    handlers = {getattr(signal.getsignal(number), '__code__', None)
                for number in signal.valid_signals()}
    return not any(frame.f_code in handlers for frame, _ in traceback.walk_tb(error.__traceback__))


def replace(owner: Any, name: str, new: Function) -> None:
    """Calls of owner.name(...) go to new(old, ...), where old is what was there before.

    A program's copy of a library may lack the name, or differ so that new fails. Then it keeps
    what it had.
    """
    if not hasattr(owner, name):
        return
    original = getattr(owner, name)

    @functools.wraps(original)
    def old(*args: Any, **options: Any) -> Any:
        try:
            return original(*args, **options)
        except Exception as error:
            for_program(error)
            raise

    @functools.wraps(original)
    def call(*args: Any, **options: Any) -> Any:
        try:
            return new(old, *args, **options)
        except Exception as error:
            if not is_ours(error):
                raise
            advice.fault(error)
        return original(*args, **options)

    setattr(owner, name, call)


def arguments(function: Function, *args: Any, **options: Any) -> inspect.BoundArguments:
    """A call's arguments by name, with the defaults filled in."""
    signature = inspect.signature(function)
    try:
        bound = signature.bind(*args, **options)
    except TypeError as error:
        raise for_program(error) from None
    bound.apply_defaults()
    return bound


class StandIn:
    """A bus or a pin that takes any call, and does nothing."""

    def __getattr__(self, name: str) -> Function:
        if name.startswith('__'):
            raise AttributeError(name)
        return lambda *args, **options: self


class Unavailable:
    """A bus that could not be opened, which matters only if another device is to use it."""

    def __init__(self, error: Exception):
        self._error = error

    def __getattr__(self, name: str) -> Any:
        raise self._error
