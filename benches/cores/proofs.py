"""How long `radicand prove` takes, for docs/proof.md."""

import json
import resource
import subprocess

from tables import print_heading, print_row


def seconds(*arguments: str) -> str:
    """The processor time of a proof that succeeds, with all its tools."""

    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    command = ["radicand", "prove", "--json", *arguments]
    finished = subprocess.run(command, capture_output=True, text=True, check=False)
    results = {line["result"] for line in json.loads(finished.stdout)["properties"]}
    if "failed" in results:
        raise SystemExit(f"{command} failed:\n{finished.stdout}")
    return f"{used() - before:.1f}" if results == {"proved"} else "not proved"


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
        ('float_root(x, 2, format="f64")', "x:u64"),
    ):
        both = (
            of(expression, *inputs, arch=arch) for arch in ("iterative", "pipelined")
        )
        print_row(f"`{expression}` of {' and '.join(x[2:] for x in inputs)}", *both)
