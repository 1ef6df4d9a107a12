"""The sweep as a chart: time against size, for each program."""

import math
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

# For each size in bits, the seconds that each program takes for one number.
Panel = dict[int, dict[str, float]]

COLOURS = {
    "GMP": "#0072b2",
    "MPFR": "#56b4e9",
    "FLINT": "#009e73",
    "FLINT `radix`": "#cc79a7",
    "PARI/GP": "#e69f00",
    "Radicand": "#000000",
}


def draw(panels: dict[str, Panel], columns: int, path: Path) -> None:
    """Time is divided by size: a factor of two would not show among seven powers of ten."""
    rows = max(math.ceil(len(panels) / columns), 1)
    figure = Figure(figsize=(2.8 * columns, 2.5 * rows + 0.6), layout="constrained")
    grid = figure.subplots(rows, columns, sharex=True, sharey="row", squeeze=False)
    lines = {}
    for axes, (title, panel) in zip(grid.flat, panels.items(), strict=False):
        axes.set_title(title, fontsize="medium")
        for name, colour in COLOURS.items():
            if sizes := [bits for bits in panel if name in panel[bits]]:
                times = [1e9 * panel[bits][name] / bits for bits in sizes]
                width = 2.4 if name == "Radicand" else 1.2
                [line] = axes.loglog(sizes, times, color=colour, linewidth=width)
                lines[name.replace("`", "")] = line
        axes.minorticks_off()
        axes.grid(color="#e4e4e4")
    figure.supxlabel("Size in bits")
    figure.supylabel("Time on one thread, in nanoseconds for each bit")
    figure.legend(lines.values(), lines, loc="outside upper center", ncols=len(COLOURS))
    # Text stays text, and the same figures give the same file.
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "radicand"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
