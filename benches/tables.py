"""Markdown tables, and the command line that chooses among them."""

import argparse
import io
import os
import re
import sys
from collections.abc import Callable, Mapping
from contextlib import redirect_stdout
from pathlib import Path

DOCS = Path(__file__).parents[1] / "docs"


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_heading(*titles: str) -> None:
    print_row(*titles)
    print("|---" + "|--:" * (len(titles) - 1) + "|")


class Echo(io.StringIO):
    """Keeps what is printed, and shows it too."""

    def write(self, text: str) -> int:
        print(text, end="", file=sys.__stdout__, flush=True)
        return super().write(text)


def update_docs(name: str, table: str) -> None:
    marked = re.compile(rf"(<!-- benches/run {name} -->\n)(?:\|.*\n|\n)*")
    pages = [page for page in DOCS.glob("*.md") if marked.search(page.read_text())]
    if not pages:
        print(f"No page has a place for the table {name}.", file=sys.stderr)
    for page in pages:
        text = marked.sub(lambda found: f"{found[1]}\n{table}\n", page.read_text())
        page.write_text(text.rstrip() + "\n")


def run_chosen(
    benchmark: str, tables: Mapping[str, Callable[[], None]], description: str | None
) -> None:
    """Prints the table that the command line names, or all, each after its heading."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("table", choices=[*tables, "all"])
    wanted = parser.parse_args().table
    updating = "UPDATE_DOCS" in os.environ
    if updating and "ROWS" in os.environ:
        raise SystemExit("UPDATE_DOCS needs whole tables: leave out ROWS.")
    for name, print_table in tables.items():
        if wanted in (name, "all"):
            print(f"\n## {name}\n")
            with redirect_stdout(Echo()) as table:
                print_table()
            if updating:
                update_docs(f"{benchmark} {name}", table.getvalue())
