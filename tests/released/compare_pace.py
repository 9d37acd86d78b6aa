# SPDX-License-Identifier: GPL-2.0
"""compare_pace.py OLD_LOG NEW_LOG: fail where an animation fares worse than with a release.

Each program must get 90% of the frames that it got then, with no more flashes.
"""
import sys
from collections import namedtuple
from pathlib import Path

Program = namedtuple("Program", "name drawn shown flashes")


def programs(log):
    rows = [line.split()[1:] for line in Path(log).read_text().splitlines()
            if line.startswith("pace ")]
    return [Program(name, *map(int, counts)) for name, *counts in rows]


def totals(run):
    return (f"{sum(each.shown for each in run)} frames and "
            f"{sum(each.flashes for each in run)} flashes")


old, new = map(programs, sys.argv[1:])
if not old or [each.name for each in old] != [each.name for each in new]:
    sys.exit("the two runs did not play the same programs")

print(f"{len(new)} programs drew {sum(each.drawn for each in new)} frames; "
      f"the glass showed {totals(old)} then, and {totals(new)} now")
faults = [f"{now.name}: {then.shown} frames and {then.flashes} flashes became "
          f"{now.shown} and {now.flashes}" for then, now in zip(old, new)
          if now.shown < 0.9 * then.shown or now.flashes > then.flashes]
if faults:
    sys.exit("\n".join(faults))
