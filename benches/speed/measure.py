"""Times Radicand beside its peers, and prints the tables of docs/performance.md.
ROWS=WORDS keeps the rows with those words. UPDATE_DOCS=1 writes each table into the docs,
under its line `<!-- benches/run speed NAME -->`."""

import importlib
import io
import os
import re
import sys
import tempfile
from contextlib import redirect_stdout
from pathlib import Path

from tables import chosen

DOCS = Path(__file__).parents[2] / "docs"

# Each is a module here, whose function `table(folder)` prints one table.
TABLES = [
    "places",
    "products",
    "sweep",
    "everyday",
    "general",
    "scripts",
    "keys",
    "closed_forms",
    "methods",
    "operations",
    "scaling",
]


class Echo(io.StringIO):
    """Keeps what is printed, and shows it too."""

    def write(self, text: str) -> int:
        print(text, end="", file=sys.__stdout__, flush=True)
        return super().write(text)


def update_docs(name: str, table: str) -> None:
    marked = re.compile(rf"(<!-- benches/run speed {name} -->\n)\n?(?:\|.*\n)*")
    pages = [page for page in DOCS.glob("*.md") if marked.search(page.read_text())]
    if not pages:
        print(f"No page has a place for the table {name}.", file=sys.stderr)
    for page in pages:
        page.write_text(
            marked.sub(lambda found: f"{found[1]}\n{table}", page.read_text())
        )


def main() -> None:
    updating = "UPDATE_DOCS" in os.environ
    if updating and "ROWS" in os.environ:
        raise SystemExit("UPDATE_DOCS needs whole tables: leave out ROWS.")
    for name in chosen({name: name for name in TABLES}, __doc__):
        with tempfile.TemporaryDirectory() as folder, redirect_stdout(Echo()) as table:
            importlib.import_module(name).table(Path(folder))
        if updating:
            update_docs(name, table.getvalue())


if __name__ == "__main__":
    main()
