# SPDX-License-Identifier: GPL-2.0
"""What a board's boot loader makes of its boot files.

The files are read without the command's code. An overlay's parameters are applied with it.
"""

import re
import subprocess

from roots import overlay


def merge(tree, dtbo):
    subprocess.run(['fdtoverlay', '-i', tree, '-o', tree, dtbo], check=True)


def raspberry_pi(tree, boot):
    """An overlay that the boot partition lacks is passed over, as the firmware does."""
    config = (boot / 'firmware/config.txt').read_text().replace('\ndtparam=', ',')
    for line in re.findall('(?m)^dtoverlay=(.+)', config):
        name, *words = line.split(',')
        path = boot / f'firmware/overlays/{name}.dtbo'
        if path.exists():
            plain = tree.with_name('plain.dtbo')
            subprocess.run(['dtc', '-q', '-o', plain], input=overlay.plain_source(path, words),
                           text=True, check=True)
            merge(tree, plain)


def armbian(tree, boot):
    for names in re.findall('(?m)^user_overlays=(.*)', (boot / 'armbianEnv.txt').read_text()):
        for name in names.split():
            merge(tree, boot / f'overlay-user/{name}.dtbo')
