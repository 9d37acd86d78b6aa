#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: symvers.py IMAGE MODULES_DIR

Print a Module.symvers for an arm64 kernel that came without one. It has names
alone, so it suits only a kernel without CONFIG_MODVERSIONS.
"""

import lzma
import re
import struct
import sys
from collections.abc import Iterator
from pathlib import Path

# struct kernel_symbol: the offsets, each from itself, of a value, a name and a namespace.
ENTRY_SIZE = 12
# Both tables of symbols and their strings, which follow, are smaller than this.
REACH = 1 << 20
ALWAYS_EXPORTED = b"init_task\0"
NAME = re.compile(rb"([A-Za-z_]\w*)\0")


def offset_at(image: bytes, field: int) -> int:
    return int(struct.unpack_from("<i", image, field)[0])


def find_name_field(image: bytes) -> int:
    """The name field of some entry in the table of exports."""
    for string in re.finditer(ALWAYS_EXPORTED, image):
        for field in range(string.start() & ~3, max(string.start() - REACH, 0), -4):
            if field + offset_at(image, field) == string.start():
                return field
    sys.exit("symvers.py: the image has no table of exports")


def names_from(image: bytes, field: int, step: int) -> Iterator[bytes]:
    while 0 < (offset := offset_at(image, field)) < REACH:
        name = NAME.match(image, field + offset)
        if not name:
            return
        yield name[1]
        field += step


def exports(image: bytes, modules: Path) -> Iterator[tuple[bytes, str]]:
    field = find_name_field(image)
    for start, step in (field, ENTRY_SIZE), (field - ENTRY_SIZE, -ENTRY_SIZE):
        for name in names_from(image, start, step):
            yield name, "vmlinux"
    for path in sorted(modules.rglob("*.ko.xz")):
        for name in re.findall(rb"__kstrtabns_(\w+)\0", lzma.decompress(path.read_bytes())):
            yield name, path.name.removesuffix(".ko.xz")


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    for name, module in exports(Path(sys.argv[1]).read_bytes(), Path(sys.argv[2])):
        print(f"0x00000000\t{name.decode()}\t{module}\tEXPORT_SYMBOL\t")


if __name__ == "__main__":
    main()
