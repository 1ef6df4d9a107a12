//! Verilog, from the VHDL through GHDL. It is always simulated before it is used, because GHDL 2.0
//! can export wrong logic in silence.

mod signs;
mod tidy;

use radicand_interp::Diagnostic;

use crate::simulation::Trial;
use crate::tools::{ToolError, ToolFolder};
use signs::with_signs;

/// The design's name inside the tools. Its own might be a reserved word of Verilog.
pub const TOP: &str = "radicand_top";

/// The signals of the buffer after a pipeline with AXI ports. They keep their names, for the proof.
pub const BUFFER_SIGNALS: [&str; 4] =
    ["skid.full", "skid.waiting", "skid.in_valid", "skid.in_data"];

/// Leaves a flat module with no undefined constant, and no operands of unequal width.
const SIMPLIFY: &str = "opt -mux_undef -purge; memory_collect; pmuxtree; \
                       techmap -map wide_not.v; setundef -zero -undriven; opt_clean -purge";

#[derive(Clone)]
pub struct Verilog {
    /// The text of `NAME.v`.
    pub design: String,
    /// The text of `NAME_tb.v`.
    pub bench: String,
    /// How many vectors the design has passed.
    pub vectors: usize,
}

/// Writes `netlist.v`, with a module for each instance.
pub fn export(folder: &ToolFolder, vhdl: &[u8]) -> Result<(), Diagnostic> {
    folder.write("design.vhd", vhdl)?;
    let arguments = ["--synth", "--out=verilog", "design.vhd", "-e", TOP];
    Ok(folder.write("netlist.v", with_signs(&folder.run("ghdl", &arguments)?))?)
}

impl Trial<'_> {
    /// Simulates the netlist as GHDL exports it, and gives the number of vectors.
    pub fn check_netlist(&self) -> Result<usize, Diagnostic> {
        let folder = ToolFolder::new(self.compiled.callable.context())?;
        export(&folder, self.compiled.vhdl_named(TOP).as_bytes())?;
        Ok(self.simulate_netlist(&folder, TOP)?.vectors)
    }

    pub fn verilog(&self) -> Result<Verilog, Diagnostic> {
        let compiled = self.compiled;
        let folder = ToolFolder::new(compiled.callable.context())?;
        export(&folder, compiled.vhdl_named(TOP).as_bytes())?;
        let module = self.flatten(&folder, compiled.entity())?;
        Ok(Verilog {
            vectors: self.simulate_netlist(&folder, &module)?.vectors,
            design: folder.read("netlist.v")?,
            bench: self.bench.verilog(&module, &self.written_vectors()?),
        })
    }

    /// Makes `netlist.v` one module of this name, and gives the name as Verilog spells it.
    pub(crate) fn flatten(&self, folder: &ToolFolder, name: &str) -> Result<String, Diagnostic> {
        folder.write("wide_not.v", include_str!("wide_not.v"))?;
        let kept = BUFFER_SIGNALS.join(" w:");
        let script = format!(
            "hierarchy -top {TOP}; proc; flatten; setattr -set keep 1 w:{kept}; {SIMPLIFY}; \
             rename -top {name}; write_verilog -noattr flat.v"
        );
        folder.run("yosys", &["-q", "-p", &script, "netlist.v"])?;
        let tidied = tidy::tidy(&folder.read("flat.v")?, &self.bench.port_names());
        let (module, text) = tidied.ok_or(ToolError::Unreadable("yosys"))?;
        folder.write(
            "netlist.v",
            tidy::header(&self.compiled.vhdl_outline()) + &text,
        )?;
        Ok(module)
    }
}
