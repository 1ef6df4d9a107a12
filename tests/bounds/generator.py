"""Seeded random formulas, as Radicand and as functions of arrays.

A formula is a tuple: the name of an operation, and its operands. Its value is NaN where the
interpreter gives an error.
"""

import operator
import random
from dataclasses import dataclass
from fractions import Fraction

import gmpy2
import numpy
from float_formats import BF16, E4M3, E5M2, F16, Format

MOST_ROOTS = 4
MOST_BITS = 20
CONSTANTS = [
    "1",
    "2",
    "3",
    "7",
    "100",
    "0.5",
    "0.1",
    "0.055",
    "2.75",
    "0.7071",
    "0.001",
]
EXPONENTS = ["1/2"] * 6 + [
    "1/3",
    "1/3",
    "-1/2",
    "-1/2",
    "1/4",
    "3/2",
    "2/3",
    "-1/3",
    "1/5",
    "5/12",
    "909/2000",
    "9/2",
]


@dataclass(frozen=True)
class Input:
    name: str
    bits: int
    signed: bool = False
    places: int = 0
    format: Format | None = None

    def declaration(self):
        letter = "s" if self.signed else "u"
        if self.places:
            return f"{self.name}: {letter}fix({self.bits - self.places}, {self.places})"
        return f"{self.name}: {letter}{self.bits}"

    def text(self):
        return (
            f'from_float({self.name}, "{self.format.name}")'
            if self.format
            else self.name
        )

    def integers(self):
        return numpy.arange(1 << self.bits) - (self.signed << (self.bits - 1))

    def value(self, integers):
        return self.format.value(integers) if self.format else integers / 2**self.places


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.roots, self.made, self.inputs = 0, [], []
        names = "xyz"[: self.random.randint(1, 3)]
        room = self.random.randint(8, MOST_BITS)
        for left, name in zip(range(len(names), 0, -1), names):
            self.inputs.append(self.input(name, room // left))
            room -= self.inputs[-1].bits

    def input(self, name, bits):
        formats = [it for it in (E4M3, E5M2, F16, BF16) if it.width <= bits]
        if formats and self.random.random() < 0.25:
            chosen = self.random.choice(formats)
            return Input(name, chosen.width, format=chosen)
        places = self.random.choice([0, self.random.randrange(bits)])
        return Input(name, bits, self.random.random() < 0.3, places)

    def constant(self):
        return "constant", self.random.choice(CONSTANTS)

    def leaf(self):
        choice = self.random.random()
        if self.made and choice < 0.2:
            # A part that is used twice is shared, and may cancel. Its roots are not new ones.
            return self.random.choice(self.made)
        return (
            self.constant()
            if choice > 0.85
            else ("input", self.random.choice(self.inputs))
        )

    def formula(self, depth, is_root=False):
        if depth == 0 and not is_root:
            return self.leaf()
        kinds = ["root"] * 6 * (self.roots < MOST_ROOTS) + ["+", "-", "*", "/"] * 2
        kinds += ["scaled", "offset", "square", "abs", "min", "max", "if"]
        kind = "root" if is_root else self.random.choice(kinds)

        def inner():
            return self.formula(
                self.random.randint(max(depth - 2, 0), max(depth - 1, 0))
            )

        match kind:
            case "root":
                self.roots += 1
                made = "^", inner(), Fraction(self.random.choice(EXPONENTS))
            case "scaled" | "offset":
                made = "*" if kind == "scaled" else "+", self.constant(), inner()
            case "square":
                made = "^", inner(), Fraction(2)
            case "abs":
                made = kind, inner()
            case "if":
                tested = "input", self.random.choice(self.inputs)
                made = kind, tested, self.constant(), inner(), inner()
            case _:
                made = kind, inner(), inner()
        self.made.append(made)
        return made

    def whole(self):
        """A formula with at least one root and one input."""
        made = self.formula(self.random.randint(2, 5))
        if "input" not in str(made):
            made = "*", made, ("input", self.inputs[0])
        return (
            made
            if self.roots
            else (self.random.choice("+-*/"), made, self.formula(2, True))
        )


def text(formula):
    match formula:
        case "input", port:
            return port.text()
        case "constant", digits:
            return digits
        case "^", base, exponent:
            name = {Fraction(1, 2): "sqrt", Fraction(1, 3): "cbrt"}.get(exponent)
            return f"{name}({text(base)})" if name else f"({text(base)})^({exponent})"
        case "if", *operands:
            return "(if {} < {} {{ {} }} else {{ {} }})".format(*map(text, operands))
        case ("abs" | "min" | "max") as name, *operands:
            return f"{name}({', '.join(map(text, operands))})"
        case sign, left, right:
            return f"({text(left)} {sign} {text(right)})"


def evaluate(formula, values, number):
    """`values` has an array for each input. `number` is `float`, or `gmpy2.mpfr` for arrays of those."""

    def inner(operand):
        return evaluate(operand, values, number)

    def unless(fails, result):
        return numpy.where(fails, number("nan"), result)

    def is_nan(array):
        return numpy.isnan(array.astype(float))

    match formula:
        case "input", port:
            return values[port]
        case "constant", digits:
            return numpy.full_like(next(iter(values.values())), number(digits))
        case "^", base, exponent:
            base, above, index = inner(base), exponent.numerator, exponent.denominator
            size = abs(base) ** (number(above) / index)
            fails = (base < 0) & (index % 2 == 0) | (base == 0) & (above < 0)
            return unless(
                fails, numpy.where((base < 0) & (above % 2 == 1), -size, size)
            )
        case "if", *operands:
            tested, limit, chosen, other = map(inner, operands)
            return unless(is_nan(tested), numpy.where(tested < limit, chosen, other))
        case "abs", operand:
            return abs(inner(operand))
        case name, left, right:
            left, right = inner(left), inner(right)
    if name in ("min", "max"):
        picked = numpy.where((left < right) == (name == "min"), left, right)
        return unless(is_nan(left) | is_nan(right), picked)
    if name in "*/":
        return left * right if name == "*" else unless(right == 0, left / right)
    total = (operator.add if name == "+" else operator.sub)(left, right)
    # No formula this short comes so near to zero without being zero.
    nothing = (
        1e-14 if number is float else gmpy2.exp2(50 - gmpy2.get_context().precision)
    )
    return numpy.where(abs(total) < abs(left) * nothing, number(0), total)
