"""Whole designs on the FPGAs that have DSP blocks, and what `--mhz` reaches."""

from collections.abc import Iterable

from generated import is_wanted, report
from tables import print_heading, print_row

MAGNITUDE = "examples/magnitude.root"


def formula(function: str, architecture: str) -> list[str]:
    return ["benches/cores/formulas.root", "--top", function, "--arch", architecture]


# fmt: off
EXACT = [
    ("`isqrt(i^2 + q^2)`, s16, pipelined", [MAGNITUDE, "--arch", "pipelined"]),
    ("bf16 reciprocal root, pipelined", formula("half_reciprocal_root", "pipelined")),
    ("f32 quotient, iterative", formula("float_quotient", "iterative")),
    ("f32 hypotenuse, iterative", formula("float_hypot", "iterative")),
    ("1/√x on [1, 4), 16 places, interpolated", formula("reciprocal_root", "interpolated")),
    ("f32 square root, interpolated", formula("float_square_root", "interpolated")),
]
# fmt: on


def print_on_both(designs: Iterable[tuple[str, list[str]]]) -> None:
    """Each design is a label, and the arguments of `radicand synth`."""
    print_heading(
        "Design", "xc7: LUTs", "DSPs", "RAMs", "Clocks", "ecp5: MHz", "Clocks"
    )
    for label, arguments in designs:
        if is_wanted(label):
            xc7, ecp5 = (report(*arguments, "--target", it) for it in ("xc7", "ecp5"))
            area = (f"{xc7[field]:,}" for field in ("luts", "dsps", "brams", "latency"))
            rate = f"{ecp5['fmax_mhz']:.1f}" if ecp5["fmax_mhz"] else "does not fit"
            print_row(label, *area, rate, ecp5["latency"])


def blocks() -> None:
    print_on_both(EXACT)


def rates() -> None:
    print_heading("`--mhz`", "ice40: MHz", "Clocks", "ecp5: MHz", "Clocks")
    for asked in ("50", "75", "100", "125", "250"):
        cells: list[object] = []
        for target in ("ice40", "ecp5"):
            found = report(MAGNITUDE, "--mhz", asked, "--target", target)
            cells += [f"{found['fmax_mhz']:.1f}", found["latency"]]
        print_row(asked, *cells)
