# SPDX-License-Identifier: GPL-2.0
"""The panels' lines in a Raspberry Pi's config.txt.

A panel's block is a dtoverlay line, dtparam lines for what does not fit on it, and an empty
dtoverlay line. Without that last one, the overlay would take later dtparam lines for itself.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ..catalog import setups
from ..catalog.setups import OFF, Setup
from ..catalog.tables import NAMES, PARAMS
from ..system import TREE, read
from . import buses, piwiring
from .bootfile import BootFile, Line
from .configtxt import Reading, Statement
from .loader import Entry, Loader

# The firmware ignores the rest of a line.
LONGEST = 98
OURS = ('ssd13xx-i2c', 'ssd13xx-spi', 'ssd13xx-spi-upstream')
END = 'dtoverlay='
NEEDED = '# ssd13xx: the panel below needs this overlay'
# Both our I2C overlay and the board's own tree have these parameters.
BOARDS_TOO = ('i2c0', 'i2c1', 'i2c_csi_dsi')
# The board's parameters for each bus's clock
BAUDRATES = {'i2c1': {'i2c_baudrate', 'i2c1_baudrate', 'i2c_arm_baudrate'},
             'i2c0': {'i2c0_baudrate', 'i2c_vc_baudrate'},
             'i2c10': {'i2c0_baudrate', 'i2c_vc_baudrate'}}
# Volumio and Ubuntu 20.04 overwrite config.txt, and include one of these for the user's lines.
USER_FILES = ('userconfig.txt', 'usercfg.txt')


class Word(NamedTuple):
    line: Line
    text: str


@dataclass
class Block(Entry):
    statements: list[Statement] = field(default_factory=list)     # one for each of its lines
    words: list[Word] = field(default_factory=list)               # those that our overlay takes

    def strays(self) -> list[Word]:
        """Words for the board that the overlay takes for the panel's bus."""
        return [word for word in self.words
                if word.line is not self.lines[0] and meant_for_board(word.text)]


def name_of(word: str) -> str:
    return word.partition('=')[0]


def overlay_takes(bus: str, word: str) -> bool:
    """Tell whether our overlay knows the word. Any other goes to the board's own tree."""
    row = NAMES.get(name_of(word)) or PARAMS.get(name_of(word))
    return row is not None and bus in row.buses


def meant_for_board(word: str) -> bool:
    """On a dtparam line, i2c0=on is how one switches the board's bus on."""
    return name_of(word) in BOARDS_TOO and '=' in word


def setup_of(bus: str, words: list[str]) -> Setup:
    """The firmware applies words in their order, and a product stands for several."""
    setup = Setup(bus)
    for word in words:
        said = setups.loose(bus, [word])
        if name_of(word) in NAMES:
            earlier = setup.implied() | setup.params
            setup = Setup(bus, said.name, {name: value for name, value in earlier.items()
                                           if name not in said.implied()})
        for name, value in said.params.items():
            setup.params.pop(name, None)
            setup.params[name] = value
    return setup


def write_line(overlay: str | None, words: list[str]) -> list[str]:
    """A dtoverlay line, or a dtparam line if there is anything to put on it."""
    if overlay is not None:
        return [','.join([f'dtoverlay={overlay}', *words])]
    return ['dtparam=' + ','.join(words)] if words else []


class Config(Loader):
    board = 'pi'

    def __init__(self, path: Path):
        super().__init__(path)
        self.model = read(TREE / 'model')
        self.open(path)

    def reading(self) -> Reading:
        return Reading(self.path, self.model, self.open)

    def blocks(self) -> list[Block]:
        reading = self.reading()
        return [self.block(reading, statement) for statement in reading.statements
                if statement.overlay in OURS]

    def entries(self) -> list[Entry]:
        return list(self.blocks())

    def block(self, reading: Reading, first: Statement) -> Block:
        bus = 'i2c' if first.overlay == 'ssd13xx-i2c' else 'spi'
        block = Block(Setup(bus), f'{first.overlay}.dtbo')
        for statement in [first, *reading.scope(first)]:
            taken = [Word(statement.line, word) for word in statement.words
                     if overlay_takes(bus, word)]
            if taken or statement is first:
                block.statements.append(statement)
                block.lines.append(statement.line)
                block.words += taken
                for section in set(reading.undecided(statement.sections)) - set(first.sections):
                    block.unclear = f'{statement.line.where()} counts only when [{section}] does'
        # Any other word on the first line is a slip of the pen, or for the board.
        others = [word for word in first.words if not overlay_takes(bus, word)]
        block.setup = setup_of(bus, [word.text for word in block.words] + others)
        return block

    def bus_node(self, setup: Setup) -> str:
        return piwiring.node_of(setup)

    def check_heeded(self) -> None:
        piwiring.check_labels()

    def fault(self, entry: Entry) -> str:
        for line in entry.lines:
            if len(line.raw.rstrip()) > LONGEST:
                return f'{line.where()} is longer than {LONGEST} characters'
        return ''

    def doubt(self, entry: Entry) -> str:
        assert isinstance(entry, Block)
        if not entry.strays():
            return ''
        word = entry.strays()[-1]
        return (f'{word.text} on {word.line.where()} puts the panel on that bus, as it comes '
                'below the panel\'s line. Name the right bus, as in "sudo ssd13xx set bus=1", '
                'and reboot.')

    def check_wiring(self, setup: Setup) -> None:
        stock = self.reading().overlays()
        if setup.needs:
            stock.setdefault(setup.needs, [])
        piwiring.spell_bus(setup, stock)
        piwiring.check_pins(setup, stock)

        bus = piwiring.bus_name(setup)
        if re.fullmatch('spi[1-6]|i2c[3-6]', bus) and \
                not any(overlay.startswith(bus) for overlay in stock):
            self.notes.append(f'{bus} gets its pins from a stock overlay, '
                              "which must come before the panel's")
        if 'speed' in setup.params and self.behind_multiplexer(setup):
            self.notes.append('speed does not reach a bus behind a multiplexer: set the clock of '
                              'the bus before it, as in dtparam=i2c_arm_baudrate=400000')

    def check_pair(self, setup: Setup, other: Setup) -> None:
        super().check_pair(setup, other)
        piwiring.check_sharing(setup, other, self.reading().overlays())

    def behind_multiplexer(self, setup: Setup) -> bool:
        node = self.bus_node(setup)
        return setup.bus == 'i2c' and bool(node) and buses.clock_node(node) != node

    def add_defaults(self, setup: Setup) -> None:
        """Leave the I2C clock alone if the user has set it."""
        if setup.bus != 'i2c' or 'speed' in setup.params:
            return
        bus = piwiring.bus_name(setup)
        for statement in self.reading().statements:
            names = set(map(name_of, statement.words))
            if (statement.overlay is None and names & BAUDRATES.get(bus, set())) or \
                    (statement.overlay in (bus, f'{bus}-pi5') and 'baudrate' in names):
                setup.params.setdefault('keep_baudrate', '')

    def overlay_for(self, setup: Setup) -> str:
        if setup.bus == 'i2c':
            return 'ssd13xx-i2c'
        # Debian's own kernel has mainline's device tree, with another label for SPI0.
        if (TREE / '__symbols__/spi0').exists():
            return 'ssd13xx-spi'
        # With no running tree to ask, go by the lines that are there.
        used = any(b'ssd13xx-spi-upstream' in file.before for file in self.files)
        if (TREE / '__symbols__/spi').exists() or used:
            return 'ssd13xx-spi-upstream'
        return 'ssd13xx-spi'

    def fold(self, overlay: str, words: list[str]) -> list[str]:
        # The firmware counts a carriage return too.
        room = LONGEST + 1 - len(self.files[0].newline)
        texts = [f'dtoverlay={overlay}']
        for word in words:
            if len(f'{texts[-1]},{word}') <= room:
                texts[-1] += f',{word}'
            else:
                texts.append(f'dtparam={word}')
        return [*texts, END]

    def home(self, reading: Reading) -> BootFile:
        """The file in which this system keeps the user's own lines."""
        for file in reading.last_sections:
            if file.path.name in USER_FILES:
                return file
        return self.open(self.path)

    def must_move(self, reading: Reading, setup: Setup, old: Entry) -> bool:
        """Whether the old block's place will not do."""
        first, home = old.lines[0], self.home(reading)
        if gives_the_bus(reading.below(first), setup):
            return True
        # Out of a file that the system overwrites, unless that puts it above its bus's overlay.
        passed = reading.above(first)[len(reading.last_statements[home]):]
        return first.file.path == self.path != home.path and not gives_the_bus(passed, setup)

    def put(self, setup: Setup, old: Entry | None) -> None:
        self.check_heeded()
        reading = self.reading()
        if any(re.fullmatch('(ssd13[0-9]{2}|sh1106)(-spi)?', name) for name in reading.overlays()):
            self.notes.append(f'{self.path} also has a stock overlay for an OLED: '
                              'remove that line if it is for the same panel')
        texts = self.fold(self.overlay_for(setup), setup.words())

        if old and not self.must_move(reading, setup, old):
            assert isinstance(old, Block)
            for section in reading.undecided(old.statements[0].sections):
                self.notes.append(f'the line is under [{section}], and counts only when that does')
            above = [statement for statement in reading.above(old.lines[0])
                     if statement.line not in self.needed_lines(old)]
            self.replace(old, with_needed(setup, above, texts), setup)
            return

        if old:
            self.remove(old)
            reading = self.reading()
        home = self.home(reading)
        texts = with_needed(setup, reading.last_statements[home], texts)
        home.append(['[all]', *texts] if reading.last_sections[home] else texts)

    def remove(self, entry: Entry) -> None:
        assert isinstance(entry, Block)
        self.replace(entry, [], None)

    def needed_lines(self, block: Block) -> list[Line]:
        """The stock overlay that we loaded for the block, with its comment."""
        first = block.lines[0]
        above = first.file.lines[:first.index][-2:]
        return above if len(above) == 2 and above[0].text == NEEDED else []

    def replace(self, block: Block, texts: list[str], setup: Setup | None) -> None:
        """Put setup's texts in the block's place. What its lines have for the board stays."""
        reading, first = self.reading(), block.statements[0]
        scope = reading.scope(first)
        old = [*self.needed_lines(block), *block.lines]
        rest = reading.below(first.line)[len(scope):]
        if rest and rest[0].overlay == '':
            old.append(rest[0].line)
        if texts == [line.text for line in old]:
            return

        left = {statement.line: boards_words(block.setup.bus, statement.words, setup)
                for statement in scope}
        if not texts and self.would_reach_another(reading, block, old):
            texts = [END]
        first.line.put_above(texts)
        for line in old:
            line.replace(write_line(None, left.get(line, [])))

    def would_reach_another(self, reading: Reading, block: Block, old: list[Line]) -> bool:
        """Whether, with the block gone, the overlay above it would get later dtparam lines."""
        above = [statement.overlay for statement in reading.above(block.lines[0])
                 if statement.overlay is not None and statement.line not in old]
        below = [statement for statement in reading.below(block.lines[0])
                 if statement.line not in old or boards_words(block.setup.bus, statement.words)]
        return bool(above and above[-1] and below and below[0].overlay is None)


def boards_words(bus: str, words: list[str], setup: Setup | None = None) -> list[str]:
    """Keep a dtparam line's words for the board, less any that switches setup's bus off."""
    def harms(word: str) -> bool:
        name, _, value = word.partition('=')
        return setup is not None and value in OFF and \
            piwiring.SPELLINGS.get(name, name) == piwiring.bus_name(setup)

    return [word for word in words
            if not overlay_takes(bus, word) or (meant_for_board(word) and not harms(word))]


def gives_the_bus(statements: list[Statement], setup: Setup) -> bool:
    """Tell whether a statement may load the stock overlay that the panel's must follow."""
    bus = piwiring.bus_name(setup)
    overlays = [statement.overlay for statement in statements if statement.overlay]
    if bus.startswith('/'):
        return any(map(piwiring.makes_buses, overlays))
    return bool(setup.place().controller) and any(overlay.startswith(bus) for overlay in overlays)


def with_needed(setup: Setup, above: list[Statement], texts: list[str]) -> list[str]:
    if not setup.needs or any(statement.overlay == setup.needs for statement in above):
        return texts
    return [NEEDED, f'dtoverlay={setup.needs}', *texts]
