# SPDX-License-Identifier: GPL-2.0
"""A program's contrast is the panel's brightness, but only for as long as the program runs."""

from __future__ import annotations

import contextlib
import os
import subprocess

from .._sysfs import Panel

LEVEL = 'backlight/*/brightness'
# A program that is killed can put nothing back, so this waits for its pipe to close. A line has
# the level to return to and the one that is about to be set. An empty one dismisses it.
KEEPER = '''
trap '' HUP INT QUIT TERM
exec 3<&0
{
    while read -r level coming; do
        [ "$level" ] || exit
        before=$level earlier=$last last=$coming
    done <&3
    read -r now <"$1"
    case $now in "$earlier" | "$last") echo "$before" >"$1" ;; esac
} &
'''


class Brightness:
    def __init__(self, panel: Panel):
        self.panel = panel
        self.before = self.ours = ''
        self.pipe: tuple[int, int] | None = None

    def set(self, level: int) -> None:
        now = self.panel.get(LEVEL)
        # A level that someone else has set meanwhile is the one to return to.
        if now != self.ours:
            self.before = now
        if not self.pipe and str(level) != self.before:
            self.start_keeper()
        self.tell_keeper(f'{self.before} {level}')
        self.panel.set(LEVEL, level)
        self.ours = str(level)

    def was_default(self) -> bool:
        return self.before == self.panel.get('default_brightness')

    def finish(self, restore: bool) -> None:
        try:
            if restore and self.ours and self.panel.get(LEVEL) == self.ours:
                self.panel.set(LEVEL, int(self.before))
        finally:
            self.tell_keeper('')

    def start_keeper(self) -> None:
        path = next(self.panel.path.glob(LEVEL), None)
        if not path or not os.access(path, os.W_OK):
            return
        # Both ends stay open, so that a keeper that has died brings the program no SIGPIPE.
        self.pipe = os.pipe()
        os.set_blocking(self.pipe[1], False)
        with contextlib.suppress(OSError):
            subprocess.run(['/bin/sh', '-c', KEEPER, 'ssd13xx-brightness', path.absolute()],
                           cwd='/', stdin=self.pipe[0], stdout=subprocess.DEVNULL,
                           stderr=subprocess.DEVNULL, start_new_session=True)

    def tell_keeper(self, line: str) -> None:
        if self.pipe:
            with contextlib.suppress(OSError):
                os.write(self.pipe[1], f'{line}\n'.encode())
