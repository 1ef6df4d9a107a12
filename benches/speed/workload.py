"""One job written for Radicand and for each peer, and the table that compares them."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from operator import eq

from programs import Program, on_one_thread, race
from tables import print_heading, print_row


@dataclass(frozen=True)
class Workload:
    label: str
    ours: Program
    peers: list[Program]
    # Takes our answer and a peer's.
    agree: Callable[[str, str], bool] = eq
    rounds: int = 15


def milliseconds(seconds: float) -> str:
    return f"{1000 * seconds:,.{1 if seconds < 0.1 else 0}f}"


def is_wanted(label: str) -> bool:
    """`ROWS=WORDS` keeps only the rows that have those words in their label."""
    return os.environ.get("ROWS", "") in label


def compare(workloads: Iterable[Workload]) -> None:
    """Prints a row for each, once every peer has given our answer."""
    print_heading(
        "Work", "Fastest peer", "ms", "MB", "Radicand, ms", "MB", "Ratio",
        "On one thread", "MB",
    )  # fmt: skip
    for work in workloads:
        if not is_wanted(work.label):
            continue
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
        )
