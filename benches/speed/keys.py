"""`audit` beside badkeys and a batch gcd in GMP, and what a table costs `map`."""

import json
import random
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path

import gmpy2
import key_jobs
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ed25519, rsa
from cryptography.hazmat.primitives.serialization import Encoding
from programs import Program, on_one_thread, python, race, radicand
from tables import print_heading, print_row
from workload import is_wanted


def moduli(count: int) -> Iterator[int]:
    """Coprime 2,048-bit numbers p^17 q^15, which cost the checks what real moduli do,
    and take far less time to make. The last shares a prime with the first."""
    generator = random.Random(count)

    def prime() -> int:
        return int(gmpy2.next_prime(2**64 - 2**40 - generator.getrandbits(57)))

    first = prime()
    for position in range(count):
        yield (first if position in (0, count - 1) else prime()) ** 17 * prime() ** 15


def audit(*arguments: str) -> Program:
    """Status 3 is expected: weak keys have been planted."""
    line = 'radicand audit "$@"; [ $? = 3 ]'
    return Program("Radicand", ["sh", "-c", line, "sh", *arguments])


def write_list(folder: Path, count: int) -> str:
    path = folder / f"moduli{count}.txt"
    path.write_text("".join(f"{modulus:x}\n" for modulus in moduli(count)))
    return str(path)


def write_certificates(folder: Path, count: int) -> list[str]:
    """The first has a small factor."""
    signer, paths = ed25519.Ed25519PrivateKey.generate(), []
    name, day = x509.Name.from_rfc4514_string("CN=a"), datetime(2025, 1, 1, tzinfo=UTC)
    for position, modulus in enumerate(list(moduli(count + 1))[:count]):
        key = rsa.RSAPublicNumbers(65537, modulus * (1 if position else 3)).public_key()
        builder = x509.CertificateBuilder(name, name, key, position + 1, day, day)
        path = folder / f"key{position}.pem"
        path.write_bytes(builder.sign(signer, None).public_bytes(Encoding.PEM))
        paths.append(str(path))
    return paths


def row(label: str, peer: str, ours: float, theirs: float) -> None:
    times = [f"{seconds:.3g} s" for seconds in (ours, theirs)]
    print_row(label, times[0], f"{peer}: {times[1]}", f"{ours / theirs:.2f}")


def check(agrees: bool, label: str) -> None:
    if not agrees:
        raise SystemExit(f"{label}: the answers differ")


def certificates(label: str, folder: Path) -> None:
    paths = write_certificates(folder, 300)
    peer = python("badkeys", key_jobs.badkeys_files, *paths)
    (ours, found), (theirs, expected) = race([audit("--json", *paths), peer], 9)
    rows = [json.loads(line) for line in found.splitlines()]
    weak = [row["source"].removesuffix(":1") for row in rows if row["findings"]]
    check(len(rows) == 300 and weak == expected.split() == paths[:1], label)
    row(label, "badkeys", ours, theirs)


def many_moduli(label: str, folder: Path) -> None:
    few, many = write_list(folder, 10_000), write_list(folder, 100_000)
    measured = audit("--hex", many)
    ours, found, errors = measured.run("/usr/bin/time", "-f", "%M")
    theirs, expected, _ = python("gmpy2", key_jobs.batch_gcd, many).run()
    lines = [finding.split(":")[1] for finding in found.splitlines()]
    check(lines == expected.split() == ["1", "100000"], label)
    megabytes = int(errors.split()[-1]) * 1024 / 1e6
    row(f"{label}, in {megabytes:.0f} MB", "trees in gmpy2", ours, theirs)
    [(tenth, _)] = race([audit("--hex", few)], 3)
    row("The same, against a tenth of the keys", "10,000", ours, tenth)


def column(label: str, folder: Path) -> None:
    generator = random.Random(1)
    numbers = [generator.randrange(10**9) for _ in range(10**6)]
    bare, sheet = folder / "bare.txt", folder / "sheet.csv"
    bare.write_text("".join(f"{number}\n" for number in numbers))
    rows = (f"{place},plot {place % 977},{n}\n" for place, n in enumerate(numbers))
    sheet.write_text("id,name,area\n" + "".join(rows))
    programs = [
        radicand("map", "isqrt(n)", "--column", "area", str(sheet)),
        radicand("map", "isqrt(n)", str(bare)),
    ]
    for title, pair in [
        (label, programs),
        ("The same on one thread", list(map(on_one_thread, programs))),
    ]:
        (ours, found), (theirs, expected) = race(pair, 9)
        check(found == expected and len(found.split()) == len(numbers), label)
        row(title, "bare numbers", ours, theirs)


def table(folder: Path) -> None:
    print_heading("Work", "Radicand", "Peer", "Ratio")
    for label, measure in [
        ("`audit` of 300 PEM files", certificates),
        ("`audit` of 100,000 moduli of 2,048 bits", many_moduli),
        ("`map 'isqrt(n)' --column` on 10^6 rows of three cells", column),
    ]:
        if is_wanted(label):
            measure(label, folder)
