# SPDX-License-Identifier: GPL-2.0
"""The guest's half of slow-disk: change the boot files on FAT, and record each write to the disk.

For each story, /out gets the log of writes, with a mark after each step, and the files that
Linux showed at each mark.
"""

import contextlib
import io
import os
import pickle
import shutil
import subprocess
from pathlib import Path
from unittest import mock

from harness import ssd13xx, write
from ssd13xx._cli.boot import installer, otherboards, upgrade
from ssd13xx._cli.overlays import build

ROOT = Path(os.environ['SSD13XX_ROOT'])
BOOT, TREE = ROOT / 'boot', ROOT / 'sys/firmware/devicetree/base'
SHARE = Path('/tmp/share')
SECTORS = 70000     # a little more than FAT32's least
COMMENTS = '# Enough of these fill several clusters.\n' * 40
NAME = 'ssd1306-128x32'

PI = ['migration', f'enable {NAME}', 'set rotation=180', 'disable']
OLD_LINES = f'{COMMENTS}dtoverlay=ssd13xx-i2c\ndtparam=i2c0=on\n'
OLD_OVERLAYS = {'overlays/ssd13xx-i2c.dtbo': 'old' * 1200, 'overlays/ssd13xx-spi.dtbo': 'old' * 900,
                'config.txt': 'arm_64bit=1\n'}
# The boot files, the steps, and whether the folder has room for a new entry before theirs
STORIES = {
    'pi': ({'config.txt': OLD_LINES}, PI, False),
    'pi-with-gaps': ({'config.txt': OLD_LINES}, PI, True),
    'overlays': (OLD_OVERLAYS, ['overlays'], False),
    'overlays-with-gaps': (OLD_OVERLAYS, ['overlays'], True),
    'volumio': ({'config.txt': 'include userconfig.txt\n'}, PI[1:], False),
    'armbian': ({'armbianEnv.txt': COMMENTS},
                [f'enable {NAME} bus=7', 'set rotation=180', 'set address=0x3d', 'disable'], True),
}


def shell(command):
    subprocess.run(command, shell=True, check=True, stdout=subprocess.DEVNULL)


@contextlib.contextmanager
def logged_disk(log):
    shell(f'''set -e
        truncate -s {SECTORS * 512} /tmp/disk /tmp/log
        losetup /dev/loop0 /tmp/disk
        losetup /dev/loop1 /tmp/log
        dmsetup create boot --noudevsync --table "0 {SECTORS} log-writes /dev/loop0 /dev/loop1"
        /usr/sbin/mkfs.fat -F 32 -s 1 /dev/dm-0
        mkdir -p {BOOT}
        mount -t vfat /dev/dm-0 {BOOT}''')
    yield
    shell(f'''set -e
        umount {BOOT}
        dmsetup remove --noudevsync boot
        losetup -d /dev/loop0
        losetup -d /dev/loop1
        head -c 4194304 /tmp/log >{log}
        rm /tmp/disk /tmp/log''')
    shutil.rmtree(ROOT)


def fill(files, gaps):
    """Other files put a new entry in another sector of the folder than the boot file's."""
    folder = (BOOT / next(iter(files))).parent
    early = [write(folder / f'early{number}.dat', 'early') for number in range(32)]
    for name, data in files.items():
        write(BOOT / name, data)
    for number in range(16):
        write(folder / f'late{number}.dat', 'late')
    for path in early[:24] if gaps else []:
        path.unlink()

    (TREE / 'i2c@0').mkdir(parents=True)
    write(ROOT / 'sys/bus/i2c/devices/i2c-7/name', '').with_name('of_node').symlink_to(
        TREE / 'i2c@0')


def take(step):
    if step == 'migration':
        with contextlib.redirect_stdout(io.StringIO()):
            upgrade.run()
    elif step == 'overlays':
        installer.main('check')
        installer.main('overlays')
    elif step in ('start', 'writeback'):
        # The log takes writes only when the disk is told to empty its cache.
        os.sync()
        with open('/dev/dm-0', 'rb') as disk:
            os.fsync(disk)
    else:
        ssd13xx(*step.split())
    shell('dmsetup message boot 0 mark step')
    return step, {str(path.relative_to(BOOT)): path.read_bytes()
                  for path in BOOT.rglob('*') if path.is_file()}


# Only what the command itself sends to the disk gets there.
Path('/proc/sys/vm/dirty_writeback_centisecs').write_text('0')
for name in build.FOR_PI:
    write(SHARE / f'overlays/{name}.dtbo', name * 500)
# The guest has no dtc, and the disk does not mind what is in an overlay.
with mock.patch.object(build, 'for_uboot', lambda *args: repr(args).encode() * 20), \
        mock.patch.object(installer, 'SHARE', SHARE), \
        mock.patch.object(otherboards, 'try_on_running_tree'):
    for story, (files, steps, gaps) in STORIES.items():
        with logged_disk(f'/out/{story}.log'):
            fill(files, gaps)
            shown = [take(step) for step in ['start', *steps, 'writeback']]
        Path(f'/out/{story}.steps').write_bytes(pickle.dumps(shown))
