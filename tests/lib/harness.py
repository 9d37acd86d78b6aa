# SPDX-License-Identifier: GPL-2.0
"""Cases that print KTAP, and two ways to run the command."""

import contextlib
import fnmatch
import io
import os
import re
import sys
import tempfile
import traceback
from pathlib import Path
from typing import NamedTuple
from unittest import SkipTest

TOP = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(TOP / 'python'))
CASES = {}


class Result(NamedTuple):
    status: int
    out: str
    err: str


def case(function=None, /, **rows):
    """@case, or @case(NAME=ARGUMENTS, ...) for one case a row."""
    if function is None:
        return lambda function: register(function, rows)
    return register(function, {'': ()})


def register(function, rows):
    group = Path(function.__code__.co_filename).stem
    for row, args in rows.items():
        name = '/'.join(filter(None, (group, function.__name__, row))).replace('_', '-')
        CASES[name] = function, args if isinstance(args, tuple) else (args,)


def missing_tool(error):
    """Only make check may lack a program, as the suites install what they need."""
    name = isinstance(error, FileNotFoundError) and str(error.filename)
    return os.environ.get('SKIP_MISSING_TOOLS') and name and '/' not in name and name


def run_cases(patterns, around=contextlib.nullcontext):
    names = [name for name in CASES
             if any(fnmatch.fnmatch(name, pattern) for pattern in patterns or ['*'])]
    print(f'KTAP version 1\n1..{len(names)}')
    for number, name in enumerate(names, 1):
        function, args = CASES[name]
        try:
            with around():
                function(*args)
            print(f'ok {number} {name}', flush=True)
        except SkipTest as reason:
            print(f'ok {number} {name} # SKIP {reason}', flush=True)
        except Exception as error:
            if tool := missing_tool(error):
                print(f'ok {number} {name} # SKIP there is no {tool}', flush=True)
                continue
            print(f'not ok {number} {name}')
            print(re.sub('(?m)^', '# ', traceback.format_exc(-3).rstrip()), flush=True)


def attempt(*args, stdin=b''):
    """In this process, as starting Python takes a second in a guest."""
    from ssd13xx._cli.main import main

    out, err, saved = io.StringIO(), io.StringIO(), sys.stdin
    with tempfile.TemporaryFile() as file, \
            contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        file.write(stdin)
        file.seek(0)
        sys.stdin = io.TextIOWrapper(file)
        try:
            status = main([str(arg) for arg in args])
        except SystemExit as end:
            status = end.code
        finally:
            sys.stdin = saved
    return Result(status, out.getvalue(), err.getvalue())


def ssd13xx(*args, says='', **options):
    """It succeeds, with no complaint or with one that matches."""
    result = attempt(*args, **options)
    assert result.status == 0, result
    assert re.search(says, result.err) if says else not result.err, result
    return result.out


def refuses(pattern, *args, **options):
    result = attempt(*args, **options)
    assert result.status == 1 and result.err.count('\n') == 1, result
    assert re.search(pattern, result.err), result


def spawn(function):
    """Call it in a child, whose status says whether it raised."""
    pid = os.fork()
    if pid == 0:
        try:
            function()
        except BaseException:
            print(re.sub('(?m)^', '# ', traceback.format_exc(-2).rstrip()), flush=True)
            os._exit(1)
        os._exit(0)
    return pid


def join(pid):
    assert os.waitpid(pid, 0)[1] == 0, 'the child failed'


def as_user(groups, function):
    def child():
        if os.getuid() == 0:
            os.setgroups(groups)
            os.setgid(65534)
            os.setuid(65534)
        function()
    join(spawn(child))


def write(path, data):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return path


def same(got, wanted):
    assert got == wanted, f'got {got!r}, wanted {wanted!r}'
