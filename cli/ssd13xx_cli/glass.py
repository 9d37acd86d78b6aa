# SPDX-License-Identifier: GPL-2.0
"""How a glass is wired to its chip, and which parameters undo a mirror or a shift."""

from typing import NamedTuple

from . import Error
from .catalog import OFF, PARAMS, PRESETS, Setup, integer
from .panels import Panel
from .system import cell

Glass = dict[str, int]


class Chip(NamedTuple):
    columns: int = 128
    rows: int = 64
    step: int = 1               # pixels in a column of RAM
    swaps: bool = False         # it has com_lrremap
    mirrors_ram: bool = False   # com_invdir mirrors all COM lines, not only those in use
    turned: bool = False        # COM lines are the columns


# These repeat the driver's tables, which a test compares them with.
CHIPS = {
    'ch1115': Chip(),
    'ch1116': Chip(132),
    'sh1106': Chip(132),
    'sh1107': Chip(128, 128, mirrors_ram=True, turned=True),
    'ssd1305': Chip(132, swaps=True),
    'ssd1306': Chip(swaps=True),
    'ssd1307': Chip(128, 39, swaps=True),
    'ssd1309': Chip(swaps=True),
    'ssd1315': Chip(swaps=True),
    'ssd1316': Chip(128, 39),
    'ssd1322': Chip(480, 128, 4),
    'ssd1325': Chip(128, 80, 2, mirrors_ram=True),
    'ssd1327': Chip(128, 128, 2),
    'ssd1331': Chip(96, swaps=True),
    'ssd1351': Chip(128, 128),
    'ssd1362': Chip(256, 64, 2),
    'ssd1363': Chip(320, 160, 4),
}
MODULES = {
    'blgdo0084b': 'ssd1306-96x16',
    'dlc0150cnog': 'ssd1327-128x128',
    'mcot128032cy': 'ssd1306-128x32',
    'mdob128128cv': 'ssd1327-128x128',
    'wea012864d': 'ssd1306-128x64',
}
USUAL = {'segment_no_remap': 0, 'com_invdir': 1, 'com_seq': 0, 'com_lrremap': 0,
         'col_offset': 0, 'com_offset': 0, 'rotation': 0, 'plain_addressing': 0,
         'bgr': 0, 'double_segments': 0}
UNUSUAL = {
    'ch1116-128x64': {'col_offset': 2},
    'sh1106-128x64': {'col_offset': 2},
    'sh1107-64x128': {'segment_no_remap': 1, 'com_invdir': 0, 'com_offset': 96},
    'sh1107-128x128': {'segment_no_remap': 1, 'com_invdir': 0},
    'ssd1305-128x32': {'col_offset': 4},
    'ssd1305-128x64': {'col_offset': 4},
    'ssd1306-64x32': {'col_offset': 32},
    'ssd1306-64x48': {'col_offset': 32},
    'ssd1306-72x40': {'col_offset': 28},
    'ssd1306-96x16': {'com_seq': 1},
    'ssd1306-128x32': {'com_seq': 1},
    'ssd1316-128x32': {'com_invdir': 0},
    'ssd1322-128x64': {'double_segments': 1, 'com_seq': 1, 'col_offset': 56},
    'ssd1322-256x64': {'segment_no_remap': 1, 'com_seq': 1, 'col_offset': 112},
    'ssd1325-128x64': {'segment_no_remap': 1, 'com_offset': 76},
    'ssd1327-96x96': {'col_offset': 16, 'com_offset': 32},
    'ssd1327-128x96': {'com_offset': 32},
    'ssd1351-128x96': {'segment_no_remap': 1},
    'ssd1351-128x128': {'segment_no_remap': 1},
    'ssd1362-256x64': {'com_invdir': 0},
    'ssd1363-256x128': {'col_offset': 32, 'com_offset': 32},
}
# For a node with only a chip's name
BARE = {
    'ssd1322': UNUSUAL['ssd1322-256x64'],
    'ssd1331': {'segment_no_remap': 1, 'com_invdir': 0},
    'ssd1351': {'segment_no_remap': 1},
    'ssd1362': {'com_invdir': 0},
    'ssd1363': {'col_offset': 32},
}


def chip_name(setup: Setup) -> str:
    return MODULES.get(setup.preset, setup.preset).partition('-')[0]


def chip_of(setup: Setup, glass: Glass) -> Chip:
    """With RAM counted in that glass's pixels."""
    name = chip_name(setup)
    if name == 'ssd1322' and glass['double_segments']:
        return CHIPS[name]._replace(columns=240, step=2)
    return CHIPS[name]


def of_setup(setup: Setup) -> Glass:
    preset = MODULES.get(setup.preset, setup.preset)
    width, height = map(int, preset.partition('-')[2].split('x'))
    glass = {'width': width, 'height': height} | USUAL | UNUSUAL.get(preset, {})
    for name, value in (setup.implied() | setup.params).items():
        if name in glass:
            glass[name] = value not in OFF if is_flag(name) else integer(value) or 0
    return glass


def is_flag(name: str) -> bool:
    return PARAMS[name]['values'] == 'flag'


def of_panel(panel: Panel, setup: Setup) -> Glass:
    """What the driver is using, which is not the boot line's if that changed since boot."""
    glass = of_setup(Setup(setup.bus, setup.preset))
    # A node with only a chip's name starts from no preset, unless it is one of Raspberry Pi's.
    stock = 'buswidth' if panel.get('bits_per_pixel') == '16' else 'sinowealth,width'
    if panel.compatible.partition(',')[2] not in PRESETS and not (panel.node / stock).exists():
        glass |= USUAL | {'com_invdir': int(panel.get('bits_per_pixel') != '1')}
        glass |= BARE.get(chip_name(setup), {})
    for name in glass:
        for prop, state in zip(PARAMS[name]['sets'].split(), (1, 0)):
            if (panel.node / prop).exists():
                glass[name] = state if is_flag(name) else cell(panel.node / prop) or 0
    glass['width'], glass['height'] = panel.size[::-1] if glass['rotation'] % 180 else panel.size
    glass['plain_addressing'] = panel.get('plain_addressing') == '1'
    return glass


def describe(glass: Glass, setup: Setup) -> Setup:
    """That setup, with the fewest parameters that give this glass."""
    usual = of_setup(Setup(setup.bus, setup.name))
    params = {name: value for name, value in setup.params.items() if name not in glass}
    for name, value in glass.items():
        if value != usual[name]:
            params[name] = ('' if value else 'off') if is_flag(name) else str(value)
    return Setup(setup.bus, setup.name, params)


def check(setup: Setup) -> None:
    """The limits that depend on the chip."""
    glass, name = of_setup(setup), chip_name(setup)
    chip = chip_of(setup, glass)
    for param, high, step in (('width', chip.columns, chip.step), ('height', chip.rows, 1),
                              ('col_offset', chip.columns - glass['width'], chip.step),
                              ('com_offset', chip.rows - 1, 1)):
        if not 0 <= glass[param] <= high or glass[param] % step:
            steps = f' in steps of {step}' if step > 1 else ''
            raise Error(f'{param} can be at most {high}{steps} on this {name.upper()}, '
                        f'not {glass[param]}')


def shift(glass: Glass, chip: Chip, right: int, down: int) -> None:
    """Move the picture, in the directions of the chip's RAM."""
    if chip.turned:
        right, down = down, right
    glass['col_offset'] += right
    glass['com_offset'] = (glass['com_offset'] - down) % chip.rows


def mirror(glass: Glass, chip: Chip, sideways: bool) -> None:
    """The chip mirrors all of its RAM, so an offset must follow to keep the picture in place."""
    if sideways != chip.turned:
        glass['segment_no_remap'] ^= 1
        if not chip.turned:
            glass['col_offset'] = chip.columns - glass['width'] - glass['col_offset']
    else:
        glass['com_invdir'] ^= 1
        lines = glass['width' if chip.turned else 'height'] if chip.mirrors_ram else 0
        glass['com_offset'] = (lines - glass['com_offset']) % chip.rows
