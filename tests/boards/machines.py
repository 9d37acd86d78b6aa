# SPDX-License-Identifier: GPL-2.0
"""The boards that QEMU emulates, and one boot of one."""

import os
import re
import subprocess
import time
from pathlib import Path
from typing import Callable, NamedTuple

from roots import overlay

import firmware
import wires

HERE = Path(__file__).resolve().parent
LIMIT_S = 400
# The build scripts must see the real system, and not the made-up one.
HOST = os.environ | {'SSD13XX_ROOT': ''}
# The console must not draw on a panel. Clocks that look unused include the UART's.
ARGUMENTS = ('keep_bootcon console=ttynull loglevel=7 printk.devkmsg=on fbcon=map:9 '
             'clk_ignore_unused cryptomgr.notests')
END = 'the job has ended'
TROUBLE = 'WARNING:|BUG:|Oops|Kernel panic|Internal error|Unable to handle'


class Machine(NamedTuple):
    name: str           # QEMU's
    tree: str           # Debian's
    arguments: str      # for the kernel
    lacks: str          # the nodes of what QEMU does not have, as a pattern
    i2c: str            # QEMU's name for the bus on the header
    clock: str          # the kernel's name for what the buses' dividers divide
    soc: type
    firmware: Callable
    moved: dict = {}    # nodes that take the registers and the interrupt of others


PI_3 = Machine('raspi3b', 'broadcom/bcm2837-rpi-3-b', 'earlycon=pl011,0x3f201000',
               'watchdog|usb|mmc|hdmi|mailbox@7e00b840', 'i2c-bus.1', 'vpu',
               wires.Broadcom, firmware.raspberry_pi)
# Neither controller's interrupt arrives here. So SPI must poll, and I2C cannot be tried.
PI_4 = PI_3._replace(name='raspi4b', tree='broadcom/bcm2711-rpi-4-b',
                     arguments='earlycon=pl011,0xfe201000 spi_bcm2835.polling_limit_us=1000000',
                     lacks=PI_3.lacks + '|.*@7ef0|avs-monitor')
# With several processors, this kernel waits for them for ever under -icount. QEMU's four I2C
# buses have one name, which reaches only the last, so the header's node gets that controller.
ORANGE_PI = Machine('orangepi-pc', 'sun8i-h3-orangepi-pc',
                    'earlycon=uart8250,mmio32,0x1c28000 nosmp',
                    'usb|mmc|hdmi|ethernet|i2c@1f02400', 'i2c', 'apb2',
                    wires.Allwinner, firmware.armbian, {'/soc/i2c@1c2ac00': '/soc/i2c@1f02400'})


def fit_to_qemu(machine, tree):
    """Switch off what QEMU lacks, which includes DMA for SPI."""
    def fdtput(option, *args):
        subprocess.run(['fdtput', option, tree, *args], check=True)

    nodes = dict(overlay.fdt.read(tree.read_bytes()).walk())
    for path, node in nodes.items():
        if re.match(machine.lacks, node.name):
            fdtput('-ts', path, 'status', 'disabled')
        if node.name.startswith('spi@') and 'dmas' in node.properties:
            fdtput('-d', path, 'dmas', 'dma-names')
    for path, other in machine.moved.items():
        for name in 'reg', 'interrupts':
            fdtput('-tbu', path, name, *map(str, nodes[other].properties[name].data))


def boot(machine, target, folder, statuses):
    """Run the folder's files/job, leave the trace there, and return what the job printed.

    At each I2C address in statuses, a thermometer acknowledges every byte. It answers a read
    with its temperature, and so gives that status byte.
    """
    command = [HERE / 'boot', target, folder, '-M', machine.name, '-S', '-monitor', 'stdio',
               '-append', f'{machine.arguments} {ARGUMENTS}',
               '-D', 'trace', '-trace', 'i2c_*', '-trace', 'memory_region_ops_write']
    orders = ''
    for address, status in statuses.items():
        command += ['-device', f'tmp105,id=at{address},bus={machine.i2c},address={address}']
        orders += f'qom-set at{address} temperature {status * 1000}\n'

    log = folder / 'kernel.log'
    log.write_text('')
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL,
                          env=HOST, text=True) as qemu:
        print(orders + 'cont', file=qemu.stdin, flush=True)
        deadline = time.monotonic() + LIMIT_S
        while qemu.poll() is None and time.monotonic() < deadline:
            said = log.read_text(errors='replace')
            if END in said or 'Kernel panic' in said:
                break
            # The first boot may have much to fetch and build.
            if not (folder / 'trace').exists():
                deadline = time.monotonic() + LIMIT_S
            time.sleep(0.1)
        if qemu.poll() is None:
            qemu.communicate('quit\n')
    (folder / 'initrd').unlink(missing_ok=True)

    said = log.read_text(errors='replace')
    assert END in said and not re.search(TROUBLE, said), f'the boot went wrong: see {log}'
    return ''.join(re.findall(r'(?m)^\[[ .\d]+\] job: (.*\n)', said))
