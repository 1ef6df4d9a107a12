"""Float formats, and MPFR's rounding to them, with the flags of IEEE 754."""

from dataclasses import dataclass
from functools import cache, cached_property

import gmpy2

# In the order of their codes. MPFR has no mode with ties away from zero, which is code 4.
MODES = [gmpy2.RoundToNearest, gmpy2.RoundToZero, gmpy2.RoundDown, gmpy2.RoundUp]
CODES = range(5)
# As in RISC-V's `fflags`.
INVALID, DIVIDE_BY_ZERO, OVERFLOW, UNDERFLOW, INEXACT = 16, 8, 4, 2, 1


@dataclass(frozen=True)
class Format:
    name: str
    width: int
    precision: int
    has_infinity: bool = True

    @cached_property
    def sign(self):
        return 1 << self.width - 1

    @cached_property
    def hidden_bit(self):
        return 1 << self.precision - 1

    @cached_property
    def quiet_bit(self):
        return self.hidden_bit >> 1

    @cached_property
    def infinity(self):
        """The pattern after the greatest number."""
        return self.sign - (self.hidden_bit if self.has_infinity else 1)

    @cached_property
    def bias(self):
        return (self.sign >> self.precision) - 1

    def is_finite(self, bits):
        return bits % self.sign < self.infinity

    def is_nan(self, bits):
        return bits % self.sign >= self.infinity + self.has_infinity

    def signals(self, bits):
        return self.is_nan(bits) and not bits & self.quiet_bit

    def value(self, bits):
        field, fraction = divmod(bits % self.sign, self.hidden_bit)
        if self.is_finite(bits):
            whole = gmpy2.mpfr(fraction + self.hidden_bit * (field > 0), self.precision)
            twos = max(field, 1) - self.bias - self.precision + 1
            size = (
                EXACT.mul_2exp(whole, twos)
                if twos > 0
                else EXACT.div_2exp(whole, -twos)
            )
        else:
            size = gmpy2.nan() if self.is_nan(bits) else gmpy2.inf()
        return EXACT.minus(size) if bits & self.sign else size

    def size_bits(self, value):
        """Of a finite value that fits the format, except that it may be too large."""
        above, below = map(int, value.as_integer_ratio())
        if above == 0:
            return 0
        exponent = max(above.bit_length() - below.bit_length(), 1 - self.bias)
        twos = self.precision - exponent - below.bit_length()
        significand = abs(above) << twos if twos > 0 else abs(above) >> -twos
        return (exponent + self.bias - 1) * self.hidden_bit + significand

    def near(self, integer):
        """The floats around integer·2^(6k), for a k that brings it between 1 and 64."""
        length = integer.bit_length()
        significand = (integer << self.precision) >> length
        bits = (self.bias - 1 + (length - 1) % 6) * self.hidden_bit + significand
        return [bits - 1, bits, bits + 1]


FORMATS = {
    form.name: form
    for form in [
        Format("e4m3", 8, 4, has_infinity=False),
        Format("e5m2", 8, 3),
        Format("f16", 16, 11),
        Format("bf16", 16, 8),
        Format("f32", 32, 24),
        Format("f64", 64, 53),
        Format("f128", 128, 113),
    ]
}
# It holds the product of two significands.
EXACT = gmpy2.context(precision=256)


@cache
def contexts(form, code, is_bounded):
    """Where to compute, and where to round again after that, if anywhere."""

    def context(mode, spare_bits=0):
        own = gmpy2.context(precision=form.precision + spare_bits, round=mode)
        if is_bounded:
            own.emin = 3 - form.bias - form.precision - spare_bits
            own.subnormalize = True
        return own

    if code < len(MODES):
        return context(MODES[code]), None
    # Cut off after one more bit, which then says whether to round away.
    return context(gmpy2.RoundToZero, spare_bits=1), context(gmpy2.RoundAwayZero)


def converted(context, fraction):
    return gmpy2.mpfr(fraction, 0, context=context)


def computed(form, code, is_bounded, function, arguments):
    own, last = contexts(form, code, is_bounded)
    own.clear_flags()
    first = function(own, *arguments)
    result = last.plus(first) if last else first
    return result, DIVIDE_BY_ZERO * own.divzero | INEXACT * (
        own.inexact or result != first
    )


def rounded(form, code, function, *arguments):
    """The bits and the flags of `function(context, *arguments)`, which must round once."""
    result, flags = computed(form, code, True, function, arguments)
    if gmpy2.is_nan(result):
        return form.infinity | form.quiet_bit, INVALID
    minus = gmpy2.is_signed(result)
    size = form.infinity if gmpy2.is_infinite(result) else form.size_bits(result)
    if size >= form.infinity and gmpy2.is_finite(result):
        # IEEE 754-2019, 7.4.
        stays_finite = code in (1, 3 if minus else 2)
        size, flags = form.infinity - stays_finite, OVERFLOW | INEXACT
    elif size <= form.hidden_bit and flags & INEXACT:
        unbounded, _ = computed(form, code, False, function, arguments)
        flags |= UNDERFLOW * (gmpy2.get_exp(unbounded) < 2 - form.bias)
    return form.sign * minus | size, flags
