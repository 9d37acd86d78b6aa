# SPDX-License-Identifier: GPL-2.0
"""How a running panel is set up at present: its boot line, and its glass."""

from .. import Error
from ..boot import matching, this_board
from ..catalog.glass import FIELDS, Glass
from ..catalog.setups import Setup
from ..catalog.tables import CHIPS, PARAMS, PRESETS
from ..panels import Panel


def panel_name(panel: Panel) -> str:
    """Give the panel's compatible less the vendor, or the name that new_device was given."""
    return panel.compatible.partition(',')[2] or panel.get('name')


def sizes_of(chip: str) -> list[str]:
    """List the sizes of a chip's presets, such as "128x64"."""
    return [name.removeprefix(f'{chip}-') for name in PRESETS if name.startswith(f'{chip}-')]


def nearest_preset(panel: Panel) -> str:
    name = panel_name(panel)
    if name in PRESETS:
        return name
    chip = panel.get('chip') or name.removesuffix('fb-i2c')
    if chip not in CHIPS:
        raise Error(f'the running driver does not say what {panel.name} is: reboot, and try again')
    presets = [f'{chip}-{size}' for size in sizes_of(chip)]
    if panel.get('glass/double_segments') != '1':
        # No parameter can take that away from a preset.
        presets = [name for name in presets if 'double_segments' not in PRESETS[name].implies]
    width, height = panel.size
    for name in f'{chip}-{width}x{height}', f'{chip}-{height}x{width}':
        if name in presets:
            return name
    return presets[-1]


def line_for_node(panel: Panel, preset: str) -> Setup:
    """The start of a boot line for a panel that has none of ours."""
    setup = Setup(panel.bus, preset)
    if panel.bus == 'i2c' and panel.address != 0x3c:
        setup.params['address'] = hex(panel.address)
    if panel.bus == 'spi' and panel.address != 0:
        setup.params['cs'] = str(panel.address)
    if panel.bus == 'spi' and not any(panel.node.glob('dc-gpio*')):
        setup.params['spi_3wire'] = ''
    depth = panel.get('graphics/fb*/bits_per_pixel')
    if not depth:
        setup.params['no_fbdev'] = ''
    elif depth != '32':
        setup.params['fbdev_bpp'] = depth
    return setup


def setup_of(panel: Panel) -> Setup:
    """The panel's boot line, or else the nearest that its node suggests."""
    preset = nearest_preset(panel)
    line = matching.line_of(panel) or line_for_node(panel, preset)
    return line if line.preset == preset else rename(line, preset)


def rename(setup: Setup, preset: str) -> Setup:
    """Change the preset, and keep the pins."""
    file = this_board.find()
    implied = {name: value for name, value in setup.implied().items()
               if not file or file.board in PARAMS[name].boards}
    params = {name: value for name, value in (implied | setup.params).items()
              if name not in FIELDS}
    return Setup(setup.bus, preset, params)


def glass_of(panel: Panel) -> Glass:
    """Ask the driver, as the boot line may have changed since the boot."""
    # A release before 0.3 does not say, and stays loaded from an upgrade to the next boot.
    if not (panel.path / 'glass').is_dir():
        raise Error('the running driver is from before the last upgrade: reboot, and test again')
    glass = Glass(0, 0)
    for name in FIELDS:
        glass.set(name, int(panel.get(f'glass/{name}') or 0))
    glass.plain_addressing = panel.get('plain_addressing') == '1'
    return glass
