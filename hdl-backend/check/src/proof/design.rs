//! The proof of a compiled design: its handshake, each of its cores, the glue around them, and on
//! request every input.

use radicand_hdl::Compiled;
use radicand_interp::Diagnostic;

use super::bits::{Assignment, Export, Graph, Netlist, Texts};
use super::fields::Fields;
use super::handshake::{self, Names, Ports};
use super::instances::{Census, CoreModule, CoreNode};
use super::meaning::{self, Meaning};
use super::recurrence::{self, Reach};
use super::replay::{Replay, digits};
use super::report::{Finding, Obstacle, Proof};
use super::{Effort, Prover, TRUSTED, exhaustive, glue};
use crate::tools::ToolFolder;
use crate::vector::named_inputs;
use crate::verilog::TOP;

/// `vhdl` is this design's text, or an edited copy.
pub fn prove(compiled: &Compiled, vhdl: &[u8], effort: Effort) -> Result<Proof, Diagnostic> {
    let bits = exhaustive::input_bits(compiled);
    if effort.exhaustive && bits > exhaustive::MOST_BITS {
        return Err(Diagnostic::plain(
            format!(
                "the inputs have {bits} bits in all, and `--exhaustive` can try at most {}",
                exhaustive::MOST_BITS
            ),
            Some("without it, the design is proved at any width".to_owned()),
        ));
    }
    let folder = ToolFolder::for_make(compiled.callable.context())?;
    let (prover, generated) = (Prover::new(&folder, effort), compiled.vhdl());
    let texts = Texts {
        given: vhdl,
        generated: generated.as_bytes(),
    };
    let design = Exported::new(compiled, prover, texts);
    let mut proof = design.prove_circuit()?;
    design.prove_meaning(&mut proof)?;
    if effort.exhaustive {
        let finding =
            (design.export()).and_then(|it| exhaustive::try_every_input(compiled, &prover, it));
        if matches!(finding, Ok(None)) {
            proof.only_simulated.clear();
        }
        let mut claim = format!("equal to the interpreter for all {} inputs", 1u64 << bits);
        if compiled.stream().is_some() {
            claim +=
                ", with `tuser`, `tlast` and spare bits at 0; by `order`, they change no result";
        }
        proof.add("function", &claim, finding)?;
        proof.trusted.extend(["Verilator", "the interpreter"]);
    }
    Ok(proof)
}

/// A text of a design, as GHDL exports it and as gates.
struct Exported<'a> {
    compiled: &'a Compiled,
    prover: Prover<'a>,
    texts: Texts<'a>,
    export: Result<Export, Obstacle>,
    netlist: Result<Netlist, Obstacle>,
}

impl<'a> Exported<'a> {
    fn new(compiled: &'a Compiled, prover: Prover<'a>, texts: Texts<'a>) -> Self {
        let _activity = compiled.callable.context().progress.begin("making gates");
        let names = Names::of(compiled);
        let export = Export::new(&prover, texts, compiled.entity(), &[]);
        let netlist = (export.as_ref().map_err(Obstacle::clone))
            .and_then(|export| export.netlist(&prover, TOP, names.clock(), names.inner_signals()));
        Self {
            compiled,
            prover,
            texts,
            export,
            netlist,
        }
    }

    fn export(&self) -> Result<&Export, Obstacle> {
        self.export.as_ref().map_err(Obstacle::clone)
    }

    fn netlist(&self) -> Result<&Netlist, Obstacle> {
        self.netlist.as_ref().map_err(Obstacle::clone)
    }

    /// The properties that together show that the text computes the compiler's circuit.
    fn prove_circuit(&self) -> Result<Proof, Diagnostic> {
        let (compiled, names) = (self.compiled, Names::of(self.compiled));
        let progress = &compiled.callable.context().progress;
        let activity = progress.begin("proving the handshake");
        let mut proof = Proof {
            trusted: TRUSTED.to_vec(),
            ..Proof::default()
        };
        handshake::prove(&self.prover, self.netlist(), &names, &mut proof)?;
        let has_handshake = proof.is_complete();

        let cores = CoreNode::all(compiled);
        let census = (self.export())
            .map(|export| Census::take(export, compiled.entity(), &cores))
            .unwrap_or_default();
        for (position, core) in cores.iter().enumerate() {
            if cores[..position].iter().all(|it| it.sized != core.sized) {
                activity.update(format!("proving {}", core.sized));
                self.prove_instances(core, &census, &mut proof)?;
            }
        }
        for path in &census.strays {
            let reason = format!("`{path}` is none of the cores that the design should have");
            let claim = "every instance is a proved module";
            proof.add("instances", claim, Err(Obstacle::Structure(reason)))?;
        }

        activity.update("proving the glue");
        let finding = match has_handshake {
            true => self.prove_glue(&cores, &census),
            false => Err(Obstacle::Unfounded("`handshake` and `order`")),
        };
        let claim = match cores.is_empty() {
            true => "the logic computes the compiler's circuit",
            false => {
                "the logic around the cores computes the compiler's circuit, operands and results"
            }
        };
        let part = "that the logic and the wires are the compiler's circuit";
        proof.add_or_leave(("glue", claim), part, finding)?;
        Ok(proof)
    }

    /// Adds the step from the source to that circuit, or leaves it to simulation.
    fn prove_meaning(&self, proof: &mut Proof) -> Result<(), Diagnostic> {
        let progress = &self.compiled.callable.context().progress;
        let _activity = progress.begin("proving the meaning");
        let limit = match self.prover.is_strict {
            true => self.prover.limit,
            false => self.prover.limit.min(meaning::PATIENCE),
        };
        // The circuit says nothing of an edited text that has not been shown to compute it.
        let outcome = match proof.is_complete() || self.texts.given == self.texts.generated {
            true => meaning::prove_meaning(self.compiled, limit)?,
            false => Meaning::Beyond("not tried".to_owned()),
        };
        let finding = match outcome {
            Meaning::Proved(claim) => return proof.add("meaning", &claim, Ok(None)),
            Meaning::Beyond(reason) => Err(Obstacle::TooLarge(reason)),
            Meaning::Uncertified(reason) => Err(Obstacle::Tool(reason)),
            Meaning::Failed {
                operands,
                description,
            } => {
                // A range that is too narrow can still leave a wire with enough bits.
                let hidden = format!("{description}\nThe VHDL happens to be right for this input.");
                let replay = (self.netlist()).and_then(|it| Replay::new(self.compiled, it));
                let found = replay.and_then(|replay| replay.try_operands(&operands));
                let finding = found.map(|found| found.or(Some(hidden.into())));
                return proof.add("meaning", meaning::CLAIM, finding);
            }
        };
        let part = "that the circuit computes what the source says";
        proof.add_or_leave(("meaning", meaning::CLAIM), part, finding)
    }

    /// A difference from the circuit is never left to simulation: it must turn out to be a fault, or harmless.
    fn prove_glue(&self, cores: &[CoreNode], census: &Census) -> Finding {
        let prover = &self.prover.impatient();
        let is_edited = self.texts.given != self.texts.generated;
        let (description, suspects) =
            match glue::compare(prover, self.compiled, self.export()?, (cores, census)) {
                Ok(None) => return Ok(None),
                Ok(Some(difference)) => (difference.description, difference.suspects),
                Err(Obstacle::Structure(reason)) if is_edited => (reason, Vec::new()),
                Err(Obstacle::TimedOut(..) | Obstacle::TooLarge(_)) if is_edited => {
                    ("the edits are beyond the solver".to_owned(), Vec::new())
                }
                Err(obstacle) => return Err(obstacle),
            };
        let mut replay = Replay::new(self.compiled, self.netlist()?)?;
        let mut tried = suspects.iter().map(|levels| replay.try_input(levels));
        let finding = match tried.find(|finding| !matches!(finding, Ok(None))) {
            Some(finding) => finding,
            None if is_edited => self.compare_with_generated(&mut replay),
            None => Err(Obstacle::Unfounded("an input that shows the difference")),
        };
        match finding {
            Ok(mut found) => {
                if let Some(found) = &mut found {
                    found.description.insert_str(0, &format!("{description}\n"));
                }
                Ok(found)
            }
            Err(obstacle @ (Obstacle::Fatal(_) | Obstacle::TooLarge(_))) => Err(obstacle),
            Err(_) => Err(Obstacle::Unconfirmed(description)),
        }
    }

    /// Compares all the gates of an edited text, cores included, with those of the generated one. That
    /// finds a fault which takes one result of a core, and passes an edit which relies on what a core gives.
    fn compare_with_generated(&self, replay: &mut Replay) -> Finding {
        let texts = Texts {
            given: self.texts.generated,
            ..self.texts
        };
        let generated = Exported::new(self.compiled, self.prover, texts);
        let unfounded = Obstacle::Unfounded("the proof of the generated design");
        let found = replay.difference_from(&self.prover.impatient(), generated.netlist()?)?;
        if let Some(levels) = found {
            return replay.try_input(&levels)?.map(Some).ok_or(unfounded);
        }
        let proof = generated.prove_circuit()?;
        match proof.properties.iter().any(|it| it.name == "glue") {
            _ if !proof.is_complete() => Err(unfounded),
            true => Ok(None),
            false => Err(Obstacle::TooLarge(
                "the generated glue is beyond the solver".to_owned(),
            )),
        }
    }

    fn prove_instances(
        &self,
        core: &CoreNode,
        census: &Census,
        proof: &mut Proof,
    ) -> Result<(), Diagnostic> {
        let title = core.sized.to_string();
        let model = match &core.model {
            Ok(model) => model,
            Err(obstacle) => return proof.add(&title, "its arithmetic", Err(obstacle.clone())),
        };
        // Instances that have their registers in different places are different modules.
        let own = census.modules.iter().filter(|it| *it.sized == core.sized);
        let mut forms = Vec::from_iter(own.map(|form| Ok((self.export()?, form))));
        if forms.is_empty() {
            let missing = Obstacle::Structure("it has no such core".to_owned());
            forms.push(self.export().and(Err(missing)));
        }
        let several = forms.len() > 1;
        for (number, form) in (1..).zip(forms) {
            let route =
                |graph: &mut Graph, ports: &[&str]| self.reach(form.clone()?.1, graph, ports);
            let title = if several {
                format!("{title}, form {number}")
            } else {
                title.clone()
            };
            let module = form.clone().map(|(export, form)| (export, form.module));
            // With a great exponent the decimal core is beyond the solvers, and is left to simulation.
            let prover = if model.is_loop {
                self.prover.impatient()
            } else {
                self.prover
            };
            for (name, claim, finding) in recurrence::prove(&prover, &title, model, module, &route)
            {
                match model.is_loop {
                    true => proof.add_or_leave((&name, &claim), &name, finding)?,
                    false => proof.add(&name, &claim, finding)?,
                }
            }
        }
        Ok(())
    }

    /// What each instance of a module is given, when the design is offered one input for long enough.
    fn reach(
        &self,
        form: &CoreModule,
        graph: &mut Graph,
        ports: &[&str],
    ) -> Result<Vec<Reach<'a>>, Obstacle> {
        let (compiled, names) = (self.compiled, Names::of(self.compiled));
        let of_instance = |path| Vec::from_iter(ports.iter().map(|port| format!("{path}.{port}")));
        let instances = Vec::from_iter(form.paths.iter().map(of_instance));
        let signals = Vec::from_iter(instances.iter().flatten().map(String::as_str));
        let netlist = (self.export()?).netlist(&self.prover, TOP, names.clock(), &signals)?;
        let (design, fields) = (
            Ports::new(&netlist, &names)?,
            Fields::of(compiled, &netlist)?,
        );
        let offered = fields.offer(graph, &design);
        let (mut run, last) = design.offering(&offered, names.is_pipelined);
        let reach = |signals: &Vec<String>| {
            let operands: Result<_, Obstacle> = signals
                .iter()
                .map(|signal| Ok(run.word(graph, last, netlist.signal(signal)?)))
                .collect();
            let words = fields.inputs(&offered);
            let inputs = Box::new(move |values: &Assignment| {
                let operands = words.iter().map(|word| digits(values, word));
                named_inputs(compiled, &Vec::from_iter(operands))
            });
            Ok(Reach {
                operands: operands?,
                inputs,
            })
        };
        instances.iter().map(reach).collect()
    }
}
