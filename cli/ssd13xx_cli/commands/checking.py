# SPDX-License-Identifier: GPL-2.0
"""The subcommands that find out what is wrong."""

from argparse import Namespace

from . import Commands


def add_to(commands: Commands) -> None:
    commands.add('test', run_test, 'show a test card, and find the cure for a wrong picture')
    commands.add('doctor', run_doctor, 'find out why a panel is dark')


def run_test(args: Namespace) -> None:
    from .. import interview
    interview.run(args)


def run_doctor(args: Namespace) -> None:
    from .. import doctor
    doctor.run(args)
