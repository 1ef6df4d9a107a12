//! `radicand prove`: its arguments, and what it prints.

use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueHint};
use radicand_check::{Effort, Proof, Property, Verdict, prove_core, prove_verilog};
use radicand_hdl::Compiled;
use radicand_hdl::cores::Core;
use radicand_interp::{Cause, Diagnostic, Session};
use serde_json::{Value, json};

use super::job::Job;

#[derive(Args)]
pub struct Arguments {
    /// Also try every input in Verilator, up to 32 bits in all
    #[arg(long)]
    exhaustive: bool,
    /// Prove this file, such as an edited copy, in place of the generated design
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with = "lang")]
    pub vhdl: Option<PathBuf>,
    /// Record the signals of the simulation that goes with the proof
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with = "core")]
    wave: Option<PathBuf>,
    /// A generic of the --core, such as WIDTH=64; may be repeated
    #[arg(short, long = "generic", value_name = "NAME=VALUE", value_parser = generic, requires = "core")]
    generics: Vec<(String, String)>,
    /// How long one run of a solver or another tool may take
    #[arg(long, value_name = "SECONDS", default_value = "600", value_parser = seconds)]
    solver_timeout: Duration,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
}

fn generic(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text
        .split_once('=')
        .ok_or("expected NAME=VALUE, such as WIDTH=64")?;
    Ok((name.trim().to_owned(), value.trim().to_owned()))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse()
        .ok()
        .and_then(|it| Duration::try_from_secs_f64(it).ok());
    seconds
        .filter(|it| !it.is_zero())
        .ok_or("expected a number above zero")
}

impl Arguments {
    fn effort(&self, session: &Session) -> Effort {
        Effort {
            limit: self.solver_timeout,
            exhaustive: self.exhaustive,
            is_strict: session.warnings.is_strict(),
        }
    }

    fn text(&self, generated: String) -> Result<Vec<u8>, Diagnostic> {
        match &self.vhdl {
            Some(path) => std::fs::read(path)
                .map_err(|error| Diagnostic::unreadable(path.display(), &error.into())),
            None => Ok(generated.into_bytes()),
        }
    }

    /// `text` is the core's file, with the entity `name`.
    pub fn core(
        &self,
        (core, name): (Core, &str),
        text: String,
        session: &Session,
        output: &mut dyn Write,
    ) -> Result<(), Diagnostic> {
        let proof = prove_core(
            (core, name),
            &self.generics,
            &self.text(text)?,
            self.effort(session),
            &session.context,
        )?;
        self.report(name, &proof, session, output)
    }

    /// What no proof covers is simulated, so that the report can truly say so.
    pub fn design(
        &self,
        compiled: &Compiled,
        job: &Job,
        session: &Session,
        output: &mut dyn Write,
    ) -> Result<(), Diagnostic> {
        let effort = self.effort(session);
        let mut proof = radicand_check::prove(compiled, &self.text(compiled.vhdl())?, effort)?;
        match job.simulate(self.wave.as_deref()) {
            Err(error) if error.cause() != Cause::Error => return Err(error),
            Err(error) => proof.properties.push(Property {
                name: "simulation".to_owned(),
                claim: "the vectors of `sim`".to_owned(),
                verdict: Verdict::Failed(error.to_string().into()),
            }),
            Ok(_) => {
                if let Some(verilog) = job.verilog()? {
                    prove_verilog(compiled, &verilog.design, effort, &mut proof)?;
                }
            }
        }
        self.report(compiled.entity(), &proof, session, output)
    }

    fn report(
        &self,
        entity: &str,
        proof: &Proof,
        session: &Session,
        output: &mut dyn Write,
    ) -> Result<(), Diagnostic> {
        let text = if self.json {
            format!("{:#}\n", as_json(entity, proof))
        } else {
            as_text(entity, proof)
        };
        output.write_all(text.as_bytes())?;
        let count = |word| {
            proof
                .properties
                .iter()
                .filter(|it| result(it) == word)
                .count()
        };
        let (all, failed, open) = (proof.properties.len(), count("failed"), count("not proved"));
        match proof.is_complete() {
            true if session.warnings.is_strict() && !proof.only_simulated.is_empty() => {
                Err(Diagnostic::plain(
                    "`--strict` is given, and part of the design is only simulated".to_owned(),
                    Some("`--exhaustive` proves any function of up to 32 input bits".to_owned()),
                ))
            }
            true => Ok(()),
            false => Err(Diagnostic::plain(
                format!("of {all} properties, {failed} failed and {open} stayed open"),
                None,
            )),
        }
    }
}

fn result(property: &Property) -> &'static str {
    match property.verdict {
        Verdict::Proved => "proved",
        Verdict::Failed(_) => "failed",
        Verdict::NotProved(_) => "not proved",
    }
}

fn row(inputs: &[(String, String)]) -> String {
    Vec::from_iter(inputs.iter().map(|input| input.1.as_str())).join(", ")
}

fn as_text(entity: &str, proof: &Proof) -> String {
    let mut text = format!("{entity}\n");
    for property in &proof.properties {
        text += &format!(
            "{:12}{}: {}\n",
            result(property),
            property.name,
            property.claim
        );
        let details = match &property.verdict {
            Verdict::Proved => String::new(),
            Verdict::NotProved(reason) => reason.clone(),
            Verdict::Failed(found) => match &found.inputs {
                None => found.description.clone(),
                Some(inputs) => {
                    let named = Vec::from_iter(
                        inputs
                            .iter()
                            .map(|(name, value)| format!("{name} = {value}")),
                    );
                    format!(
                        "{}\nreached by {}\nrow for `sim --vectors-from`: {}",
                        found.description,
                        named.join(", "),
                        row(inputs)
                    )
                }
            },
        };
        text.extend(details.lines().map(|line| format!("{:14}{line}\n", "")));
    }
    if !proof.only_simulated.is_empty() {
        text += &format!("only simulated: {}\n", proof.only_simulated.join("; "));
    }
    text + &format!("trusted: {}\n", proof.trusted.join(", "))
}

fn as_json(entity: &str, proof: &Proof) -> Value {
    let property = |property: &Property| {
        let mut entry =
            json!({"name": property.name, "result": result(property), "claim": property.claim});
        match &property.verdict {
            Verdict::Proved => {}
            Verdict::NotProved(reason) => entry["reason"] = json!(reason),
            Verdict::Failed(found) => {
                entry["counterexample"] = json!(found.description);
                if let Some(inputs) = &found.inputs {
                    entry["inputs"] = inputs.iter().cloned().collect();
                    entry["row"] = json!(row(inputs));
                }
            }
        }
        entry
    };
    json!({
        "entity": entity,
        "properties": Vec::from_iter(proof.properties.iter().map(property)),
        "only_simulated": proof.only_simulated,
        "trusted": proof.trusted,
    })
}
