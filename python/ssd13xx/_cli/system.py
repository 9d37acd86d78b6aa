# SPDX-License-Identifier: GPL-2.0
"""The machine's files and programs, and our own."""

from __future__ import annotations

import contextlib
import os
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

from ssd13xx import _sysfs

ROOT, read = _sysfs.ROOT, _sysfs.read
TREE = ROOT / 'sys/firmware/devicetree/base'
PACKAGE = Path(__file__).resolve().parents[1]
# The checkout, or the installed share/ssd13xx. A copy from pip uses the installed one's scripts.
SHARES = [PACKAGE.parent.parent, Path('/usr/local/share/ssd13xx'), Path('/usr/share/ssd13xx')]
SHARE = next((path for path in SHARES if (path / 'packaging/prefer.conf').exists()), SHARES[-1])
# pip puts the overlays' sources and their tables inside the package.
OVERLAY_SOURCES = PACKAGE / '_overlays'
if not OVERLAY_SOURCES.is_dir():
    OVERLAY_SOURCES = PACKAGE.parent.parent / 'dt-bindings/overlays'


def cell(path: Path) -> int | None:
    """A device-tree property that is one number."""
    return int.from_bytes(path.read_bytes()[:4], 'big') if path.exists() else None


def output(program: str, *args: str, errors: bool = False) -> str:
    """What a program prints, or '' if it is missing."""
    places = [os.environ.get('PATH', os.defpath), '/usr/local/sbin', '/usr/sbin', '/sbin',
              str(SHARE / 'packaging')]
    path = shutil.which(program, path=os.pathsep.join(places))
    if not path:
        return ''
    return subprocess.run([path, *args], stdout=subprocess.PIPE, text=True, errors='replace',
                          stderr=subprocess.STDOUT if errors else subprocess.DEVNULL).stdout.strip()


def sync(*paths: Path) -> None:
    """Send files or folders to the disk, one after the other."""
    for path in paths:
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextlib.contextmanager
def space_kept(path: Path) -> Iterator[None]:
    """Hold a file that is about to go, so that its space is freed only at the end.

    FAT has no journal. If the space were free while the disk still had the file's name, a power
    cut would leave that name to fsck, which empties the file.
    """
    with contextlib.ExitStack() as stack:
        if path.exists():
            stack.enter_context(path.open('rb'))
        yield
    sync(path.parent)


def make_folder(path: Path) -> None:
    if not path.is_dir():
        make_folder(path.parent)
        path.mkdir()
        sync(path, path.parent)


def remove(path: Path) -> None:
    with space_kept(path):
        path.unlink(missing_ok=True)
        sync(path.parent)


def replace(path: Path, data: bytes, like: Path) -> None:
    """Write a file so that a power cut leaves all of the old or all of the new.

    It gets the mode and owner of like, if that exists.
    """
    path = path.resolve()
    new = path.with_name(f'{path.name}.ssd13xx.new')
    try:
        with new.open('wb') as file:
            # A boot partition may be FAT, which has neither modes nor owners.
            with contextlib.suppress(OSError):
                new.chmod(0o644)
                model = like.stat()
                new.chmod(model.st_mode & 0o777)
                os.chown(new, model.st_uid, model.st_gid)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        # On FAT, the start of a folder that was made since mounting is synced with its parent.
        sync(path.parent.parent)
        with space_kept(path):
            new.replace(path)
            # On FAT, syncing the folder only takes the temporary name away, and syncing the file
            # points its name to the new data. If both names had that data, fsck would empty one.
            sync(path.parent, path)
    finally:
        with contextlib.suppress(OSError):
            new.unlink()
