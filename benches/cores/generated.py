"""Whole generated entities, as `radicand synth` measures them."""

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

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


def report(*arguments: str) -> Any:
    """What `radicand synth --json` prints."""
    return json.loads(flow.run(flow.PROJECT, "radicand", "synth", "--json", *arguments))


def synthesise(*arguments: str) -> Figures:
    found = report(*arguments)
    return Figures(found["cells"], found["brams"], found["fmax_mhz"], found["latency"])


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
FORMULAS = [
    ("f32 square root with flags, iterative",
     of_x("float_root(x, 2, flags=true)", "u32")),
    ("f64 square root with flags, iterative",
     of_x('float_root(x, 2, format="f64", flags=true)', "u64")),
    ("f32 square root, pipelined",
     of_x("float_root(x, 2)", "u32", "pipelined")),
    ("f32 reciprocal square root, iterative",
     of_x("float_root(x, -2)", "u32")),
    ("`digits(1/sqrt(x), 14, base=2)`, `ufix(2, 14)`, iterative",
     of_x("digits(1/sqrt(x), 14, base=2)", "ufix(2,14)")),
    ("Three s16, normalised to 14 places, iterative",
     ["-e", NORMALISE]),
    ("`round(sqrt(3)*x)`, s16, pipelined",
     of_x("round(sqrt(3)*x)", "s16", "pipelined")),
    ("`round(255*(x/255)^(5/12))`, u8, table",
     of_x("round(255*(x/255)^(5/12))", "u8", "table")),
    ("`magnitude`, pipelined",
     ["examples/magnitude.root", "--arch", "pipelined"]),
]
# fmt: on


def print_designs(designs: Iterable[tuple[str, list[str]]]) -> None:
    """Each design is a label, and the arguments of `radicand synth`."""
    print_heading("Design", "Cells", "MHz", "Latency")
    for label, arguments in designs:
        if is_wanted(label):
            print_row(label, *synthesise(*arguments).columns())


def formulas() -> None:
    print_designs(FORMULAS)


def roots() -> None:
    print_designs(
        (
            f"`{call}`, {declared}, {architecture}",
            ["-e", call, "--input", f"N:{declared}", "--arch", architecture],
        )
        for call, declared, architecture in [
            ("isqrt(N)", "u32", "iterative"),
            ("isqrt(N)", "u64", "iterative"),
            ("isqrt(N)", "u32", "pipelined"),
            ("iroot(N, 3)", "u32", "iterative"),
            ("iroot(N, 5)", "u64", "iterative"),
            ("iroot(N, 7)", "u64", "iterative"),
        ]
    )


def examples() -> None:
    print_designs(
        (f"`{name}`, {architecture}", [f"examples/{name}.root", "--arch", architecture])
        for name in ("magnitude", "rms", "cube_root", "power_detector")
        for architecture in ("iterative", "pipelined")
    )
