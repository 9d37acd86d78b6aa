# SPDX-License-Identifier: GPL-2.0
"""The process that lends panels to a program, and takes them back when that has ended.

It is not the program's parent. So nothing stands between the program and its signals or its exit
status, and whatever kills the program leaves the keeper alive.
"""

from __future__ import annotations

import contextlib
import os
import resource
import select
import signal
import subprocess
import sys
from pathlib import Path

from ssd13xx._loans import Loan, Process, process

from .. import Error, note
from ..panels import Panel
from ..system import PACKAGE, ROOT
from . import handover

LENT = 'lent'
# Linux ignores this limit, but all descendants inherit it. That marks them, even as daemons.
RLIMIT_LOCKS, FIRST_MARK = 10, 1_000_000_000


def start(panels: list[Panel]) -> None:
    """Lend the panels to this process, and so to the program that takes it over."""
    # A new Python, so that a search for the program by its command line does not find the keeper.
    said = subprocess.run(
        [sys.executable, '-Bm', __name__, str(os.getpid()), *(str(panel.path) for panel in panels)],
        env={**os.environ, 'PYTHONPATH': str(PACKAGE.parent)}, cwd='/', start_new_session=True,
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True).stdout.strip()
    if said != LENT:
        raise Error(said or 'the panel could not be lent')


def close(descriptor: int) -> None:
    with open(os.devnull, 'w') as nothing:
        os.dup2(nothing.fileno(), descriptor)


def stand_apart() -> None:
    """Get out of the way of whatever ends the program."""
    for number in signal.SIGHUP, signal.SIGINT, signal.SIGTERM:
        signal.signal(number, signal.SIG_IGN)
    # The program might otherwise wait for us, as one of its children.
    if os.fork():
        os._exit(0)
    Path('/proc/self/comm').write_text('ssd13xx-loan')
    # systemd kills all that is left in the control group of a unit that has stopped.
    with contextlib.suppress(OSError), open(ROOT / 'sys/fs/cgroup/cgroup.procs', 'r+') as group:
        group.write(str(os.getpid()))


def marked(mark: int) -> Process | None:
    """Find a process that the program has left behind."""
    # Twice, as one may start another and end while we look.
    for _ in range(2):
        for pid in map(int, filter(str.isdecimal, os.listdir('/proc'))):
            with contextlib.suppress(OSError):
                if resource.prlimit(pid, RLIMIT_LOCKS)[0] == mark and (found := process(pid)):
                    return found
    return None


def wait_for(borrower: Process) -> None:
    with contextlib.suppress(ProcessLookupError), open(os.pidfd_open(borrower.pid)) as ended:
        if borrower.runs():
            select.select([ended], [], [])


def wait_for_all(loans: list[Loan], mark: int) -> None:
    """A daemon, or a script that ends in "&", goes on in a process that it has left behind."""
    wait_for(loans[0].borrower)
    while heir := marked(mark):
        # Whoever reads the program's messages should not have to wait for us.
        close(sys.stderr.fileno())
        for loan in loans:
            loan.borrower = heir
            loan.save()
        wait_for(heir)


def keep(pid: int, panels: list[Panel]) -> None:
    borrower, keeper, mark = process(pid), process(os.getpid()), FIRST_MARK + os.getpid()
    if not borrower or not keeper:
        return
    try:
        resource.prlimit(pid, RLIMIT_LOCKS, (mark, resource.RLIM_INFINITY))
        loans, pictures = handover.lend(panels, borrower, keeper)
    except (Error, OSError) as error:
        print(error)
        return

    try:
        # Ctrl-C may have ended the command meanwhile.
        with contextlib.suppress(BrokenPipeError):
            os.write(sys.stdout.fileno(), LENT.encode())
        close(sys.stdout.fileno())
        wait_for_all(loans, mark)
    finally:
        try:
            with handover.locked():
                handover.take_back(loans, pictures)
        except (Error, OSError) as error:
            note(f'{error}; "sudo ssd13xx on" tries again to take the panel back')


if __name__ == '__main__':
    stand_apart()
    keep(int(sys.argv[1]), [Panel(Path(path)) for path in sys.argv[2:]])
