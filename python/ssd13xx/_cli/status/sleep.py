# SPDX-License-Identifier: GPL-2.0
"""When the status screen sleeps, and what wakes it."""

from __future__ import annotations

import math
import select
import time
from typing import TYPE_CHECKING

from ssd13xx._turns import State

from .. import note
from . import button, network, readings

if TYPE_CHECKING:
    from ..commands.status import Hours

# How long a waking lasts at night, if --sleep does not say
NIGHT_SECONDS = 60
ADDRESS_SECONDS = 5


class Sleep:
    def __init__(self, seconds: int | None, night: Hours | None, line: int | None):
        self.seconds, self.night, self.line = seconds, night, line
        self.started = self.woken_until = self.next_look = -math.inf
        self.address = network.best_address() if seconds else None

    def start(self) -> None:
        self.started = time.monotonic()

    def wake(self) -> None:
        self.woken_until = time.monotonic() + (self.seconds or NIGHT_SECONDS)

    def is_night(self) -> bool:
        return self.night is not None and self.night.includes(readings.now().time())

    def state(self) -> State:
        now = time.monotonic()
        if now < self.woken_until:
            return State.AWAKE
        if self.is_night():
            return State.NIGHT
        return State.ASLEEP if self.seconds and now >= self.started + self.seconds else State.AWAKE

    def has_new_address(self) -> bool:
        """Tell of a change. An address that comes back after a gap in the Wi-Fi is not new."""
        if not self.seconds or time.monotonic() < self.next_look:
            return False
        self.next_look = time.monotonic() + ADDRESS_SECONDS
        before, self.address = self.address, network.best_address() or self.address
        return self.address != before

    def wait(self, seconds: float) -> int:
        """Wait that long, or until the button is pressed. Give the number of presses."""
        if self.line is None:
            time.sleep(seconds)
        elif select.select([self.line], [], [], seconds)[0]:
            try:
                return button.presses(self.line)
            except OSError as error:
                note(f'the button has gone: {error.strerror}')
                self.line = None
        return 0
