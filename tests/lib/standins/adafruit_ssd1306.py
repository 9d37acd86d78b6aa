# SPDX-License-Identifier: GPL-2.0
"""Stands in for Adafruit's CircuitPython library, by its documented interface."""

import time

from page_buffer import fill_from, start_up, window


class _SSD1306:
    def __init__(self, width, height, reset, header):
        self.width, self.height, self.rotation = width, height, 0
        self.buffer = bytearray(header + bytes(width * height // 8))
        self.buf = memoryview(self.buffer)[len(header):]
        if reset:
            for level in 0, 1:
                reset.value = level
                time.sleep(0.01)
        self.init_display()

    def send(self, *codes):
        for code in codes:
            self.write_cmd(code)

    def init_display(self):
        self.send(*start_up(self.width, self.height, contrast=0xff))
        self.poweron()
        self.fill(0)
        self.show()

    def fill(self, color):
        self.buf[:] = bytes([255 if color else 0]) * len(self.buf)

    def pixel(self, x, y, color):
        self.buf[y // 8 * self.width + x] |= color << y % 8

    def image(self, img):
        fill_from(self.buf, img.rotate(-90 * self.rotation, expand=True), self.width, self.height)

    def show(self):
        self.send(*window(self.width, self.height))
        self.write_framebuf()

    def poweroff(self):
        self.send(0xae)

    def poweron(self):
        self.send(0xaf)

    def contrast(self, contrast):
        self.send(0x81, contrast)

    def invert(self, invert):
        self.send(0xa7 if invert else 0xa6)

    def rotate(self, rotate):
        self.send(*((0xc8, 0xa1) if rotate else (0xc0, 0xa0)))


class SSD1306_I2C(_SSD1306):
    def __init__(self, width, height, i2c, *, addr=0x3c, reset=None):
        self.i2c, self.addr = i2c, addr
        super().__init__(width, height, reset, b'\x40')
        i2c.writeto(addr, b'\0')

    def write_cmd(self, cmd):
        self.i2c.writeto(self.addr, bytes([0x80, cmd]))

    def write_framebuf(self):
        self.i2c.writeto(self.addr, self.buffer)


class SSD1306_SPI(_SSD1306):
    def __init__(self, width, height, spi, dc, reset, cs):
        self.spi, self.dc = spi, dc
        super().__init__(width, height, reset, b'')

    def write_cmd(self, cmd):
        self.dc.value = 0
        self.spi.write([cmd])

    def write_framebuf(self):
        self.dc.value = 1
        self.spi.write(self.buffer)
