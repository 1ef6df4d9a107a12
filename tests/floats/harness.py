"""Runs a function `top(x)` of one integer in the interpreter and in Verilator."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
# `results` puts floats side by side, each with the five bits of `fflags` below it.
HELPERS = """
fn bit(raised, place) = if raised { 1 << place } else { 0 }
fn of_root(t) = t[0] << 5 | bit(t[1], 4) | bit(t[2], 3) | bit(t[3], 0)
fn of_rounding(t) = t[0] << 5 | bit(t[1], 2) | bit(t[2], 1) | bit(t[3], 0)
fn results(width, items) {
    all = 0
    for item in items { all = all << (width + 5) | item }
    all
}
"""


def joined(width, values):
    """The first value is the highest."""
    whole = 0
    for value in values:
        whole = whole << width | value
    return whole


def results(form, pairs):
    """What `results` gives for these pairs of bits and flags."""
    return joined(form.width + 5, (bits << 5 | flags for bits, flags in pairs))


def run(*command, lines=()):
    text = "".join(f"{line}\n" for line in lines)
    done = subprocess.run(
        command, check=False, input=text, capture_output=True, text=True
    )
    if done.returncode:
        sys.exit(f"{command}\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout.splitlines()


def compare(label, cases, expected, found, show=hex):
    for case, wanted, actual in zip(cases, expected, found, strict=True):
        if wanted != actual:
            sys.exit(
                f"{label}: {show(case)} gives {show(actual)}, and MPFR {show(wanted)}"
            )
    print(f"{label}: {len(cases)} agree", flush=True)


def check_interpreter(radicand, design, cases, expected):
    # A function of `map` sees only the constants that `-D` sets.
    constant = re.compile(r"^(\w+) = (.*)$", re.MULTILINE)
    defines = [f"-D{name}={value}" for name, value in constant.findall(design)]
    program = f"{HELPERS}{constant.sub('', design)}\ntop(n)"
    found = run(radicand, "map", *defines, program, lines=cases)
    compare("interpreter", cases, expected, map(int, found))


def check_verilog(radicand, design, architecture, cases, expected):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        flags = (
            "--top",
            "top",
            "--arch",
            architecture,
            "--lang",
            "verilog",
            "-o",
            folder,
        )
        run(radicand, "hdl", "-e", HELPERS + design, *flags)
        sources = folder / "top.v", HERE / "stream.cpp"
        quickly = "-MAKEFLAGS", "OPT_FAST=-O1 OPT_GLOBAL=-O0"
        run(
            "verilator",
            "--cc",
            "--exe",
            "--build",
            *quickly,
            "--Mdir",
            folder,
            *sources,
        )
        found = run(folder / "Vtop", lines=(f"{case:x}" for case in cases))
    compare(architecture, cases, expected, (int(line, 16) for line in found))
