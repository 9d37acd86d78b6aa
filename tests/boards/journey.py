# SPDX-License-Identifier: GPL-2.0
"""A user's whole way: the boot files that the command writes, the boot, and a picture."""

import itertools
import random
import re
import shutil
import subprocess
from pathlib import Path

from PIL import Image

from harness import TOP, same, write
from roots import OUT, ROOT, TREE, unpacked

import firmware
import machines
import wires
from replay import replay

BOOT = ROOT / 'boot'
MOST_PIXELS = 256 * 128
NUMBERS = itertools.count()
DRAW = '''
cd /sys/bus/{device}/graphics/fb*
dd if=/noise-{index}-$(cat bits_per_pixel) of=/dev/${{PWD##*/}} \
    bs=$(cat stride) count=$(cut -d , -f 2 virtual_size) 2>/dev/null
'''


def debian_tree(target, name):
    kernel = subprocess.check_output([TOP / 'scripts/fetch', target], env=machines.HOST, text=True)
    dtb, = Path(kernel.strip()).glob(f'image/usr/lib/**/{name}.dtb')
    return dtb


def noise(index):
    """Another picture for each panel, as one bit for each pixel."""
    chance = random.Random(index)
    return [chance.getrandbits(1) for _ in range(MOST_PIXELS)]


def check_picture(path, module, index):
    glass = Image.open(path).convert('L').rotate(module.mounted)
    shown = [int(level > 127) for level in glass.getdata()]
    assert any(shown), f'the glass is dark: {path}'
    assert shown == noise(index)[:len(shown)], f'the picture is wrong: {path}'


class Board:
    """It has the driver installed, and is running with no overlay yet."""

    def __init__(self, machine=machines.PI_3, target='arm64', additions=''):
        self.machine, self.target = machine, target
        # Each kernel's tree has the same name, by which unpacked() would mix them up.
        self.base = OUT / f'base-{next(NUMBERS)}.dtb'
        shutil.copy(debian_tree(target, machine.tree), self.base)
        if additions:
            source = subprocess.check_output(['dtc', '-q', '-O', 'dts', self.base], text=True)
            subprocess.run(['dtc', '-q', '-@', '-o', self.base], input=source + additions,
                           text=True, check=True)
        self.run_with(self.base)
        if machine.firmware is firmware.raspberry_pi:
            write(BOOT / 'firmware/config.txt', 'arm_64bit=1\n')
            shutil.copytree(OUT / 'overlays', BOOT / 'firmware/overlays')
        else:
            write(BOOT / 'armbianEnv.txt', 'verbosity=1\n')

    def run_with(self, tree):
        if TREE.is_symlink():
            TREE.unlink()
        else:
            shutil.rmtree(TREE)
        TREE.symlink_to(unpacked(tree))

    def boot(self, modules, job, files={}, command=False, status=0):
        """Returns what the job printed. With command, it has ssd13xx and the boot files."""
        self.folder = folder = OUT / f'boot-{next(NUMBERS)}'
        for name, data in {**files, 'job': job}.items():
            write(folder / 'files' / name, data)
        if command:
            shutil.copytree(BOOT, folder / 'files/boot')

        merged = Path(shutil.copy(self.base, folder / f'{folder.name}.dtb'))
        self.machine.firmware(merged, BOOT)
        self.run_with(merged)
        shutil.copy(merged, folder / 'board.dtb')
        machines.fit_to_qemu(self.machine, folder / 'board.dtb')

        said = machines.boot(self.machine, self.target, folder,
                             {module.address: status for module in modules if module.bus == 'i2c'})
        wires.listen(self.machine.soc, folder / 'trace', modules)
        (folder / 'trace').unlink()
        return said

    def light(self, *modules, then='', **options):
        """Boot, draw on each module's panel, and check its glass. Then is a further job."""
        job, files = '', {}
        for index, module in enumerate(modules):
            device = f'i2c/devices/*-{module.address:04x}'
            if module.bus == 'spi':
                device = f'spi/devices/*.{module.select}'
            job += DRAW.format(device=device, index=index)
            for depth in 16, 32:
                files[f'noise-{index}-{depth}'] = b''.join(
                    bytes([255 * bit] * (depth // 8)) for bit in noise(index))
        job += f'sleep 3; echo clock $(cat /sys/kernel/debug/clk/{self.machine.clock}/clk_rate)\n'
        said = self.boot(modules, job + then, files, **options)

        found = re.search(r'(?m)^clock (\d+)$', said)
        assert found, f'{said}{self.folder}/kernel.log may say why'
        self.clock = int(found[1])
        for index, (picture, rules) in enumerate(replay(modules, self.folder)):
            check_picture(picture, modules[index], index)
            same(rules, '')
        return said

    def check_clock(self, module, hertz):
        """A divider cannot give every rate, but must never give more."""
        rate, = (self.clock / divider for divider in module.dividers)
        assert 0.9 * hertz <= rate <= hertz, f'{rate} Hz for {hertz}'
