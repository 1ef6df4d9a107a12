"""Compares an f32 square root in Verilator with the processor's, for all 2^32 inputs.

Usage: every_f32.py RADICAND [FLAG ...]

The flags choose the pipeline, and are `--arch interpolated --target xc7` if there are none.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from harness import HERE, run


def main():
    radicand, *flags = sys.argv[1:]
    flags = flags or ["--arch", "interpolated", "--target", "xc7"]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        design = "-e", "float_root(x, 2)", "--input", "x:u32"
        run(radicand, "hdl", *design, *flags, "--lang", "verilog", "-o", folder)
        speed = (
            *("-O3", "-CFLAGS", "-march=native -fno-math-errno -flto"),
            *("-LDFLAGS", "-O2 -flto", "-MAKEFLAGS", "OPT_FAST=-O2"),
        )
        sources = folder / "top.v", HERE / "every_f32.cpp"
        run("verilator", "--cc", "--exe", "--build", *speed, "--Mdir", folder, *sources)
        sys.exit(subprocess.run(folder / "Vtop", check=False).returncode)


if __name__ == "__main__":
    main()
