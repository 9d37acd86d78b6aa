# SPDX-License-Identifier: GPL-2.0
"""The manual's crontab lines, under Debian's cron."""

import contextlib
import shutil
import subprocess
import time
from pathlib import Path

from booting import STEPS, glass, sh, take
from harness import case, same, ssd13xx, write
from manual import STATS, recipe, shows_stats

HOMES = {'pi': Path('/home/pi'), 'root': Path('/root')}
# The guest's /usr/bin is read-only. On Debian, /bin is the same folder.
COMMANDS = {'local': ('/usr/local/bin', '/out/local/usr/local/bin/ssd13xx'),
            'package': ('/bin', '/out/package/usr/bin/ssd13xx')}


@contextlib.contextmanager
def cron(user, installed, *recipes):
    folder, command = COMMANDS[installed]
    write(Path('/etc/pam.d/cron'),
          ''.join(f'{kind} required pam_permit.so\n' for kind in ('auth', 'account', 'session')))
    write(HOMES[user] / 'stats.py', STATS)
    table = write(Path('/var/spool/cron/crontabs', user), ''.join(map(recipe, recipes)))
    table.chmod(0o600)
    shutil.chown(table, user)
    sh(f'mount -t tmpfs none /usr/local && mkdir /usr/local/bin && ln -s {command} {folder}')
    daemon = subprocess.Popen(['/usr/sbin/cron', '-f'], env={})
    try:
        yield
    finally:
        daemon.kill()
        daemon.wait()
        sh(f'rm -f {table} {folder}/ssd13xx {HOMES[user]}/*.log /run/crond.*; umount -l /usr/local')


def until(condition, log):
    for _ in range(300):
        if condition():
            return
        time.sleep(0.5)
    raise AssertionError(log.read_text() if log.exists() else 'the job never began')


def job(state=''):
    """Whether the job's Python is running, or is in that state."""
    for path in Path('/proc').glob('[0-9]*/stat'):
        with contextlib.suppress(OSError):
            if any(f'({name}) {state}' in path.read_text() for name in ('ssd13xx', 'python3')) \
                    and path.parent != Path('/proc/self').resolve():
                return True
    return False


@case(user=('pi', 'local', 0), root=('root', 'package', 1))
def at_boot(user, installed, steps_before):
    log = HOMES[user] / 'stats.log'
    take(STEPS[:steps_before])
    with cron(user, installed, 'cron-path', 'cron-reboot'):
        until(lambda: job('S'), log)
        take(STEPS[steps_before:], pause=1)
        until(lambda: not job(), log)
        assert shows_stats(), log.read_text()


@case(user=('pi', 'package'), root=('root', 'local'))
def every_minute(user, installed):
    log = HOMES[user] / 'clock.log'
    take(STEPS)
    with cron(user, installed, 'cron-path', 'cron-minute'):
        until(lambda: glass().picture().getbbox() and not job(), log)
        shown, began = glass().picture(), log.stat().st_mtime
        same(log.read_text(), '')
    ssd13xx('text', time.strftime('%H:%M', time.localtime(began)))
    assert shown == glass().picture()


@case
def errors_are_kept():
    log = HOMES['pi'] / 'clock.log'
    with cron('pi', 'local', 'cron-path', 'cron-minute'):
        until(lambda: log.exists() and 'no panel found' in log.read_text() and not job(), log)
