"""How time and memory grow with ten times the work."""

from pathlib import Path

from general import write_moduli
from places import root_of_two
from programs import Program, race, radicand
from tables import print_heading, print_row


def table(folder: Path) -> None:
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
