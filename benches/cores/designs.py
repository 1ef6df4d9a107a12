"""Cores with their generics, and operands with the answers they must give."""

import random
from collections.abc import Mapping
from dataclasses import dataclass, replace

# An input and its expected output, as core_adapter.vhd joins them.
Vector = tuple[int, int]


@dataclass(frozen=True)
class Design:
    """A top entity with the ports of core_adapter.vhd. Only the root or quotient is used."""

    label: str
    generics: Mapping[str, int | str]
    in_bits: int
    out_bits: int
    vectors: list[Vector]
    top: str = "core_adapter"


def integer_root(radicand: int, exponent: int) -> int:
    """The R with R^e <= radicand < (R + 1)^e."""
    root = 0
    for place in reversed(range(radicand.bit_length() // exponent + 1)):
        if (root | 1 << place) ** exponent <= radicand:
            root |= 1 << place
    return root


def radicands(limit: int, exponent: int, count: int) -> list[int]:
    """The extremes, and random values each with a perfect power and its predecessor."""
    generator = random.Random(exponent)
    values = [0, limit - 1]
    for _ in range(count):
        value = generator.randrange(1, limit)
        power = integer_root(value, exponent) ** exponent
        values += [value, power, power - 1]
    return values


def binary_root(
    label: str,
    width: int,
    exponent: int,
    core: str = "root_iterative",
    **options: int | str,
) -> Design:
    return Design(
        label,
        {"CORE": core, "WIDTH": width, "EXPONENT": exponent, **options},
        width,
        -(-width // exponent),
        [(n, integer_root(n, exponent)) for n in radicands(1 << width, exponent, 30)],
    )


def shared_root(label: str, width: int, max_exponent: int, factor_bits: int) -> Design:
    return Design(
        label,
        {
            "CORE": "root_shared",
            "WIDTH": width,
            "EXPONENT": max_exponent,
            "FACTOR_BITS": factor_bits,
        },
        width + max_exponent.bit_length(),
        width,
        [
            (exponent << width | n, integer_root(n, exponent))
            for exponent in range(1, max_exponent + 1)
            for n in radicands(1 << width, exponent, 3)
        ],
    )


def divider(label: str, core: str, dividend_width: int, divisor_width: int) -> Design:
    generator = random.Random(0)
    vectors = []
    for _ in range(100):
        dividend = generator.getrandbits(dividend_width)
        divisor = generator.getrandbits(generator.randint(1, divisor_width)) or 1
        vectors.append((divisor << dividend_width | dividend, dividend // divisor))
    return Design(
        label,
        {"CORE": core, "WIDTH": dividend_width},
        dividend_width + divisor_width,
        dividend_width,
        vectors,
    )


def bcd(value: int) -> int:
    return int(str(value), 16)


def decimal_word(label: str, digits: int, exponent: int, count: int) -> Design:
    """The root of a whole BCD number, and above it the perfect-power flag."""
    root_bits = 4 * -(-digits // exponent)
    vectors = []
    for n in radicands(10**digits, exponent, count):
        root = integer_root(n, exponent)
        vectors.append((bcd(n), (root**exponent == n) << root_bits | bcd(root)))
    return Design(
        label,
        {"CORE": "decimal_root", "WIDTH": digits, "EXPONENT": exponent},
        4 * digits,
        root_bits + 1,
        vectors,
    )


def decimal_blocks(label: str, digits: int, exponent: int) -> Design:
    """A block and `last` go in; a digit, `last`, `exact` and `error` come out."""
    vectors = []
    for n in radicands(10**digits, exponent, 1):
        root = integer_root(n, exponent)
        for place in reversed(range(-(-digits // exponent))):
            block = n // 10 ** (place * exponent) % 10**exponent
            last = place == 0
            exact = last and root**exponent == n
            digit = root // 10**place % 10
            vectors.append(
                (last << 4 * exponent | bcd(block), exact << 5 | last << 4 | digit)
            )
    return Design(
        label,
        {"CORE": "decimal_root_blocks", "WIDTH": digits, "EXPONENT": exponent},
        4 * exponent + 1,
        7,
        vectors,
    )


def textbook_root(
    label: str, width: int, exponent: int, radix: int, *on: str
) -> Design:
    """textbook_root.vhd with the named optimisations on, and the others off."""
    switches = {name: str(name in on) for name in ("KEEP_POWERS", "HORNER", "CSD")}
    return replace(
        binary_root(label, width, exponent),
        top="textbook_root",
        generics={"EXPONENT": exponent, "RADIX": radix, **switches},
    )
