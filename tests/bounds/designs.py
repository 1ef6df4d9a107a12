"""Checks the proved bounds of benches/cores/approximate.root against MPFR.

    designs.py RADICAND COUNT [DESIGN...]

A design with up to COUNT inputs gets them all, and any other gets about COUNT. From ten million on,
they hold both sides of every edge between two segments of a table, as each design says.
"""

import sys
from pathlib import Path

import gmpy2
import numpy
from float_formats import BF16, F32
from model import Model

SOURCE = Path(__file__).resolve().parents[2] / "benches/cores/approximate.root"
BATCH = 2_000_000
RANDOM = numpy.random.default_rng(1)


def by_mpfr(function, operands):
    """As doubles, with each distinct operand taken once. What doubles then do adds under 2^-20 units."""
    distinct, places = numpy.unique(operands, return_inverse=True)
    return numpy.array([float(function(it)) for it in distinct.tolist()])[places]


def some(values, count):
    """All of the values, or as many as there is room for."""
    return values if len(values) <= count else RANDOM.choice(values, count)


def of_any_size(bits, shape):
    return RANDOM.integers(1 << bits, size=shape) >> RANDOM.integers(bits, size=shape)


# Each design is a pair of functions. The first gives inputs. The second takes some of them with
# their results, and gives the errors, or NaN where the design must raise its error.


def reciprocal_root_inputs(count):
    return [some(numpy.arange(1 << 18), count)]


def reciprocal_root(inputs, results):
    exact = by_mpfr(gmpy2.rec_sqrt, inputs[0]) * 2**24
    return numpy.where(inputs[0] >> 16 > 0, abs(results[0] - exact), numpy.nan)


def float_reciprocal_root_inputs(count):
    """A table has at most 2^13 lines, so an edge has at most 12 bits of fraction."""
    subnormal = (numpy.arange(1 << 13)[:, None] << numpy.arange(11)).ravel()
    edges = numpy.concatenate(
        [numpy.arange(1 << 20) << 11, subnormal, [1 << 31, 511 << 23]]
    )
    near = some(numpy.concatenate([edges, (edges - 1) % (1 << 32)]), count // 2)
    sizes = RANDOM.integers(1 << 31, size=count - len(near) - count // 10)
    others = [of_any_size(23, count // 20), RANDOM.integers(1 << 32, size=count // 20)]
    return [numpy.concatenate([near, sizes, *others])]


def float_reciprocal_root(inputs, results):
    with numpy.errstate(invalid="ignore"):
        operands = inputs[0].astype(numpy.uint32).view(numpy.float32).astype(float)
    exact = by_mpfr(gmpy2.rec_sqrt, operands)
    is_ordinary = (exact > 0) & numpy.isfinite(exact)
    # IEEE 754 gives -0 the result -infinity, where MPFR has +infinity.
    special = numpy.where(operands == 0, inputs[0] | F32.infinity, 0)
    special = numpy.where(numpy.isnan(exact), 0x7FC00000, special)
    errors = F32.error(results[0], numpy.where(is_ordinary, exact, 1))
    return numpy.where(is_ordinary, errors, abs(results[0] - special))


def float_norm_inputs(count):
    """Every mean square, which is all that the table sees."""
    squares = numpy.resize(RANDOM.permutation(1 << 16), count)
    return [RANDOM.integers(1 << 16, size=count), squares]


def float_norm(inputs, results):
    x, squares = (BF16.value(bits) for bits in inputs)
    exact = x * by_mpfr(lambda it: gmpy2.rec_sqrt(it + gmpy2.mpfr("1e-5")), squares)
    return BF16.error(results[0], exact) + 0 * exact


def rms_norm_inputs(count):
    """Every sum of squares that eight lanes can have, which is all that the table sees."""
    lanes = numpy.zeros((1, 0), dtype=numpy.int64)
    for _ in range(8):
        sums = (lanes**2).sum(axis=1)
        # For each new sum: a row that it comes from, times 256, plus the new lane.
        origins = numpy.full(8 * 128**2 + 1, -1)
        for size in range(129):
            origins[sums + size**2] = numpy.arange(len(lanes)) * 256 + size
        rows, sizes = divmod(origins[origins >= 0], 256)
        lanes = numpy.column_stack([lanes[rows], sizes])
    lanes = -some(lanes, count // 2)
    shape = (count - len(lanes), 8)
    shifts = RANDOM.integers(5, size=shape) + RANDOM.integers(4, size=(shape[0], 1))
    return numpy.concatenate(
        [lanes, RANDOM.integers(-128, 128, size=shape) >> shifts]
    ).T


def rms_norm(inputs, results):
    exact = inputs * by_mpfr(gmpy2.rec_sqrt, (inputs**2).sum(axis=0) / 8 + 1) * 32
    return abs(results - exact).max(axis=0)


def lightness_inputs(count):
    """Whole lines through the cube of colours, so that each edge is met wherever a line crosses it."""
    lines = count // 1024
    colours = numpy.where(
        RANDOM.random(lines) < 0.5,
        of_any_size(10, (3, lines)),
        RANDOM.integers(1024, size=(3, lines)),
    )
    colours[:, :6] = [0, 0, 0, 1023, 1023, 1023]
    colours = numpy.repeat(colours[:, :, None], 1024, axis=2)
    for channel in range(3):
        colours[channel, channel::3] = numpy.arange(1024)
    return colours.reshape(3, -1)


def lightness(inputs, results):
    cones = [
        (0.2104542553, [4122214708, 5363325363, 514459929]),
        (0.7936177850, [2119034982, 6806995451, 1073969566]),
        (-0.0040720468, [883024619, 2817188376, 6299787005]),
    ]
    # The radicands are exact integers, in units of 10^-10/1024.
    exact = sum(
        weight * by_mpfr(gmpy2.cbrt, numpy.array(row) @ inputs) for weight, row in cones
    )
    return abs(results[0] - exact * 1024 / float(gmpy2.cbrt(1024 * 10**10)))


def ramp_inputs(count):
    """Every n, which is all that the tables see, and first with the longest delay."""
    delays = RANDOM.integers(1 << 20, size=count)
    delays[: min(1 << 16, count // 2)] = (1 << 20) - 1
    return [delays, numpy.resize(RANDOM.permutation(1 << 16), count)]


def ramp(inputs, results):
    delays, n = inputs
    steps = by_mpfr(lambda it: gmpy2.sqrt(it + 1) - gmpy2.sqrt(it), n)
    return abs(results[0] - delays * steps)


DESIGNS = {
    errors.__name__: (inputs, errors)
    for inputs, errors in [
        (reciprocal_root_inputs, reciprocal_root),
        (float_reciprocal_root_inputs, float_reciprocal_root),
        (float_norm_inputs, float_norm),
        (rms_norm_inputs, rms_norm),
        (lightness_inputs, lightness),
        (ramp_inputs, ramp),
    ]
}


def check(radicand, name, count):
    choose, errors_of = DESIGNS[name]
    flags = "--top", name, "--max-error", "1", "--target", "xc7"
    model, inputs = Model(radicand, SOURCE, *flags), numpy.array(choose(count))
    largest = 0
    for start in range(0, inputs.shape[1], BATCH):
        batch = inputs[:, start : start + BATCH]
        results, fails = model.run(batch)
        with numpy.errstate(invalid="ignore"):
            errors = errors_of(batch, results)
        is_right = numpy.where(fails, numpy.isnan(errors), errors < model.bound)
        if not is_right.all():
            at = is_right.argmin()
            sys.exit(
                f"{name}: {batch[:, at]} gives {results[:, at]}, {errors[at]} units off"
            )
        largest = errors[~fails].max(initial=largest)
    print(
        f"{name}: {inputs.shape[1]} inputs, {largest:.4f} units, proved {model.bound}",
        flush=True,
    )


if __name__ == "__main__":
    gmpy2.get_context().precision = 64
    for design in sys.argv[3:] or DESIGNS:
        check(sys.argv[1], design, int(sys.argv[2]))
