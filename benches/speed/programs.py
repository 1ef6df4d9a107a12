"""Whole processes: how to start them, and their time, memory and answer."""

import json
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

TIMED = Path(__file__).with_name("timed.py")


@dataclass(frozen=True)
class Program:
    name: str
    command: list[str]
    standard_input: str = ""
    # It reports its own time, on standard error.
    times_itself: bool = False

    def run(self, *wrapper: str) -> tuple[float, str, str]:
        """Seconds, standard output and standard error. Output goes to a file."""
        with tempfile.TemporaryFile("w+") as output:
            started = time.perf_counter()
            done = subprocess.run(
                [*wrapper, *self.command],
                input=self.standard_input,
                stdout=output,
                stderr=subprocess.PIPE,
                text=True,
                check=False,
            )
            seconds = time.perf_counter() - started
            if done.returncode != 0:
                raise SystemExit(f"{self.name} failed:\n{done.stderr}")
            if self.times_itself:
                seconds = float(done.stderr.split()[0])
            output.seek(0)
            return seconds, output.read().strip(), done.stderr

    def megabytes(self) -> float:
        """The peak of resident memory."""
        return int(self.run("/usr/bin/time", "-f", "%M")[2].split()[-1]) * 1024 / 1e6


def radicand(*arguments: str) -> Program:
    return Program("Radicand", ["radicand", *arguments])


def on_one_thread(program: Program) -> Program:
    return Program(program.name, [*program.command, "--jobs", "1"])


def python(name: str, job: Callable[..., str], *arguments: object) -> Program:
    """Calls a module's function in a process of its own, with the arguments as text."""
    words = [TIMED, job.__module__, job.__name__, *arguments]
    command = [sys.executable, *map(str, words)]
    return Program(name, command, times_itself=True)


def pari(script: str) -> Program:
    return Program("PARI/GP", ["gp", "-q", "-f", "-s", "1G"], script + "\n")


def bc(script: str) -> Program:
    return Program("bc", ["env", "BC_LINE_LENGTH=0", "bc", "-q"], script + "\n")


def race(programs: list[Program], rounds: int) -> list[tuple[float, str]]:
    """The median time and the answer of each. They take turns, so that a slow spell
    of the machine falls on all of them."""
    runs = [[program.run() for program in programs] for _ in range(rounds)]
    return [
        (statistics.median(run[0] for run in own), own[0][1])
        for own in zip(*runs, strict=True)
    ]


def race_briefly(commands: list[list[str]]) -> list[float]:
    """Median seconds from hyperfine, for commands too short to time from Python."""
    turns = [shlex.join(command) for command in commands] * 40
    with tempfile.NamedTemporaryFile("r") as report:
        subprocess.run(
            ["hyperfine", "-N", "--warmup", "10", "--runs", "50"]
            + ["--export-json", report.name, *turns],
            capture_output=True,
            check=True,
        )
        medians = [result["median"] for result in json.load(report)["results"]]
    return [
        statistics.median(medians[position :: len(commands)])
        for position in range(len(commands))
    ]
