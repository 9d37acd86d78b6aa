# SPDX-License-Identifier: GPL-2.0
"""The Raspberry Pi's config.txt."""

import re
from collections.abc import Iterator
from pathlib import Path

from . import Error, catalog, note
from .bootfile import BootFile, Entry
from .catalog import NAMES, PARAMS, Setup
from .system import TREE, read

# The firmware ignores the rest of a line.
LONGEST = 98
OURS = ('ssd13xx-i2c', 'ssd13xx-spi', 'ssd13xx-spi-upstream')
NEEDED = '# ssd13xx: the panel below needs this overlay'
OVERLAY = re.compile(r'(?:dtoverlay|device_tree_overlay) *= *([^,:\s]*)[,:]?(\S*)')
PARAM = re.compile(r'(?:dtparam|device_tree_param) *= *(\S*)')
# The boards that each [section] is for, by their names less "Raspberry Pi".
MODELS = {
    'pi0': 'Zero', 'pi0w': 'Zero (2 )?W', 'pi02': 'Zero 2', 'pi1': 'Model|Compute Module( Rev|$)',
    'pi2': '2 ', 'pi3': '(Compute Module )?3', 'pi3+': '(3 Model .|Compute Module 3) Plus',
    'pi4': '(Compute Module )?4', 'pi400': '400', 'pi5': '(Compute Module )?5', 'pi500': '500',
    'cm0': 'Compute Module (0|Zero)', 'cm1': 'Compute Module( Rev|$)', 'cm3': 'Compute Module 3',
    'cm3+': 'Compute Module 3 Plus', 'cm4': 'Compute Module 4(?!S)', 'cm4s': 'Compute Module 4S',
    'cm5': 'Compute Module 5',
}


def statements(lines: list[str]) -> Iterator[tuple[int, str, list[str]]]:
    """The lines that may count on this board, each with the conditions that we cannot judge."""
    model = read(TREE / 'model').removeprefix('Raspberry Pi ')
    for_this_model, none = True, False
    unknown: list[str] = []
    for index, line in enumerate(lines):
        text = line.strip()
        section = text[1:].partition(']')[0].lower() if text.startswith('[') else None
        if section is None:
            if for_this_model and not none:
                yield index, text, list(unknown)
        elif section == 'all':
            for_this_model, none, unknown = True, False, []
        elif section == 'none':
            none = True
        elif section in MODELS and model:
            for_this_model = bool(re.match(MODELS[section], model))
        else:
            unknown.append(section)


class Config(BootFile):
    board = 'pi'

    def entries(self) -> list[Entry]:
        """A dtparam line belongs to the overlay above it if that has its parameters."""
        found: list[tuple[str, list[str], list[int]]] = []
        ours = False
        for index, text, _ in statements(self.lines):
            if overlay := OVERLAY.match(text):
                ours = overlay[1] in OURS
                if ours:
                    needed = index > 1 and self.lines[index - 2].strip() == NEEDED
                    found.append((overlay[1].split('-')[1], overlay[2].split(','),
                                  list(range(index - 2 * needed, index + 1))))
            elif ours and (param := PARAM.match(text)):
                words = param[1].split(',')
                # The board's own tree has i2c0 and i2c1 too.
                mine = [name in NAMES or name in PARAMS and name not in ('i2c0', 'i2c1')
                        for name in (word.partition('=')[0] for word in words)]
                if any(mine) and not all(mine):
                    raise Error(f"line {index + 1} of {self.path} has both the panel's "
                                'parameters and others: give each kind a line of its own')
                if all(mine):
                    found[-1][1].extend(words)
                    found[-1][2].append(index)
        return [Entry(catalog.loose(bus, words), lines) for bus, words, lines in found]

    def included(self) -> dict[Path, list[str]]:
        paths = [self.path.parent / text[8:].strip() for _, text, _ in statements(self.lines)
                 if text.startswith('include ')]
        return {path: read(path).splitlines() for path in paths}

    def has(self, pattern: str) -> bool:
        return any(re.match(pattern, text) for lines in (self.lines, *self.included().values())
                   for _, text, _ in statements(lines))

    def sets_baudrate(self, bus: str) -> bool:
        names = 'i2c|i2c1|i2c_arm' if not bus else 'i2c0|i2c_vc'
        if bus in ('', 'i2c0', 'i2c10', 'i2c_vc', 'i2c_csi_dsi') and \
                self.has(f'(dtparam|device_tree_param) *= *(.*,)?({names})_baudrate='):
            return True
        return self.has(f'dtoverlay *= *{re.escape(bus or "i2c1")}(-pi5)?[,:](.*,)?baudrate=')

    def overlay(self, entry: Entry) -> str:
        found = [OVERLAY.match(self.lines[index].strip()) for index in entry.lines]
        return [f'{overlay[1]}.dtbo' for overlay in found if overlay][-1]

    def fault(self, entry: Entry) -> str:
        return next((f'line {index + 1} is longer than {LONGEST} characters'
                     for index in entry.lines if len(self.lines[index].rstrip()) > LONGEST), '')

    def fold(self, setup: Setup) -> list[str]:
        # Debian's own kernel has mainline's device tree, with another label for SPI0.
        labels = [path.name for path in TREE.glob('__symbols__/spi*')]
        upstream = setup.bus == 'spi' and 'spi' in labels and 'spi0' not in labels
        texts = [f'dtoverlay=ssd13xx-{setup.bus}' + '-upstream' * upstream]
        for word in setup.words():
            if len(f'{texts[-1]},{word}{self.newline[:-1]}') <= LONGEST:
                texts[-1] += f',{word}'
            else:
                texts.append(f'dtparam={word}')
        return texts

    def enable(self, setup: Setup, old: Entry | None) -> None:
        for path, lines in self.included().items():
            if any(re.match('dtoverlay *= *ssd13xx-', text) for _, text, _ in statements(lines)):
                raise Error(f'{path} has a line for ssd13xx: remove that first')
        if self.has(r'dtoverlay *= *(ssd13[0-9]{2}|sh1106)(-spi)?([,:\s]|$)'):
            note(f'{self.path} also has a stock overlay for an OLED: '
                 'remove that line if it is for the same panel')
        bus = setup.place()[0]
        if setup.bus == 'i2c' and 'speed' not in setup.params and self.sets_baudrate(bus):
            setup.params.setdefault('keep_baudrate', '')

        texts = self.fold(setup)
        above = list(statements(self.lines[:old.lines[0]] if old else self.lines))
        loaded = [overlay[1] for _, text, _ in above if (overlay := OVERLAY.match(text))]
        needs = setup.product('needs')
        if needs and needs not in loaded:
            texts = [NEEDED, f'dtoverlay={needs}', *texts]
        elif re.fullmatch('spi[1-6]|i2c[3-6]', bus) and \
                not any(name.startswith((bus, 'i2c-gpio')) for name in loaded):
            note(f"{bus} gets its pins from a stock overlay, which must come before the panel's")

        if old:
            for index, _, unknown in statements(self.lines):
                if index == old.lines[0] and unknown:
                    note(f'the line is under [{unknown[-1]}], and counts only when that does')
        else:
            # An included file may end in a section too.
            headers = [line.strip().lower() for line in self.lines
                       if line.lstrip().startswith(('[', 'include '))]
            if headers and not headers[-1].startswith('[all]'):
                texts.insert(0, '[all]')
        self.put(texts, old)
