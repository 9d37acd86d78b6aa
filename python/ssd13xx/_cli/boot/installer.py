# SPDX-License-Identifier: GPL-2.0
"""The steps of ssd13xx-setup that need to know the board. Its usage text says what each does."""

import errno
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from .. import Error, system
from ..overlays import build
from ..system import ROOT, SHARE
from . import folders, mounts, this_board, upgrade

DRAFT = 'ssd13xx.new'


def print_folders() -> None:
    for folder in folders.read_at_boot():
        print(Path('/', folder.relative_to(ROOT)))


def outdated() -> Iterator[tuple[Path, bytes]]:
    """Yield each overlay that a folder lacks or has another version of, with what it should be."""
    if this_board.may_be(*this_board.PI, *this_board.BONE):
        mounts.check_mounted(this_board.boot_file())
    names = build.FOR_PI if this_board.pi_config() else build.FOR_BONE.values()
    for folder in folders.to_fill():
        for name in names:
            path, data = folder / f'{name}.dtbo', (SHARE / f'overlays/{name}.dtbo').read_bytes()
            if not path.exists() or path.read_bytes() != data:
                yield path, data


def cannot_write(path: Path, error: OSError) -> Error:
    if error.errno != errno.EROFS:
        return Error(f'cannot write the overlays to {path.parent}: {error.strerror}')
    # ismount() misses a folder that is bound to another on the same file system.
    mount = next(folder for folder in path.parents if os.path.ismount(folder) or
                 folder.exists() and not os.statvfs(folder.parent).f_flag & os.ST_RDONLY)
    return Error(f'{mount} is read-only: run "sudo mount -o remount,rw {mount}" and try again')


def try_overlays() -> None:
    """Write each under a name that no boot loader reads, and take it away again."""
    for path, data in outdated():
        draft = next(folder for folder in path.parents if folder.is_dir()) / DRAFT
        try:
            draft.write_bytes(data)
        except OSError as error:
            raise cannot_write(draft, error) from None
        finally:
            if draft.exists():
                draft.unlink()


def put_overlays() -> None:
    for path, data in outdated():
        try:
            system.make_folder(path.parent)
            system.replace(path, data, like=path)
        except OSError as error:
            raise cannot_write(path, error) from None


def take_overlays() -> None:
    if folder := mounts.unmounted(this_board.boot_file()):
        print(f'{folder} is not mounted, so its overlays stay.', file=sys.stderr)
    for folder in folders.to_empty():
        paths = [folder / f'{name}.dtbo' for name in (*build.FOR_PI, *build.FOR_BONE.values())]
        ours = [path for path in paths if path.exists()]
        for path in ours:
            system.remove(path)
        if ours and folder.name == 'overlays' and not any(folder.iterdir()):
            folder.rmdir()


STEPS = {'overlay-dirs': print_folders, 'check': try_overlays, 'overlays': put_overlays,
         'remove': take_overlays, 'upgrade': upgrade.run, 'hint': upgrade.hint}


def main(step: str) -> None:
    try:
        STEPS[step]()
    except (Error, OSError) as error:
        sys.exit(f'ssd13xx-setup: {error}')
