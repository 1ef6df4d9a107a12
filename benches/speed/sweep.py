"""`iroot`, `is_power` and places at every size, so that no slow size can hide. One thread."""

import math
import os
import random
from collections.abc import Callable
from pathlib import Path

import chart
import gmpy2
import sweep_jobs as jobs
from places import flint_radix
from programs import Program, on_one_thread, pari, python, race, radicand
from tables import print_heading, print_row
from workload import is_wanted

ROOT = Path(__file__).parents[2]
INDICES = [2, 3, 5, 100]
# Bits, and the lines that make a run long enough to time.
SIZES = {64: 100_000, 256: 50_000, 1_024: 20_000, 4_096: 5_000, 2**14: 1_000, 10**5: 100, 10**6: 6, 10**7: 2}  # fmt: skip

# From a file to fill, e, the bits and the lines, to our program and then the peers'.
Work = Callable[[Path, int, int, int], list[Program]]


def write_hexadecimal(path: Path, numbers: list[int]) -> None:
    path.write_text("".join(f"{number:#x}\n" for number in numbers))


def of_bits(bits: int, count: int) -> list[int]:
    generator = random.Random(bits)
    return [generator.getrandbits(bits) | 1 << bits - 1 for _ in range(count)]


def pari_each(path: Path, answer: str, setup: str = "") -> Program:
    return pari(f'{setup}\nforeach(readvec("{path}"), n, print({answer}))')


def integer_roots(path: Path, index: int, bits: int, count: int) -> list[Program]:
    write_hexadecimal(path, of_bits(bits, count))
    call = "sqrtint(n)" if index == 2 else f"sqrtnint(n, {index})"
    return [
        radicand("map", f"iroot(n, {index}) % {jobs.MODULUS}", str(path)),
        python("GMP", jobs.gmp_iroot, path, index),
        python("FLINT", jobs.flint_iroot, path, index),
        pari_each(path, f"{call} % {jobs.MODULUS}"),
    ]


def powers(path: Path, index: int, bits: int, count: int) -> list[Program]:
    """Powers and their neighbours take turns."""
    bases = of_bits(max(bits // index, 2), count // 2)
    exact = [int(gmpy2.mpz(base) ** index) for base in bases]
    write_hexadecimal(path, [power + off for power in exact for off in (0, 2)])
    return [
        radicand("map", "is_power(n)", str(path)),
        python("GMP", jobs.gmp_is_power, path),
        pari_each(path, 'if(ispower(n), "true", "false")'),
    ]


def places(path: Path, index: int, bits: int, count: int) -> list[Program]:
    """Roots of the first primes, to as many places as the bits hold."""
    primes = [2]
    while len(primes) < count // 2:
        primes.append(int(gmpy2.next_prime(primes[-1])))
    path.write_text("".join(f"{prime}\n" for prime in primes))
    digits = int(bits * math.log10(2))
    call = "sqrt(n)" if index == 2 else f"sqrtn(n, {index})"
    programs = [
        radicand("map", f"root(n, {index}, digits={digits})", str(path)),
        python("FLINT", jobs.flint_places, path, index, digits),
        python("MPFR", jobs.mpfr_places, path, index, digits),
        pari_each(path, call, f"default(realprecision, {digits + 20});"),
    ]
    if index < 10:
        programs.append(python("GMP", jobs.gmp_places, path, index, digits))
    if index == 2:
        programs.append(flint_radix(path.read_text(), digits, 1))
    return programs


def agree(ours: str, theirs: str) -> bool:
    """A peer may give more places than we were asked for."""
    pairs = zip(ours.split(), theirs.split(), strict=True)
    return all(
        own == (other[: len(own)] if "." in own else other) for own, other in pairs
    )


def seconds_each(programs: list[Program], lines: int, label: str) -> dict[str, float]:
    """All run once; then we and the fastest peer run three times more."""
    ours, *peers = programs
    ours = on_one_thread(ours)
    (_, answer), *firsts = race([ours, *peers], 1)
    times = {}
    for peer, (seconds, theirs) in zip(peers, firsts, strict=True):
        if len(answer.split()) != lines or not agree(answer, theirs):
            raise SystemExit(f"{label}: {peer.name} gives another answer")
        times[peer.name] = seconds
    close = [ours, min(peers, key=lambda peer: times[peer.name])]
    for program, (seconds, _) in zip(close, race(close, 3), strict=True):
        times[program.name] = seconds
    return {name: seconds / lines for name, seconds in times.items()}


def table(folder: Path) -> None:
    works: dict[str, Work] = {
        "iroot": integer_roots,
        "is_power": powers,
        "places": places,
    }
    path = folder / "numbers.txt"
    panels: dict[str, chart.Panel] = {}
    print_heading("Ratio at so many bits", *(f"{bits:,}" for bits in SIZES))
    for name, work in works.items():
        for index in INDICES:
            label = f"{name}, e = {index}"
            if not is_wanted(label):
                continue
            panel, cells = panels.setdefault(label, {}), []
            for bits, count in SIZES.items():
                programs = work(path, index, bits, count)
                lines = path.read_text().count("\n")
                times = panel[bits] = seconds_each(programs, lines, f"{label}, {bits}")
                best = min(time for who, time in times.items() if who != "Radicand")
                cells.append(f"{times['Radicand'] / best:.2f}")
            print_row(label, *cells)
    folder = ROOT / ("docs" if "UPDATE_DOCS" in os.environ else "target")
    chart.draw(panels, len(INDICES), folder / "sweep.svg")
