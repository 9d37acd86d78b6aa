# SPDX-License-Identifier: GPL-2.0
"""How a glass is wired to its chip, and which parameters undo a mirror or a shift."""

from dataclasses import asdict, dataclass, fields

from .setups import Setup
from .tables import PARAMS, Chip


@dataclass
class Glass:
    """Each field is the parameter of that name."""
    width: int
    height: int
    segment_no_remap: bool = False
    com_invdir: bool = False
    com_seq: bool = False
    com_lrremap: bool = False
    col_offset: int = 0
    com_offset: int = 0
    rotation: int = 0
    plain_addressing: bool = False
    bgr: bool = False
    double_segments: bool = False
    internal_iref: bool = False
    converter_on_gpio: bool = False

    def set(self, name: str, value: int) -> None:
        setattr(self, name, bool(value) if PARAMS[name].is_flag else value)

    def spare_columns(self, chip: Chip) -> int:
        """Count the columns of RAM that the glass leaves unused, in its own pixels."""
        columns = chip.columns // 2 if self.double_segments else chip.columns
        return columns - self.width

    def shift(self, chip: Chip, right: int, down: int) -> None:
        """Move the picture, in the directions of the chip's RAM."""
        if chip.turned:
            right, down = down, right
        self.col_offset += right
        self.com_offset = (self.com_offset - down) % chip.rows

    def mirror(self, chip: Chip, sideways: bool) -> None:
        """The chip mirrors all of its RAM, so an offset follows to keep the picture in place."""
        along_segs = not sideways if chip.turned else sideways
        if along_segs:
            self.segment_no_remap = not self.segment_no_remap
            if not chip.turned:
                self.col_offset = self.spare_columns(chip) - self.col_offset
            return

        self.com_invdir = not self.com_invdir
        self.com_offset = -self.com_offset
        if chip.mirrors_all_coms:
            self.com_offset += self.width if chip.turned else self.height
        self.com_offset %= chip.rows


FIELDS = [field.name for field in fields(Glass)]


def of_setup(setup: Setup) -> Glass:
    """What the driver would make of a boot line."""
    glass = Glass(0, 0)
    for name in FIELDS:
        glass.set(name, setup.flag(name) if PARAMS[name].is_flag else setup.number(name))
    return glass


def differences(wanted: Glass, present: Glass) -> dict[str, str]:
    """The parameters that make the present glass the wanted one."""
    params = {}
    for name, value in asdict(wanted).items():
        if value == getattr(present, name):
            continue
        if PARAMS[name].is_flag:
            params[name] = '' if value else 'off'
        else:
            params[name] = str(value)
    return params


def describe(glass: Glass, setup: Setup) -> Setup:
    """Give the setup the fewest parameters that result in this glass."""
    others = {name: value for name, value in setup.params.items() if name not in FIELDS}
    usual = of_setup(Setup(setup.bus, setup.name))
    return Setup(setup.bus, setup.name, others | differences(glass, usual))
