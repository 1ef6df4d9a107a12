"""Quadratic fields, continued fractions and the roots of polynomials, beside PARI/GP."""

import random
from pathlib import Path

from programs import pari, radicand
from workload import Workload, compare

TARGET = 1.5


def period_by_hand() -> Workload:
    ours = """x = sqrt(1000000007); x = 1/(x - floor(x)); first = x; n = 0
        while n == 0 or x != first { x = 1/(x - floor(x)); n += 1 }; n"""
    theirs = (
        "x = quadgen(4 * 1000000007); x = 1/(x - floor(x)); first = x; n = 0;\n"
        "until(x == first, x = 1/(x - floor(x)); n++); print(n)"
    )
    label = "The period of √1000000007 by `x = 1/(x - floor(x))`"
    return Workload(label, TARGET, radicand("-e", ours), [pari(theirs)])


def recurrence() -> Workload:
    ours = """w = sqrt(2); a = 1; b = w
        for k in 1..=50000 { a, b = b, w*b + a }; floor(b) % 10^30"""
    theirs = (
        "w = quadgen(8); a = 1; b = w;\n"
        "for(k = 1, 50000, c = w*b + a; a = b; b = c); print(floor(b) % 10^30)"
    )
    label = "50,000 steps of a recurrence in Q(√2)"
    return Workload(label, TARGET, radicand("-e", ours), [pari(theirs)])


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
    return Workload(label, TARGET, radicand("-e", ours), [pari(theirs)], rounds=7)


def continued_fraction(terms: int, target: float | None) -> Workload:
    theirs = (
        f"default(realprecision, {terms * 21 // 20 + 50});\n"
        f"print(contfrac(sqrtn(3, 3), , {terms + 1})[1..{terms}])"
    )
    return Workload(
        f"{terms:,} terms of the continued fraction of ∛3",
        target,
        radicand("-e", f"continued_fraction(cbrt(3), {terms})"),
        [pari(theirs)],
        lambda ours, theirs: ours[1:-1] == theirs[1:-1],
        rounds=15 if target else 5,
    )


def real_roots(label: str, coefficients: list[int], places: int) -> Workload:
    theirs = (
        f"default(realprecision, {places + 20});\n"
        f"foreach(polrootsreal(Pol({coefficients})), r, print(round(r * 10^{places})))"
    )
    ours = f"for r in real_roots({coefficients}) {{ print(round(r * 10^{places})) }}"
    return Workload(label, TARGET, radicand("-e", ours), [pari(theirs)])


def wilkinson(degree: int) -> list[int]:
    coefficients = [1]
    for root in range(1, degree + 1):
        pairs = zip([*coefficients, 0], [0, *coefficients], strict=True)
        coefficients = [own - root * higher for own, higher in pairs]
    return coefficients


def table(_folder: Path) -> None:
    compare(
        [
            period_by_hand(),
            recurrence(),
            elimination(50),
            continued_fraction(10_000, TARGET),
            continued_fraction(100_000, None),
            real_roots(
                "The 7 real roots of a polynomial of degree 7, to 10,000 places",
                [1, 1, -12, -7, 28, 14, -9, 1],
                10_000,
            ),
            real_roots(
                "The roots of Wilkinson's polynomial of degree 100", wilkinson(100), 20
            ),
        ]
    )
