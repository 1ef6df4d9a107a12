//! Exports a design to Verilog, and simulates that: GHDL 2.0 can export wrong logic in silence.

use radicand_interp::Diagnostic;

use super::TOP;
use crate::check::tools::Workshop;
use crate::{Compiled, Plan};

impl Compiled {
    /// The first step of synthesis alone.
    pub fn check_netlist(&self, plan: Plan) -> Result<usize, Diagnostic> {
        let workshop = Workshop::new(self.callable.context())?;
        self.export(&workshop, self.vhdl_named(TOP).as_bytes(), plan)
    }

    /// Writes `netlist.v`, and gives the number of vectors that it has passed.
    pub(super) fn export(
        &self,
        workshop: &Workshop,
        vhdl: &[u8],
        plan: Plan,
    ) -> Result<usize, Diagnostic> {
        workshop.write("design.vhd", vhdl)?;
        let netlist = workshop.run(
            "ghdl",
            &["--synth", "--out=verilog", "design.vhd", "-e", TOP],
        )?;
        workshop.write("netlist.v", netlist)?;

        let vectors = self.vectors(plan)?;
        let operands = vectors
            .iter()
            .map(|vector| format!("1{}\n", vector.bits(self).0));
        workshop.write("operands.txt", operands.collect::<String>())?;
        workshop.write(
            "bench.v",
            [include_str!("netlist_bench.v"), &self.adapter()].concat(),
        )?;
        let (in_bits, out_bits) = self.data_widths();
        let parameters = [
            ("IN_BITS", in_bits),
            ("OUT_BITS", out_bits + 1),
            ("COUNT", vectors.len() as u64),
            (
                "PATIENCE",
                self.timing().latency + self.timing().interval + 2,
            ),
        ];
        let parameters = parameters.map(|(name, value)| format!("-Pnetlist_bench.{name}={value}"));
        let mut arguments = vec!["-DTOP=adapter", "-s", "netlist_bench", "-o", "bench.vvp"];
        arguments.extend(
            parameters
                .iter()
                .map(String::as_str)
                .chain(["bench.v", "netlist.v"]),
        );
        workshop.run("iverilog", &arguments)?;
        workshop.run("vvp", &["-n", "bench.vvp"])?;

        let results = workshop.read("results.txt")?;
        let mut results = results
            .lines()
            .map(|line| line.rsplit(' ').next().unwrap_or(line));
        let hint = "GHDL has exported it wrongly, so no figure can be trusted; try a newer GHDL";
        for vector in &vectors {
            let actual = results.next().unwrap_or_default();
            if !vector.is_met_by(actual) {
                return Err(vector
                    .mismatch(self, "the exported netlist", actual)
                    .with_hint(hint));
            }
        }
        Ok(vectors.len())
    }

    /// Gives the design the two data ports that the bench expects.
    fn adapter(&self) -> String {
        let (in_bits, out_bits) = self.data_widths();
        let handshake = [
            "clk",
            "rst",
            "in_valid",
            "in_ready",
            "out_valid",
            "out_ready",
        ];
        let mut ports = Vec::from(handshake.map(|port| format!(".{port}({port})")));
        ports.push(format!(".out_error(out_data[{out_bits}])"));
        for (port, bus, bits) in self.slices() {
            ports.push(format!(".{port}({bus}[{}:{}])", bits.end - 1, bits.start));
        }
        format!(
            "module adapter (input clk, rst, in_valid, out_ready, output in_ready, out_valid,
  input [{}:0] in_data, output [{out_bits}:0] out_data);
  {TOP} inner ({});
endmodule
",
            in_bits - 1,
            ports.join(", ")
        )
    }
}
