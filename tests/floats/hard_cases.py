"""Finite operands whose quotients, sums and lengths are hardest to round."""

import itertools
import math

# How many cases of each kind are drawn.
DRAWS = 60


def edges(form):
    """Zero, the ends of the subnormal and the normal numbers, and the neighbours of 1 and 2."""
    one, hidden = form.bias * form.hidden_bit, form.hidden_bit
    small = [0, 1, 2, 3, hidden - 1, hidden, hidden + 1, 2 * hidden - 1]
    return [*small, one - 1, one, one + 1, one + hidden, form.infinity - 1]


def bits_of(form, integer, twos):
    """The float at or below integer·2^twos, or the greatest."""
    exponent = max(integer.bit_length() - 1 + twos, 1 - form.bias)
    shift = twos + form.precision - 1 - exponent
    significand = integer << shift if shift > 0 else integer >> -shift
    bits = (exponent + form.bias - 1) * form.hidden_bit + significand
    return min(bits, form.infinity - 1) if integer else 0


def with_signs(form, rows, chance):
    return [tuple(size | chance.choice((0, form.sign)) for size in row) for row in rows]


def random_operands(form, count, chance):
    """Half of the rows have exponents close together, so that every term counts."""
    sizes = [chance.randrange(form.infinity) for _ in range(count)]
    if chance.getrandbits(1):
        reach = 2 * form.precision * form.hidden_bit >> chance.randrange(6)
        sizes = [
            (sizes[0] + chance.randint(-reach, reach)) % form.infinity for _ in sizes
        ]
    return with_signs(form, [sizes], chance)[0]


def hard_quotients(form, chance):
    precision, least = form.precision, 2 - form.bias - form.precision
    for _ in range(DRAWS):
        # With q·b ≡ ±1 modulo 2^k, the quotient a/b misses the k-bit number q by all but nothing.
        divisor = chance.getrandbits(precision) | form.hidden_bit | 1
        for length, miss in itertools.product((precision, precision + 1), (1, -1)):
            quotient = miss * pow(divisor, -1, 1 << length) % (1 << length)
            dividend = (quotient * divisor - miss) >> length
            yield (
                bits_of(form, dividend, -precision),
                bits_of(form, divisor, -precision),
            )
        # Exact ties among the subnormal numbers, and their neighbours.
        odd, factor = (chance.getrandbits(precision // 2) | 1 for _ in range(2))
        dividend = bits_of(form, odd * factor, least)
        for step in (-1, 0, 1):
            yield dividend + step, bits_of(form, factor, chance.randint(1, 3))
        # Quotients beside the least subnormal number, the least normal one, and overflow.
        for exponent in (least - 1, least, 1 - form.bias, form.bias + 1):
            twos = -exponent // 2 - precision
            significand = chance.choice(
                (divisor, form.hidden_bit, 2 * form.hidden_bit - 1)
            )
            for step in (-1, 0, 1):
                dividend = bits_of(form, significand + step, twos + exponent)
                yield dividend, bits_of(form, significand, twos)


def exponents(form, chance):
    """Scales for a whole number of the significand's length: subnormal, usual and near overflow."""
    least, greatest = 2 - form.bias - form.precision, form.bias + 1 - form.precision
    return least, chance.randint(least, greatest), greatest


def hard_lengths(form, count, chance):
    """Each term is the greatest whose square fits what the others leave of h², where h is a float or
    a tie. The sum then misses h² by about a significand's length more for each term."""
    for _ in range(DRAWS):
        length = chance.getrandbits(form.precision) | 2 * form.hidden_bit
        spare = count * form.precision
        rest, terms = length**2 << 2 * spare, []
        for _ in range(count):
            root = math.isqrt(max(rest - 1, 0) if len(terms) < count - 1 else rest)
            cut = max(root.bit_length() - form.precision, 0)
            terms.append(root >> cut << cut)
            rest -= terms[-1] ** 2
        for twos, step in itertools.product(exponents(form, chance), (0, 1)):
            row = [bits_of(form, term, twos - spare - 1) for term in terms]
            row[-1] = min(row[-1] + step, form.infinity - 1)
            yield chance.sample(row, count)


def right_triangles(form, chance):
    """Their hypotenuses are floats, or ties."""
    for _ in range(DRAWS):
        m, n = (chance.randint(1, math.isqrt(2 * form.hidden_bit)) for _ in range(2))
        for twos in exponents(form, chance):
            yield (
                bits_of(form, abs(m * m - n * n), twos),
                bits_of(form, 2 * m * n, twos),
            )


def hard_pairs(form, chance):
    if form.width == 8:
        return with_signs(
            form, itertools.product(range(form.infinity), repeat=2), chance
        )
    rows = [*itertools.product(edges(form), repeat=2), *hard_quotients(form, chance)]
    rows += [*hard_lengths(form, 2, chance), *right_triangles(form, chance)]
    return with_signs(form, rows, chance)


def hard_triples(form, chance):
    rows = [*hard_lengths(form, 3, chance)]
    rows += [(a, b, chance.choice((0, 1))) for a, b in right_triangles(form, chance)]
    rows += [chance.choices(edges(form), k=3) for _ in range(5 * DRAWS)]
    for _ in range(DRAWS):
        # The product all but cancels c; or it is a tie, and c is far below it.
        a, b = (chance.getrandbits(form.precision) | 1 for _ in range(2))
        factors = [bits_of(form, it, -form.precision) for it in (a, b)]
        rows += [(*factors, bits_of(form, a * b, -2 * form.precision))] * 2
        rows += [(factors[0], bits_of(form, 3, 0), chance.choice((0, 1)))] * 2
        # Beside a and b, the last term moves a/√(a² + b² + c²) by less and less.
        gap = chance.randrange(3 * form.precision)
        rows += [(factors[0], 0, bits_of(form, b, -form.precision - gap))]
    return with_signs(form, rows, chance)
