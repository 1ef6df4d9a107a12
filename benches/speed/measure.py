"""Times Radicand beside its peers, and prints the tables of docs/performance.md."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from programs import Program, on_one_thread, race, race_briefly, radicand
from tables import chosen, print_heading, print_row
from workloads import root_of_two, workloads, write_moduli

# A method that takes longer than this is not tried at the next size.
PATIENCE = 0.5


def milliseconds(seconds: float) -> str:
    return f"{1000 * seconds:,.{1 if seconds < 0.1 else 0}f}"


def peers(folder: Path) -> None:
    print_heading(
        "Work", "Fastest peer", "ms", "MB", "Radicand, ms", "MB", "Ratio",
        "On one thread", "MB", "Target",
    )  # fmt: skip
    for work in workloads(folder):
        single = on_one_thread(work.ours)
        ours, alone, *others = race([work.ours, single, *work.peers], work.rounds)
        for peer, (_, answer) in zip(work.peers, others, strict=True):
            if not (work.agree(ours[1], answer) and ours[1] == alone[1]):
                raise SystemExit(f"{work.label}: {peer.name} gives another answer")
        best = min(range(len(others)), key=lambda position: others[position][0])
        peer, seconds = work.peers[best], others[best][0]
        print_row(
            work.label,
            *(peer.name, milliseconds(seconds), f"{peer.megabytes():.0f}"),
            *(milliseconds(ours[0]), f"{work.ours.megabytes():.0f}"),
            f"{ours[0] / seconds:.2f}",
            *(f"{alone[0] / seconds:.2f}", f"{single.megabytes():.0f}"),
            work.target or "",
        )
    start_up(folder)


def start_up(folder: Path) -> None:
    script = folder / "sum.bc"
    script.write_text("1+1\n")
    ours, peer = radicand("-e", "1+1"), Program("bc", ["bc", "-q", str(script)])
    if (ours.run()[1], peer.run()[1]) != ("2", "2"):
        raise SystemExit("1+1 is not 2")
    own, alone, theirs = race_briefly(
        [ours.command, on_one_thread(ours).command, peer.command]
    )
    memory = f"{ours.megabytes():.0f}"
    print_row(
        "Start, evaluate `1+1`, exit",
        *(peer.name, f"{1000 * theirs:.2f}", f"{peer.megabytes():.0f}"),
        *(f"{1000 * own:.2f}", memory, f"{own / theirs:.2f}"),
        *(f"{alone / theirs:.2f}", memory, 1.5),
    )


def scaling(folder: Path) -> None:
    def batch(lines: int) -> Program:
        path = write_moduli(folder / f"lines{lines}.txt", lines, 16)
        return radicand("map", "is_power(n)", "--hex", path)

    print_heading("Ten times the work", "Time", "Memory")
    for label, small, large in [
        ("√2, 10^5 to 10^6 places", root_of_two(2, 10**5), root_of_two(2, 10**6)),
        ("√2, 10^6 to 10^7 places", root_of_two(2, 10**6), root_of_two(2, 10**7)),
        ("2^(1/7), 10^6 to 10^7 places", root_of_two(7, 10**6), root_of_two(7, 10**7)),
        ("`map`, 10^5 to 10^6 lines", batch(10**5), batch(10**6)),
    ]:
        (short, _), (long, _) = race([small, large], 5)
        memory = large.megabytes() / small.megabytes()
        print_row(label, f"× {long / short:.1f}", f"× {memory:.2f}")


def methods(_: Path) -> None:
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


TABLES: dict[str, Callable[[Path], None]] = {
    table.__name__: table for table in (peers, scaling, methods)
}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for table in chosen(TABLES, __doc__):
            table(Path(folder))


if __name__ == "__main__":
    main()
