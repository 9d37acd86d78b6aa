# SPDX-License-Identifier: GPL-2.0
"""report.py [PAGE...]: print the tables of figures.txt, and put them in the manual's pages.

What is printed has a row for every workload. The pages get only the means and the worst case.
"""
import sys
from pathlib import Path
from statistics import geometric_mean

from figures import OURS, PLAIN, load, panels

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "scripts"))
from manual import put, table  # noqa: E402

TITLES = {OURS: "ssd13xx", PLAIN: "Plain", "ssd130x": "Mainline", "luma": "luma.oled"}
LIBRARIES = ("luma",)  # no console, and no kernel code of their own
MEANS = {
    "everyday mean": ("clock", "status", "scroll-8", "scroll-1", "balls", "chart"),
    "busy mean": ("list", "ticker", "stars", "life", "video"),
}
WORKLOADS = (*(row for mean, members in MEANS.items() for row in (*members, mean)),
             "unchanged", "noise", "damage", "damage-scrolled", "fbcon")
IN_MANUAL = (*MEANS, "noise")
WAYS = (*((workload, way) for workload in ("balls", "noise")
          for way in ("flip", "DIRTYFB", "write", "mmap")), ("fbcon", "console"))
ANIMATIONS = ("missed-ticks", "bursts", "jitter", "120-hz", "long-pause", "short-pause")
BYTE_CLOCKS = {"i2c": 9, "spi": 8}
SPI_TRANSFER_NS = 20_000
FAST_SPI_CLOCK_NS = 125

FIGURES = load()
PANELS = [panel for panel in panels() if panel.kind in ("mono", "grey")]
COLOUR_PANELS = [panel for panel in panels() if panel.kind == "colour"]
FAST_PANELS = [panel for panel in panels() if panel.kind == "fast"]


def figure(name, driver, panel, workload, bus=None):
    if workload in MEANS:
        return geometric_mean(figure(name, driver, panel, each, bus) for each in MEANS[workload])
    row = FIGURES[driver, f"{panel.name}_{bus or panel.buses[0]}", workload]
    if name == "bus_ns":
        return row["wire_ns"] + (SPI_TRANSFER_NS * row["transfers"] if bus == "spi" else 0)
    return row[name]


def floor(panel, workload):
    return BYTE_CLOCKS[panel.buses[0]] * figure("floor", OURS, panel, workload)


def kernel_drivers(panel):
    return [OURS, *(peer for peer in panel.peers if peer not in LIBRARIES)]


def side_by_side(panel, cell):
    return " / ".join(map(cell, kernel_drivers(panel)))


def number(value):
    return f"{value:,.{0 if value >= 20 else 1}f}"


def thousands(value):
    return f"{value / 1000:,.0f}k"


def each_panel(make_table, caption, chosen=PANELS):
    return "\n".join(f"**{panel.name.upper()}**, {caption(panel)}:\n\n{make_table(panel)}"
                     for panel in chosen)


def contenders(panel):
    return side_by_side(panel, lambda driver: TITLES.get(driver, driver))


def summary():
    def saving(peer, panel, mean):
        def times(workload):
            return figure("clocks", peer, panel, workload) / figure("clocks", OURS, panel, workload)

        each = [times(workload) for workload in MEANS[mean]]
        return f"{times(mean):.1f} ({number(min(each))} to {number(max(each))})"

    return table(["Panel", "Times fewer clocks than", "Everyday workloads", "Busy workloads"],
                 [[panel.name.upper(), TITLES.get(peer, peer),
                   *(saving(peer, panel, mean) for mean in MEANS)]
                  for panel in PANELS for peer in panel.peers], 2)


def traffic(panel, workloads):
    def cell(driver, workload):
        if driver in LIBRARIES and workload == "fbcon":
            return "-"
        return (f"{figure('clocks', driver, panel, workload):,.0f} "
                f"({figure('transfers', driver, panel, workload):.3g})")

    drivers = [OURS, PLAIN, *panel.peers]
    return table(["Workload", *(TITLES.get(driver, driver) for driver in drivers), "Floor"],
                 [[workload, *(cell(driver, workload) for driver in drivers),
                   f"{floor(panel, workload):,.0f}"] for workload in workloads])


def rates(panel, workloads):
    def fps(driver, workload, bus):
        ns = figure("bus_ns", driver, panel, workload, bus)
        return number(1e9 / ns) if ns else "any"

    def instructions(workload):
        ours, theirs = (figure("instructions", driver, panel, workload)
                        for driver in kernel_drivers(panel))
        return f"{thousands(ours)} / {thousands(theirs)} ({ours / theirs:.2f}x)"

    def row(workload):
        for bus in panel.buses:
            yield side_by_side(panel, lambda driver: fps(driver, workload, bus))
            yield fps(PLAIN, workload, bus)
        yield "-" if workload == "fbcon" else instructions(workload)

    return table(["Workload", *(title for bus in panel.buses
                                for title in (f"{bus.upper()} fps", "Plain")), "Instructions"],
                 [[workload, *row(workload)] for workload in workloads])


def ways(panel):
    def row(bus, workload, way):
        def got(name, driver):
            return figure(name, driver, panel, f"{workload}:{way}", bus)

        wire_ns = figure("wire_ns", OURS, panel, workload, bus)
        limit = min(1e9 / wire_ns, figure("rate", OURS, panel, "panel", bus))
        return [bus.upper(), workload, way,
                side_by_side(panel, lambda driver: number(got("fps", driver))),
                number(limit), f"{got('fps', OURS) / limit:.0%}",
                side_by_side(panel, lambda driver: number(got("delay_ns", driver) / 1e6)),
                number(wire_ns / 1e6),
                side_by_side(panel, lambda driver: thousands(got("instructions", driver)))]

    return table(["Bus", "Workload", "Way in", "fps", "Limit", "Reached", "Delay, ms", "Wire, ms",
                  "Instructions"], [row(bus, *way) for bus in panel.buses for way in WAYS], 3)


def colour(panel, workloads):
    def bus_ms(driver, workload):
        return figure("bus_ns", driver, panel, workload, "spi") / 1e6

    def beside_ours(peer, workload):
        ours, theirs = bus_ms(OURS, workload), bus_ms(peer, workload)
        return f"{theirs:.2f}" + (f" ({theirs / ours:.1f}x)" if ours else "")

    def fast_fps(workload):
        ns = (FAST_SPI_CLOCK_NS * figure("clocks", OURS, panel, workload) +
              SPI_TRANSFER_NS * figure("transfers", OURS, panel, workload))
        return number(1e9 / ns) if ns else "any"

    def title(peer):
        return TITLES.get(peer, peer) + (", 256 colours" if peer == "ssd130x" else "")

    return table(["Workload", OURS, *map(title, panel.peers), "fps at 8 MHz", "Instructions"],
                 [[workload, f"{bus_ms(OURS, workload):.2f}",
                   *(beside_ours(peer, workload) for peer in panel.peers), fast_fps(workload),
                   side_by_side(panel, lambda driver: thousands(
                       figure("instructions", driver, panel, workload)))]
                  for workload in workloads if workload != "fbcon"])


def motion():
    def row(panel, workload):
        def got(name):
            return figure(name, OURS, panel, f"{workload}:flip")

        return [workload, number(got("fps")), number(got("delay_ns") / 1e6),
                thousands(got("instructions"))]

    return table(["Workload", "fps", "Delay, ms", "Instructions"],
                 [row(panel, workload) for panel in FAST_PANELS
                  for workload in ("life", "video", "noise")])


def redraw():
    def row(panel, program):
        def cell(name, show):
            return side_by_side(panel, lambda driver: show(figure(name, driver, panel, program)))

        return [panel.name.upper(), program, cell("flashes", "{:.0%}".format),
                cell("bytes", number), cell("delay_ns", lambda ns: number(ns / 1e6)),
                cell("instructions", thousands)]

    return table(["Panel", "Program", "Flashes", "Bytes", "Delay, ms", "Instructions"],
                 [row(panel, f"redraw-{fps}") for panel in PANELS for fps in (5, 10, 60)], 2)


def pace():
    def row(panel, program):
        def cell(name, show):
            return side_by_side(panel, lambda driver: show(figure(name, driver, panel, program)))

        whole = "{:.0f}".format
        return [panel.name.upper(), program, whole(figure("drawn", OURS, panel, program)),
                cell("shown", whole), cell("flashes", whole), cell("instructions", thousands)]

    return table(["Panel", "Program", "Drawn", "Shown", "Flashes", "Instructions"],
                 [row(panel, program) for panel in PANELS for program in ANIMATIONS], 2)


def memory():
    def kib(name, driver, panel):
        return f"{max(figure(name, driver, panel, 'panel', bus) for bus in panel.buses) / 1024:.1f}"

    return table(["Panel", "Driver", "Its own, KiB", "With DRM, sysfs and the console, KiB"],
                 [[panel.name.upper(), TITLES.get(driver, driver),
                   kib("own_memory", driver, panel), kib("all_memory", driver, panel)]
                  for panel in PANELS + COLOUR_PANELS for driver in kernel_drivers(panel)
                  if driver != "fbtft"], 2)


def groups(workloads):
    return {
        "summary": summary(),
        "ways": each_panel(ways, contenders),
        "redraw": redraw(),
        "pace": pace(),
        "traffic": each_panel(lambda panel: traffic(panel, workloads),
                              lambda panel: f"{panel.buses[0].upper()} clocks (transfers) a frame"),
        "rates": each_panel(lambda panel: rates(panel, workloads), contenders),
        "colour": each_panel(lambda panel: colour(panel, workloads),
                             lambda panel: f"bus time in ms; instructions of {contenders(panel)}",
                             COLOUR_PANELS),
        "motion": motion(),
        "memory": memory(),
    }


print(*groups(WORKLOADS).values(), sep="\n")
if sys.argv[1:]:
    put(sys.argv[1:], groups(IN_MANUAL))
