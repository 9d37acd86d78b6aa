# SPDX-License-Identifier: GPL-2.0
"""compare.py FOLDER RELEASE: fail where today's driver does worse than that release.

FOLDER has today/BOOT.log, and the same for each release. Every step of every story is judged.
It passes if the glass is as it was, and the call ends as it did or now works. Otherwise a row of
differences.txt must name the step and its new outcome. The rest of that story cannot be expected
to match this release, so from there on a step also passes if it ends exactly as with another.
"""
import re
import sys
from collections import defaultdict, namedtuple
from pathlib import Path

HERE = Path(__file__).parent
Step = namedtuple("Step", "name result glass")
Row = namedtuple("Row", "releases boots result glass step before")


def rows_of(name, columns):
    return [line.split(None, columns - 1) for line in (HERE / name).read_text().splitlines()
            if line and not line.startswith("#")]


def stories(log):
    found = defaultdict(list)
    for line in log.read_text().splitlines():
        if line.startswith("step "):
            _, story, *step = line.split()
            found[story].append(Step(*step))
    return found


def plot(told):
    return {story: [step.name for step in steps] for story, steps in told.items()}


def allows(row, boot, steps, outcomes):
    """Whether the row names the last of today's steps. The outcomes are each release's for it."""
    *earlier, now = steps
    glass = {version: step.glass for version, step in outcomes.items() if step.glass != "dark"}
    glass["dark"] = "dark"
    if earlier and earlier[-1].glass != "dark":
        glass["kept"] = earlier[-1].glass

    return (re.fullmatch(row.boots, boot) and now.name in row.step.split(",") and
            re.search(f"(?:{row.before})$", "".join(" " + step.name for step in earlier)) and
            (now.result, now.glass) == (row.result, glass.get(row.glass)))


def judge(release, boot, today, released, rows):
    """Yields "same", "as another release", a row, or a fault for each step of one story."""
    parted = False
    for count, now in enumerate(today, 1):
        outcomes = {version: steps[count - 1] for version, steps in released.items()}
        then = outcomes[release]
        row = next((row for row in rows if allows(row, boot, today[:count], outcomes)), None)
        if now.glass == then.glass and now.result in (then.result, "ok"):
            yield "same"
        elif row:
            parted = True
            yield row
        elif parted and now in outcomes.values():
            yield "as another release"
        else:
            steps = " ".join(step.name for step in today[:count])
            yield f"{boot}: {steps}: was {then.result} {then.glass}, is {now.result} {now.glass}"


def main(folder, release):
    versions = [version for version, _ in rows_of("releases.txt", 2)]
    rows = [row for row in map(Row._make, rows_of("differences.txt", len(Row._fields)))
            if release in row.releases.split(",")]
    verdicts = []
    for log in sorted(Path(folder, "today").glob("*.log")):
        today = stories(log)
        released = {version: stories(Path(folder, version, log.name)) for version in versions}
        if any(plot(told) != plot(today) for told in released.values()):
            sys.exit(f"{log.stem}: the runs did not tell the same stories")
        for story, steps in today.items():
            verdicts += judge(release, log.stem, steps,
                              {version: told[story] for version, told in released.items()}, rows)

    named = sum(verdict in rows for verdict in verdicts)
    print(f"of {len(verdicts)} steps, {verdicts.count('same')} are the same, {named} are in "
          f"differences.txt, and {verdicts.count('as another release')} are as another release")
    faults = [verdict for verdict in verdicts
              if verdict not in ("same", "as another release", *rows)]
    faults += [f"no step needs the row: {' '.join(row)}" for row in rows if row not in verdicts]
    if faults or not verdicts:
        sys.exit("\n".join(faults) or "no story was told")


main(*sys.argv[1:])
