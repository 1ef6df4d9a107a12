"""Lists of small and middling numbers, loops, and integer functions, beside gmpy2 and PARI/GP."""

import random
from pathlib import Path

import gmpy2
from programs import pari, python, radicand
from workload import Workload, compare

MODULUS = 10**18 + 9


def gmp_fifty_places(path: str) -> str:
    mpz, isqrt, scale = gmpy2.mpz, gmpy2.isqrt, gmpy2.mpz(10) ** 100
    with open(path) as lines:
        roots = (isqrt(mpz(line) * scale).digits() for line in lines)
        return "\n".join(f"{root[:-50]}.{root[-50:]}" for root in roots)


def gmp_cube_roots(path: str) -> str:
    mpz, iroot = gmpy2.mpz, gmpy2.iroot
    with open(path) as lines:
        return "\n".join(iroot(mpz(line), 3)[0].digits() for line in lines)


def gmp_inverse() -> str:
    return str(gmpy2.invert(gmpy2.mpz(3) ** 209000, gmpy2.mpz(7) ** 118329) % MODULUS)


def gmp_binomial() -> str:
    return str(gmpy2.comb(10**7, 4 * 10**6) % MODULUS)


def fifty_places(folder: Path) -> Workload:
    path = folder / "counting.txt"
    path.write_text("".join(f"{number}\n" for number in range(1, 200_001)))
    return Workload(
        "`map 'sqrt(n, digits=50)'` on 200,000 lines",
        radicand("map", "sqrt(n, digits=50)", str(path)),
        [python("GMP", gmp_fifty_places, path)],
        rounds=7,
    )


def cube_roots(folder: Path, bits: int, count: int) -> Workload:
    path, generator = folder / f"bits{bits}.txt", random.Random(bits)
    numbers = (generator.getrandbits(bits) | 1 << bits - 1 for _ in range(count))
    path.write_text("".join(f"{gmpy2.mpz(number)}\n" for number in numbers))
    return Workload(
        f"`map 'iroot(n, 3)'` on {count:,} numbers of {bits:,} bits",
        radicand("map", "iroot(n, 3)", str(path)),
        [python("GMP", gmp_cube_roots, path)],
        rounds=7,
    )


def two_primes() -> Workload:
    """One product is a matter of luck with the curves, so the row has twenty."""
    generator = random.Random(15)
    primes = [gmpy2.next_prime(generator.randrange(10**14, 10**15)) for _ in range(40)]
    products = [int(p * q) for p, q in zip(primes[::2], primes[1::2], strict=True)]
    return Workload(
        "`factor` of 20 products of two primes of 15 digits",
        radicand("-e", f"for n in {products} {{ print(factor(n)[0][0]) }}"),
        [pari(f"foreach({products}, n, print(factor(n)[1, 1]))")],
        rounds=7,
    )


def table(folder: Path) -> None:
    floors = "g = 1 + sqrt(3); s = 0; for n in 1..=10^6 { s += floor(n*g) }; s"
    compare(
        [
            fifty_places(folder),
            cube_roots(folder, 128, 200_000),
            cube_roots(folder, 2_048, 50_000),
            cube_roots(folder, 100_000, 200),
            Workload(
                "`floor(n*g)` for 10^6 values of n, g = 1 + √3; the peer in floats",
                radicand("-e", floors),
                [
                    pari(
                        "g = 1 + sqrt(3); s = 0; for(n = 1, 10^6, s += floor(n*g)); print(s)"
                    )
                ],
                rounds=7,
            ),
            Workload(
                "The inverse modulo a number of 100,000 digits",
                radicand("-e", f"powmod(3^209000, -1, 7^118329) % {MODULUS}"),
                [python("GMP", gmp_inverse)],
                rounds=7,
            ),
            Workload(
                "`binomial(10^7, 4*10^6)`",
                radicand("-e", f"binomial(10^7, 4*10^6) % {MODULUS}"),
                [python("GMP", gmp_binomial)],
                rounds=5,
            ),
            two_primes(),
        ]
    )
