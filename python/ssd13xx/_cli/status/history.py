# SPDX-License-Identifier: GPL-2.0
"""A reading's last minutes, as the columns of a graph."""

from __future__ import annotations

import time
from collections import deque

# The widest panel
COLUMNS = 256


class History:
    """Each column has the highest reading of its time, or None if none was taken."""

    def __init__(self) -> None:
        self.columns: deque[float | None] = deque([None], COLUMNS)
        self.newest: int | None = None

    def add(self, value: float | None, interval: float) -> None:
        # With two intervals to a column, a reading that is a little late leaves no gap.
        now = int(time.monotonic() / (2 * interval))
        if self.newest is not None:
            self.columns.extend([None] * min(now - self.newest, COLUMNS))
        self.newest, before = now, self.columns[-1]
        if value is not None:
            self.columns[-1] = value if before is None else max(before, value)
