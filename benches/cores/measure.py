"""Synthesises designs and bare cores for the tables of docs/hardware-figures.md.
UPDATE_DOCS=1 writes each table there, under its line `<!-- benches/run cores NAME -->`."""

import statistics
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import flow
from blocks import blocks, rates
from bounds import bound_rates, bounds, trade
from designs import (
    Design,
    binary_root,
    decimal_blocks,
    decimal_word,
    divider,
    shared_root,
    textbook_root,
)
from generated import examples, formulas, roots
from proofs import proofs
from tables import print_heading, print_row, run_chosen


@contextmanager
def checked_netlist(design: Design) -> Iterator[tuple[Path, flow.Clocks]]:
    with tempfile.TemporaryDirectory() as name:
        directory = Path(name)
        flow.export(design, directory)
        yield directory, flow.simulate(design, directory)


def ice40_table(*designs: Design) -> None:
    print_heading("Design", "Cells", "MHz", "Latency, worst", "mean")
    for design in designs:
        with checked_netlist(design) as (directory, clocks):
            cells, rate = flow.ice40(design, directory)
        latencies = f"{clocks.worst_latency:,}", f"{clocks.mean_latency:,.0f}"
        print_row(design.label, f"{cells:,}", f"{rate:.1f}", *latencies)


def options() -> None:
    ice40_table(
        binary_root("Radix 2", 36, 3),
        *(
            binary_root(
                f"Radix {radix}, {trials} trials",
                36,
                3,
                RADIX=radix,
                PARALLEL_TRIALS=str(trials == "parallel"),
            )
            for radix in (4, 16)
            for trials in ("sequential", "parallel")
        ),
        decimal_word("Radix 10, 12 BCD digits", 12, 3, 30),
        binary_root("Pipelined", 36, 3, "root_pipelined_stream"),
        *(
            shared_root(
                f"Exponent 1 to 7 as an input, `FACTOR_BITS` {bits}", 36, 7, bits
            )
            for bits in (1, 4)
        ),
    )


def techniques() -> None:
    ice40_table(
        textbook_root("Powers multiplied out, a sum of terms", 56, 7, 4),
        textbook_root("With Horner's scheme", 56, 7, 4, "HORNER"),
        textbook_root("With kept powers too", 56, 7, 4, "HORNER", "KEEP_POWERS"),
        textbook_root(
            "With CSD constants too", 56, 7, 4, "HORNER", "KEEP_POWERS", "CSD"
        ),
        binary_root("`root_iterative`", 56, 7, RADIX=4),
    )


def dividers() -> None:
    ice40_table(
        divider("32 by 16 bits", "divider_iterative", 32, 16),
        divider("32 by 32 bits", "divider_iterative", 32, 32),
        divider("32 by 16 bits, pipelined", "divider_pipelined_stream", 32, 16),
    )


def decimal() -> None:
    print_heading("Design", "LUTs", "Registers", "Clocks a digit, worst", "mean")
    for exponent in (2, 3, 5):
        design = decimal_blocks(f"e = {exponent}", 1024, exponent)
        with checked_netlist(design) as (directory, clocks):
            luts, registers = flow.xc7(design, directory)
        # Between two digits of one root, leaving out the last, which also restores.
        digits = -(-1024 // exponent)
        inner = [
            gap for index, gap in enumerate(clocks.gaps) if index % digits < digits - 2
        ]
        # The third radicand is the random one.
        mean = statistics.mean(inner[2 * (digits - 2) : 3 * (digits - 2)])
        print_row(
            design.label, f"{luts:,}", f"{registers:,}", max(inner), f"{mean:.1f}"
        )


TABLES: dict[str, Callable[[], None]] = {
    table.__name__: table
    for table in (
        blocks,
        bounds,
        bound_rates,
        trade,
        rates,
        formulas,
        roots,
        examples,
        options,
        techniques,
        dividers,
        decimal,
        proofs,
    )
}


if __name__ == "__main__":
    run_chosen("cores", TABLES, __doc__)
