"""Many places of a root, beside FLINT's decimal arithmetic and the binary libraries."""

import os
import subprocess
from functools import cache
from pathlib import Path

import jobs
from programs import Program, pari, python, radicand
from workload import Workload, compare

HERE = Path(__file__).parent


@cache
def flint_program() -> str:
    folder = HERE.parents[1] / "target" / "flint"
    subprocess.run([HERE / "flint" / "build", folder], check=True)
    return str(folder / "places")


def flint_radix(radicands: str, places: int, threads: int) -> Program:
    """Square roots of the numbers in this text."""
    command = [flint_program(), str(places), str(threads)]
    return Program("FLINT `radix`", command, radicands)


def root_of_two(index: int, places: int) -> Program:
    return radicand("-e", f"root(2, {index}, digits={places})")


def places_of_root(label: str, index: int, places: int) -> Workload:
    peers = []
    if index == 2:
        peers += [flint_radix("2", places, n) for n in {1, os.cpu_count() or 1}]
    # Beyond these sizes, each takes many seconds. GMP's radicand has index * places digits.
    if places <= 10**7 and index < 10:
        peers.append(python("GMP", jobs.gmp_root, index, places))
    if places <= 10**6:
        call = "sqrt(2)" if index == 2 else f"sqrtn(2, {index})"
        peers += [
            pari(f"default(realprecision, {places + 20});\nprint({call})"),
            python("FLINT", jobs.flint_root, index, places),
            python("MPFR", jobs.mpfr_root, index, places),
        ]
    return Workload(
        label,
        root_of_two(index, places),
        peers,
        lambda ours, theirs: len(ours) == places + 2 and theirs.startswith(ours),
        rounds={10**6: 9, 10**7: 5, 10**8: 3}[places],
    )


def table(_: Path) -> None:
    compare(
        [
            places_of_root("10^6 places of √2", 2, 10**6),
            places_of_root("10^7 places of √2", 2, 10**7),
            places_of_root("10^8 places of √2", 2, 10**8),
            places_of_root("10^6 places of 2^(1/7)", 7, 10**6),
            places_of_root("10^6 places of 2^(1/100)", 100, 10**6),
        ]
    )
