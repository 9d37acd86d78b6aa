# SPDX-License-Identifier: GPL-2.0
"""The patterns of ssd13xx test make the driver use each way of addressing."""

import re

from PIL import ImageChops

from boards import Slot, bound, macro, slot
from harness import case, refuses, same
from ssd13xx._cli import panels
from ssd13xx._cli.diagnose import testcard

PRESETS = 'ssd1306-128x64', 'ssd1306-128x32', 'ssd1327-128x128'
SLOTS = [slot(f'planned{index}', macro(name), name) for index, name in enumerate(PRESETS)]


@case(**{name: index for index, name in enumerate(PRESETS)})
def reach_the_planner(index):
    panel = bound(f'planned{index}')
    screen = panels.screen(None)
    goal, steps = testcard.card(screen.size, screen.bits), {}
    for name, frame in testcard.patterns(goal):
        panel.control('clear-counters')
        screen.show(frame)
        opcodes = re.search('(?m)^opcodes(.*)', (panel.glass / 'state').read_text())[1]
        steps[name] = panel.state() | {'opcodes': opcodes.split()}
    same(ImageChops.difference(panel.picture(), goal).getbbox(), None)
    same(panel.rules(), '')

    def windows(step):
        return step['data_bytes'] and set(step['opcodes']) & {'21', '22', '15', '75'}

    one, several, repeated = steps['one window'], steps['several windows'], steps['repeated window']
    assert steps['start line']['start_line_moves'] and one['start_line']
    assert windows(one) and windows(several) and several['transfers'] >= 4
    assert repeated['data_bytes'] and not repeated['opcodes']
    if screen.bits == 1:
        assert len([code for code in steps['page runs']['opcodes'] if code[0] == 'b']) > 2
    else:
        # Two columns of bytes, each sent down its length.
        columns = steps['column windows']
        assert 'a0' in columns['opcodes'] and columns['data_bytes'] == 2 * screen.size[1]


@case
def no_answers():
    bound('planned0')
    refuses('no answer', 'test', stdin=b'what?\n')
    assert Slot('planned0').picture().getbbox()
