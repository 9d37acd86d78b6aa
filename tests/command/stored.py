# SPDX-License-Identifier: GPL-2.0
"""Boot files of the earlier releases give the same panel after the installer's upgrade step.

Each release's overlays are built from git's history.
"""

import contextlib
import functools
import io
import itertools
import random
import re
import shutil
import subprocess
from unittest import SkipTest

from harness import TOP, case, same, ssd13xx, write
from roots import (CONFIG, END, OUT, ROOT, adapter, doctor, overlay, pi_os, running_panel, text)
from ssd13xx._cli.boot import upgrade

COMMITS = dict(re.findall(r'(?m)^(\d\S*)\s+(\w+)', text(TOP / 'tests/released/releases.txt')))
FIRST, SECOND, NOW = COMMITS['0.1.0'], COMMITS['0.2.0'], ''
I2C, SPI = 'dtoverlay=ssd13xx-i2c', 'dtoverlay=ssd13xx-spi'
BACKUP = CONFIG.with_name('config.txt.ssd13xx-upgrade.bak')
BROKEN = f'{I2C}\ndtparam=i2c0=on\n'


@functools.cache
def from_history(commit):
    """A folder with that release's source."""
    tar = subprocess.run(['git', '-C', TOP, 'archive', commit], capture_output=True)
    if tar.returncode:
        raise SkipTest(f"git's history lacks the release {commit}")
    (OUT / commit).mkdir(exist_ok=True)
    subprocess.run(['tar', '-x', '-C', OUT / commit], input=tar.stdout, check=True)
    return OUT / commit


@functools.cache
def overlays_of(commit):
    folder, source = OUT / f'overlays-{commit}', from_history(commit) if commit else TOP
    subprocess.run([source / 'scripts/overlays', folder], check=True)
    return folder


def firmware(commit, config, model='pi4', holds=()):
    """The panels that a release's overlays make of a config.txt, and what is left to the board.

    holds has the conditions that are true, other than the model.
    """
    loaded, board, current, filters = [], [], None, {}
    for line in config.splitlines():
        key, _, value = line.partition('=')
        words = value.split(',')
        if line == '[all]':
            filters = {}
        elif line.startswith('['):
            filters[line[:3]] = line[1:-1] in (model, *holds)
        if not all(filters.values()) or key not in ('dtoverlay', 'dtparam'):
            continue
        if key == 'dtoverlay':
            name, current = words.pop(0), None
            if name.startswith('ssd13xx'):
                current = overlays_of(commit) / f'{name}.dtbo'
                loaded.append((current, []))
        for word in words:
            ours = current and word.partition('=')[0] in parameters(current)
            (loaded[-1][1] if ours else board).append(word)
    return [overlay.tree(path, words) for path, words in loaded], sorted(board)


parameters = functools.cache(overlay.parameters)


def said_by(step):
    upgrade.old_parameters.cache_clear()
    with contextlib.redirect_stdout(io.StringIO()) as out:
        step()
    return out.getvalue()


def upgrade_from(commit):
    """Returns what the installer said."""
    folder = CONFIG.with_name('overlays')
    if commit is not None:
        shutil.copytree(overlays_of(commit), folder, dirs_exist_ok=True)
    said = said_by(upgrade.run)
    shutil.copytree(overlays_of(NOW), folder, dirs_exist_ok=True)
    return said


# Each is tried as a file of both releases. The second column has those that need a change.
FILES = dict(
    plain=(f'dtparam=i2c0=on\n{I2C},wea012864d,speed=100000\ndtparam=rotation=180,audio=on\n', []),
    spi=(f'{SPI},ssd1322-256x64,cs=1,dc_pin=5,reset_pin=6\ndtparam=i2c0=on\n', []),
    other_overlay_between=(f'{I2C}\ndtoverlay=x\ndtparam=i2c0=on\n', []),
    i2c0_on=(BROKEN, [FIRST]),
    i2c0_off=(f'{I2C}\r\n# a comment\r\ndtparam=audio=on,i2c0=off', [FIRST]),
    i2c1_on=(f'{I2C},bus=i2c3\ndtparam=i2c1=on\n', [FIRST]),
    camera=(f'{I2C}\ndtparam=i2c_csi_dsi=on\ndtparam=i2c0\n', [FIRST]),
    before_own_words=(f'{I2C}\ndtparam=i2c0=on\ndtparam=rotation=180,i2c1=on,dither\n', [FIRST]),
    on_the_line=(f'{I2C},i2c0,dither\n', [FIRST]),
    stock_spelling=(f'{SPI},sequential,rotate=90\n', [FIRST]),
    two_panels=(f'{BROKEN}{I2C},address=0x3d\ndtparam=i2c0=on\n', [FIRST]),
    other_model=(f'{I2C}\n[pi5]\ndtparam=i2c0=on\n[pi4]\ndtparam=dither\n', [FIRST]),
    in_its_section=(f'{I2C}\n[pi5]\ndtparam=i2c0=on\n[all]\ndtparam=dither\n', [FIRST]),
    newest_spelling=(f'{I2C},com_no_invdir\n', [FIRST, SECOND]))


@case(**{f'{name}/{release}': (commit, before, commit in changed)
         for name, (before, changed) in FILES.items()
         for release, commit in (('0.1.0', FIRST), ('0.2.0', SECOND))})
def same_panel(commit, before, changes):
    write(CONFIG, before)
    said = upgrade_from(commit)
    for model in 'pi4', 'pi5':
        same(firmware(NOW, text(), model), firmware(commit, before, model))
    if changes:
        same(text(BACKUP), before)
        assert str(BACKUP) in said and '+ dtoverlay=\n' in said, said
    else:
        same((text(), said), (before, ''))

    after = text()
    same((upgrade_from(NOW), text()), ('', after))


@case
def any_sections():
    """Each word counts where it did, on whichever board the card is upgraded or booted."""
    dice, monitor = random.Random(1), 'EDID=DEL-Monitor'
    for _ in range(25):
        lines = [dice.choice(['[all]', '[all]', '[pi4]', '[pi5]', f'[{monitor}]']), I2C]
        for word in dice.sample(['i2c0=on', 'i2c1=on,audio=on', 'dither', 'rotation=180',
                                 'i2c_csi_dsi=on,com_seq'], 4):
            lines += [dice.choice(['[all]', '[pi4]', '[pi5]', f'[{monitor}]']), f'dtparam={word}']
        before = '\n'.join([*lines, 'dtparam=last=1\n'])
        write(CONFIG, before)
        upgrade_from(FIRST)
        for board in itertools.product(['pi3', 'pi4', 'pi5'], [[], [monitor]]):
            assert firmware(NOW, text(), *board) == firmware(FIRST, before, *board), \
                f'on {board}:\n{before}became\n{text()}'
        same(upgrade_from(NOW), '')


@case
def hat_keeps_its_overlay():
    """An empty dtoverlay line before any other would keep that from loading."""
    write(CONFIG, f'[pi4]\n{I2C}\n[all]\ndtparam=i2c0=on\n')
    upgrade_from(FIRST)
    same(text(), f'[pi4]\n{I2C}\n[all]\n[pi4]\n{END}[all]\ndtparam=i2c0=on\n')


@case(removed_first=(None, None, {}, FIRST),
      dark_since_second=(SECOND, 0, {'panel_state': 'failing'}, FIRST),
      no_reboot_since_first=(SECOND, 1, {}, FIRST),
      lit_on_that_bus=(SECOND, 0, {'panel_state': 'on'}, SECOND))
def either_meaning(installed, bus, sysfs, meant):
    """The overlay on the boot partition is not always the one that the file was written for."""
    pi_os(BROKEN)
    adapter(0, '/soc/i2c0mux/i2c@0')
    if bus is not None:
        running_panel(bus, **sysfs)
    upgrade_from(installed)
    same(firmware(NOW, text()), firmware(meant, BROKEN))


@case
def dark_on_a_bus_of_its_own():
    """Handing the stray word back must not make it the last word on the bus."""
    before = f'{BROKEN}dtparam=bus=/i2c@3\n'
    pi_os(before)
    running_panel(3, panel_state='failing')
    upgrade_from(SECOND)
    same(text(), f'{I2C}\ndtparam=bus=/i2c@3\n{END}dtparam=i2c0=on\n')


@case
def doctor_and_set_mend_it():
    pi_os(BROKEN)
    adapter(0, '/soc/i2c0mux/i2c@0')
    running_panel(0, **{upgrade.NEWEST_FILE: '', 'panel_state': 'failing'})
    assert re.search(r'What to do \(boot line\): i2c0=on on line 2 .*set bus=1', doctor())
    assert 'set bus=1' in said_by(upgrade.hint)
    ssd13xx('set', 'bus=1')
    same(text(), f'{I2C},ssd1306-128x64,bus=i2c1\n{END}dtparam=i2c0=on\n')


@case(on=('i2c0=on', 'dtparam=i2c0=on\n'), off=('i2c0=off', ''), bare=('i2c0', ''))
def set_keeps_the_bus(word, left):
    write(CONFIG, f'{I2C}\ndtparam={word}\n')
    ssd13xx('set', 'dither')
    same(text(), f'{I2C},ssd1306-128x64,bus=i2c0,dither\n{END}{left}')


@case
def later_lines_are_the_boards():
    write(CONFIG, '')
    ssd13xx('enable', 'ssd1306-128x64')
    same(firmware(NOW, text() + 'dtparam=i2c0=on\n'), firmware(FIRST, BROKEN))


@case
def debians_line_is_saved():
    custom = write(ROOT / 'etc/default/raspi-firmware-custom', 'a=1\n')
    before = f'# Use /etc/default/raspi-firmware-custom\na=1\n{SPI}-upstream,ssd1351-128x96,cs=1\n'
    write(CONFIG, before)
    assert 'Debian erases' in upgrade_from(SECOND)
    same(firmware(NOW, text(custom)), firmware(NOW, before))
    same(upgrade_from(NOW), '')


@case(line=(I2C, False), none=('', True))
def hint(config, suggests_enable):
    write(CONFIG, config)
    same('ssd13xx enable' in said_by(upgrade.hint), suggests_enable)


@case(marked=({upgrade.NEWEST_FILE: ''}, True), older_driver=({}, False))
def reboot_comes_first(sysfs, marked):
    pi_os(I2C)
    running_panel(1, **sysfs)
    write(ROOT / 'sys/module/ssd13xx/refcnt', '1')
    if marked:
        assert 'Reboot' not in doctor()
        (ROOT / 'run').mkdir()
        upgrade_from(NOW)
    said = doctor()
    assert said.splitlines()[-1].startswith('What to do (upgrade): Reboot'), said
    assert 'wires' not in said
