//! The proof of a compiled design: its handshake, each of its cores, and on request every input.

use radicand_hdl::circuit::{Operation, Shape};
use radicand_hdl::cores::SizedCore;
use radicand_hdl::instance::Instance;
use radicand_hdl::{Compiled, vhdl};
use radicand_interp::Diagnostic;

use super::bits::{Assignment, Bit, Export, Graph, Run, Texts};
use super::handshake::{self, Drive, Names, Ports, StreamBits};
use super::instances::{Census, CoreModule};
use super::recurrence::{self, Reach};
use super::report::{Obstacle, Proof};
use super::{Effort, Prover, TRUSTED, exhaustive};
use crate::tools::ToolFolder;
use crate::vector::named_inputs;
use crate::verilog::TOP;

/// `vhdl` is this design's text, or an edited copy.
pub fn prove(compiled: &Compiled, vhdl: &[u8], effort: Effort) -> Result<Proof, Diagnostic> {
    let (context, bits) = (
        compiled.callable.context(),
        exhaustive::input_bits(compiled),
    );
    if effort.exhaustive && bits > exhaustive::MOST_BITS {
        return Err(Diagnostic::plain(
            format!(
                "the inputs have {bits} bits in all, and `--exhaustive` can try at most {}",
                exhaustive::MOST_BITS
            ),
            Some("without it, the cores and the handshake are proved at any width".to_owned()),
        ));
    }
    let activity = context.progress.begin("proving the handshake");
    let folder = ToolFolder::for_make(context)?;
    let prover = Prover::new(&folder, effort);
    let mut proof = Proof {
        trusted: TRUSTED.to_vec(),
        ..Proof::default()
    };
    let generated = compiled.vhdl();
    let texts = Texts {
        given: vhdl,
        generated: generated.as_bytes(),
    };
    let export = Export::new(&prover, texts, compiled.entity(), &[]);
    let (export, names) = (
        export.as_ref().map_err(Obstacle::clone),
        port_roles(compiled),
    );
    let netlist = export
        .clone()
        .and_then(|export| export.netlist(&prover, TOP, names.clock(), names.inner_signals()));
    handshake::prove(
        &prover,
        netlist.as_ref().map_err(Obstacle::clone),
        &names,
        &mut proof,
    )?;
    drop(netlist);

    let cores = instances(compiled);
    proof.only_simulated.push(match cores.is_empty() {
        true => "the function, which has no core".to_owned(),
        false => "the logic and the wires around the cores".to_owned(),
    });
    if (compiled.interpolated.as_ref()).is_some_and(|found| found.has_tables()) {
        let what = "the arithmetic of the interpolated roots and quotients";
        proof.only_simulated.push(what.to_owned());
    }
    let census = (export.clone())
        .map(|export| Census::take(export, compiled.entity(), &cores))
        .unwrap_or_default();
    for (position, (sized, _)) in cores.iter().enumerate() {
        if cores[..position].iter().all(|earlier| earlier.0 != *sized) {
            activity.update(format!("proving {sized}"));
            prove_instances(
                compiled,
                &prover,
                export.clone(),
                (sized, &census),
                &mut proof,
            )?;
        }
    }
    for path in &census.strays {
        let reason = format!("`{path}` is none of the cores that the design should have");
        let claim = "every instance is a proved module";
        proof.add("instances", claim, Err(Obstacle::Structure(reason)))?;
    }
    if effort.exhaustive {
        let finding = export.and_then(|_| exhaustive::try_every_input(compiled, &prover));
        if matches!(finding, Ok(None)) {
            proof.only_simulated.clear();
        }
        let mut claim = format!("equal to the interpreter for all {} inputs", 1u64 << bits);
        if names.stream.is_some() {
            claim +=
                ", with `tuser`, `tlast` and spare bits at 0; by `order`, they change no result";
        }
        proof.add("function", &claim, finding)?;
        proof.trusted.extend(["Verilator", "the interpreter"]);
    }
    Ok(proof)
}

fn port_roles(compiled: &Compiled) -> Names {
    Names {
        is_pipelined: compiled.scheduled.sequence.is_none(),
        latency: compiled.timing().latency,
        stream: StreamBits::of(compiled),
        operands: compiled.input_ports.clone(),
        results: [&compiled.output_ports[..], &["out_error".to_owned()]].concat(),
    }
}

/// Each core with its label.
fn instances(compiled: &Compiled) -> Vec<(SizedCore, String)> {
    let design = &compiled.scheduled.design;
    let mut labels = vhdl::write(compiled, compiled.entity()).labels;
    let labelled = |wire| {
        let node = &design.circuit[wire];
        let Operation::Core(unit) = node.operation else {
            return None;
        };
        let instance = Instance::new(unit, node, &design.circuit, compiled.options);
        Some((instance.sized(), labels.remove(&wire).unwrap_or_default()))
    };
    design.live().into_iter().filter_map(labelled).collect()
}

fn prove_instances(
    compiled: &Compiled,
    prover: &Prover,
    export: Result<&Export, Obstacle>,
    (sized, census): (&SizedCore, &Census),
    proof: &mut Proof,
) -> Result<(), Diagnostic> {
    let title = sized.to_string();
    let model = match recurrence::model(sized) {
        Some(Ok(model)) => model,
        Some(Err(obstacle)) => return proof.add(&title, "its arithmetic", Err(obstacle)),
        None => {
            proof
                .only_simulated
                .push(format!("the arithmetic of {title}"));
            return Ok(());
        }
    };
    // Instances that have their registers in different places are different modules.
    let own = census.modules.iter().filter(|form| form.sized == sized);
    let mut forms = Vec::from_iter(own.map(|form| Ok((export.clone()?, form))));
    if forms.is_empty() {
        let missing = Obstacle::Structure("it has no such core".to_owned());
        forms.push(export.and(Err(missing)));
    }
    let several = forms.len() > 1;
    for (number, form) in (1..).zip(forms) {
        let route = |graph: &mut Graph, ports: &[&str]| {
            let (export, form) = form.clone()?;
            reach(compiled, prover, export, form, graph, ports)
        };
        let title = if several {
            format!("{title}, form {number}")
        } else {
            title.clone()
        };
        let module = form.clone().map(|(export, form)| (export, form.module));
        recurrence::prove(prover, &title, &model, module, &route, proof)?;
    }
    Ok(())
}

/// What each instance of a module is given, when the design is offered one input for long enough.
fn reach<'a>(
    compiled: &'a Compiled,
    prover: &Prover,
    export: &Export,
    form: &CoreModule,
    graph: &mut Graph,
    ports: &[&str],
) -> Result<Vec<Reach<'a>>, Obstacle> {
    let (names, stream) = (port_roles(compiled), compiled.stream());
    let of_instance = |path| Vec::from_iter(ports.iter().map(|port| format!("{path}.{port}")));
    let instances = Vec::from_iter(form.paths.iter().map(of_instance));
    let signals = Vec::from_iter(instances.iter().flatten().map(String::as_str));
    let netlist = export.netlist(prover, TOP, names.clock(), &signals)?;
    let design = Ports::new(&netlist, &names)?;

    let (offered, mut run, last) = (
        graph.free_word(design.operands.len()),
        Run::new(&netlist),
        design.latency + 1,
    );
    for clock in 0..=last {
        let (in_valid, out_ready) = (Some(Bit::HIGH), Some(names.is_pipelined.into()));
        design.drive(
            &mut run,
            clock,
            Drive {
                reset: clock == 0,
                in_valid,
                out_ready,
                operands: Some(&offered),
            },
        );
    }
    let (mut fields, mut low) = (Vec::new(), 0);
    for (position, (_, format)) in compiled.inputs().enumerate() {
        low = stream
            .as_ref()
            .map_or(low, |stream| stream.inputs.offsets[position] as usize);
        let field = offered.get(low..low + format.shape.width as usize);
        fields.push(
            field
                .ok_or_else(|| Obstacle::Structure("an input has too few bits".to_owned()))?
                .to_vec(),
        );
        low += format.shape.width as usize;
    }
    let reach = |signals: &Vec<String>| {
        let operands: Result<_, Obstacle> = signals
            .iter()
            .map(|signal| Ok(run.word(graph, last, netlist.signal(signal)?)))
            .collect();
        let fields = fields.clone();
        let inputs = Box::new(move |values: &Assignment| {
            let bits = |field: &Vec<Bit>| {
                Shape::unsigned(field.len() as u64).bits(&values.unsigned(field))
            };
            named_inputs(compiled, &Vec::from_iter(fields.iter().map(bits)))
        });
        Ok(Reach {
            operands: operands?,
            inputs,
        })
    };
    instances.iter().map(reach).collect()
}
