"""Floats as numbers, and numbers as places among the floats."""

from dataclasses import dataclass

import numpy


@dataclass(frozen=True)
class Format:
    name: str
    exponent_bits: int
    fraction_bits: int

    @property
    def width(self):
        return 1 + self.exponent_bits + self.fraction_bits

    @property
    def least_exponent(self):
        return 2 - (1 << (self.exponent_bits - 1))

    @property
    def infinity(self):
        """The pattern after the greatest number. In e4m3 it is NaN."""
        unused = 0 if self.name == "e4m3" else self.fraction_bits
        return (1 << (self.width - 1)) - (1 << unused)

    def signed_size(self, bits):
        size = bits & ((1 << (self.width - 1)) - 1)
        return numpy.where(size == bits, size, -size)

    def value(self, bits):
        """As doubles, which are exact. NaN where the float is not finite."""
        signed = self.signed_size(bits)
        binade = numpy.maximum(abs(signed) >> self.fraction_bits, 1) - 1
        significand = abs(signed) - (binade << self.fraction_bits)
        place = binade + self.least_exponent - self.fraction_bits
        size = numpy.ldexp(significand.astype(float), place)
        return numpy.where(
            abs(signed) < self.infinity, numpy.sign(signed) * size, numpy.nan
        )

    def place(self, values):
        """The signed size of a number's bits, with a fraction for what lies between two floats."""
        doubles = values.astype(float)
        exponent = numpy.where(
            doubles == 0, self.least_exponent, numpy.frexp(doubles)[1] - 1
        )
        exponent = numpy.maximum(exponent, self.least_exponent).astype(numpy.int64)
        steps = values * numpy.ldexp(1.0, self.fraction_bits - exponent)
        return steps + numpy.sign(doubles) * (
            (exponent - self.least_exponent) << self.fraction_bits
        )

    def error(self, bits, values):
        """In units of the last place. Too large a number may become the greatest, or infinite."""
        found, exact = self.signed_size(bits), self.place(values)
        greatest = self.infinity - 1
        ends = numpy.clip(abs(found), greatest, self.infinity) * numpy.sign(
            exact.astype(float)
        )
        return abs(found - numpy.where(abs(exact) > greatest, ends, exact))


F32 = Format("f32", 8, 23)
F16 = Format("f16", 5, 10)
BF16 = Format("bf16", 8, 7)
E5M2 = Format("e5m2", 5, 2)
E4M3 = Format("e4m3", 4, 3)
