# SPDX-License-Identifier: GPL-2.0
"""Usage: record.py TREE FOLDER. In the guest, records what the command and module of TREE do.

It knows only what a user does: the program cli/ssd13xx, and the module's public names.
"""

import argparse
import contextlib
import gc
import hashlib
import io
import json
import os
import runpy
import signal
import sys
import time
import traceback
from pathlib import Path
from unittest import mock

import flags

TREE, FOLDER = map(Path, sys.argv[1:])
CONFIG = Path('/boot/firmware/config.txt')
# A command that has not ended after this many seconds gets a Ctrl-C.
PATIENCE = 4
CRASHED = 99


@contextlib.contextmanager
def bound(slot):
    """Give the panel's name, and a function that reads its glass."""
    folder = Path('/sys/devices/platform', slot)
    device = next(path for pattern in ('i2c-*/*-003c', 'spi_master/*/spi*.0')
                  for path in folder.glob(pattern))
    bus = 'spi' if device.name.startswith('spi') else 'i2c'
    driver = Path(f'/sys/bus/{bus}/drivers/ssd13xx-{bus}')
    (driver / 'bind').write_text(device.name)
    yield device.name, Path('/sys/kernel/debug/ssd13xx-sim', slot, 'glass0/picture').read_bytes
    (driver / 'unbind').write_text(device.name)


def start(words):
    try:
        with mock.patch.multiple(sys, argv=['ssd13xx', *words], path=sys.path[:]):
            runpy.run_path(str(TREE / 'cli/ssd13xx'), run_name='__main__')
    except SystemExit as end:
        return end.code or 0
    except Exception:
        traceback.print_exc()
        return CRASHED


def start_in_child(words):
    if os.fork() == 0:
        os._exit(start(words))
    return os.waitstatus_to_exitcode(os.wait()[1])


def run(words, stdin=''):
    """Give the command's status and output. It runs in this process, as a new one is slow."""
    out, err = io.StringIO(), io.StringIO()
    Path('/tmp/stdin').write_text(stdin)
    with open('/tmp/stdin') as file, mock.patch.multiple(sys, stdin=file, stdout=out, stderr=err):
        signal.alarm(PATIENCE)
        # ssd13xx run hands its process over to another program.
        status = start_in_child(words) if words[0] == 'run' else start(words)
        signal.alarm(0)
    # Its files must be closed, as they would be at its exit.
    gc.collect()
    return {'status': status, 'out': out.getvalue(), 'err': err.getvalue()}


def own_parser():
    """From 0.4.0 on, a subcommand gets its options only if the line names it."""
    with mock.patch.object(argparse.ArgumentParser, 'parse_known_args', autospec=True,
                           side_effect=SystemExit) as parse:
        start(['list'])
        start(list(parse.call_args.args[0]._subparsers._group_actions[0].choices))
    return parse.call_args.args[0]


def digest(glass):
    return hashlib.md5(glass()).hexdigest()


def try_flags(panel, glass):
    """Today's command gets the lines of all the releases, which were recorded before it."""
    if FOLDER.name == 'today':
        lines = {line: result['full'] for path in FOLDER.parent.glob('*/record.json')
                 for line, result in json.loads(path.read_text())['flags'].items()}
    else:
        lines = {' '.join(short): ' '.join(full) for full, short in flags.lines(own_parser())}

    CONFIG.parent.mkdir(parents=True, exist_ok=True)
    CONFIG.write_text('')
    assert run(['enable', 'ssd1306-128x64'])['status'] == 0
    config, results = CONFIG.read_text(), {}
    for line, full in lines.items():
        CONFIG.write_text(config)
        Path('/sys/class/backlight', panel, 'bl_power').write_text('0')
        Path('/dev/fb0').write_bytes(bytes(128 * 64 * 4))
        result = run(line.format(panel=panel, bus=panel.partition('-')[0]).split())
        time.sleep(0.5)
        results[line] = result | {'full': full, 'glass': digest(glass)}
    return results


def main():
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    FOLDER.mkdir()
    todo = json.loads((FOLDER.parent / 'jobs.json').read_text())
    record = {'jobs': {}, 'module': {}, 'names': []}
    with bound('flags') as (panel, glass):
        record['flags'] = try_flags(panel, glass)
    for slot in todo['panels']:
        with bound(slot) as (_, glass):
            for name, words, stdin in todo['jobs']:
                record['jobs'][f'{name} {slot}'] = run(words, stdin)
                time.sleep(0.5)
                (FOLDER / f'{name}-{slot}.pnm').write_bytes(glass())

    if (TREE / 'python/ssd13xx').is_dir():
        sys.path.insert(0, str(TREE / 'python'))
        import module
        record['names'] = list(module.names())
        for slot in todo['panels']:
            with bound(slot) as (_, glass):
                for step, result in module.steps():
                    time.sleep(0.5)
                    record['module'][f'{slot} {step}'] = result, digest(glass)
    (FOLDER / 'record.json').write_text(json.dumps(record, indent=1))


main()
