# SPDX-License-Identifier: GPL-2.0
"""Command lines that use every flag of a parser, in every way that it can be shortened."""

import argparse

# What each argument gets, by its name in --help. One that is missing here stops the test.
VALUES = {
    '--panel NAME': '{panel}', '--params NAME': 'ssd1306-128x64', '--bus N': '{bus}',
    '--background COLOUR': 'white', '--size PIXELS': '12',
    '--font FILE': '/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf',
    '--rows ROW,ROW...': 'host,load', '--night FROM-TO': '23:00-07:00',
    '--interval SECONDS': '2', '--stay SECONDS': '5', '--fps N': '10',
    'enable NAME': 'ssd1306-128x32', 'enable PARAM': 'address=0x3d', 'set PARAM': 'rotation=180',
    'show FILE': '/out/corpus/smiley.png', 'text WORDS': 'Hi', 'brightness LEVEL': '100',
    'run PROGRAM...': 'true',
}


def spellings(action):
    """Give each way to write the option, after the full one that it stands for."""
    for option in action.option_strings:
        value = [] if action.nargs == 0 else [VALUES[f'{option} {action.metavar}']]
        for length in range(min(3, len(option)), len(option) + 1):
            yield [option, *value], [option[:length], *value]
            if value:
                yield [option, *value], [f'{option[:length]}={value[0]}']


def lines(top):
    """Give each command line, after the one with its flag in full."""
    commands = next(action.choices for action in top._actions
                    if isinstance(action, argparse._SubParsersAction))
    for action in top._actions:
        for full, short in spellings(action):
            yield [*full, 'text', 'Hi'], [*short, 'text', 'Hi']
    for name, parser in commands.items():
        needed = [VALUES[f'{name} {action.metavar}']
                  for action in parser._actions if not action.option_strings]
        yield [name, *needed], [name, *needed]
        for action in parser._actions:
            for full, short in spellings(action):
                yield [name, *full, *needed], [name, *short, *needed]
            if needed and action.option_strings:
                full, _ = next(spellings(action))
                yield [name, *needed, *full], [name, *needed, *full]
