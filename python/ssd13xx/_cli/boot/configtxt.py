# SPDX-License-Identifier: GPL-2.0
"""Reads config.txt and the files that it includes as a Raspberry Pi's firmware does."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from .bootfile import BootFile, Line

OVERLAY = re.compile(r'(?:dtoverlay|device_tree_overlay) *= *([^,:\s]*)[,:]?(\S*)')
PARAM = re.compile(r'(?:dtparam|device_tree_param) *= *(\S*)')
SETTING = re.compile(r'(\w+)=(.*)')
# The sections that a board reads, by the start of its name less "Raspberry Pi".
# The first row that fits counts.
MODELS = {
    'Zero 2': ['pi0', 'pi0w', 'pi02'],
    'Zero W': ['pi0', 'pi0w'],
    'Zero': ['pi0'],
    'Model': ['pi1'],
    '2': ['pi2'],
    '3 Model A Plus': ['pi3', 'pi3+'],
    '3 Model B Plus': ['pi3', 'pi3+'],
    '3': ['pi3'],
    '400': ['pi4', 'pi400'],
    '4': ['pi4'],
    '500': ['pi5', 'pi500'],
    '5': ['pi5'],
    'Compute Module 0': ['pi0', 'pi0w', 'pi02', 'cm0'],
    'Compute Module Zero': ['pi0', 'pi0w', 'pi02', 'cm0'],
    'Compute Module 3 Plus': ['pi3', 'pi3+', 'cm3', 'cm3+'],
    'Compute Module 3': ['pi3', 'cm3'],
    'Compute Module 4S': ['pi4', 'cm4s'],
    'Compute Module 4': ['pi4', 'cm4'],
    'Compute Module 5': ['pi5', 'cm5'],
    'Compute Module Rev': ['pi1', 'cm1'],
}
MODEL_SECTIONS = {section for sections in MODELS.values() for section in sections}


class Statement(NamedTuple):
    """A dtoverlay or dtparam line."""
    line: Line
    overlay: str | None     # None for dtparam, and '' for the empty line that ends an overlay
    words: list[str]
    sections: list[str]     # those in force


def sections_of(model: str) -> list[str] | None:
    """Give the sections that this model reads, or None for a board that we do not know."""
    for start, sections in MODELS.items():
        if model.removeprefix('Raspberry Pi ').startswith(start):
            return sections
    return None


def under(wanted: list[str], texts: list[str], present: list[str]) -> list[str]:
    """Put the texts under the wanted sections, and then go back to the present ones."""
    def switch(old: list[str], new: list[str]) -> list[str]:
        names = new[len(old):] if new[:len(old)] == old else ['all', *new]
        return [f'[{name}]' for name in names]

    return [*switch(present, wanted), *texts, *switch(wanted, present)]


class Reading:
    """The statements that may count on one model, in their order."""

    def __init__(self, path: Path, model: str, open_file: Callable[[Path], BootFile]):
        self.folder, self.open_file = path.parent, open_file
        self.model_sections = sections_of(model)
        self.statements: list[Statement] = []
        # For each file that was read: the sections in force, and the statements so far, at its end.
        self.last_sections: dict[BootFile, list[str]] = {}
        self.last_statements: dict[BootFile, list[Statement]] = {}
        # Each other line's name and value, and whether it is under a section
        self.settings: list[tuple[str, str, bool]] = []
        self.sections: list[str] = []
        self.read([open_file(path)])

    def undecided(self, sections: list[str]) -> list[str]:
        """Pick the sections that we cannot judge, such as [gpio4=1]."""
        return [section for section in sections
                if self.model_sections is None or section not in MODEL_SECTIONS]

    def may_count(self) -> bool:
        decided = set(self.sections) - set(self.undecided(self.sections))
        return 'none' not in self.sections and decided <= set(self.model_sections or [])

    def enter(self, section: str) -> None:
        """Sections add up until [all], but one model takes the place of another."""
        # Others keep their case, as they may hold a monitor's name.
        if section.lower() in ('all', 'none', *MODEL_SECTIONS):
            section = section.lower()
        if section == 'all':
            self.sections = []
        elif section in MODEL_SECTIONS:
            self.sections = [old for old in self.sections if old not in MODEL_SECTIONS] + [section]
        else:
            self.sections = self.sections + [section]

    def read(self, files: list[BootFile]) -> None:
        """Read the last file, which the others have led to."""
        for line in files[-1].lines:
            if line.text.startswith('['):
                self.enter(line.text[1:].partition(']')[0])
            elif not self.may_count():
                continue
            elif found := re.match(r'include\s+/?(\S+)', line.text):
                included = self.open_file(self.folder / found[1])
                if included not in files:
                    self.read([*files, included])
            elif found := OVERLAY.match(line.text):
                self.add(line, found[1], found[2])
            elif found := PARAM.match(line.text):
                self.add(line, None, found[1])
            elif found := SETTING.match(line.text):
                self.settings.append((found[1], found[2], bool(self.sections)))
        self.last_sections[files[-1]] = self.sections
        self.last_statements[files[-1]] = list(self.statements)

    def add(self, line: Line, overlay: str | None, words: str) -> None:
        self.statements.append(
            Statement(line, overlay, [word for word in words.split(',') if word], self.sections))

    def above(self, line: Line) -> list[Statement]:
        lines = [statement.line for statement in self.statements]
        return self.statements[:lines.index(line)]

    def below(self, line: Line) -> list[Statement]:
        return self.statements[len(self.above(line)) + 1:]

    def scope(self, overlay: Statement) -> list[Statement]:
        """The dtparam lines up to the next dtoverlay line. The overlay gets first pick of them."""
        found = []
        for statement in self.below(overlay.line):
            if statement.overlay is not None:
                break
            found.append(statement)
        return found

    def overlays(self) -> dict[str, list[str]]:
        """The overlays that are loaded, with their parameters."""
        return {statement.overlay: statement.words for statement in self.statements
                if statement.overlay}

    def possible_values(self, name: str, default: str) -> list[str]:
        """A line under a section may or may not count at boot. Any other replaces those before."""
        values = [default]
        for other, value, under_section in self.settings:
            if other == name:
                values = [*values, value] if under_section else [value]
        return values
