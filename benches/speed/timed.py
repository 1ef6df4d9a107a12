"""Calls one function of one module. Its answer goes to standard output, and to standard
error the seconds that it took, which leave out Python's start-up and imports."""

import importlib
import sys
import time


def main() -> None:
    module, function, *arguments = sys.argv[1:]
    job = getattr(importlib.import_module(module), function)
    started = time.perf_counter()
    print(job(*arguments), flush=True)
    print(time.perf_counter() - started, file=sys.stderr)


if __name__ == "__main__":
    main()
