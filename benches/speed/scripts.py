"""Lists and loops in a script, beside the same lines in Python."""

from pathlib import Path

import gmpy2
from programs import python, radicand
from workload import Workload, compare

SIEVE = """
limit = 2*10^6
prime = [true] * (limit + 1)
count = 0
for n in 2..=limit {
    if prime[n] {
        count += 1
        for multiple in n*n..=limit step n { prime[multiple] = false }
    }
}
count
"""

APPENDS = "t = []; for i in 0..10^6 { t += [i] }; len(t)"

SORT = """
t = sort([k*k*48271 % 2147483647 for k in 0..10^6])
t[1000] + t[-1000]
"""

FERMAT = """
a = isqrt(n) + 1
while not is_square(a*a - n) { a += 1 }
a - isqrt(a*a - n)
"""


def python_sieve() -> str:
    limit = 2 * 10**6
    prime = [True] * (limit + 1)
    count = 0
    for n in range(2, limit + 1):
        if prime[n]:
            count += 1
            for multiple in range(n * n, limit + 1, n):
                prime[multiple] = False
    return str(count)


def python_appends() -> str:
    items = []
    for i in range(10**6):
        items.append(i)  # noqa: PERF402
    return str(len(items))


def python_sort() -> str:
    items = sorted([k * k * 48271 % 2147483647 for k in range(10**6)])
    return str(items[1000] + items[-1000])


def gmp_fermat(modulus: str) -> str:
    n, is_square = gmpy2.mpz(modulus), gmpy2.is_square
    a = gmpy2.isqrt(n) + 1
    while not is_square(a * a - n):
        a += 1
    return str(a - gmpy2.isqrt(a * a - n))


def fermat() -> Workload:
    """The primes are so far apart that it takes about 700,000 rounds."""
    low = gmpy2.next_prime(gmpy2.mpz(3) ** 646)
    modulus = low * gmpy2.next_prime(low + gmpy2.isqrt(8 * 700_000 * low))
    return Workload(
        "Fermat's factoring loop on 2,048 bits",
        radicand("-D", f"n={modulus}", "-e", FERMAT),
        [python("GMP", gmp_fermat, modulus)],
        lambda ours, theirs: ours == theirs == str(low),
        rounds=7,
    )


def table(_folder: Path) -> None:
    lists = [
        ("A sieve to 2·10^6 on a list", SIEVE, python_sieve),
        ("10^6 appends", APPENDS, python_appends),
        ("Making and sorting 10^6 integers", SORT, python_sort),
    ]
    rows = [
        Workload(label, radicand("-e", script), [python("Python", job)])
        for label, script, job in lists
    ]
    compare([*rows, fermat()])
