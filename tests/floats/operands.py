"""The operands whose roots are hardest to round."""

import random

EXPONENTS = (2, -2, 3)


def square_roots_modulo(residue, bits):
    """The odd y below 2^bits with y² ≡ residue (mod 2^bits), where residue ≡ 1 (mod 8)."""
    root = 1
    for bit in range(3, bits):
        root += ((root * root - residue) >> bit & 1) << bit - 1
    half = 1 << bits - 1
    return [root % half, root % half + half, -root % half, -root % half + half]


def near_ties(form, chance):
    """Operands whose roots lie very near a float, or very near the middle between two."""
    precision = form.precision
    # A square that misses a float by a few units of its own last place.
    for residue in range(-255, 256, 8):
        for bits in range(precision - 1, precision + 3):
            for root in square_roots_modulo(residue, bits):
                yield from form.near(root * root)
    # Near 1 the root of 1 + kε misses 1 + kε/e by about ε².
    for field in range(form.bias - 3, form.bias + 4):
        yield from (field * 2 * form.quiet_bit + step for step in range(-40, 41))
    for exponent in EXPONENTS:
        roots = (chance.getrandbits(precision) | 1 << precision for _ in range(100_000))
        scale = 1 << 6 * precision
        powers = (y**exponent if exponent > 0 else scale // y**-exponent for y in roots)
        for power in sorted(powers, key=lambda n: distance(n, precision))[:100]:
            yield from form.near(power)


def distance(integer, precision):
    """From the nearest float, in units of the last place."""
    unit = 1 << integer.bit_length() - precision
    return min(integer % unit, -integer % unit) / unit


def operands(form):
    """Every one of up to 16 bits; of a wider format, each kind of hard case with either sign."""
    if form.width <= 16:
        return range(1 << form.width)
    chance, places = random.Random(1), form.precision - 1
    fractions = [0, 1, form.quiet_bit - 1, form.quiet_bit, 2 * form.quiet_bit - 1]
    # f128 has too many exponents to try them all.
    fields = range(0, form.infinity + 1, (1 if form.width <= 64 else 151) << places)
    sizes = [field + fraction for field in fields for fraction in fractions]
    for length in range(1, places + 1):
        top = 1 << length - 1
        sizes += [top, 2 * top - 1]
        sizes += [top | chance.getrandbits(length) for _ in range(20)]
    for exponent in (2, 3):
        for _ in range(300):
            power = (chance.getrandbits(form.precision // exponent) | 1) ** exponent
            sizes += form.near(power)
            # The same power among the subnormal numbers, if it fits there.
            sizes += [(power << shift) % (1 << places) for shift in range(exponent)]
    sizes += near_ties(form, chance)
    sizes += [chance.randrange(form.infinity) for _ in range(2000)]
    return sorted({size | sign << form.width - 1 for size in sizes for sign in (0, 1)})
