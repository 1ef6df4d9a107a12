"""The peers of `audit`."""

from pathlib import Path

import badkeys
import gmpy2


def badkeys_files(*paths: str) -> str:
    """The files that hold a weak key."""
    checks = ["fermat", "roca", "smallfactors", "rsainvalid"]
    return "\n".join(
        path
        for path in paths
        if badkeys.detectandcheck(Path(path).read_text(), checks=checks)["results"]
    )


def batch_gcd(path: str) -> str:
    """The lines whose modulus shares a factor, by a product tree and a remainder tree."""
    levels = [[gmpy2.mpz(line, 16) for line in Path(path).read_text().split()]]
    while len(last := levels[-1]) > 1:
        products = [a * b for a, b in zip(last[::2], last[1::2], strict=False)]
        levels.append(products + last[2 * len(products) :])
    moduli, remainders = levels[0], levels.pop()
    while levels:
        nodes = enumerate(levels.pop())
        remainders = [remainders[place // 2] % node**2 for place, node in nodes]
    return "\n".join(
        str(line)
        for line, (modulus, rest) in enumerate(zip(moduli, remainders, strict=True), 1)
        if gmpy2.gcd(rest // modulus, modulus) > 1
    )
