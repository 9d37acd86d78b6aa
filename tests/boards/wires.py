# SPDX-License-Identifier: GPL-2.0
"""From QEMU's trace of register writes to what arrives at a module on the header.

The registers are those of Broadcom's "BCM2835 ARM Peripherals" and of Allwinner's H3 manual.
"""

import re
from collections import defaultdict

WRITE = re.compile(r'memory_region_ops_write .* addr (\w+) value (\w+)')
I2C = re.compile(r'i2c_(event|send) (\w+)\(addr:(\w+)\)(?: data:(\w+))?')


class Module:
    """A module as it is wired, and what it hears.

    The words are those of tests/devicetree/board.py, and cs_pin= for an unusual chip select.
    """

    def __init__(self, glass, wiring):
        bus, *words = wiring.split()
        wiring = dict(word.partition('=')[::2] for word in words)
        self.glass, self.bus = glass, bus[:3]
        self.flags = [word for word, value in wiring.items() if not value]
        self.address = int(wiring.get('address', '0x3c'), 0)
        self.select = int(wiring.get('cs', 0))
        self.select_pin = int(wiring.get('cs_pin', Broadcom.SELECTS[self.select]))
        self.dc, self.reset = (wiring.get(line) and int(wiring[line]) for line in ('dc', 'reset'))
        self.mounted = int(wiring.get('mounted', 0))
        # Each is 'reset' and a level, or 'command', 'data' or 'i2c' and some bytes.
        self.heard = []
        self.reset_level = False
        self.dividers = set()

    def set_reset(self, level):
        if level != self.reset_level:
            self.reset_level = level
            self.heard.append(('reset', [level]))

    def shift_in(self, kind, byte):
        if not self.heard or self.heard[-1][0] != kind:
            self.heard.append((kind, []))
        self.heard[-1][1].append(byte)


class Broadcom:
    GPIO, SPI0, I2C1 = 0x200000, 0x204000, 0x804000
    SET, CLEAR, PULL, PULL_CLOCK = GPIO + 0x1c, GPIO + 0x28, GPIO + 0x94, GPIO + 0x98
    SPI_CS, SPI_FIFO, SPI_DIVIDER, I2C_DIVIDER = SPI0, SPI0 + 4, SPI0 + 8, I2C1 + 0x14
    OUTPUT, ALT0, UP = 1, 4, 2
    SDA, SCL, MOSI, SCLK, SELECTS = 2, 3, 10, 11, (8, 7)
    ACTIVE = 0x80

    def __init__(self, modules):
        self.modules = modules
        self.registers = defaultdict(int)
        self.outputs = 0
        # From reset, the first nine pins are pulled up and the others down.
        self.pulled_up = 0x1ff

    def function(self, pin):
        return self.registers[self.GPIO + pin // 10 * 4] >> pin % 10 * 3 & 7

    def level(self, pin):
        control = self.registers[self.SPI_CS]
        if self.function(pin) == self.OUTPUT:
            return bool(self.outputs >> pin & 1)
        if self.function(pin) == self.ALT0 and pin in self.SELECTS:
            return not (control & self.ACTIVE and control & 3 == self.SELECTS.index(pin))
        return bool(self.pulled_up >> pin & 1)

    def i2c_is_connected(self):
        return self.function(self.SDA) == self.function(self.SCL) == self.ALT0

    def i2c_divider(self):
        return self.registers[self.I2C_DIVIDER]

    def spi_is_connected(self):
        """The chips take modes 0 and 3."""
        control = self.registers[self.SPI_CS]
        return self.function(self.MOSI) == self.function(self.SCLK) == self.ALT0 and \
            control & self.ACTIVE and control >> 2 & 3 in (0, 3)

    def write(self, address, value):
        address &= 0xffffff
        self.registers[address] = value
        if address == self.SET:
            self.outputs |= value
        if address == self.CLEAR:
            self.outputs &= ~value
        if address == self.PULL_CLOCK:
            self.pulled_up &= ~value
            self.pulled_up |= value if self.registers[self.PULL] == self.UP else 0
        for module in self.modules:
            if module.reset is not None:
                module.set_reset(self.level(module.reset))
            if address == self.SPI_FIFO and module.bus == 'spi' and self.spi_is_connected() and \
                    not self.level(module.select_pin):
                module.shift_in('data' if self.level(module.dc) else 'command', value & 0xff)
                module.dividers.add(self.registers[self.SPI_DIVIDER])


class Allwinner:
    """The header's I2C bus is function 2 of PA11 and PA12. Here R_TWI drives it."""

    PA8_TO_15, TWI_CLOCK = 0x1c20804, 0x1f02414

    def __init__(self, modules):
        self.functions, self.clock = {}, 0

    def i2c_is_connected(self):
        return self.functions.get(11) == self.functions.get(12) == 2

    def i2c_divider(self):
        return 10 * ((self.clock >> 3 & 15) + 1) << (self.clock & 7)

    def write(self, address, value):
        if address == self.TWI_CLOCK:
            self.clock = value
        # QEMU reads the pads' registers as 0, so a write holds only the field that it changes.
        if address == self.PA8_TO_15:
            self.functions |= {8 + i: value >> 4 * i & 7 for i in range(8) if value >> 4 * i & 7}


def listen(soc, trace, modules):
    """Fill in what each module heard."""
    soc = soc(modules)
    for line in trace.read_text().splitlines():
        if found := WRITE.match(line):
            soc.write(int(found[1], 16), int(found[2], 16))
        elif (found := I2C.match(line)) and soc.i2c_is_connected():
            for module in modules:
                if module.bus != 'i2c' or module.address != int(found[3], 16):
                    continue
                if found[2] == 'start':
                    module.heard.append(('i2c', []))
                elif found[2] == 'send':
                    module.shift_in('i2c', int(found[4], 16))
                    module.dividers.add(soc.i2c_divider())
