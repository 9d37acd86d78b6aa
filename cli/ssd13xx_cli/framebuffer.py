# SPDX-License-Identifier: GPL-2.0
"""Drawing through a panel's framebuffer, where a picture outlasts its program."""

import errno
import fcntl
import os
import struct

from PIL import Image, ImageChops

from . import Error, note
from .panels import Panel
from .system import ROOT, read

FBIOGET_VSCREENINFO = 0x4600
FBIOPAN_DISPLAY = 0x4606
FBIOGET_CON2FBMAP = 0x460f
FBIOBLANK = 0x4611
FBIO_WAITFORVSYNC = 0x40044620
TTY_MAJOR, CONSOLES = 4, range(1, 64)


def pack(image: Image.Image, depth: int) -> bytes:
    if depth == 1:
        return bytes(image.convert('1', dither=Image.Dither.NONE).tobytes('raw', '1;R'))
    if depth == 8:
        return bytes(image.convert('L').tobytes())
    if depth == 32:
        return bytes(image.convert('RGB').tobytes('raw', 'BGRX'))
    red, green, blue = image.convert('RGB').split()
    low = ImageChops.add(green.point(lambda v: v << 3 & 0xe0), blue.point(lambda v: v >> 3))
    high = ImageChops.add(red.point(lambda v: v & 0xf8), green.point(lambda v: v >> 5))
    return bytes(Image.merge('LA', (low, high)).tobytes())


def typed_on_console() -> bool:
    terminal = os.fstat(2).st_rdev
    return os.major(terminal) == TTY_MAJOR and os.minor(terminal) in CONSOLES


class Framebuffer:
    """Opening one gets the panel ready to be seen, or says what is in the way."""

    def __init__(self, panel: Panel):
        path = panel.device('fb')
        if not path:
            raise Error(f'{panel.name} has no framebuffer to draw on: '
                        'enable it without no_fbdev, and reboot')
        try:
            self.file = path.open('r+b', buffering=0)
        except PermissionError:
            raise Error(f'no permission for {path}: run "sudo adduser $USER video" '
                        'and log in again, or use sudo') from None
        self.panel = panel
        self.take_from_console(int(path.name.removeprefix('fb')))

        self.info = fcntl.ioctl(self.file, FBIOGET_VSCREENINFO, bytes(160))
        width, height, _, _, _, top, self.depth = struct.unpack_from('7I', self.info)
        self.size: tuple[int, int] = width, height
        self.stride = int(panel.get('graphics/fb*/stride'))
        self.start = top * self.stride
        # What can reach the glass: 1, 4, or 16 for colour.
        self.bits: int = min(int(panel.get('bits_per_pixel') or 1),
                             4 if self.depth == 8 else self.depth)
        self.woken = False

    def take_from_console(self, index: int) -> None:
        """Its cursor and messages would draw over the picture."""
        switches = [console / 'bind' for console in ROOT.glob('sys/class/vtconsole/*')
                    if 'frame buffer' in read(console / 'name') and read(console / 'bind') == '1']
        if not switches:
            return
        mapping = fcntl.ioctl(self.file, FBIOGET_CON2FBMAP, struct.pack('II', 1, 0))
        if struct.unpack('II', mapping)[1] != index or typed_on_console():
            return
        try:
            switches[0].write_text('0')
        except OSError:
            note('the console is on this panel and will draw over the picture: '
                 'run this once with sudo to take it off')
        else:
            note('took the console off the panel until the next boot; '
                 f'to bring it back: echo 1 | sudo tee {switches[0]}')

    def wake(self) -> None:
        """Only for the first picture, so that blanking the panel later is respected."""
        self.woken = True
        fcntl.ioctl(self.file, FBIOBLANK, 0)
        try:
            # Panning to the same place changes nothing, but tells of a KMS program.
            fcntl.ioctl(self.file, FBIOPAN_DISPLAY, self.info)
        except OSError as error:
            if error.errno == errno.EBUSY:
                note('another program has the panel; the picture will show when it ends')

        name = self.panel.name
        if self.panel.get('backlight/*/bl_power') not in ('', '0'):
            note('the panel is switched off by its backlight: '
                 f'echo 0 | sudo tee /sys/class/backlight/{name}/bl_power')
        # The driver keeps trying, so a later failure need not end an animation or a status screen.
        if self.panel.get('panel_state') == 'failing':
            raise Error(f'{name} does not answer: "ssd13xx doctor" says what to check')

    def draw(self, image: Image.Image) -> None:
        """Returns once the picture has been sent to the glass."""
        data = pack(image, self.depth)
        row = len(data) // image.height
        data = b''.join(data[i:i + row].ljust(self.stride, b'\0') for i in range(0, len(data), row))
        os.pwrite(self.file.fileno(), data, self.start)
        if self.woken:
            fcntl.ioctl(self.file, FBIO_WAITFORVSYNC, bytes(4))
        else:
            self.wake()
