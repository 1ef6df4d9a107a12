"""Quadratic fields, continued fractions and the roots of polynomials, beside PARI/GP."""

import random
from collections.abc import Iterable
from pathlib import Path

from programs import pari, radicand
from workload import Workload, compare


def period_by_hand() -> Workload:
    ours = """x = sqrt(1000000007); x = 1/(x - floor(x)); first = x; n = 0
        while n == 0 or x != first { x = 1/(x - floor(x)); n += 1 }; n"""
    theirs = (
        "x = quadgen(4 * 1000000007); x = 1/(x - floor(x)); first = x; n = 0;\n"
        "until(x == first, x = 1/(x - floor(x)); n++); print(n)"
    )
    label = "The period of √1000000007 by `x = 1/(x - floor(x))`"
    return Workload(label, radicand("-e", ours), [pari(theirs)])


def recurrence() -> Workload:
    ours = """w = sqrt(2); a = 1; b = w
        for k in 1..=50000 { a, b = b, w*b + a }; floor(b) % 10^30"""
    theirs = (
        "w = quadgen(8); a = 1; b = w;\n"
        "for(k = 1, 50000, c = w*b + a; a = b; b = c); print(floor(b) % 10^30)"
    )
    label = "50,000 steps of a recurrence in Q(√2)"
    return Workload(label, radicand("-e", ours), [pari(theirs)])


def elimination(size: int) -> Workload:
    generator = random.Random(size)
    rows = [
        ", ".join(
            f"{generator.randint(1, 9)} + {generator.randint(1, 9)}*w"
            for _ in range(size)
        )
        for _ in range(size)
    ]
    matrix = "[[" + "], [".join(rows) + "]]"
    ours = f"""w = sqrt(5); n = {size}; m = {matrix}; d = 1
        for k in 0..n {{
            d *= m[k][k]
            for i in k+1..n {{
                f = m[i][k] / m[k][k]
                for j in k..n {{ m[i][j] = m[i][j] - f*m[k][j] }}
            }}
        }}
        floor(d)"""
    theirs = (
        f"w = 2*quadgen(5) - 1; n = {size}; m = {matrix}; d = 1;\n"
        "for(k = 1, n, d *= m[k][k]; for(i = k+1, n, f = m[i][k] / m[k][k];"
        " for(j = k, n, m[i][j] = m[i][j] - f*m[k][j]))); print(floor(d))"
    )
    label = f"{size} × {size} elimination over Q(√5), as a script"
    return Workload(label, radicand("-e", ours), [pari(theirs)], rounds=7)


def continued_fraction(terms: int, rounds: int) -> Workload:
    theirs = (
        f"default(realprecision, {terms * 21 // 20 + 50});\n"
        f"print(contfrac(sqrtn(3, 3), , {terms + 1})[1..{terms}])"
    )
    return Workload(
        f"{terms:,} terms of the continued fraction of ∛3",
        radicand("-e", f"continued_fraction(cbrt(3), {terms})"),
        [pari(theirs)],
        lambda ours, theirs: ours[1:-1] == theirs[1:-1],
        rounds=rounds,
    )


def real_roots(label: str, coefficients: list[int], places: int) -> Workload:
    theirs = (
        f"default(realprecision, {places + 20});\n"
        f"foreach(polrootsreal(Pol({coefficients})), r, print(round(r * 10^{places})))"
    )
    ours = f"for r in real_roots({coefficients}) {{ print(round(r * 10^{places})) }}"
    return Workload(label, radicand("-e", ours), [pari(theirs)])


def expanded(factors: Iterable[list[int]]) -> list[int]:
    coefficients = [1]
    for factor in factors:
        product = [0] * (len(coefficients) + len(factor) - 1)
        for first, own in enumerate(coefficients):
            for second, other in enumerate(factor):
                product[first + second] += own * other
        coefficients = product
    return coefficients


def chebyshev(degree: int) -> list[int]:
    earlier, later = [1], [1, 0]
    for _ in range(degree - 1):
        pairs = zip([*later, 0], [0, 0, *earlier], strict=True)
        earlier, later = later, [2 * own - other for own, other in pairs]
    return later


def mignotte(degree: int, scale: int) -> list[int]:
    """Two of its roots agree in as many digits as scale^(degree/2) has."""
    return [1, *[0] * (degree - 3), -2 * scale**2, 4 * scale, -2]


def random_factors(degrees: list[int]) -> Iterable[list[int]]:
    generator = random.Random(sum(degrees))
    for degree in degrees:
        lower = [generator.randint(-99, 99) for _ in range(degree)]
        yield [generator.randint(1, 9), *lower]


def minimal_polynomial(label: str, ours: str, steps: list[str]) -> Workload:
    """Each step relates the next number, x, to the one before it, y. PARI/GP eliminates
    y with a resultant, and proves the last polynomial irreducible."""
    eliminations = "".join(
        f"p = polresultant(subst(p, x, y), {step}, y);\n" for step in steps
    )
    theirs = (
        f"p = x;\n{eliminations}"
        "if(polisirreducible(p), print(Vec(p/content(p)*sign(pollead(p)))))"
    )
    return Workload(
        label,
        radicand("-e", f"minimal_polynomial({ours})"),
        [pari(theirs)],
        lambda ours, theirs: ours[1:-1] == theirs[1:-1],
    )


def sum_of_square_roots(primes: list[int]) -> Workload:
    return minimal_polynomial(
        f"The minimal polynomial of √2 + √3 + … + √{primes[-1]}, of degree {2 ** len(primes)}",
        " + ".join(f"sqrt({prime})" for prime in primes),
        [f"(x - y)^2 - {prime}" for prime in primes],
    )


def nested_roots() -> Workload:
    return minimal_polynomial(
        "The same of √(1 + √2 + √3) + √5 + √7 + √11, of degree 64",
        "sqrt(1 + sqrt(2) + sqrt(3)) + sqrt(5) + sqrt(7) + sqrt(11)",
        ["(x - y)^2 - 2", "(x - y)^2 - 3", "x^2 - 1 - y"]
        + [f"(x - y)^2 - {prime}" for prime in (5, 7, 11)],
    )


def table(_folder: Path) -> None:
    compare(
        [
            period_by_hand(),
            recurrence(),
            elimination(50),
            continued_fraction(10_000, rounds=15),
            continued_fraction(100_000, rounds=5),
            real_roots(
                "The 7 real roots of a polynomial of degree 7, to 10,000 places",
                [1, 1, -12, -7, 28, 14, -9, 1],
                10_000,
            ),
            real_roots(
                "The roots of Wilkinson's polynomial of degree 100",
                expanded([1, -root] for root in range(1, 101)),
                20,
            ),
            real_roots(
                "The real roots of a polynomial of degree 100 with 7 random factors",
                expanded(random_factors([2, 3, 5, 10, 15, 25, 40])),
                20,
            ),
            *(
                real_roots(
                    f"The roots of Chebyshev's polynomial of degree {degree}",
                    chebyshev(degree),
                    20,
                )
                for degree in (200, 400)
            ),
            real_roots(
                "The real roots of Mignotte's x^100 − 2(101x − 1)², two of them 10^−102 apart",
                mignotte(100, 101),
                120,
            ),
            sum_of_square_roots([2, 3, 5, 7]),
            sum_of_square_roots([2, 3, 5, 7, 11, 13]),
            nested_roots(),
        ]
    )
