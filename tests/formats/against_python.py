"""Compares random formats with Python's own: of integers, floats, texts and decimals.

Usage: against_python.py RADICAND [CASES]

A float is exactly a fraction, so Python rounds its exact value too. Other fractions, roots and
far exponents are compared with `decimal`, which has digits to spare.
"""

import decimal
import random
import re
import subprocess
import sys
from decimal import Decimal

decimal.setcontext(decimal.Context(prec=400, Emax=10**9, Emin=-(10**9)))
RANDOM = random.Random(1)


def maybe(*choices):
    return RANDOM.choice(choices) if RANDOM.random() < 0.35 else ""


def specification(types):
    align = maybe(
        *(fill + side for fill in ("", "", "*", "0", "√", "<") for side in "<>^=")
    )
    flags = maybe(*"+- ") + maybe("z", "") + maybe("#") + maybe("0")
    width = maybe(*map(str, range(1, 30)))
    precision = maybe(*(f".{places}" for places in (0, 0, 1, 1, 2, 3, 5, 17, 40)))
    return align + flags + width + maybe(",", "_") + precision + RANDOM.choice(types)


def by_python(value, spec):
    """None where Python refuses the format."""
    try:
        return format(value, spec)
    except (ValueError, OverflowError):
        return None


def integer():
    value = RANDOM.choice((1, -1)) * RANDOM.getrandbits(RANDOM.choice((1, 8, 20, 100)))
    if RANDOM.random() < 0.1:
        value, spec = RANDOM.choice((-1, 65, 0x221A, 1 << 30)), specification("c")
    else:
        spec = specification([*"bodxX", "", "n"])
    # Python's integers refuse these, but its floats do not, and here both are just numbers.
    if not spec.endswith(tuple("bodxXc")) and re.search("[.z]", spec):
        return integer()
    return str(value), spec, by_python(value, spec)


def dyadic():
    """Short ones are often ties. Python multiplies by 100 for `%`, so none is long."""
    numerator = RANDOM.choice((1, -1)) * RANDOM.getrandbits(RANDOM.choice((3, 8, 40)))
    twos = RANDOM.choice((RANDOM.randint(-8, 4), RANDOM.randint(-200, 200)))
    spec = specification([*"fFeEgG%", ""])
    if not spec.endswith(tuple("fFeEgG%")) and "." not in spec:
        return dyadic()
    return f"{numerator}*2^{twos}", spec, by_python(numerator * 2.0**twos, spec)


def text():
    value = RANDOM.choice(("", "a", "√2 ≈ 1.41", "-12"))
    spec = RANDOM.choice(
        (specification("sd"), maybe("<", "*^", "0>") + maybe("0") + "7" + maybe(".3"))
    )
    return f'"{value}"', spec, by_python(value, spec)


def decimal_case():
    above, below = RANDOM.randint(1, 10**5), RANDOM.choice((3, 7, 1000, 2000, 999_983))
    value, written = Decimal(above) / below, f"{above}/{below}"
    match RANDOM.randrange(3):
        case 0:
            value, written = value.sqrt(), f"sqrt({written})"
        case 1:
            # The same number, which only a proof shows to be a tie where it is one.
            written += "*sqrt(2 + sqrt(2))*sqrt(2 - sqrt(2))/sqrt(2)"
    kind = RANDOM.choice("ef%")
    tens = RANDOM.choice((0, RANDOM.randint(-3000, 3000) if kind == "e" else 6))
    spec = f"{maybe(',')}.{RANDOM.choice((0, 1, 2, 3, 30))}{kind}"
    # `decimal` writes `e+8` where a float has `e+08`.
    expected = re.sub(r"(e[+-])(\d)$", r"\g<1>0\2", format(-value.scaleb(tens), spec))
    return f"-{written}*10^{tens}", spec, expected


def hexadecimal():
    above, below = RANDOM.randint(-(10**20), 10**20), RANDOM.choice((1, 3, 10**10))
    twos = RANDOM.choice((0, RANDOM.randint(-900, 1150), RANDOM.randint(1080, 1150)))
    value = (above << max(-twos, 0)) / (below << max(twos, 0))
    # C leaves out the zeros at the end.
    return f"{above}/{below}/2^{twos}", "a", re.sub(r"\.?0*p", "p", value.hex())


def main(radicand, count="6000"):
    kinds = (integer, dyadic, dyadic, text, decimal_case, hexadecimal)
    cases = [RANDOM.choice(kinds)() for _ in range(int(count))]
    valid = [case for case in cases if case[2] is not None]
    script = "".join(f'f"{{{value}:{spec}}}"\n' for value, spec, _ in valid)
    done = subprocess.run(
        [radicand], input=script, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr
    for case, printed in zip(valid, done.stdout.split("\n")[:-1], strict=True):
        assert printed == case[2], (case, printed)

    # Each of these needs a process of its own.
    refused = [case for case in cases if case[2] is None][: len(cases) // 30]
    assert refused
    for value, spec, _ in refused:
        command = [radicand, "-e", f'f"{{{value}:{spec}}}"']
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        assert done.returncode == 1 and "format" in done.stderr, (value, spec, done)
    print(f"{len(valid)} formats agree, and both refuse {len(refused)}")


if __name__ == "__main__":
    main(*sys.argv[1:])
