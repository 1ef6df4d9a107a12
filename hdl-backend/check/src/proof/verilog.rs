//! The proof that `NAME.v` does what the VHDL does.
//!
//! Yosys has merged and dropped registers, so the two have different states. But `handshake` and `order`
//! fix all of a design's behaviour except its function. So they are proved again of the Verilog, and
//! then one operand goes through both.

use radicand_hdl::Compiled;
use radicand_interp::Diagnostic;

use super::bits::{Export, Netlist, Texts};
use super::handshake::{self, Names};
use super::replay::Replay;
use super::report::{Finding, Obstacle, Proof};
use super::{Effort, Prover};
use crate::tools::ToolFolder;

/// Adds the property `verilog` to the proof of the generated VHDL.
pub fn prove_verilog(
    compiled: &Compiled,
    verilog: &str,
    effort: Effort,
    proof: &mut Proof,
) -> Result<(), Diagnostic> {
    let context = compiled.callable.context();
    let _activity = context.progress.begin("proving the Verilog");
    let folder = ToolFolder::new(context)?;
    let finding = compare(&Prover::new(&folder, effort).impatient(), compiled, verilog);
    let claim = "the same handshake as the VHDL, and the same result for every input";
    proof.add_or_leave(
        ("verilog", claim),
        "that the Verilog equals the VHDL",
        finding,
    )
}

fn compare(prover: &Prover, compiled: &Compiled, verilog: &str) -> Finding {
    let (names, entity) = (Names::of(compiled), compiled.entity());
    let flat = Netlist::of_flat(
        prover,
        verilog,
        entity,
        names.clock(),
        names.inner_signals(),
    )?;
    for finding in handshake::findings(prover, Ok(&flat), &names) {
        if let Some(fault) = finding? {
            return Ok(Some(fault));
        }
    }
    let vhdl = compiled.vhdl();
    let (given, generated) = (vhdl.as_bytes(), vhdl.as_bytes());
    let export = Export::new(prover, Texts { given, generated }, entity, &[])?;
    let original = export.netlist_around(prover, names.clock(), &[])?;
    let mut replay = Replay::new(compiled, &flat)?;
    let Some(levels) = replay.difference_from(prover, &original)? else {
        return Ok(None);
    };
    let unconfirmed = Obstacle::Unconfirmed("the Verilog and the VHDL differ".to_owned());
    replay.try_input(&levels)?.map(Some).ok_or(unconfirmed)
}
