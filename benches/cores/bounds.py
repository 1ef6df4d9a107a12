"""Designs with `--max-error`, and how their area falls as the error is allowed to grow."""

import os
from functools import cache
from typing import Any

import flow
import matplotlib
from generated import is_wanted, report
from matplotlib.figure import Figure
from tables import print_heading, print_row

UNITS = ("0.55", "1", "4", "16")
# fmt: off
DESIGNS = {
    "reciprocal_root": "1/√x on [1, 4), 16 places",
    "float_reciprocal_root": "f32 reciprocal square root",
    "float_norm": "bf16 x/√(m + 0.00001)",
    "rms_norm": "RMS normalisation, eight s8",
    "lightness": "Oklab lightness, 10 places",
    "ramp": "d·(√(n + 1) − √n), u20 and u16",
}
# fmt: on
CHARTED = ("lightness",)


@cache
def within(function: str, units: str, *flags: str) -> Any:
    source = "benches/cores/approximate.root"
    return report(source, "--top", function, "--max-error", units, "--target", *flags)


def bounds() -> None:
    print_heading("Design", "xc7: LUTs", "DSPs", "RAMs", "Clocks")
    for name, label in DESIGNS.items():
        if is_wanted(label):
            found = within(name, "1", "xc7")
            print_row(
                label, *(found[it] for it in ("luts", "dsps", "brams", "latency"))
            )


def bound_rates() -> None:
    print_heading("With `--mhz 150`", "ecp5: MHz", "Clocks")
    for name, label in DESIGNS.items():
        if is_wanted(label):
            found = within(name, "1", "ecp5", "--mhz", "150")
            print_row(label, f"{found['fmax_mhz']:.1f}", found["latency"])


def trade() -> None:
    """With UPDATE_DOCS it draws the chart too."""
    print_heading("xc7: LUTs (DSPs, RAMs)", *(f"U = {units}" for units in UNITS))
    figure = Figure(figsize=(5.6, 3.2), layout="constrained")
    axes = figure.subplots()
    for name in CHARTED:
        found = [within(name, units, "xc7") for units in UNITS]
        cells = (f"{it['luts']:,} ({it['dsps']}, {it['brams']})" for it in found)
        print_row(DESIGNS[name], *cells)
        luts = [it["luts"] for it in found]
        axes.semilogx([float(it) for it in UNITS], luts, "o-", label=DESIGNS[name])
    axes.set_xticks([float(it) for it in UNITS], UNITS)
    axes.minorticks_off()
    axes.set(xlabel="U, in units of the last place", ylabel="LUTs", ylim=(0, None))
    axes.grid(color="#e4e4e4")
    axes.legend()
    if "UPDATE_DOCS" in os.environ:
        # Text stays text, and the same figures give the same file.
        with matplotlib.rc_context(
            {"svg.fonttype": "none", "svg.hashsalt": "radicand"}
        ):
            path = flow.PROJECT / "docs/trade.svg"
            figure.savefig(path, metadata={"Date": None, "Creator": None})
