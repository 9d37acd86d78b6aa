# SPDX-License-Identifier: GPL-2.0
"""Show pictures, ask what the user sees, and work out how the glass is wired.

Each answer is first put to use in software, so that the next question is asked of a
picture with one fault less.
"""

import re
import time
from collections.abc import Callable

from PIL import Image, ImageChops

from .. import Error, panels
from ..catalog import glass
from ..catalog.setups import Setup
from ..panels import Panel
from . import present, testcard

# Clockwise, each with its step to the right and down.
WAYS = {'up': (0, -1), 'right': (1, 0), 'down': (0, 1), 'left': (-1, 0)}
SIDES = 'above', 'right', 'below', 'left'
# An SH1106 is often sold as this.
LABELLED, REALLY = 'ssd1306-128x64', 'sh1106-128x64'


def reply(prompt: str) -> str:
    try:
        return input(prompt).strip().lower()
    except EOFError:
        raise Error('no answer; the picture stays on the panel') from None


def ask(question: str, *answers: str) -> str:
    """An answer's first letters are enough."""
    while True:
        typed = reply(f'{question} [{"/".join(answers)}] ')
        meant = [answer for answer in answers if answer.startswith(typed)]
        if len(meant) == 1:
            return meant[0]


def turn(image: Image.Image, degrees: int) -> Image.Image:
    """Turn the image clockwise."""
    return image.rotate(-degrees, expand=True)


def turn_step(right: int, down: int, degrees: int) -> tuple[int, int]:
    """Turn a step clockwise, so that a quarter turn makes a step to the right a step down."""
    for _ in range(degrees // 90):
        right, down = -down, right
    return right, down


class Interview:
    def __init__(self, panel: Panel):
        self.panel = panel
        self.screen = panels.screen(panel.name)
        self.setup = present.setup_of(panel)
        self.glass = present.glass_of(panel)
        self.mounted = self.glass.rotation
        # What is done in software to make the card look right.
        self.turned = 0
        self.mirrored = False
        self.moved = 0, 0

    def card(self) -> Image.Image:
        width, height = self.screen.size
        if self.turned in (90, 270):
            width, height = height, width
        image = testcard.card((width, height), self.screen.bits)
        return self.corrected(ImageChops.offset(image, *self.moved))

    def corrected(self, image: Image.Image) -> Image.Image:
        image = turn(image, self.turned)
        return image.transpose(Image.Transpose.FLIP_LEFT_RIGHT) if self.mirrored else image

    def to_ram(self, right: int, down: int) -> tuple[int, int]:
        """A step as the user sees it, in the directions of the chip's RAM."""
        right, down = turn_step(right, down, self.turned)
        if self.mirrored:
            right = -right
        return turn_step(right, down, self.mounted)

    def with_plain_addressing(self, looks_right: Callable[[], bool]) -> bool:
        """Look again as a clone needs it, and keep that only if it helps."""
        if self.glass.plain_addressing:
            return False
        switch = self.panel.path / 'plain_addressing'
        try:
            switch.write_text('1')
        except PermissionError:
            raise Error('the chip may be a clone; to find out, run "sudo ssd13xx test"') from None
        print('Trying again with only the commands that clones know too.')
        try:
            self.glass.plain_addressing = looks_right()
        finally:
            switch.write_text('1' if self.glass.plain_addressing else '0')
        return self.glass.plain_addressing

    def first_look(self) -> str:
        self.screen.show(self.card())
        return ask('Do you see that card (even turned, mirrored, shifted or striped), '
                   'random dots, or next to nothing?', 'card', 'dots', 'nothing')

    def rows_are_right(self) -> bool:
        """Ask about the rows. If they are wrong, no other answer counts until a reboot."""
        if ask('Is it one card in its own shape, or is it striped, squashed, cut to a part '
               'or drawn twice?', 'one', 'striped') == 'striped':
            sizes = present.sizes_of(self.setup.chip.name)
            size = ask('What size is the panel sold as?', *sizes) if len(sizes) > 1 else sizes[0]
            if size == f'{self.glass.width}x{self.glass.height}':
                self.change_row_order()
            else:
                self.change_preset(f'{self.setup.chip.name}-{size}')
            return False

        if 'com_lrremap' in self.setup.chip.lacks:
            return True
        self.screen.show(turn(self.bars(), -self.mounted))
        if ask('Now there are bars. Is each one solid, or split by a dark line?',
               'solid', 'split') == 'split':
            self.glass.com_lrremap = not self.glass.com_lrremap
            return False
        return True

    def bars(self) -> Image.Image:
        """Draw bars along the lines that com_lrremap would swap in pairs."""
        if self.setup.chip.splits_segs:
            return turn(testcard.bars((self.glass.height, self.glass.width)), 90)
        return testcard.bars((self.glass.width, self.glass.height))

    def change_row_order(self) -> None:
        if 'com_seq' in self.setup.chip.lacks:
            raise Error('no parameter changes the order of rows on the '
                        f'{self.setup.chip.name.upper()}, so the chip may be another')
        self.glass.com_seq = not self.glass.com_seq

    def change_preset(self, preset: str) -> None:
        """What cured a dark panel, and how it is mounted, stay as they are."""
        old = self.glass
        usual = glass.of_setup(Setup(self.setup.bus, self.setup.preset))
        self.setup = present.rename(self.setup, preset)
        self.glass = glass.of_setup(self.setup)
        self.glass.rotation = old.rotation
        if old.internal_iref and not usual.internal_iref:
            self.glass.internal_iref = 'internal_iref' not in self.setup.chip.lacks
        self.glass.converter_on_gpio = old.converter_on_gpio

    def orient(self) -> None:
        self.screen.show(self.card())
        quarters = list(WAYS).index(ask('Which way does the arrow point?', *WAYS))
        proper_side, other_side = SIDES[(quarters + 1) % 4], SIDES[(quarters + 3) % 4]
        side = ask('Where is the R, seen from the arrow?', *sorted([proper_side, other_side]))
        self.mirrored = side == other_side
        self.turned = (360 - 90 * quarters) % 360

    def centre(self) -> None:
        self.screen.show(self.card())
        if ask('Does the frame run along all four edges?', 'yes', 'no') == 'yes':
            return
        print('Move the card until its middle is in the middle and the lost side just appears.')
        while typed := reply('Type a move such as "left 2" or "down 8", or Enter when done: '):
            move = re.fullmatch(r'([a-z]+) *([0-9]{0,3})', typed)
            for way, (x, y) in WAYS.items():
                if move and way.startswith(move[1]):
                    count = int(move[2] or 1)
                    self.moved = self.moved[0] + x * count, self.moved[1] + y * count
            self.screen.show(self.card())

    def patterns_end_right(self) -> bool:
        print('Watch: a card with blots slides in, and the blots go one by one.')
        for _, frame in testcard.patterns(turn(self.card(), self.mounted)):
            self.screen.show(turn(frame, -self.mounted))
            time.sleep(0.15)
        if any(self.moved):
            print('Ignore a strip of dots along an edge: the corrected line will cover it.')
        return ask('Is the card as it was before, with no blots or stray dots?',
                   'yes', 'no') == 'yes'

    def apply_geometry(self) -> None:
        right, down = self.to_ram(*self.moved)
        if self.setup.preset == LABELLED and 0 < right <= 4:
            # Only an SH1106 has columns to spare beside 128 pixels.
            self.setup = present.rename(self.setup, REALLY)
            self.glass.plain_addressing = False
            self.glass.internal_iref = False
        self.glass.shift(self.setup.chip, right, down)

        rotation = self.mounted + self.turned
        if self.mirrored:
            # A mirror can be undone along either axis. Take the one with less turning.
            rotation = (-self.mounted + self.turned) % 360
            self.glass.mirror(self.setup.chip, sideways=rotation < 180)
            rotation %= 180
        self.glass.rotation = rotation % 360

    def try_to_light(self) -> None:
        """Some modules stay dark without a flag that others on the same chip must not have."""
        advice = 'check the supply, RES, and on SPI also DC and CS; then run "ssd13xx doctor"'
        for cure in 'internal_iref', 'converter_on_gpio':
            if cure not in self.setup.chip.lacks and not getattr(self.glass, cure):
                print(f'First {advice}.\nIf all is well there, the module may need {cure}.')
                self.glass.set(cure, True)
                return
        raise Error(advice)

    def run(self) -> bool:
        """Whether all questions could be asked."""
        print('The panel should show a frame with slanted lines in its corners, '
              'an arrow and an R.')
        seen = self.first_look()
        if seen == 'nothing':
            self.try_to_light()
            return False
        if seen == 'dots' and not self.with_plain_addressing(lambda: self.first_look() == 'card'):
            if self.setup.preset != LABELLED:
                raise Error('the pixels do not arrive: check the chip\'s name, DC and the supply, '
                            'shorten the wires, or lower "speed"')
            print('It may be an SH1106, as many 1.3-inch modules are.')
            self.change_preset(REALLY)
            return False
        if not self.rows_are_right():
            return False

        self.orient()
        self.centre()
        if self.screen.bits == 16 and ask('What colour is the R?', 'red', 'blue') == 'blue':
            self.glass.bgr = not self.glass.bgr
        if not self.patterns_end_right() and \
                not self.with_plain_addressing(self.patterns_end_right):
            raise Error('bytes are lost on the way: shorten the wires, or lower "speed"')
        self.apply_geometry()
        return True
