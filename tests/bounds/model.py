"""Compiles a design with `--max-error`, and runs its C model on arrays of inputs."""

import ctypes
import json
import runpy
import subprocess
import tempfile
from fractions import Fraction
from pathlib import Path

import numpy


class Refused(Exception):
    """Radicand has given an error, and no design."""


def c_type(port):
    bits = max(8, 1 << (port["width"] - 1).bit_length())
    return f"{'' if port['signed'] else 'u'}int{bits}_t"


def loop_in_c(signature):
    """A function that takes a row for each input port, and fills one for each output and the error."""
    inputs, outputs = signature["inputs"], signature["outputs"]
    arguments = [f"in[{at}*count + i]" for at in range(len(inputs))]
    arguments += [f"&result_{at}" for at in range(len(outputs))]
    results = list(enumerate(outputs))
    return f"""#include "design.h"
void run(int64_t count, const int64_t *in, int64_t *out) {{
    for (int64_t i = 0; i < count; i++) {{
        {"".join(f"{c_type(port)} result_{at} = 0;" for at, port in results)}
        out[{len(outputs)}*count + i] = !design({", ".join(arguments)});
        {"".join(f"out[{at}*count + i] = result_{at};" for at, _ in results)}
    }}
}}"""


class Model:
    """`arguments` choose the function, the bound and the target."""

    def __init__(self, radicand, *arguments):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            command = [radicand, "hdl", *arguments, "--name", "design", "-o", folder]
            self.library = self.in_python = None
            try:
                self.compile([*command, "--model", "c"])
            except Refused as refusal:
                if "--model python" not in str(refusal):
                    raise
                self.compile([*command, "--model", "python"])
                self.in_python = runpy.run_path(folder / "design.py")["design"]
            self.signature = json.loads((folder / "design.json").read_text())
            if not self.in_python:
                (folder / "loop.c").write_text(loop_in_c(self.signature))
                build = ["cc", "-O1", "-shared", "-fPIC", "loop.c", "-o", "loop.so"]
                subprocess.run(build, cwd=folder, check=True)
                self.library = ctypes.CDLL(folder / "loop.so")
        self.bound = float(self.signature["max_error"])
        self.scales = [Fraction(port["scale"]) for port in self.signature["outputs"]]

    @staticmethod
    def compile(command):
        done = subprocess.run(
            [*command, "--vectors", "0"], capture_output=True, text=True, check=False
        )
        if done.returncode == 1:
            raise Refused(done.stderr)
        assert done.returncode == 0, done.stderr

    def run(self, inputs):
        """The integers of each output port, and where there is an error."""
        inputs = numpy.ascontiguousarray(inputs, dtype=numpy.int64)
        count = inputs.shape[1]
        rows = numpy.zeros((len(self.scales) + 1, count), dtype=numpy.int64)
        if self.library:
            pointers = (ctypes.c_void_p(it.ctypes.data) for it in (inputs, rows))
            self.library.run(ctypes.c_int64(count), *pointers)
        else:
            for at, point in enumerate(inputs.T.tolist()):
                results = self.in_python(*point)
                rows[:-1, at], rows[-1, at] = results or 0, results is None
        return rows[:-1], rows[-1] == 1
