"""The cost of many places, in products of two numbers with as many digits."""

import math
from pathlib import Path

import gmpy2
from places import root_of_two
from programs import Program, on_one_thread, race, radicand
from tables import print_heading, print_row
from workload import milliseconds

DIGITS = 10**7
REPEATS = 10
MODULUS = 10**18 + 9


def table(_: Path) -> None:
    threes, sevens = (int(DIGITS / math.log10(base)) for base in (3, 7))
    residue = gmpy2.powmod(3, threes, MODULUS) * gmpy2.powmod(7, sevens, MODULUS)

    def products(count: int) -> Program:
        loop = f"for k in 1..={count} {{ c = a * b }}"
        script = f"a = 3^{threes}; b = 7^{sevens}; c = 0; {loop}; c % {MODULUS}"
        return on_one_thread(radicand("-e", script))

    root = on_one_thread(root_of_two(2, DIGITS))
    (places, _digits), once, often = race([root, products(1), products(1 + REPEATS)], 5)
    if not once[1] == often[1] == str(residue % MODULUS):
        raise SystemExit("The product is not GMP's.")
    product = (often[0] - once[0]) / REPEATS
    print_heading("On one thread", "ms", "In products")
    print_row("A product of two numbers of 10^7 digits", milliseconds(product), 1)
    cost = f"{places / product:.2f}"
    print_row("10^7 places of √2, printed", milliseconds(places), cost)
