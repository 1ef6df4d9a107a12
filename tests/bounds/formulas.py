"""Checks the proved bounds of random formulas, on every input.

    formulas.py RADICAND FIRST_SEED COUNT

Doubles judge each input first. MPFR then judges those that they find wrong, and the worst others.
"""

import collections
import math
import statistics
import sys
from dataclasses import dataclass

import gmpy2
import numpy
from float_formats import BF16, E4M3, F16, F32, Format
from generator import Generator, evaluate, text
from model import Model, Refused

BOUNDS = ["0.55", "0.75", "1", "1", "1", "1.5", "4", "20"]
MODES = ["nearest", "nearest", "even", "trunc", "floor", "ceil"]
WORST_FOR_MPFR = 20
real = numpy.frompyfunc(gmpy2.mpfr, 1, 1)


@dataclass
class Rounding:
    """The text has `{}` for the formula. The limits are those of a type, in steps."""

    text: str
    places: int = 0
    overflow: str | None = None
    limits: tuple[int, int] = (0, 0)
    format: Format | None = None

    def errors(self, results, fails, exact):
        """Where the design raises its error, the distance to the nearest result that overflows."""
        is_error = numpy.isnan(exact.astype(float))
        exact = numpy.where(is_error, 0, exact)
        steps, (low, high) = exact * 2.0**self.places, self.limits
        if self.format:
            errors = self.format.error(results.astype(numpy.int64), exact)
        elif self.overflow == "saturate":
            errors = abs(results - numpy.clip(steps, low, high))
        elif self.overflow == "wrap":
            length = high - low + 1
            errors = abs((results - steps + length // 2) % length - length // 2)
        else:
            errors = abs(results - steps)
        beyond = numpy.maximum(numpy.minimum(high + 1 - steps, steps - low + 1), 0)
        errors = numpy.where(
            fails, beyond if self.overflow == "error" else math.inf, errors
        )
        return numpy.where(is_error, numpy.where(fails, 0, math.inf), errors)


def choose_rounding(random, values):
    """One that gives the formula's usual values from 5 to 18 bits."""
    sizes = abs(values[numpy.isfinite(values) & (values != 0)])
    usual, greatest = (
        (numpy.quantile(sizes, 0.9), sizes.max()) if len(sizes) else (1, 1)
    )
    mode, choice = random.choice(MODES), random.random()
    places = min(max(random.randint(5, 18) - math.ceil(math.log2(usual)), 0), 30)
    if choice < 0.2 or usual > 2**24:
        chosen = random.choice([E4M3, F16, BF16, F32])
        return Rounding(
            f'to_float({{}}, "{chosen.name}", round="{mode}")', format=chosen
        )
    is_moderate = greatest * 2**places < 2**30
    if choice < 0.45 and is_moderate:
        return Rounding(f'digits({{}}, {places}, base=2, round="{mode}")', places)
    overflow = random.choice(
        ["saturate", "saturate", "error", "wrap"][: 3 + int(is_moderate)]
    )
    signed = bool((values < 0).any()) and random.random() < 0.8
    whole = max(math.ceil(math.log2(usual)) + random.randint(0, 1), 1) + signed
    low = -(signed << (whole + places - 1))
    declared = f"{'s' if signed else 'u'}fix({whole}, {places})"
    call = f'fit({{}}, {declared}, round="{mode}", overflow="{overflow}")'
    return Rounding(call, places, overflow, (low, low + (1 << (whole + places)) - 1))


def check(radicand, seed):
    """The largest error and the proved bound. It ends the run if the first is not below the second."""
    generator = Generator(seed)
    formula, ports, random = generator.whole(), generator.inputs, generator.random
    inputs = numpy.array(
        [it.ravel() for it in numpy.meshgrid(*(port.integers() for port in ports))]
    )
    values = {port: port.value(row) for port, row in zip(ports, inputs)}
    doubles = evaluate(formula, values, float)
    rounding = choose_rounding(random, doubles)
    parameters = ", ".join(port.declaration() for port in ports)
    source = f"fn design({parameters}) = {rounding.text.format(text(formula))}"
    bound, target = random.choice(BOUNDS), random.choice(["ice40", "ecp5", "xc7"])
    command = f"seed {seed}: -e '{source}' --max-error {bound} --target {target}"
    try:
        model = Model(radicand, "-e", source, "--max-error", bound, "--target", target)
    except Refused as refusal:
        if numpy.isnan(doubles).all():
            raise Refused("error: every input gives an error") from refusal
        print(f"{command}\n    {str(refusal).splitlines()[0]}", flush=True)
        raise
    [results], fails = model.run(inputs)
    results = results * float(model.scales[0] * 2**rounding.places)

    errors = rounding.errors(results, fails, doubles)
    seen = numpy.where(fails, 0, errors)
    worst = numpy.argpartition(seen, -WORST_FOR_MPFR)[-WORST_FOR_MPFR:]
    again = numpy.union1d(worst, numpy.flatnonzero(~(errors < model.bound - 1e-6)))
    exact = evaluate(
        formula, {port: real(row[again]) for port, row in values.items()}, gmpy2.mpfr
    )
    errors = rounding.errors(real(results[again]), fails[again], exact)
    # An exact result must be exact, also where MPFR is a little off.
    is_right = errors < gmpy2.mpfr(model.signature["max_error"]) - gmpy2.exp2(-900)
    if not is_right.all() or model.bound > float(bound):
        at = is_right.argmin()
        found = "an error" if fails[again[at]] else results[again[at]]
        sys.exit(
            f"{command}\n{inputs[:, again[at]]} gives {found} for {float(exact[at])}: "
            f"{float(errors[at])} units off, and {model.bound} was proved"
        )
    return float(errors[~fails[again]].max(initial=0)), model.bound


def main(radicand, first, count):
    gmpy2.get_context().precision = 1200
    numpy.seterr(all="ignore")
    shares, refusals = [], collections.Counter()
    for seed in range(first, first + count):
        try:
            largest, proved = check(radicand, seed)
            shares.append(largest / proved if proved else 1)
        except Refused as refusal:
            refusals[str(refusal).splitlines()[0]] += 1
    print(f"{len(shares)} of {count} compiled, and each keeps its bound on every input")
    tenths = statistics.quantiles(shares, n=10, method="inclusive")
    print(
        f"largest error over proved bound: median {tenths[4]:.3f}, "
        f"lowest tenth below {tenths[0]:.3f}, greatest {max(shares):.4f}"
    )
    for message, times in refusals.most_common():
        print(f"{times} refused with {message}")
    if 2 * len(shares) < count or any("widths and tables" in it for it in refusals):
        sys.exit("too many were refused, or one for a fault of the compiler")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
