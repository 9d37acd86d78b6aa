# SPDX-License-Identifier: GPL-2.0
"""Plays one of programs.py after another, each in a child, as Python is slow to start in a guest.

It reads pickled requests. It answers each with a line, once /tmp/looks has what the program
looked at, and /tmp/printed what it printed.
"""

import atexit
import gc
import importlib
import os
import pickle
import sys
import time
import traceback
from pathlib import Path

import programs


def play(program, glass, options, environment, groups):
    os.environ.update(environment)
    # The hooks look for the driver's pins as a library is imported, and the panel is a new one.
    if pins := sys.modules.get('_ssd13xx_for_run._run.pins'):
        pins.held.cache_clear()
        for library in programs.GPIO, programs.digitalio:
            importlib.reload(library)
    files = [os.open(Path(glass, name), os.O_RDONLY) for name in ('picture', 'state')]
    with open('/tmp/looks', 'wb', buffering=0) as looks, open('/tmp/printed', 'w') as printed:
        os.dup2(printed.fileno(), 1)
        os.dup2(printed.fileno(), 2)
        if groups is not None:
            os.setgroups(groups)
            os.setuid(65534)

        def look():
            pickle.dump([time.monotonic(), *(os.pread(file, 1 << 17, 0) for file in files)], looks)

        try:
            getattr(programs, program)(look, **options)
            atexit._run_exitfuncs()
        except BaseException:
            traceback.print_exc()
    os._exit(0)


# Each page that a child touches is slow to copy.
gc.disable()
while sys.stdin.buffer.peek():
    request = pickle.load(sys.stdin.buffer)
    if not os.fork():
        play(*request)
    os.wait()
    print(flush=True)
