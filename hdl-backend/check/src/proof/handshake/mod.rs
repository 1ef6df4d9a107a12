//! The handshake of a whole design, for unbounded time. Each architecture has a few claims about
//! single clocks from any state, or about one operand's passage, from which the rest is induction.

mod iterative;
mod passage;
mod pipeline;
mod ports;

use radicand_interp::Diagnostic;

use super::Prover;
use super::bits::{Claims, Graph, Netlist};
use super::report::{Finding, Obstacle, Proof};
use ports::Properties;
pub use ports::{Names, Ports};

fn finding(prover: &Prover, graph: &mut Graph, claims: &Claims<String>) -> Finding {
    Ok(claims
        .refute(prover, graph)?
        .map(|found| found.label.clone().into()))
}

/// Those of `handshake` and of `order`.
pub fn findings(
    prover: &Prover,
    netlist: Result<&Netlist, Obstacle>,
    names: &Names,
) -> [Finding; 2] {
    let prover = &Prover {
        is_about_control: true,
        ..*prover
    };
    let mut graph = Graph::new();
    let properties = netlist.and_then(|netlist| {
        let ports = Ports::new(netlist, names)?;
        match names.is_pipelined {
            true => pipeline::claims(&ports, &mut graph),
            false => iterative::claims(prover, &ports, &mut graph),
        }
    });
    let mut check = |pick: fn(&Properties) -> &Claims<String>| {
        finding(
            prover,
            &mut graph,
            pick(properties.as_ref().map_err(Obstacle::clone)?),
        )
    };
    [check(|both| &both.handshake), check(|both| &both.order)]
}

pub fn prove(
    prover: &Prover,
    netlist: Result<&Netlist, Obstacle>,
    names: &Names,
    proof: &mut Proof,
) -> Result<(), Diagnostic> {
    let [handshake, order] = findings(prover, netlist, names);
    let clocks = if names.latency == 1 {
        "1 clock".to_owned()
    } else {
        format!("{} clocks", names.latency)
    };
    let claim = format!(
        "one result for each operand, within {clocks}, held until taken; reset at any time"
    );
    proof.add("handshake", &claim, handshake)?;
    let claim = "each result comes from its own operand alone, whatever came before or stalled";
    proof.add("order", claim, order)
}
