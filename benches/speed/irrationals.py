"""Short scripts on ordinary irrational numbers, beside PARI/GP and Python in floats."""

import math
import tomllib
from pathlib import Path

from programs import pari, python, radicand
from workload import Workload, compare

SCRIPTS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text())


def in_python(label: str) -> str:
    names = {name: getattr(math, name) for name in ("sqrt", "floor", "cbrt", "isqrt")}
    exec(SCRIPTS[label]["python"], names)  # noqa: S102
    return str(names["answer"])


def workload(label: str) -> Workload:
    script = SCRIPTS[label]
    peers = [pari(" ".join(script["pari"].split()))]
    if "python" in script:
        peers.append(python("Python", in_python, label))
    ours = radicand("-e", script["radicand"])
    return Workload(label, ours, peers, rounds=5)


def table(_folder: Path) -> None:
    compare(map(workload, SCRIPTS))
