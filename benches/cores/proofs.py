"""How long `radicand prove` takes, for docs/proof.md."""

import json
import resource
import subprocess

from tables import print_heading, print_row

EXAMPLES = (
    "cube_root.root",
    "float_unit.root",
    "magnitude.root --interface axis --lang verilog",
    "normalise.root",
    "oklab.root --max-error 1 --target xc7",
    "power_detector.root",
    "reciprocal_root.root --arch interpolated --target xc7",
    "rms.root",
    "rms_norm.root --max-error 1 --target xc7",
    "srgb.root --arch table",
)


def seconds(*arguments: str) -> str:
    """The processor time of a proof that succeeds, with all its tools."""

    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    command = ["radicand", "prove", "--json", *arguments]
    finished = subprocess.run(command, capture_output=True, text=True, check=False)
    report = json.loads(finished.stdout)
    results = {line["result"] for line in report["properties"]}
    if "failed" in results:
        raise SystemExit(f"{command} failed:\n{finished.stdout}")
    if results != {"proved"}:
        return "not proved"
    return "partly simulated" if report["only_simulated"] else f"{used() - before:.1f}"


def of(expression: str, *inputs: str, arch: str = "iterative") -> str:
    return seconds("-e", expression, "--arch", arch, *(f"--input={x}" for x in inputs))


def proofs() -> None:
    widths = (16, 32, 64, 128)
    print_heading("`iroot(x, e)`, iterative", *(f"u{width}" for width in widths))
    for exponent in (2, 3, 5, 7):
        times = (of(f"iroot(x, {exponent})", f"x:u{width}") for width in widths)
        print_row(f"e = {exponent}", *times)
    print()
    print_heading("Design", "Iterative", "Pipelined")
    for expression, *inputs in (
        ("iroot(x, 3)", "x:u90"),
        ("root_rem(x, 5)", "x:u50"),
        ("isqrt(a // b)", "a:u40", "b:u12"),
        ("a * b", "a:s64", "b:s64"),
        ("isqrt(x^2 + y^2)", "x:s32", "y:s32"),
        ("round(a/sqrt(b))", "a:s16", "b:u16"),
        ("float_root(x, 2, flags=true)", "x:u32"),
        ("float_root(x, -2, flags=true)", "x:u32"),
        ('float_root(x, 2, "f64", flags=true)', "x:u64"),
        ('float_root(x, -2, "f64", flags=true)', "x:u64"),
    ):
        both = (
            of(expression, *inputs, arch=arch) for arch in ("iterative", "pipelined")
        )
        print_row(f"`{expression}` of {' and '.join(x[2:] for x in inputs)}", *both)
    print()
    print_heading("In `examples/`", "Seconds")
    for example in EXAMPLES:
        print_row(f"`{example}`", seconds(*f"examples/{example}".split()))
