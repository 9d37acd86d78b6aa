# SPDX-License-Identifier: GPL-2.0
"""Text that arrives bit by bit, gathered so that no half-written screen shows."""

from __future__ import annotations

import codecs
import os
import select
import time

from .. import note_once
from .terminal import Terminal

MARKS = ((codecs.BOM_UTF32_LE, 'utf-32'), (codecs.BOM_UTF32_BE, 'utf-32'),
         (codecs.BOM_UTF16_LE, 'utf-16'), (codecs.BOM_UTF16_BE, 'utf-16'), (b'', 'utf-8-sig'))
# Seconds of silence after which the writer is taken to have finished.
PAUSE = 0.05
# After "clear", the next program needs a moment to start. A dark frame meanwhile would flicker.
PAUSE_WHEN_EMPTY = 0.5
# A writer that never pauses is shown this often.
LONGEST = 0.25


def decoder_for(start: bytes) -> codecs.IncrementalDecoder:
    """Choose the encoding by the byte-order mark, if the text starts with one."""
    encoding = next(name for mark, name in MARKS if start.startswith(mark))
    return codecs.getincrementaldecoder(encoding)('replace')


def check_decoded(text: str, source: str = 'the text') -> str:
    if '\ufffd' in text or '\0' in text:
        note_once(f'some of {source} is not UTF-8: convert it with iconv')
    return text


class Pipe:
    def __init__(self, fd: int, terminal: Terminal):
        self.fd, self.terminal = fd, terminal
        self.decoder: codecs.IncrementalDecoder | None = None
        self.closed = False

    def ready(self, seconds: float | None) -> bool:
        return not self.closed and bool(select.select([self.fd], [], [], seconds)[0])

    def read(self) -> None:
        data = os.read(self.fd, 65536)
        if not self.decoder:
            self.decoder = decoder_for(data)
        self.closed = not data
        self.terminal.write(check_decoded(self.decoder.decode(data, final=self.closed)))

    def gather(self) -> list[str]:
        """Wait for text, read on until it pauses, and give the lines as they then stand."""
        self.ready(None)
        end = time.monotonic() + LONGEST
        while True:
            self.read()
            lines = self.terminal.lines()
            if lines and time.monotonic() > end:
                return lines
            if not self.ready(PAUSE if lines else PAUSE_WHEN_EMPTY):
                return lines
