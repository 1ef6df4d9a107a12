"""Compares formulas of floats with MPFR, flags included: the interpreter, and the Verilog.

Usage: formulas.py RADICAND DESIGN FORMAT COUNT [ARCHITECTURE…]

DESIGN is `pairs` (the quotient and `hypot`), `triples` (a·b + c, the length of a vector, and one
part of its direction) or `unit` (examples/float_unit.root, in f32). Each gets its hard cases, and
COUNT random ones.
"""

import itertools
import random
import sys

import gmpy2
from formats import CODES, EXACT, FORMATS, INVALID, converted, rounded
from hard_cases import edges, hard_pairs, hard_triples, random_operands
from harness import HERE, check_interpreter, check_verilog, joined, results

FORMULAS = """
fn top(x: u{inputs}) {{
    {names} = [from_float(x[3 + {width}*i..3 + {width}*(i + 1)], "{name}") for i in {places}]
    values = {values}
    results({width}, [of_rounding(to_float(v, "{name}", x & 7, flags=true)) for v in values])
}}
"""
UNIT = """
fn top(x: u67) {
    both = [float_unit(x[35..], x[3..35], is_root, x & 7) for is_root in [false, true]]
    results(32, [t[0] << 5 | t[1] for t in both])
}
"""


def root_of_ratio(context, ratio, sign=1):
    """MPFR has no root of a fraction. One that is cut off well below the last place, with a last
    bit that says whether anything was cut, rounds as the whole does."""
    length = ratio.numerator.bit_length() - ratio.denominator.bit_length()
    places = context.precision + 4 - length // 2
    scaled = ratio * gmpy2.mpq(4) ** places
    root = gmpy2.isqrt(scaled.numerator // scaled.denominator)
    near = sign * (2 * root + (root * root != scaled)) / gmpy2.mpq(2) ** (places + 1)
    return converted(context, near)


def exactly(form, code, function, *arguments):
    """An exact zero has no sign in Radicand."""
    bits, flags = rounded(form, code, function, *arguments)
    return (0, 0) if (bits, flags) == (form.sign, 0) else (bits, flags)


def pairs(form, code, operands):
    a, b = map(form.value, operands)
    yield exactly(form, code, gmpy2.context.div, a, b) if b else (0, 0)
    yield rounded(form, code, gmpy2.context.hypot, a, b)


def triples(form, code, operands):
    a, b, c = map(form.value, operands)
    yield exactly(form, code, gmpy2.context.fma, a, b, c)
    squares = [gmpy2.mpq(EXACT.square(x)) for x in (a, b, c)]
    yield rounded(form, code, root_of_ratio, sum(squares))
    share = squares[0] / sum(squares) if a else squares[0]
    yield rounded(form, code, root_of_ratio, share, gmpy2.sign(a))


def unit(form, code, operands):
    """The RISC-V manual's chapter on "F": a quiet NaN raises no flag, and a signalling one NV."""
    for function, own in (
        (gmpy2.context.div, operands),
        (gmpy2.context.sqrt, operands[:1]),
    ):
        bits, flags = rounded(form, code, function, *map(form.value, own))
        if any(map(form.is_nan, own)):
            flags = INVALID * any(map(form.signals, own))
        yield bits, flags


def formulas(form, names, values):
    count = len(names)
    return FORMULAS.format(
        inputs=3 + count * form.width,
        names=", ".join(names),
        places=list(reversed(range(count))),
        values=values,
        **vars(form),
    )


def main():
    radicand, kind, name, count, *architectures = sys.argv[1:]
    form, chance = FORMATS[name], random.Random(1)
    if kind == "pairs":
        design = formulas(form, "ab", "[if b == 0 { 0 } else { a/b }, hypot(a, b)]")
        reference, hard = pairs, hard_pairs(form, chance)
    elif kind == "triples":
        length = "sqrt(a^2 + b^2 + c^2)"
        values = f"[a*b + c, {length}, if a == 0 {{ 0 }} else {{ a/{length} }}]"
        design = formulas(form, "abc", values)
        reference, hard = triples, hard_triples(form, chance)
    else:
        example = (HERE / "../../examples/float_unit.root").read_text()
        design = example[: example.index("\nfor ")] + UNIT
        reference, hard = unit, hard_pairs(form, chance)
        beyond = [form.infinity + step for step in (0, 1, form.quiet_bit)]
        sizes = [*edges(form), *beyond, form.sign - 1]
        signed = [size | sign for size in sizes for sign in (0, form.sign)]
        hard += itertools.product(signed, repeat=2)

    rows = [(operands, code) for operands in hard for code in CODES]
    for _ in range(int(count)):
        rows.append((random_operands(form, len(hard[0]), chance), chance.choice(CODES)))
    cases = [joined(form.width, operands) << 3 | code for operands, code in rows]
    expected = [results(form, reference(form, code, own)) for own, code in rows]
    check_interpreter(radicand, design, cases, expected)
    for architecture in architectures:
        check_verilog(radicand, design, architecture, cases, expected)


if __name__ == "__main__":
    main()
