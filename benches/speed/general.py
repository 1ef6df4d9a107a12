"""Integer roots, perfect powers and scripts, each beside its fastest peer."""

import random
from pathlib import Path

import gmpy2
import jobs
from places import root_of_two
from programs import Program, bc, on_one_thread, pari, python, race_briefly, radicand
from tables import print_row
from workload import Workload, compare, is_wanted


def write_moduli(path: Path, count: int, base: int) -> str:
    """Random odd 2,048-bit numbers, with a cube planted in every 20,000."""
    generator = random.Random(count)
    with path.open("w") as file:
        for line in range(count):
            bits, exponent = (682, 3) if line % 20_000 == 7 else (2048, 1)
            number = gmpy2.mpz(generator.getrandbits(bits) | 1 << bits - 1 | 1)
            print((number**exponent).digits(base), file=file)
    return str(path)


def moduli(label: str, folder: Path, base: int) -> Workload:
    path = write_moduli(folder / f"moduli{base}.txt", 100_000, base)
    flags = ["--hex"] if base == 16 else []
    return Workload(
        label,
        radicand("filter", "is_power(n)", path, *flags),
        [python("GMP", jobs.gmp_filter, path, base)],
        lambda ours, theirs: ours == theirs and len(ours.split()) == 5,
    )


def cube_root(folder: Path) -> Workload:
    path = folder / "long.txt"
    generator = random.Random(3)
    path.write_text("7" + "".join(generator.choices("0123456789", k=999_999)) + "\n")
    return Workload(
        "`iroot(N, 3)`, N of 10^6 digits in a file",
        radicand("map", "iroot(n, 3)", str(path)),
        [
            python("GMP", jobs.gmp_cube_root, path),
            python("FLINT", jobs.flint_cube_root, path),
            pari(f'print(sqrtnint(read("{path}"), 3))'),
        ],
    )


def workloads(folder: Path) -> list[Workload]:
    power = f"({10**1000 + 7}, 101)"
    return [
        cube_root(folder),
        moduli("`is_power` on 100,000 2,048-bit numbers, decimal", folder, 10),
        moduli("The same in hexadecimal", folder, 16),
        Workload(
            "`is_power(3^1000000 + 2)`",
            radicand("-e", "is_power(3^1000000 + 2)"),
            # FLINT takes minutes here.
            [
                python("GMP", jobs.gmp_near_power),
                pari('print(if(ispower(3^1000000 + 2), "true", "false"))'),
            ],
            rounds=5,
        ),
        Workload(
            "`perfect_power((10^1000+7)^101)`",
            radicand("-e", "perfect_power((10^1000+7)^101)"),
            [
                python("GMP", jobs.gmp_true_power),
                pari('e = ispower((10^1000+7)^101, , &b); print("(", b, ", ", e, ")")'),
            ],
            lambda ours, theirs: ours == power and theirs in (power, "true"),
        ),
        Workload(
            "Counting the perfect powers up to 10^6",
            radicand("-e", "c = 0; for n in 1..=10^6 { if is_power(n) { c += 1 } }; c"),
            [
                pari("c = 1; for(n = 2, 10^6, if(ispower(n), c++)); print(c)"),
                python("GMP", jobs.gmp_count_powers),
            ],
        ),
        Workload(
            "Recursive `fib(28)`",
            radicand("-e", "fn f(n) = if n < 2 { n } else { f(n-1) + f(n-2) }; f(28)"),
            [
                pari("f(n) = if(n < 2, n, f(n-1) + f(n-2));\nprint(f(28))"),
                python("Python", jobs.python_fibonacci),
                bc(
                    "define f(n) { if (n < 2) return n; return f(n-1) + f(n-2) }\nf(28)"
                ),
            ],
        ),
        Workload(
            "The exact sum of 1/k to 20,000",
            radicand("-e", "s = 0; for k in 1..=20000 { s += 1/k }; s"),
            [
                pari("s = 0; for(k = 1, 20000, s += 1/k); print(s)"),
                python("GMP", jobs.gmp_harmonic),
            ],
        ),
        Workload(
            "10^4 places of √2, against the other calculators",
            root_of_two(2, 10**4),
            [
                bc("scale = 10000; sqrt(2)"),
                Program("spigot", ["spigot", "-d", "10000", "sqrt(2)"]),
            ],
            rounds=3,
        ),
    ]


def start_up(folder: Path) -> None:
    label = "Start, evaluate `1+1`, exit"
    if not is_wanted(label):
        return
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
        label,
        *(peer.name, f"{1000 * theirs:.2f}", f"{peer.megabytes():.0f}"),
        *(f"{1000 * own:.2f}", memory, f"{own / theirs:.2f}"),
        *(f"{alone / theirs:.2f}", memory),
    )


def table(folder: Path) -> None:
    compare(workloads(folder))
    start_up(folder)
