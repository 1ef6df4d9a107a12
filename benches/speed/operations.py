"""Each operation and built-in in a loop, beside gmpy2, at three sizes."""

import math
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import gmpy2
from programs import Program, on_one_thread, python, race, radicand
from tables import print_heading, print_row
from workload import is_wanted

SIZES = [2048, 10**5, 10**7]
# The loop is lengthened until the peer takes about this many seconds.
SECONDS = 0.05
CHECK = 1_000_000_007

# `a` and `b` have the size, `h` has half of it, and the factorial of `f` has about as much.
OPERANDS = "a = 3^{threes} + 2; b = 7^{sevens} + 4; h = 5^{fives} + 6; s = h^2; f = {f}"


class Operands:
    def __init__(self, bits: int) -> None:
        threes, sevens = int(bits / math.log2(3)), int(bits / math.log2(7))
        fives = int(bits / 2 / math.log2(5))
        self.f = int(bits / (math.log2(bits) - 4))
        self.a, self.b = gmpy2.mpz(3) ** threes + 2, gmpy2.mpz(7) ** sevens + 4
        self.h = gmpy2.mpz(5) ** fives + 6
        self.s, self.bits = self.h**2, bits
        self.script = OPERANDS.format(
            threes=threes, sevens=sevens, fives=fives, f=self.f
        )


OPERATIONS: dict[str, Callable[[Operands], Any]] = {
    "a + b": lambda o: o.a + o.b,
    "a * b": lambda o: o.a * o.b,
    "a // h": lambda o: o.a // o.h,
    "a % h": lambda o: o.a % o.h,
    "a << 77": lambda o: o.a << 77,
    "xor(a, b)": lambda o: o.a ^ o.b,
    "h^5": lambda o: o.h**5,
    "denom(a / b)": lambda o: gmpy2.mpq(o.a, o.b).denominator,
    "gcd(a, b)": lambda o: gmpy2.gcd(o.a, o.b),
    "lcm(a, b)": lambda o: gmpy2.lcm(o.a, o.b),
    "powmod(a - 2, -1, b)": lambda o: gmpy2.invert(o.a - 2, o.b),
    "powmod(a, 65537, b)": lambda o: gmpy2.powmod(o.a, 65537, o.b),
    "factorial(f)": lambda o: gmpy2.fac(o.f),
    "binomial(bits, bits // 3)": lambda o: gmpy2.comb(o.bits, o.bits // 3),
    "binomial(10^15, f // 3)": lambda o: gmpy2.comb(10**15, o.f // 3),
    "isqrt(a)": lambda o: gmpy2.isqrt(o.a),
    "iroot(a, 3)": lambda o: gmpy2.iroot(o.a, 3)[0],
    "root_rem(a, 5)[1]": lambda o: gmpy2.iroot_rem(o.a, 5)[1],
    "is_square(s)": lambda o: gmpy2.is_square(o.s),
    "is_power(a)": lambda o: gmpy2.is_power(o.a),
    "is_power(s)": lambda o: gmpy2.is_power(o.s),
    "ilog(a)": lambda o: integer_logarithm(o.a),
    "len(hex(a))": lambda o: len(hex(o.a)),
    "len(str(a))": lambda o: len(str(o.a)),
}


def integer_logarithm(value: Any) -> int:
    """GMP's count of digits may be one too many."""
    most = int(gmpy2.num_digits(value)) - 1
    return most - int(gmpy2.mpz(10) ** most > value)


def loop(expression: str, bits: str, count: str) -> str:
    operands, operation, result = Operands(int(bits)), OPERATIONS[expression], 0
    for _ in range(int(count)):
        result = operation(operands)
    return str(result).lower() if isinstance(result, bool) else str(result % CHECK)


def programs(expression: str, operands: Operands, count: int) -> list[Program]:
    answer = "r" if expression.startswith("is_") and count else f"r % {CHECK}"
    script = (
        f"{operands.script}; bits = {operands.bits}; r = 0; "
        f"for _ in 0..{count} {{ r = {expression} }}; {answer}"
    )
    peer = python("gmpy2", loop, expression, operands.bits, count)
    return [on_one_thread(radicand("-e", script)), peer]


@cache
def idle_seconds(operands: Operands) -> list[float]:
    return [seconds for seconds, _ in race(programs("a + b", operands, 0), 5)]


def ratio(expression: str, operands: Operands) -> float:
    """Our time over the peer's, with the time for an empty loop taken from both."""
    count, started = 0, time.perf_counter()
    while time.perf_counter() - started < SECONDS:
        for _ in range(count + 1):
            OPERATIONS[expression](operands)
        count += count + 1
    ours, peer = race(programs(expression, operands, count), 3 if count > 1 else 1)
    if ours[1] != peer[1]:
        raise SystemExit(f"{expression}: gmpy2 gives another answer")
    idle = idle_seconds(operands)
    return (ours[0] - idle[0]) / (peer[0] - idle[1])


def table(_folder: Path) -> None:
    print_heading("Operation", "2,048 bits", "10^5 bits", "10^7 bits")
    all_operands = [Operands(bits) for bits in SIZES]
    for expression in filter(is_wanted, OPERATIONS):
        ratios = (ratio(expression, operands) for operands in all_operands)
        # A smaller ratio is lost in the noise of the empty loop.
        cells = (f"{own:.2f}" if own >= 0.1 else "< 0.1" for own in ratios)
        print_row(f"`{expression}`", *cells)
