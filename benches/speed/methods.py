"""The root methods beside each other."""

from pathlib import Path

from programs import race, radicand
from tables import print_heading, print_row
from workload import milliseconds

# A method that takes longer than this is not tried at the next size.
PATIENCE = 0.5


def table(_: Path) -> None:
    sizes = [10**power for power in range(2, 7)]
    names = ["auto", "newton", "digit", "interval", "bisect"]
    print_heading("Places of 2^(1/3), in ms", *(f"{size:,}" for size in sizes))
    answers: dict[int, str] = {}
    for name in names:
        times: list[float] = []
        for size in sizes:
            if times and times[-1] > PATIENCE:
                break
            program = radicand("-e", f'cbrt(2, digits={size}, method="{name}")')
            [(seconds, answer)] = race([program], 3)
            if answers.setdefault(size, answer) != answer:
                raise SystemExit(f"{name} gives another answer at {size} places")
            times.append(seconds)
        blanks = [""] * (len(sizes) - len(times))
        print_row(f"`{name}`", *map(milliseconds, times), *blanks)
