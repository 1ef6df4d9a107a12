"""Markdown tables, and the command line that chooses among them."""

import argparse
from collections.abc import Iterator, Mapping
from typing import TypeVar

Table = TypeVar("Table")


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_heading(*titles: str) -> None:
    print_row(*titles)
    print("|---" + "|--:" * (len(titles) - 1) + "|")


def chosen(tables: Mapping[str, Table], description: str | None) -> Iterator[Table]:
    """The table that the command line names, or all, each after its heading."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("table", choices=[*tables, "all"])
    wanted = parser.parse_args().table
    for name, table in tables.items():
        if wanted in (name, "all"):
            print(f"\n## {name}\n")
            yield table
