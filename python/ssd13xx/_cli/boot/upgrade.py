# SPDX-License-Identifier: GPL-2.0
"""Keeping the meaning of boot lines across an upgrade, and saying what to do after installing.

On a Raspberry Pi, a word that our overlay does not know goes to the board. So a release that
learns a word changes what old lines mean: dtparam=i2c0=on below our line switched the board's
bus on under 0.1.0, and moves the panel there since. The overlay that is still on the boot
partition tells which meaning the lines have had, and run() keeps that meaning.
"""

import contextlib
import functools
from collections.abc import Iterator

from .. import Error, note, panels, system
from ..system import ROOT
from . import configtxt, folders, matching, mounts, pi, this_board
from .bootfile import Line
from .pidebian import DebianConfig

BACKUP = '.ssd13xx-upgrade.bak'
LOADED = ROOT / 'sys/module/ssd13xx'
# Names the module that was loaded at the upgrade. A reboot empties /run.
MARKER = ROOT / 'run/ssd13xx-upgraded'
# What, in a panel's folder in sysfs, only the present driver has.
NEWEST_FILE = 'glass'


def loaded_module() -> str:
    """Identify the loaded module by its folder, which gets a new number at each loading."""
    return str(LOADED.stat().st_ino) if LOADED.exists() else ''


def needs_reboot() -> bool:
    if any(not (panel.path / NEWEST_FILE).exists() for panel in panels.find()):
        return True
    return MARKER.exists() and system.read(MARKER) == loaded_module()


@functools.cache
def old_parameters(overlay: str) -> list[str]:
    """List the parameters of the overlay that the firmware has been loading, if it is there."""
    for folder in folders.read_at_boot():
        path = folder / overlay
        if path.exists():
            return system.output('fdtget', '-p', str(path), '/__overrides__').split()
    return []


def is_dark(config: pi.Config, block: pi.Block) -> bool:
    """Whether the running panel shows that the block's bus is not the one it is wired to."""
    states = [panel.get('panel_state') for panel in matching.panels_of(config, block)]
    if states:
        return states == ['failing']
    # With no reboot since 0.1.0, whose driver has no such file, it is still on its own bus.
    return any(not panel.get('panel_state') for panel in panels.find())


def not_the_panels(config: pi.Config, block: pi.Block) -> list[str]:
    """The words that the new overlay takes but should not."""
    known = old_parameters(block.overlay)
    # Under 0.2.0 someone may have found that such a line moves the panel, and rely on it.
    strays = block.strays() if not known or is_dark(config, block) else []
    return [word.text for word in block.words
            if word in strays or (known and pi.name_of(word.text) not in known)]


def all_blocks(config: pi.Config) -> Iterator[pi.Block]:
    """The blocks as each model reads them in turn, as a card may move between models."""
    this_model = config.model
    for config.model in configtxt.MODELS:
        yield from config.blocks()
    config.model = this_model


def readings(config: pi.Config) -> list[list[pi.Block]]:
    """For each dtoverlay line of ours, the blocks that the models make of it."""
    found: dict[Line, list[pi.Block]] = {}
    for block in all_blocks(config):
        found.setdefault(block.lines[0], []).append(block)
    return list(found.values())


def statements(config: pi.Config) -> dict[Line, configtxt.Statement]:
    """Read the statements of all models, in their order."""
    return {statement.line: statement
            for statement in configtxt.Reading(config.path, '', config.open).statements}


def move_down(config: pi.Config, blocks: list[pi.Block], wrong: list[str]) -> None:
    """If need be, put the wrong words below the panel's own, under the sections that they had."""
    by_line = statements(config)
    position = list(by_line).index

    def last_own(block: pi.Block) -> int:
        own = [word.line for word in block.words if word.text not in wrong]
        return max(map(position, [block.lines[0], *own]))

    theirs = {word for block in blocks for word in block.words if word.text in wrong}
    if not any(word in theirs and position(word.line) <= last_own(block)
               for block in blocks for word in block.words):
        return
    above = list(by_line.values())[:max(map(last_own, blocks)) + 1]
    moved, kept = [], {}
    for line, overlay, words, sections in above:
        if going := [text for text in words if (line, text) in theirs]:
            moved += configtxt.under(sections, pi.write_line(None, going), above[-1].sections)
            kept[line] = pi.write_line(overlay, [text for text in words if text not in going])
    above[-1].line.put_below(moved)
    for line, texts in kept.items():
        line.replace(texts)


def end_before(config: pi.Config, blocks: list[pi.Block], wrong: list[str]) -> None:
    """End the overlay above each wrong word that no earlier end is sure to shield."""
    lines = {word.line for block in blocks for word in block.words if word.text in wrong}
    # Where the overlay is not loaded, the end would cut another's short, or keep out a HAT's.
    loaded = blocks[0].statements[0].sections
    ended: list[set[str]] = []
    for line, _, _, present in statements(config).values():
        if line in lines and not any(sections <= set(present) for sections in ended):
            ended.append(set(present))
            both = present + [section for section in loaded if section not in present]
            line.put_above(configtxt.under(both, [pi.END], present))


def keep_meaning(config: pi.Config) -> list[str]:
    """Returns the words that were handed back to the board."""
    wrong: dict[Line, list[str]] = {}
    for block in all_blocks(config):
        wrong.setdefault(block.lines[0], []).extend(not_the_panels(config, block))
    for step in move_down, end_before:
        for index, words in enumerate(wrong.values()):
            if words:
                # Each change outdates the readings, so they are made anew.
                step(config, readings(config)[index], words)
    return [word for words in wrong.values() for word in words]


def migrate(config: pi.Config) -> None:
    handed = keep_meaning(config)
    if isinstance(config, DebianConfig):
        handed += keep_meaning(config.lasting)
        for block in config.unsaved():
            print('Debian erases config.txt at each kernel update, so the line for the panel '
                  'is copied to where it lasts.')
            config.lasting.put(block.setup, None)
    if handed:
        print(f'The panel\'s overlay would take {", ".join(dict.fromkeys(handed))} for itself. '
              f'An empty "{pi.END}" now ends it first, so that the panel is as it was.')
    config.save(backup=BACKUP)


def run() -> None:
    """Never fails, as that would leave the driver half installed."""
    if loaded_module():
        with contextlib.suppress(OSError):
            MARKER.write_text(loaded_module())
    try:
        if isinstance(this_board.find(), pi.Config):
            with this_board.editing() as config:
                assert isinstance(config, pi.Config)
                migrate(config)
    except (Error, OSError) as error:
        note(f'the boot lines were not checked for this release: {error}')


def hint() -> None:
    try:
        loader = this_board.find()
        mounts.check(loader)
        entries = loader.entries() if loader else []
    except (Error, OSError) as error:
        note(str(error))
        return

    if loader and entries:
        print(f'Your panel is already set up in {loader.path}. Reboot to start this driver.')
        for doubt in filter(None, map(loader.doubt, entries)):
            print(f'If it stays dark: {doubt}')
    elif panels.find():
        print('Your panel is already set up. Reboot to start this driver.')
    elif loader:
        bus = '' if loader.bus_is_known else ' bus=N'
        print("Next, name your panel and reboot ('ssd13xx list --products' has the names):")
        print(f'    sudo ssd13xx enable ssd1306-128x64{bus}')
    else:
        print(f'ssd13xx {this_board.NO_LOADER}.')
        print(f'There is an example in {system.OVERLAY_SOURCES}.')
