"""Compares conversions and roots with MPFR's: the interpreter's, and the Verilog's.

Usage: against_mpfr.py RADICAND FORMAT [ARCHITECTURE…]
"""

import random
import sys

import gmpy2
from formats import CODES, FORMATS, converted, rounded
from harness import HELPERS, check_interpreter, check_verilog, compare, results, run
from operands import EXPONENTS, operands

ROOTS = {
    2: lambda context, x: context.sqrt(x),
    -2: lambda context, x: context.rec_sqrt(x),
    3: lambda context, x: context.cbrt(x),
}
DESIGN = """
fn top(x: u{inputs}) = results({width}, [
    of_root(float_root(x >> 3, e, "{name}", x & 7, flags=true)) for e in {exponents}
])
"""


def expected_roots(form, bits, value, code):
    for exponent in EXPONENTS:
        root, flags = rounded(form, code, ROOTS[exponent], value)
        # Where MPFR and IEEE 754 differ: it has no quiet NaN, and its 1/√-0 is positive.
        if form.is_nan(bits) and not form.signals(bits):
            flags = 0
        yield root | form.sign * (bits == form.sign), flags


def check_roots(radicand, form, architectures):
    cases, expected = [], []
    for bits in operands(form):
        value = form.value(bits)
        for code in CODES:
            cases.append(bits << 3 | code)
            expected.append(results(form, expected_roots(form, bits, value, code)))
    design = DESIGN.format(inputs=form.width + 3, exponents=EXPONENTS, **vars(form))
    check_interpreter(radicand, design, cases, expected)
    for architecture in architectures:
        check_verilog(radicand, design, architecture, cases, expected)


def check_conversions(radicand, form):
    """Floats, ties and numbers beside them, from underflow to overflow."""
    chance, numbers = random.Random(1), []
    least, halves = 1 - form.bias - form.precision, 1 << form.precision
    ends = [*range(least - 3, 4 - form.bias), *range(form.bias - 1, form.bias + 3)]
    for exponent in ends + chance.choices(range(least, form.bias), k=100):
        tops = [2 * halves - step for step in (1, 2, 3)]
        for significand in (halves, *tops, chance.randrange(halves, 2 * halves)):
            for nudge in (0, gmpy2.mpq(1, 3**50), gmpy2.mpq(-1, 3**50)):
                unit = gmpy2.mpq(2) ** (exponent - form.precision)
                numbers += [sign * (significand + nudge) * unit for sign in (1, -1)]
    for code in CODES:
        expected = [results(form, [rounded(form, code, converted, x)]) for x in numbers]
        formula = f'of_rounding(to_float(n, "{form.name}", {code}, flags=true))'
        found = map(int, run(radicand, "map", HELPERS + formula, lines=numbers))
        compare(f"to_float, {code}", numbers, expected, found, show=str)
    finite = [bits for bits in operands(form) if form.is_finite(bits)][::7]
    formula = f'x = from_float(n, "{form.name}"); print(numer(x), denom(x))'
    expected = ["{} {}".format(*form.value(bits).as_integer_ratio()) for bits in finite]
    found = run(radicand, "map", formula, lines=finite)
    compare("from_float", finite, expected, found, show=str)


def main():
    radicand, name, *architectures = sys.argv[1:]
    check_conversions(radicand, FORMATS[name])
    check_roots(radicand, FORMATS[name], architectures)


if __name__ == "__main__":
    main()
