"""Times Radicand beside its peers, and prints the tables of docs/performance.md.
ROWS=WORDS keeps the rows with those words. UPDATE_DOCS=1 writes each table into the docs,
under its line `<!-- benches/run speed NAME -->`."""

import importlib
import tempfile
from functools import partial
from pathlib import Path

from tables import run_chosen

# Each is a module here, whose function `table(folder)` prints one table.
TABLES = [
    "places",
    "products",
    "sweep",
    "everyday",
    "general",
    "scripts",
    "irrationals",
    "keys",
    "closed_forms",
    "methods",
    "operations",
    "scaling",
]


def print_table(name: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        importlib.import_module(name).table(Path(folder))


if __name__ == "__main__":
    run_chosen("speed", {name: partial(print_table, name) for name in TABLES}, __doc__)
