//! The proof that the VHDL around the cores computes the compiler's circuit.
//!
//! Each core is cut out of the netlist, and `stubs` stand in for them with free results. `passage` takes
//! an operand through what is left, and its gates are compared with those of `circuit`.

mod circuit;
mod passage;
mod stubs;

use radicand_hdl::Compiled;

use super::Prover;
use super::bits::{Assignment, Claims, Export, Graph, Stepper};
use super::fields::Fields;
use super::handshake::{Names, Ports};
use super::instances::{Census, CoreNode};
use super::report::Obstacle;
use circuit::{Circuit, CoreResults};
use passage::Passage;
use stubs::Stub;

/// How many inputs with a difference are looked for, near the solver's, and with how many tries.
const SUSPECTS: usize = 48;
const TRIES: usize = 256;

/// Where the VHDL and the circuit differ. That may take results which the cores never give, or do no
/// harm, so it is not yet a counterexample.
pub struct Difference {
    pub description: String,
    /// Values for the operand ports that may show it.
    pub suspects: Vec<Vec<bool>>,
}

pub fn compare(
    prover: &Prover,
    compiled: &Compiled,
    export: &Export,
    (cores, census): (&[CoreNode], &Census),
) -> Result<Option<Difference>, Obstacle> {
    let (design, names) = (&compiled.scheduled.design, Names::of(compiled));
    let modules = Vec::from_iter(census.modules.iter().map(|core| core.module));
    let netlist = export.netlist_around(prover, names.clock(), &modules)?;
    let (ports, fields) = (
        Ports::new(&netlist, &names)?,
        Fields::of(compiled, &netlist)?,
    );

    let (mut graph, mut results) = (Graph::new(), CoreResults::new());
    let offered = fields.offer(&mut graph, &ports);
    for core in cores {
        for (part, width) in core.sized.results() {
            results.insert((core.wire, part), graph.free_word(width as usize));
        }
    }
    let circuit = Circuit::new(design, &mut graph, &fields.inputs(&offered), &results)?;
    let stub = |core| {
        let path = census.path(core, cores)?;
        Stub::new((core, path), &netlist, design, (&circuit, &results))
    };
    let stubs = cores.iter().map(stub).collect::<Result<Vec<_>, _>>()?;
    let mut passage = Passage {
        ports: &ports,
        stubs: &stubs,
        graph: &mut graph,
        stepper: Stepper::new(&netlist),
        offered: &offered,
        claims: Claims::new(),
    };
    let shown = match names.is_pipelined {
        true => passage.through_pipeline()?,
        false => passage.through_iterations()?,
    };

    let (mut claims, error) = (passage.claims, circuit.word(design.error, 1)[0]);
    for bits in &shown {
        let same = !graph.xor(fields.error(bits), error);
        claims.always(same, "the error is not the circuit's".to_owned());
        let outputs = design.outputs.iter().zip(&compiled.output_names);
        for (((wire, format), name), actual) in outputs.zip(fields.outputs(bits)) {
            let same = graph.equal(&actual, &circuit.word(*wire, format.shape.width));
            // Beside an error, the results mean nothing.
            claims.always(
                graph.or(error, same),
                format!("`{name}` is not the circuit's"),
            );
        }
    }
    let Some(found) = claims.refute(prover, &mut graph)? else {
        return Ok(None);
    };
    let goal = claims.violation(&mut graph);
    let nearby = graph
        .solutions_near(goal, found.values, &offered)
        .take(TRIES);
    let levels = |values: Assignment| Vec::from_iter(offered.iter().map(|&bit| values.holds(bit)));
    Ok(Some(Difference {
        description: found.label.clone(),
        suspects: nearby.flatten().take(SUSPECTS).map(levels).collect(),
    }))
}
