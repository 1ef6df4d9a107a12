//! The proof of one core as `hdl --core` writes it.

use radicand_hdl::cores::{Control, Core};
use radicand_interp::Diagnostic;
use radicand_numbers::Context;

use super::bits::{Assignment, Export, Graph, Texts};
use super::handshake::{self, Names};
use super::recurrence::{self, Reach};
use super::report::{Obstacle, Proof};
use super::vetting::Instance;
use super::{Effort, Prover, TRUSTED, generics, wiring};
use crate::tools::ToolFolder;
use crate::verilog::TOP;

/// `vhdl` has the core as the entity `name`. A generic that is not given takes a usual value.
pub fn prove_core(
    (core, name): (Core, &str),
    generics: &[(String, String)],
    vhdl: &[u8],
    effort: Effort,
    context: &Context,
) -> Result<Proof, Diagnostic> {
    let sized =
        generics::parse(core, generics).map_err(|problem| Diagnostic::plain(problem, None))?;
    let _activity = context.progress.begin(format!("proving {sized}"));
    let folder = ToolFolder::new(context)?;
    let prover = Prover::new(&folder, effort);
    let mut proof = Proof {
        trusted: TRUSTED.to_vec(),
        ..Proof::default()
    };
    let generated = core.standalone(name).unwrap_or_default();
    let texts = Texts {
        given: vhdl,
        generated: generated.as_bytes(),
    };
    let export = Export::new(&prover, texts, name, &generics::flags(&sized));
    let export = export.as_ref().map_err(Obstacle::clone);

    if sized.control().has_handshake() {
        let operands = sized
            .operands()
            .into_iter()
            .map(|(name, _)| format!("in_{name}"));
        let results = sized
            .results()
            .into_iter()
            .map(|(part, _)| format!("out_{}", part.name()));
        let names = Names {
            is_pipelined: sized.control().is_pipeline(),
            latency: sized.timing().latency,
            stream: None,
            operands: operands.collect(),
            results: results.collect(),
        };
        let netlist = export
            .clone()
            .and_then(|export| export.netlist(&prover, TOP, "clk", &[]));
        handshake::prove(
            &prover,
            netlist.as_ref().map_err(Obstacle::clone),
            &names,
            &mut proof,
        )?;
    }

    let inner = sized.inner();
    let proved = inner.as_ref().unwrap_or(&sized);
    let model = match recurrence::model(proved) {
        Ok(model) => model,
        Err(obstacle) => {
            proof.add(&proved.to_string(), "its arithmetic", Err(obstacle))?;
            return Ok(proof);
        }
    };
    let module = export.clone().and_then(|export| {
        let Some(inner) = &inner else {
            return Ok((export, TOP));
        };
        let entity = inner.core.entity(&format!("{name}_"));
        let is_inner = |instance: &&Instance| instance.is_of(&entity);
        match export.instances(TOP).iter().find(is_inner) {
            Some(instance) => Ok((export, instance.module.as_str())),
            None => Err(Obstacle::Structure(format!("there is no {inner} in it"))),
        }
    });
    let route = |graph: &mut Graph, ports: &[&str]| {
        let widths = model
            .operands
            .iter()
            .map(|operand| operand.range().shape().width as usize);
        let operands = Vec::from_iter(widths.map(|width| graph.free_word(width)));
        let named = Vec::from_iter(
            ports
                .iter()
                .map(|&port| port.to_owned())
                .zip(operands.clone()),
        );
        let inputs = Box::new(move |values: &Assignment| {
            Vec::from_iter(
                named
                    .iter()
                    .map(|(port, bits)| (port.clone(), values.unsigned(bits).to_string())),
            )
        });
        Ok(vec![Reach { operands, inputs }])
    };
    let title = proved.to_string();
    for (name, claim, finding) in recurrence::prove(&prover, &title, &model, module.clone(), &route)
    {
        proof.add(&name, &claim, finding)?;
    }
    if proved.control() == Control::Enable {
        let stages = proved.timing().latency;
        let finding = module.and_then(|(export, module)| {
            let outer = export.netlist(&prover, TOP, "clk", &[])?;
            let apart = (module != TOP).then(|| export.netlist(&prover, module, "clk", &[]));
            let apart = apart.transpose()?;
            let netlists = [&outer, apart.as_ref().unwrap_or(&outer)];
            wiring::prove(&prover, &model, netlists, inner.is_some(), stages as u32)
        });
        let name = if inner.is_some() { "wires" } else { "latency" };
        let claim = format!("the ports show the pipeline's result, with a latency of {stages}");
        proof.add(name, &claim, finding)?;
    }
    Ok(proof)
}
