"""Whole generated entities, as `radicand synth` measures them."""

import json
import os
from dataclasses import dataclass

import flow
from tables import print_heading, print_row


@dataclass(frozen=True)
class Figures:
    cells: int
    block_rams: int
    # None if the design does not fit.
    megahertz: float | None
    latency: int

    def columns(self) -> tuple[str, str, int]:
        rams = f" and {self.block_rams} RAM" if self.block_rams else ""
        rate = f"{self.megahertz:.1f}" if self.megahertz else ""
        return f"{self.cells:,}{rams}", rate, self.latency


@dataclass(frozen=True)
class Goal:
    label: str
    arguments: list[str]
    cells: int
    megahertz: int
    latency: int

    def missed_by(self, figures: Figures) -> list[str]:
        misses = {
            "cells": figures.cells > self.cells,
            "MHz": (figures.megahertz or 0) < self.megahertz,
            "latency": figures.latency > self.latency,
        }
        return [name for name, is_missed in misses.items() if is_missed]


def synthesise(*arguments: str) -> Figures:
    command = ["radicand", "synth", "--json", *arguments]
    report = json.loads(flow.run(flow.PROJECT, *command))
    return Figures(
        report["cells"], report["brams"], report["fmax_mhz"], report["latency"]
    )


def is_wanted(label: str) -> bool:
    """ROWS keeps the rows whose labels have all its words."""
    return all(word in label for word in os.environ.get("ROWS", "").split())


def of_x(expression: str, declared: str, architecture: str = "iterative") -> list[str]:
    return ["-e", expression, "--input", f"x:{declared}", "--arch", architecture]


NORMALISE = """fn normalise(x: s16, y: s16, z: s16) {
    length = sqrt(x^2 + y^2 + z^2)
    (digits(x/length, 14, base=2), digits(y/length, 14, base=2), digits(z/length, 14, base=2))
}"""

# fmt: off
REACH = [
    Goal("f32 square root with flags, iterative",
         of_x("float_root(x, 2, flags=true)", "u32"), 440, 110, 56),
    Goal("f64 square root with flags, iterative",
         of_x('float_root(x, 2, format="f64", flags=true)', "u64"), 900, 85, 115),
    Goal("f32 square root, pipelined",
         of_x("float_root(x, 2)", "u32", "pipelined"), 1800, 130, 34),
    Goal("f32 reciprocal square root, iterative",
         of_x("float_root(x, -2)", "u32"), 750, 70, 60),
    Goal("`digits(1/sqrt(x), 14, base=2)`, `ufix(2, 14)`, iterative",
         of_x("digits(1/sqrt(x), 14, base=2)", "ufix(2,14)"), 300, 100, 26),
    Goal("Three s16, normalised to 14 places, iterative",
         ["-e", NORMALISE], 1400, 80, 45),
    Goal("`round(sqrt(3)*x)`, s16, pipelined",
         of_x("round(sqrt(3)*x)", "s16", "pipelined"), 700, 100, 6),
    Goal("`round(255*(x/255)^(5/12))`, u8, table",
         of_x("round(255*(x/255)^(5/12))", "u8", "table"), 160, 150, 2),
    Goal("`magnitude`, pipelined",
         ["examples/magnitude.root", "--arch", "pipelined"], 2400, 110, 24),
]
# fmt: on


def reach() -> None:
    print_heading("Design", "Cells", "MHz", "Latency", "Targets", "Missed")
    for goal in REACH:
        if is_wanted(goal.label):
            figures = synthesise(*goal.arguments)
            wanted = f"{goal.cells:,} / {goal.megahertz} / {goal.latency}"
            missed = ", ".join(goal.missed_by(figures))
            print_row(goal.label, *figures.columns(), wanted, missed)


def targets() -> None:
    print_heading("Design", "Cells", "MHz", "Latency", "Target cells", "Target MHz")
    for call, declared, architecture, *goals in [
        ("isqrt(N)", "u32", "iterative", "101", "150"),
        ("isqrt(N)", "u64", "iterative", "185", "105"),
        ("isqrt(N)", "u32", "pipelined", "900", "130"),
        ("iroot(N, 3)", "u32", "iterative", "210", "75"),
        ("iroot(N, 5)", "u64", "iterative", "1,000", "38"),
        ("iroot(N, 7)", "u64", "iterative", "2,400", "30"),
    ]:
        flags = "-e", call, "--input", f"N:{declared}", "--arch", architecture
        if is_wanted(label := f"`{call}`, {declared}, {architecture}"):
            print_row(label, *synthesise(*flags).columns(), *goals)


def examples() -> None:
    print_heading("Design", "Cells", "MHz", "Latency")
    for name in ("magnitude", "rms", "cube_root", "power_detector"):
        for architecture in ("iterative", "pipelined"):
            if is_wanted(label := f"`{name}`, {architecture}"):
                figures = synthesise(f"examples/{name}.root", "--arch", architecture)
                print_row(label, *figures.columns())
