# SPDX-License-Identifier: GPL-2.0
"""The host's half of slow-disk: cut the power after each sector in the guest's logs.

The boot loader reads the partition as the cut left it, and Linux once fsck has repaired it.
"""

import os
import pickle
import shutil
import struct
import subprocess
import sys
from pathlib import Path

from harness import case, run_cases, same

OUT = Path(os.environ['OUT'])
IMAGE, FILES = OUT / 'cut.img', OUT / 'cut'
SECTOR = 512
# From the kernel's dm-log-writes.c
MAGIC, DISCARD, MARK = 0x6a736677736872, 4, 8


def steps_of(log):
    """For each mark, the sectors that were written since the one before, in their order."""
    magic, _, entries, size = struct.unpack_from('<QQQI', log)
    same((magic, size), (MAGIC, SECTOR))
    at, written = SECTOR, []
    for _ in range(entries):
        first, count, flags = struct.unpack_from('<QQQ', log, at)
        at += SECTOR
        if flags & MARK:
            yield written
            written = []
        for number in range(first, first + count) if not flags & DISCARD else []:
            written.append((number, log[at:at + SECTOR]))
            at += SECTOR


def files_on_image(names):
    """mcopy complains of one that is absent or broken, which then shows as missing or wrong."""
    shutil.rmtree(FILES, ignore_errors=True)
    FILES.mkdir()
    subprocess.run(['mcopy', '-i', IMAGE, *(f'::{name}' for name in names), FILES],
                   capture_output=True)
    copies = {name: FILES / Path(name).name for name in names}
    return {name: copy.read_bytes() for name, copy in copies.items() if copy.exists()}


def after_a_cut(disk, names):
    """What the boot loader finds, and then what Linux does."""
    with IMAGE.open('wb') as image:
        image.truncate(struct.unpack_from('<I', disk[0], 32)[0] * SECTOR)
        for number, data in disk.items():
            if data != bytes(SECTOR):
                os.pwrite(image.fileno(), data, number * SECTOR)
    yield 'before fsck', files_on_image(names)
    repair = subprocess.run(['fsck.vfat', '-y', IMAGE], capture_output=True, text=True)
    assert repair.returncode in (0, 1), repair
    yield f'after fsck, which said: {repair.stdout}', files_on_image(names)


def judge(disk, names, versions, when):
    """Each of the files is as in one of the versions."""
    for stage, found in after_a_cut(disk, names):
        for name in names:
            assert any(found.get(name) == version.get(name) for version in versions), \
                f'{when}, {name} is {found.get(name)!r:.40} {stage}'


@case(**{path.stem: path for path in sorted(OUT.glob('*.steps'))})
def power_cut(path):
    (_, old), *steps = pickle.loads(path.read_bytes())
    start, *writes = steps_of(path.with_suffix('.log').read_bytes())
    disk, cuts = dict(start), 0
    assert len(writes) >= len(steps)
    for (step, new), written in zip(steps, writes):
        assert (old == new) == (step == 'writeback'), step
        # The boot files first, as mcopy stops at a broken file.
        names = sorted(old.keys() | new.keys(), key=lambda name: name.endswith('.dat'))
        # FAT gives a new file its name before its contents.
        named = dict.fromkeys(new, b'') | old
        for count, (number, data) in enumerate(written, 1):
            if disk.get(number) != data:
                disk[number] = data
                judge(disk, names, [old, named, new], f'{count} sectors into "{step}"')
                cuts += 1
        judge(disk, names, [new], f'once "{step}" has ended')
        old = new
    print(f'# {cuts} cuts')


run_cases(sys.argv[1:])
