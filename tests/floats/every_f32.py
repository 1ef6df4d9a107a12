"""Compares a pipelined f32 square root with the processor's, for all 2^32 inputs.

Usage: every_f32.py RADICAND [FLAG ...]

The flags choose the design, and are `--arch pipelined` if there are none.

Yosys turns the Verilog into gates. Each gate then becomes one operation on a word of 64 bits,
so that Verilator runs 64 copies of the design side by side.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
NEVER_STALLED = """
module streaming(input clk, rst, input [31:0] x, output [31:0] y, output valid, wrong);
  wire ready, error;
  top core(.clk(clk), .rst(rst), .in_valid(1'b1), .in_ready(ready), .in_x(x),
           .out_valid(valid), .out_ready(1'b1), .out_result(y), .out_error(error));
  assign wrong = !ready || valid && error;
endmodule
"""
TO_GATES = (
    "read_verilog top.v streaming.v; synth -flatten -top streaming -noabc; dffunmap;"
    " abc -g AND,OR,XOR,ANDNOT; opt_clean; write_json gates.json"
)
GATES = {
    "$_NOT_": "assign {Y} = ~{A};",
    "$_AND_": "assign {Y} = {A} & {B};",
    "$_OR_": "assign {Y} = {A} | {B};",
    "$_XOR_": "assign {Y} = {A} ^ {B};",
    "$_ANDNOT_": "assign {Y} = {A} & ~{B};",
    "$_DFF_P_": "always @(posedge clk) {Q} <= {D};",
}


def side_by_side(module):
    """Verilog in which bit k of every word belongs to the k-th copy."""

    def word(net):
        return {"0": "64'd0", "1": "~64'd0"}.get(net, f"n{net}")

    lines, nets = [], set()
    for cell in module["cells"].values():
        pins = {pin: bits[0] for pin, bits in cell["connections"].items()}
        nets.update(pins.values())
        lines.append(
            GATES[cell["type"]].format(**{p: word(n) for p, n in pins.items()})
        )
    ports = ["input clk"]
    for name, port in module["ports"].items():
        if name != "clk":
            nets.update(port["bits"])
            ports.append(f"{port['direction']} [63:0] {name} [{len(port['bits'])}]")
            for place, net in enumerate(port["bits"]):
                ends = word(net), f"{name}[{place}]"
                target, source = ends if port["direction"] == "input" else ends[::-1]
                lines.append(f"assign {target} = {source};")
    words = [f"logic [63:0] n{net};" for net in sorted(nets - {"0", "1"})]
    return "\n".join(
        [f"module copies({', '.join(ports)});", *words, *lines, "endmodule\n"]
    )


def main():
    radicand = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)

        def run(*command):
            subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)

        design = "-e", "float_root(x, 2)", "--input", "x:u32"
        choices = sys.argv[2:] or ["--arch", "pipelined"]
        run(radicand, "hdl", *design, *choices, "--lang", "verilog")
        (folder / "streaming.v").write_text(NEVER_STALLED)
        run("yosys", "-p", TO_GATES)
        gates = json.loads((folder / "gates.json").read_text())["modules"]["streaming"]
        (folder / "copies.sv").write_text(side_by_side(gates))
        flags = "-CFLAGS", "-march=native -fno-math-errno", "-MAKEFLAGS", "OPT_FAST=-O2"
        sources = "copies.sv", HERE / "every_f32.cpp"
        run("verilator", "--cc", "--exe", "--build", "-O3", *flags, *sources)
        sys.exit(subprocess.run(folder / "obj_dir/Vcopies", check=False).returncode)


if __name__ == "__main__":
    main()
