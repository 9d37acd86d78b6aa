# SPDX-License-Identifier: GPL-2.0
"""What a library takes for the controller: it gives the glass what the real one would have."""

from __future__ import annotations

import contextlib
import errno
from collections.abc import Callable, Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from PIL import Image, ImageChops

from .._messages import Error, NoPanelError, note_once
from .._sysfs import Panel
from . import advice, places
from .output import Output
from .patching import for_program, is_ours


class Look(Enum):
    NORMAL = auto()
    INVERSE = auto()
    ALL_ON = auto()
    ALL_OFF = auto()


class Model(NamedTuple):
    """A controller as a library sets it up. The flags are named as in the driver's glass folder."""

    chip: str                   # 'mono' for all that are like the SSD1306
    segment_no_remap: bool
    com_invdir: bool
    bgr: bool = False


# A 1-bit chip starts as after a reset, and learns the rest from the library's commands.
MONO, SH1107 = Model('mono', True, False), Model('sh1107', True, False)

DISPLAY_OFF, DISPLAY_ON, CONTRAST = 0xae, 0xaf, 0x81
# The 1-bit chips' commands that have arguments, and how many
MONO_ARGUMENTS = {0x20: 1, 0x21: 2, 0x22: 2, 0x23: 1, 0x26: 6, 0x27: 6, 0x29: 5, 0x2a: 5, 0x81: 1,
                  0x8d: 1, 0xa3: 2, 0xa8: 1, 0xad: 1, 0xd3: 1, 0xd5: 1, 0xd6: 1, 0xd8: 1, 0xd9: 1,
                  0xda: 1, 0xdb: 1, 0xdc: 1}
# Addresses in RAM, and what changes nothing: stop scrolling, start at line 0, no operation
MONO_HARMLESS = {*range(0x23), *range(0xb0, 0xc0), 0x2e, 0x40, 0xe3}

# Grey and colour chips come in two kinds.
LOOKS = {0xa4: Look.NORMAL, 0xa5: Look.ALL_ON, 0xa6: Look.ALL_OFF, 0xa7: Look.INVERSE}
OTHER_LOOKS = {**LOOKS, 0xa4: Look.ALL_OFF, 0xa6: Look.NORMAL}
OTHER_KIND, OTHER_CONTRAST = ('ssd1322', 'ssd1351', 'ssd1363'), 0xc1

outputs: dict[str, Output] = {}


def model_of(panel: Panel) -> Model:
    """Describe the panel's controller as the driver has set it up."""
    chip = panel.get('chip')
    # The SSD1316's glass is wired so that an SSD1306's commands garble it.
    if panel.bits == 1 and chip not in ('sh1107', 'ssd1316'):
        chip = 'mono'
    return Model(chip, segment_no_remap=panel.get('glass/segment_no_remap') == '1',
                 com_invdir=panel.get('glass/com_invdir') == '1',
                 bgr=panel.get('glass/bgr') == '1')


class Chip:
    """absent makes the error that the library raises for a chip that does not answer."""

    def __init__(self, panel: Panel, model: Model, absent: Callable[[Panel], Exception]):
        self.panel, self.model, self.absent = panel, model, absent
        places.served.add(panel.name)
        try:
            if panel.name not in outputs:
                outputs[panel.name] = Output(panel)
            if not panel.get('glass/rotation'):
                raise Error(f'the driver that holds {panel.name} is older than this command: '
                            'reboot')
        except (Error, OSError) as error:
            raise self.failure(error) from None
        self.output = outputs[panel.name]
        self.rotation = int(panel.get('glass/rotation'))
        self.size = panel.size[::-1] if self.rotation % 180 else panel.size
        self.glass = model_of(panel)
        # A library for another kind of chip never showed a picture, so there is none to match.
        self.related = self.glass.chip == model.chip

        self.ram: Image.Image | None = None
        self.look = Look.NORMAL
        self.all_on = False
        self.on = True
        self.starting = False
        self.pending: list[int] = []

    def failure(self, error: Exception) -> Exception:
        """Tell the user the cause, and return the error that the program knows."""
        if isinstance(error, OSError) and error.errno == errno.ENODEV:
            error = self.panel.gone()
        # If the driver takes the panel again, it has new files.
        if isinstance(error, NoPanelError):
            outputs.pop(self.panel.name, None)
        note_once(str(error))
        return for_program(self.absent(self.panel))

    @contextlib.contextmanager
    def guarded(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            if not is_ours(error):
                raise
            if isinstance(error, (Error, OSError)):
                raise self.failure(error) from None
            advice.fault(error)

    @contextlib.contextmanager
    def start_up(self) -> Iterator[None]:
        """The driver has set the real chip up, so of these commands only the outcome counts."""
        if self.starting:
            yield
            return
        self.starting = True
        try:
            yield
        finally:
            self.starting = False
        with self.guarded():
            self.redraw()
            self.output.set_blanked(not self.on)
            self.output.check_answer()

    def display(self, image: Image.Image) -> None:
        """The image is as it would lie in the chip's RAM, in mode 1, L or RGB."""
        if image.size != self.size:
            note_once('the program draws {}x{} pixels, but the panel has {}x{}: change the size '
                      'in the program, or enable the right panel'.format(*image.size, *self.size))
            image = image.crop((0, 0, *self.size))
        # The segments' order counts as RAM is written, and the rows' as it is shown.
        if self.related and self.glass.segment_no_remap != self.model.segment_no_remap:
            image = self.mirror(image, sideways=self.model.chip != 'sh1107')
        self.ram = image
        with self.guarded():
            self.redraw()

    @staticmethod
    def mirror(image: Image.Image, sideways: bool) -> Image.Image:
        if sideways:
            return image.transpose(Image.Transpose.FLIP_LEFT_RIGHT)
        return image.transpose(Image.Transpose.FLIP_TOP_BOTTOM)

    def redraw(self) -> None:
        if self.starting or self.ram is None:
            return
        image = self.ram
        if self.all_on or self.look == Look.ALL_ON:
            image = Image.new('L', self.size, 255)
        elif self.look == Look.ALL_OFF:
            image = Image.new('L', self.size)
        elif self.look == Look.INVERSE:
            image = ImageChops.invert(image.convert('RGB'))

        if self.related and self.glass.com_invdir != self.model.com_invdir:
            image = self.mirror(image, sideways=self.model.chip == 'sh1107')
        if image.mode == 'RGB' and self.related and self.glass.bgr != self.model.bgr:
            image = Image.merge('RGB', image.split()[::-1])
        # The driver will turn it clockwise by as much.
        if self.rotation:
            image = image.rotate(self.rotation, expand=True)
        self.output.show(image)

    def data(self, *args: object) -> None:
        if not self.starting:
            note_once('the program sends bytes of its own to the chip, which are left out: '
                      f'if you miss them, {advice.DIRECT}')

    def command(self, codes: Iterable[int]) -> None:
        """A 1-bit chip's command may come in pieces. For the others, one call is one command."""
        with self.guarded():
            if self.model.chip not in ('mono', 'sh1107'):
                self.obey(*codes)
                return
            for code in codes:
                self.pending.append(code)
                if len(self.pending) > MONO_ARGUMENTS.get(self.pending[0], 0):
                    whole, self.pending = self.pending, []
                    self.obey(*whole)

    def obey(self, opcode: int, *args: int) -> None:
        before = self.look, self.all_on, self.model.com_invdir
        if opcode in (DISPLAY_OFF, DISPLAY_ON):
            self.on = opcode == DISPLAY_ON
            if not self.starting:
                self.output.set_blanked(not self.on)
        elif opcode == (OTHER_CONTRAST if self.model.chip in OTHER_KIND else CONTRAST) and args:
            self.output.set_contrast(args[0] & 0xff, chosen=not self.starting)
        elif not self.change_look(opcode) and not self.starting:
            note_once(f"the program's command {opcode:#04x} to the chip is left out, "
                      f'as the driver cannot pass it on: if you miss it, {advice.DIRECT}')
        if before != (self.look, self.all_on, self.model.com_invdir):
            self.redraw()

    def change_look(self, opcode: int) -> bool:
        """Whether the command is one that we know."""
        if self.model.chip not in ('mono', 'sh1107'):
            looks = OTHER_LOOKS if self.model.chip in OTHER_KIND else LOOKS
            # The libraries' start-up ends in the normal look, but not in a call of its own.
            if not self.starting:
                self.look = looks.get(opcode, self.look)
            return opcode in looks

        if opcode in (0xa0, 0xa1):
            self.model = self.model._replace(segment_no_remap=opcode == 0xa0)
        elif 0xc0 <= opcode <= 0xcf:
            self.model = self.model._replace(com_invdir=opcode >= 0xc8)
        elif opcode in (0xa4, 0xa5):
            self.all_on = opcode == 0xa5
        elif opcode in (0xa6, 0xa7):
            self.look = Look.INVERSE if opcode == 0xa7 else Look.NORMAL
        else:
            return opcode in MONO_HARMLESS
        return True
