# SPDX-License-Identifier: GPL-2.0
"""ssd13xx test: show pictures, ask what the user sees, and work out the boot line.

Each answer is first put to use in software, so that the next question is asked of a
picture with one fault less.
"""

import contextlib
import re
import time
from argparse import Namespace
from collections.abc import Callable, Iterator

from PIL import Image, ImageChops

from . import Error, boot, card, catalog, glass, panels
from .catalog import PARAMS, PRESETS, Setup
from .framebuffer import Framebuffer
from .panels import Panel

# Clockwise.
WAYS = {'up': (0, -1), 'right': (1, 0), 'down': (0, 1), 'left': (-1, 0)}
CURES_FOR_DARK = {'ssd1306': 'internal_iref', 'ssd1315': 'internal_iref',
                  'ssd1316': 'internal_iref', 'ssd1327': 'converter_on_gpio',
                  'ssd1351': 'converter_on_gpio'}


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
    """Clockwise."""
    return image.rotate(-degrees, expand=True)


def on_node(panel: Panel) -> Setup:
    """The panel's boot line, or else the nearest that its node suggests."""
    name = panel.compatible.partition(',')[2]
    if name not in PRESETS:
        family = [preset for preset in PRESETS if preset.startswith(panel.get('chip'))]
        sizes = ['{}x{}'.format(*size) for size in (panel.size, panel.size[::-1])]
        name = max(family, key=lambda preset: preset.partition('-')[2] in sizes)
    setup = boot.line_of(panel)
    if not setup:
        setup = Setup(panel.bus, name)
        if setup.place()[1] != panel.address:
            setup.params = ({'address': hex(panel.address)} if panel.bus == 'i2c' else
                            {'cs': str(panel.address)})
    return setup if setup.preset == name else rename(setup, name)


def rename(setup: Setup, preset: str) -> Setup:
    """Another preset, on the same pins."""
    file = boot.find()
    implied = {name: value for name, value in setup.implied().items()
               if not file or file.board in PARAMS[name]['boards']}
    params = {name: value for name, value in (implied | setup.params).items()
              if name not in glass.of_setup(setup)}
    return Setup(setup.bus, preset, params)


class Interview:
    def __init__(self, panel: Panel):
        self.panel, self.screen = panel, Framebuffer(panel)
        self.setup = on_node(panel)
        self.glass = glass.of_panel(panel, self.setup)
        self.chip = glass.chip_of(self.setup, self.glass)
        self.mounted = self.glass['rotation']
        # What is done in software to make the card look right.
        self.turned, self.mirrored, self.moved = 0, False, (0, 0)

    def card(self) -> Image.Image:
        width, height = self.screen.size
        image = card.card((height, width) if self.turned % 180 else (width, height),
                          self.screen.bits)
        return self.corrected(ImageChops.offset(image, *self.moved))

    def corrected(self, image: Image.Image) -> Image.Image:
        image = turn(image, self.turned)
        return image.transpose(Image.Transpose.FLIP_LEFT_RIGHT) if self.mirrored else image

    def to_ram(self, right: int, down: int) -> tuple[int, int]:
        """A step as the user sees it, in the directions of the chip's RAM."""
        step = complex(right, down) * 1j ** (self.turned // 90)
        step = (-step.conjugate() if self.mirrored else step) * 1j ** (self.mounted // 90)
        return round(step.real), round(step.imag)

    def with_plain_addressing(self, looks_right: Callable[[], bool]) -> bool:
        """Look again as a clone needs it, and keep that only if it helps."""
        if self.glass['plain_addressing']:
            return False
        switch = self.panel.path / 'plain_addressing'
        try:
            switch.write_text('1')
        except PermissionError:
            raise Error('the chip may be a clone; to find out, run "sudo ssd13xx test"') from None
        print('Trying again with only the commands that clones know too.')
        try:
            self.glass['plain_addressing'] = looks_right()
        finally:
            switch.write_text(str(int(self.glass['plain_addressing'])))
        return bool(self.glass['plain_addressing'])

    def first_look(self) -> str:
        self.screen.draw(self.card())
        return ask('Do you see that card (even turned, mirrored, shifted or striped), '
                   'random dots, or next to nothing?', 'card', 'dots', 'nothing')

    def rows_are_right(self) -> bool:
        """If not, no other answer can be trusted until after a reboot."""
        if ask('Is it one card in its own shape, or is it striped, squashed, cut to a part '
               'or drawn twice?', 'one', 'striped') == 'striped':
            name = glass.chip_name(self.setup)
            sizes = [preset.partition('-')[2] for preset in PRESETS if preset.startswith(name)]
            size = ask('What size is the panel sold as?', *sizes) if len(sizes) > 1 else sizes[0]
            if size == '{width}x{height}'.format_map(self.glass):
                self.glass['com_seq'] ^= 1
            else:
                self.change_preset(f'{name}-{size}')
            return False

        if not self.chip.swaps:
            return True
        self.screen.draw(turn(card.bars((self.glass['width'], self.glass['height'])),
                              -self.mounted))
        if ask('Now there are bars. Is each one solid, or split by a dark line?',
               'solid', 'split') == 'split':
            self.glass['com_lrremap'] ^= 1
            return False
        return True

    def change_preset(self, preset: str) -> None:
        self.setup = rename(self.setup, preset)
        self.glass = glass.of_setup(self.setup) | {'rotation': self.mounted}

    def orient(self) -> None:
        self.screen.draw(self.card())
        ways = list(WAYS)
        arrow = ways.index(ask('Which way does the arrow point?', *ways))
        sides = ways[(arrow + 1) % 4], ways[arrow - 1]
        words = [{'up': 'above', 'down': 'below'}.get(side, side) for side in sides]
        self.mirrored = ask('Where is the R, seen from the arrow?', *sorted(words)) == words[1]
        self.turned = -90 * arrow % 360

    def centre(self) -> None:
        self.screen.draw(self.card())
        if ask('Does the frame run along all four edges?', 'yes', 'no') == 'yes':
            return
        print('Move the card until its middle is in the middle and the lost side just appears.')
        while typed := reply('Type a move such as "left 2" or "down 8", or Enter when done: '):
            move = re.fullmatch(r'([a-z]+) *([0-9]{0,3})', typed)
            for way, (x, y) in WAYS.items():
                if move and way.startswith(move[1]):
                    count = int(move[2] or 1)
                    self.moved = self.moved[0] + x * count, self.moved[1] + y * count
            self.screen.draw(self.card())

    def patterns_end_right(self) -> bool:
        print('Watch: a card with blots slides in, and the blots go one by one.')
        for _, frame in card.patterns(turn(self.card(), self.mounted)):
            self.screen.draw(turn(frame, -self.mounted))
            time.sleep(0.15)
        if any(self.moved):
            print('Ignore a strip of dots along an edge: the corrected line will cover it.')
        return ask('Is the card as it was before, with no blots or stray dots?',
                   'yes', 'no') == 'yes'

    def apply_geometry(self) -> None:
        right, down = self.to_ram(*self.moved)
        if self.setup.preset == 'ssd1306-128x64' and 0 < right <= 4:
            # Only an SH1106 has columns to spare beside 128 pixels.
            self.setup = rename(self.setup, 'sh1106-128x64')
            self.chip = glass.CHIPS['sh1106']
            self.glass['plain_addressing'] = 0
        glass.shift(self.glass, self.chip, right, down)

        rotation = self.mounted + self.turned
        if self.mirrored:
            # A mirror can be undone along either axis. Take the one with less turning.
            rotation = (-self.mounted + self.turned) % 360
            glass.mirror(self.glass, self.chip, sideways=rotation < 180)
            rotation %= 180
        self.glass['rotation'] = rotation % 360

    def run(self) -> bool:
        """Whether all questions could be asked."""
        print('The panel should show a frame with slanted lines in its corners, '
              'an arrow and an R.')
        seen = self.first_look()
        if seen == 'nothing':
            advice = 'check the supply, RES, and on SPI also DC and CS; then run "ssd13xx doctor"'
            cure = CURES_FOR_DARK.get(glass.chip_name(self.setup))
            if not cure or cure in self.setup.implied() | self.setup.params:
                raise Error(advice)
            print(f'First {advice}.\nIf all is well there, the module may need {cure}.')
            self.setup.params[cure] = ''
            return False
        if seen == 'dots' and not self.with_plain_addressing(lambda: self.first_look() == 'card'):
            if self.setup.preset != 'ssd1306-128x64':
                raise Error('the pixels do not arrive: check the chip\'s name, DC and the supply, '
                            'shorten the wires, or lower "speed"')
            print('It may be an SH1106, as many 1.3-inch modules are.')
            self.change_preset('sh1106-128x64')
            return False
        if not self.rows_are_right():
            return False

        self.orient()
        self.centre()
        if self.screen.bits == 16 and ask('What colour is the R?', 'red', 'blue') == 'blue':
            self.glass['bgr'] ^= 1
        if not self.patterns_end_right() and \
                not self.with_plain_addressing(self.patterns_end_right):
            raise Error('bytes are lost on the way: shorten the wires, or lower "speed"')
        self.apply_geometry()
        return True


@contextlib.contextmanager
def standing_still(panel: Panel) -> Iterator[None]:
    """The orbit against burn-in would pass for a shift."""
    setting, pixels = panel.path / 'orbit_pixels', panel.get('orbit_pixels')
    with contextlib.ExitStack() as stack:
        if pixels != '0':
            setting.write_text('0')
            stack.callback(setting.write_text, pixels)
        yield


def run(args: Namespace) -> None:
    interview = Interview(panels.choose(args.panel))
    before = glass.describe(interview.glass, interview.setup)
    with standing_still(interview.panel):
        finished = interview.run()
    after = glass.describe(interview.glass, interview.setup)
    if after == before:
        print('The panel is set up right.')
        return
    try:
        glass.check(catalog.check([after.name, after.bus, *after.words()[1:]], 'pi'))
    except Error as error:
        raise Error(f'no boot line gives that picture, so the chip may be another: {error}')
    print(f'\nRun this and reboot{"" if finished else ", then test again"}:')
    print(f'    {after.command()}')
    if not boot.line_of(interview.panel):
        print('This panel was not set up by that command. Remove its present overlay or node '
              'first,\nand add any pins that are not the usual ones.')
