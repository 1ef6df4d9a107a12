//! The proof of a core, in three parts that meet in one [`model::Model`]:
//!
//! - step: along each edge, the gates compute the recurrence (`circuit`, by ABC);
//! - recurrence: that keeps the invariant, fits its widths and ends in the promise (`arithmetic`, by z3);
//! - control: the core starts right, follows the edges, and shows the last state (`circuit` again).

mod arithmetic;
mod case;
mod circuit;
mod fields;
mod formula;
mod gates;
mod model;
mod models;
mod witness;

use super::Prover;
use super::bits::{Export, Graph};
use super::report::{Finding, Obstacle};
use circuit::Circuit;
pub use model::Model;
pub use models::model;
pub use witness::{Reach, Route};

/// `module` is the core's, if the design has it. Gives each property's name, claim and finding.
pub fn prove(
    prover: &Prover,
    title: &str,
    model: &Model,
    module: Result<(&Export, &str), Obstacle>,
    route: Route,
) -> [(String, String, Finding); 3] {
    let netlist =
        module.and_then(|(export, module)| export.netlist(prover, module, "clk", &model.signals()));
    let mut graph = Graph::new();
    let netlist = netlist.as_ref().map_err(Obstacle::clone);
    let mut circuit = netlist.and_then(|netlist| Circuit::new(model, netlist, &mut graph));
    let mut check = |is_control| {
        let circuit = circuit.as_mut().map_err(|obstacle| obstacle.clone())?;
        circuit.refute(prover, &mut graph, is_control, route)
    };
    let control = "the right steps from the right start, and the ports show the last state";
    let parts = [
        ("step", "the gates compute the recurrence", check(false)),
        (
            "recurrence",
            &model.promise,
            arithmetic::prove(prover, model),
        ),
        ("control", control, check(true)),
    ];
    parts.map(|(part, claim, finding)| (format!("{title} {part}"), claim.to_owned(), finding))
}
