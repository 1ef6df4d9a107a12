"""Compares floats with MPFR's: the interpreter's, and the Verilog's in both architectures.

Usage: against_mpfr.py RADICAND FORMAT
"""

import math
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import gmpy2
from operands import EXPONENTS, FORMATS, operands

HERE = Path(__file__).resolve().parent
ROOTS = {2: gmpy2.sqrt, -2: gmpy2.rec_sqrt, 3: gmpy2.cbrt}
# In the order of their codes. MPFR has no mode with ties away from zero, which is code 4.
MODES = [gmpy2.RoundToNearest, gmpy2.RoundToZero, gmpy2.RoundDown, gmpy2.RoundUp]
CODES = range(5)
INVALID, DIVIDE_BY_ZERO, INEXACT = 4, 2, 1

DESIGN = """
fn flag(raised, weight) = if raised {{ weight }} else {{ 0 }}
fn one(x, e, r) {{
    bits, invalid, divide_by_zero, inexact = float_root(x, e, "{name}", r, flags=true)
    (bits, flag(invalid, 4) | flag(divide_by_zero, 2) | flag(inexact, 1))
}}
fn roots(x: u{width}, r: u3) = one(x, 2, r) + one(x, -2, r) + one(x, 3, r)
"""


def context(form, mode, spare_bits=0):
    return gmpy2.context(
        precision=form.precision + spare_bits,
        emin=3 - form.bias - form.precision - spare_bits,
        emax=form.bias + 1,
        subnormalize=True,
        round=mode,
    )


def rounded(form, code, function, arguments):
    """The bits of each result, and its flags."""
    if code < len(MODES):
        own, last = context(form, MODES[code]), None
    else:
        # Cut off after one more bit, which then says whether to round away.
        own = context(form, gmpy2.RoundToZero, spare_bits=1)
        last = context(form, gmpy2.RoundAwayZero)
    with own as flags:
        for argument in arguments:
            flags.clear_flags()
            first = function(argument)
            result = last.plus(first) if last else first
            if gmpy2.is_nan(result):
                yield form.infinity | form.quiet_bit, INVALID
            else:
                inexact = flags.inexact or result != first
                raised = DIVIDE_BY_ZERO * flags.divzero + INEXACT * inexact
                yield form.bits(float(result)), raised


def expected_roots(form, inputs, code, exponent):
    values = [gmpy2.mpfr(form.value(bits), 53) for bits in inputs]
    results = rounded(form, code, ROOTS[exponent], values)
    sign = 1 << form.width - 1
    for bits, (root, flags) in zip(inputs, results, strict=True):
        # Where MPFR and IEEE 754 differ: it has no quiet NaN, and its 1/√-0 is positive.
        if bits & ~sign >= form.infinity | form.quiet_bit:
            flags = 0
        if bits == sign:
            root |= sign
        yield f"{root}, {flags}"


def run(*command, lines=()):
    text = "".join(f"{line}\n" for line in lines)
    done = subprocess.run(
        command, check=False, input=text, capture_output=True, text=True
    )
    if done.returncode:
        sys.exit(f"{command}\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout.splitlines()


def compare(label, cases, expected, found):
    for case, wanted, actual in zip(cases, expected, found, strict=True):
        if wanted != actual:
            sys.exit(f"{label}: {case} gives {actual}, and MPFR {wanted}")
    print(f"{label}: {len(cases)} agree")


def check_roots(radicand, form, folder):
    inputs, cases, expected = operands(form), [], []
    for code in CODES:
        cases += [f"{bits} {code}" for bits in inputs]
        columns = [list(expected_roots(form, inputs, code, e)) for e in EXPONENTS]
        expected += [f"({', '.join(row)})" for row in zip(*columns, strict=True)]
    design = DESIGN.format(name=form.name, width=form.width)
    numbers = [bits << 3 | code for code in CODES for bits in inputs]
    found = run(radicand, "map", design + "roots(n >> 3, n & 7)", lines=numbers)
    compare("interpreter", cases, expected, found)
    for architecture in ("iterative", "pipelined"):
        built = folder / architecture
        flags = "--arch", architecture, "--lang", "verilog", "-o", built
        run(radicand, "hdl", "-e", design, *flags)
        sources = built / "roots.v", HERE / "stream.cpp"
        quickly = "-MAKEFLAGS", "OPT_FAST=-O1 OPT_GLOBAL=-O0"
        run(
            "verilator", "--cc", "--exe", "--build", *quickly, "--Mdir", built, *sources
        )
        compare(architecture, cases, expected, run(built / "Vroots", lines=cases))


def check_conversions(radicand, form):
    """Floats, ties and numbers beside them, from underflow to overflow."""
    chance, numbers = random.Random(1), []
    least = 1 - form.bias - form.precision
    ends = [*range(least - 3, 4 - form.bias), *range(form.bias - 1, form.bias + 3)]
    for exponent in ends + chance.choices(range(least, form.bias), k=100):
        halves = 1 << form.precision
        for significand in (
            halves,
            2 * halves - 1,
            chance.randrange(halves, 2 * halves),
        ):
            for nudge in (0, gmpy2.mpq(1, 3**50), gmpy2.mpq(-1, 3**50)):
                size = (significand + nudge) * gmpy2.mpq(2) ** (
                    exponent - form.precision
                )
                numbers += [size, -size]
    for code in CODES:
        results = rounded(form, code, gmpy2.mpfr, numbers)
        found = run(
            radicand, "map", f'to_float(n, "{form.name}", {code})', lines=numbers
        )
        compare(f"to_float, {code}", numbers, [str(bits) for bits, _ in results], found)
    finite = [bits for bits in operands(form) if math.isfinite(form.value(bits))][::7]
    formula = f'x = from_float(n, "{form.name}"); (numer(x), denom(x))'
    expected = [str(form.value(bits).as_integer_ratio()) for bits in finite]
    compare("from_float", finite, expected, run(radicand, "map", formula, lines=finite))


def main():
    radicand, name = sys.argv[1:]
    form = next(form for form in FORMATS if form.name == name)
    check_conversions(radicand, form)
    with tempfile.TemporaryDirectory() as folder:
        check_roots(radicand, form, Path(folder))


if __name__ == "__main__":
    main()
