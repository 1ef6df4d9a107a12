"""What GMP, MPFR and FLINT do for the sweep: one answer for each line of a file."""

from collections.abc import Callable

import flint
import gmpy2
from jobs import bits_for

# Long roots are printed modulo this, so that converting them does not hide their cost.
MODULUS = 10**9 + 7


def each_line(path: str, answer: Callable[[str], object]) -> str:
    with open(path) as lines:
        return "\n".join(map(str, map(answer, lines)))


def gmp_iroot(path: str, index: str) -> str:
    mpz, isqrt, iroot, e = gmpy2.mpz, gmpy2.isqrt, gmpy2.iroot, int(index)
    if e == 2:
        return each_line(path, lambda line: isqrt(mpz(line)) % MODULUS)
    return each_line(path, lambda line: iroot(mpz(line), e)[0] % MODULUS)


def flint_iroot(path: str, index: str) -> str:
    fmpz, e = flint.fmpz, int(index)
    return each_line(path, lambda line: fmpz(int(line, 16)).root(e) % MODULUS)


def gmp_is_power(path: str) -> str:
    mpz, is_power = gmpy2.mpz, gmpy2.is_power
    return each_line(path, lambda line: "true" if is_power(mpz(line)) else "false")


def gmp_places(path: str, index: str, places: str) -> str:
    isqrt, iroot, e, count = gmpy2.isqrt, gmpy2.iroot, int(index), int(places)
    scale = gmpy2.mpz(10) ** (e * count)

    def answer(line: str) -> str:
        scaled = int(line) * scale
        digits = (isqrt(scaled) if e == 2 else iroot(scaled, e)[0]).digits()
        return f"{digits[:-count]}.{digits[-count:]}"

    return each_line(path, answer)


def mpfr_places(path: str, index: str, places: str) -> str:
    gmpy2.get_context().precision = bits_for(int(places))
    rootn, e = gmpy2.rootn, int(index)

    def answer(line: str) -> str:
        digits, point, _ = rootn(int(line), e).digits(10)
        return f"{digits[:point]}.{digits[point:]}"

    return each_line(path, answer)


def flint_places(path: str, index: str, places: str) -> str:
    flint.ctx.prec = bits_for(int(places))
    arb, e, shown = flint.arb, int(index), int(places) + 20
    return each_line(path, lambda line: arb(int(line)).root(e).str(shown, radius=False))
