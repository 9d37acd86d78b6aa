# SPDX-License-Identifier: GPL-2.0
"""The subcommands that set a panel up."""

from argparse import SUPPRESS, Namespace

from . import Commands, number


def add_to(commands: Commands) -> None:
    sub = commands.add('list', run_list, 'list the panels')
    instead = sub.add_mutually_exclusive_group()
    instead.add_argument('--products', action='store_true', help='list the names that enable takes')
    instead.add_argument('--params', metavar='NAME', nargs='*', dest='params_of',
                         help='list the parameters that suit that product or preset, '
                              'or with no NAME the panel in use')
    sub.add_argument('--json', action='store_true', help='print JSON')
    # This abbreviation is older than --params and --panel.
    sub.add_argument('--p', action='store_true', dest='products', help=SUPPRESS)

    enable = commands.add('enable', run_enable, 'set a panel up, from the next boot on')
    enable.add_argument('name', metavar='NAME', help='one from "ssd13xx list --products"')
    enable.add_argument('params', metavar='PARAM', nargs='*', default=[],
                        help='such as spi, address=0x3d or rotation=180')
    enable.add_argument('--add', action='store_true', help='keep the other panels')
    change = commands.add('set', run_set, "change some of a panel's parameters, and keep the rest")
    change.add_argument('params', metavar='PARAM', nargs='+',
                        help='such as rotation=180; rotation=default takes it away')
    disable = commands.add('disable', run_disable, 'undo enable, for all panels or for one')
    for sub in enable, change, disable:
        sub.add_argument('--dry-run', action='store_true', help='only print what would change')

    sub = commands.add('detect', run_detect, 'look for a panel on I2C, and guess what it is')
    sub.add_argument('--bus', metavar='N', type=number(0, 9999),
                     help="look on /dev/i2c-N instead of the header's bus")


def run_list(args: Namespace) -> None:
    from .. import listing
    listing.run(args)


def run_enable(args: Namespace) -> None:
    from .. import enable
    enable.enable(args)


def run_set(args: Namespace) -> None:
    from .. import change
    change.run(args)


def run_disable(args: Namespace) -> None:
    from .. import enable
    enable.disable(args)


def run_detect(args: Namespace) -> None:
    from .. import detect
    detect.run(args)
