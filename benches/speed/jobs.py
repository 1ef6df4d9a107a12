"""What GMP, FLINT and Python do for the rows of general.py."""

from pathlib import Path

import flint
import gmpy2


def bits_for(places: int) -> int:
    return int(places * 3.3220) + 128


def with_point(digits: str) -> str:
    return digits[0] + "." + digits[1:]


def gmp_root(index: str, places: str) -> str:
    scaled = 2 * gmpy2.mpz(10) ** (int(index) * int(places))
    root = gmpy2.isqrt(scaled) if index == "2" else gmpy2.iroot(scaled, int(index))[0]
    return with_point(root.digits())


def mpfr_root(index: str, places: str) -> str:
    gmpy2.get_context().precision = bits_for(int(places))
    root = gmpy2.sqrt(2) if index == "2" else gmpy2.rootn(2, int(index))
    return with_point(root.digits(10)[0])


def flint_root(index: str, places: str) -> str:
    flint.ctx.prec = bits_for(int(places))
    root = flint.arb(2).sqrt() if index == "2" else flint.arb(2).root(int(index))
    return str(root.str(int(places) + 20, radius=False))


def gmp_cube_root(path: str) -> str:
    return str(gmpy2.iroot(gmpy2.mpz(Path(path).read_text()), 3)[0].digits())


def flint_cube_root(path: str) -> str:
    return str(flint.fmpz(Path(path).read_text().strip()).root(3))


def gmp_filter(path: str, base: str) -> str:
    mpz, is_power, radix = gmpy2.mpz, gmpy2.is_power, int(base)
    with open(path) as lines:
        return "".join(line for line in lines if is_power(mpz(line, radix)))


def gmp_near_power() -> str:
    return str(gmpy2.is_power(gmpy2.mpz(3) ** 1000000 + 2)).lower()


def gmp_true_power() -> str:
    """GMP does not say which power, so this is less than Radicand is asked for."""
    return str(gmpy2.is_power((gmpy2.mpz(10) ** 1000 + 7) ** 101)).lower()


def gmp_count_powers() -> str:
    return str(sum(map(gmpy2.is_power, range(1, 10**6 + 1))))


def gmp_harmonic() -> str:
    total = gmpy2.mpq(0)
    for k in range(1, 20001):
        total += gmpy2.mpq(1, k)
    return str(total)


def python_fibonacci() -> str:
    def fib(n: int) -> int:
        return n if n < 2 else fib(n - 1) + fib(n - 2)

    return str(fib(28))
